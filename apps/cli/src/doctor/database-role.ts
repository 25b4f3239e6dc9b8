import { serviceNames } from '@mellon/contracts';
import {
  addressIn,
  Database,
  isUnconfined,
  schemaName,
  shortLivedLayout,
  type Layout,
} from '@mellon/event-store';
import { callKeyVariablesOf, type Environment } from '@mellon/service';
import { layouts } from '../run/databases.js';
import type { Finding } from './finding.js';

const check = 'database role';

/** As the service whose role is set, or else as the user of DATABASE_URL. */
export function connectAsGiven(environment: Environment): Promise<Database<Layout>> {
  const address = addressIn(environment);
  return Database.connect(
    layouts.find(({ service }) => address.roles?.[service]) ?? shortLivedLayout,
    address,
  );
}

/** One process that runs all five has every call key, or none. */
function isOneService(environment: Environment): boolean {
  const given = serviceNames
    .flatMap(callKeyVariablesOf)
    .map((variable) => Boolean(environment[variable]?.trim()));
  return given.includes(true) && given.includes(false);
}

async function examine(environment: Environment): Promise<Finding> {
  const database = await connectAsGiven(environment);
  return (await isUnconfined(database, layouts.map(schemaName)).finally(() => database.close()))
    ? {
        check,
        status: 'warning',
        detail:
          "This service's database user reaches beyond the service's own data. Run `mellon secrets --split <folder> --add-roles`, migrate with migrate.env, and take the user and password out of the services' DATABASE_URL.",
      }
    : { check, status: 'ok', detail: "It reaches no other service's schema, and can change none." };
}

export async function checkDatabaseRole(environment: Environment): Promise<Finding[]> {
  if (!environment.DATABASE_URL?.trim() || !isOneService(environment)) return [];
  // A fault of the database has its own finding.
  return examine(environment).then(
    (finding) => [finding],
    () => [],
  );
}
