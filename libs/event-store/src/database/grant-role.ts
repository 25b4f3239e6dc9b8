import { StartupError } from '@mellon/service';
import pg from 'pg';
import { timeoutMs } from './address.js';
import type { Database } from './database.js';
import { roleVariable, urlAs, type Role } from './role.js';
import type { Layout } from './schema.js';
import { scramVerifier } from './scram-verifier.js';

interface Standing {
  isPowerful: boolean;
  isUsedHere: boolean;
  isUsedElsewhere: boolean;
}

const standingOfRole = `
  select rolsuper or rolcreaterole or pg_has_role(r.oid, current_user, 'member') as "isPowerful",
    exists (select from pg_shdepend where refobjid = r.oid and dbid = d.oid) as "isUsedHere",
    exists (select from pg_shdepend where refobjid = r.oid and dbid not in (0, d.oid)) as "isUsedElsewhere"
  from pg_roles r, pg_database d where rolname = $1 and datname = current_database()`;

async function signsIn(url: string, role: Role): Promise<boolean> {
  const client = new pg.Client({ connectionString: urlAs(url, role), connectionTimeoutMillis: timeoutMs });
  try {
    await client.on('error', () => undefined).connect();
    return true;
  } catch (error) {
    // A server that is full, or that wants the CONNECT which is about to be granted, has taken the password.
    return ['53300', '42501'].includes((error as pg.DatabaseError).code ?? '');
  } finally {
    await client.end();
  }
}

function objectionTo(standing: Standing | undefined): string | undefined {
  if (standing?.isPowerful) return "has the owner's powers, or may create roles";
  return standing?.isUsedElsewhere && !standing.isUsedHere
    ? 'belongs to another database of this server'
    : undefined;
}

// Default privileges let a later migration grant its tables as it commits, whoever remembers the role by then.
const grants = (role: string, schema: string, database: string): string => `
  grant connect, temporary on database ${database} to ${role};
  grant usage on schema ${schema} to ${role};
  grant select, insert, update, delete on all tables in schema ${schema} to ${role};
  revoke insert, update, delete on ${schema}.migrations from ${role};
  alter default privileges in schema ${schema} grant select, insert, update, delete on tables to ${role};`;

const revocations = (role: string, schema: string): string => `
  revoke all on schema ${schema} from ${role};
  revoke all on all tables in schema ${schema} from ${role};
  alter default privileges in schema ${schema} revoke all on tables from ${role};`;

/**
 * Creates the role if need be, and leaves it with the data of this schema and nothing in `schemas`, which must all exist.
 * `url` is where the role's password is tried. One that works is left alone, so the owner need not have made the role.
 */
export async function grantRole(
  database: Database<Layout>,
  role: Role,
  { url, schemas }: { url: string; schemas: string[] },
): Promise<void> {
  const name = pg.escapeIdentifier(role.name);
  const subject = `The role ${role.name} in ${roleVariable(database.schema.service)}`;
  await database.dataSource.transaction(async (manager) => {
    await manager.query(`select pg_advisory_xact_lock(hashtextextended('mellon.migrate', 0))`);
    const [standing] = await manager.query<Standing[]>(standingOfRole, [role.name]);
    const objection = objectionTo(standing);
    if (objection) throw new StartupError(`${subject} ${objection}. Give the service a role of its own.`);

    if (!standing || !(await signsIn(url, role)))
      await manager
        .query(
          `${standing ? 'alter' : 'create'} role ${name} login password '${scramVerifier(role.password)}'`,
        )
        .catch((error: unknown) => {
          // Only the message, since the error also holds the statement.
          throw new StartupError(
            `${subject} cannot be ${standing ? 'given its password' : 'created'}: ${(error as Error).message}. Give CREATEROLE to the user of DATABASE_URL, or make the role yourself, with LOGIN and that password, and migrate again.`,
          );
        });

    const [{ here }] = await manager.query<[{ here: string }]>('select current_database() as here');
    for (const schema of schemas) await manager.query(revocations(name, schema));
    await manager.query(grants(name, database.name, pg.escapeIdentifier(here)));
  });
}

/** Whether whoever is connected can change a schema among these, or reach more than one of them. */
export async function isUnconfined(database: Database<Layout>, schemas: string[]): Promise<boolean> {
  const reached = await database.query<{ creates: boolean }>(
    `select has_schema_privilege(oid, 'create') as creates from pg_namespace
     where nspname = any ($1::text[]) and has_schema_privilege(oid, 'usage')`,
    [schemas],
  );
  return reached.length > 1 || reached.some(({ creates }) => creates);
}
