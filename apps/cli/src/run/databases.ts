import { schema as crossDevice } from '@mellon/cross-device';
import {
  addressIn,
  Database,
  DeadLetters,
  grantRole,
  migrate,
  pendingMigrations,
  rebuildProjections,
  rolesIn,
  schemaName,
  shortLivedLayout,
  undoMigration,
  type DeadLetter,
  type Layout,
  type Roles,
} from '@mellon/event-store';
import { verifyProjections, type DatabaseAddress, type ReplayReport } from '@mellon/event-store';
import { initializeServer, Rescue, schema as identity } from '@mellon/identity';
import { schema as notifier } from '@mellon/notifier';
import { Clock, setting, settingsFrom, StartupError, type Environment } from '@mellon/service';
import { DataDirectory } from '../dev/data-directory.js';

export const schemas = [identity, crossDevice, notifier];
export const layouts = [...schemas, shortLivedLayout];

type ByService<Result> = Promise<Record<string, Result>>;

/** Without DATABASE_URL, the embedded database of a `mellon dev` in this folder is meant. */
async function withAddress<Result>(
  environment: Environment,
  work: (address: DatabaseAddress) => Promise<Result>,
): Promise<Result> {
  const directory = new DataDirectory(environment);
  if (environment.DATABASE_URL?.trim() || !directory.hasDatabase()) return work(addressIn(environment));

  console.error(`DATABASE_URL is not set, so this is the development database in ${directory.path}.`);
  const { joinEmbeddedDatabase } = await import('../dev/embedded-database.js');
  const embedded = await joinEmbeddedDatabase(directory);
  try {
    return await work(embedded.address);
  } finally {
    await embedded.close();
  }
}

async function inSchema<Own extends Layout, Result>(
  schema: Own,
  address: DatabaseAddress,
  work: (database: Database<Own>) => Promise<Result>,
): Promise<Result> {
  if (address.roles && !address.roles[schema.service])
    throw new StartupError(`This needs the database role of ${schema.service}, or the owner's DATABASE_URL.`);
  const database = await Database.connect(schema, address, { patient: true });
  try {
    return await work(database);
  } finally {
    await database.close();
  }
}

async function inEach<Own extends Layout, Result>(
  all: Own[],
  address: DatabaseAddress,
  work: (database: Database<Own>) => Promise<Result>,
): ByService<Result> {
  const results: Record<string, Result> = {};
  for (const schema of all) {
    // With a service's secrets, a command reaches that service's schema alone.
    if (!address.roles || address.roles[schema.service])
      results[schema.service] = await inSchema(schema, address, work);
  }
  return results;
}

async function requireMigrated(database: Database<Layout>): Promise<string[]> {
  if ((await pendingMigrations(database)).length === 0) return [];
  throw new StartupError(
    "The database lacks migrations, which a service's role cannot apply. Run `mellon migrate` with the owner's DATABASE_URL and the variables of migrate.env.",
  );
}

async function migrateAt(address: DatabaseAddress, roles: Roles): ByService<string[]> {
  if (address.roles) return inEach(layouts, address, requireMigrated);
  const names = Object.values(roles).flatMap((role) => role?.name ?? []);
  if (new Set(names).size < names.length)
    throw new StartupError('Two services have the same database role. Give each a role of its own.');

  const applied = await inEach(layouts, address, migrate);
  const within = { url: address.directUrl ?? address.url, schemas: layouts.map(schemaName) };
  for (const schema of schemas) {
    const role = roles[schema.service];
    if (role) await inSchema(schema, address, (database) => grantRole(database, role, within));
  }
  return applied;
}

function onceMigrated(replay: (database: Database) => Promise<ReplayReport>): typeof replay {
  return async (database) => {
    if ((await pendingMigrations(database)).length === 0) return replay(database);
    throw new StartupError('The database lacks migrations. Run `mellon migrate`.');
  };
}

export async function initializeAt(
  address: DatabaseAddress,
  anotherToken = false,
  roles: Roles = {},
): Promise<string | undefined> {
  await migrateAt(address, roles);
  return inSchema(identity, address, (database) => initializeServer(database, new Clock(), { anotherToken }));
}

export function initialize(
  environment: Environment,
  { anotherToken = false } = {},
): Promise<string | undefined> {
  return withAddress(environment, (address) => initializeAt(address, anotherToken, rolesIn(environment)));
}

export function migrateAll(environment: Environment): ByService<string[]> {
  return withAddress(environment, (address) => migrateAt(address, rolesIn(environment)));
}

export function pendingEverywhere(environment: Environment): ByService<string[]> {
  return withAddress(environment, (address) => inEach(layouts, address, pendingMigrations));
}

export function verifyAll(environment: Environment): ByService<ReplayReport> {
  return withAddress(environment, (address) => inEach(schemas, address, onceMigrated(verifyProjections)));
}

export function rebuildAll(environment: Environment): ByService<ReplayReport> {
  return withAddress(environment, (address) => inEach(schemas, address, onceMigrated(rebuildProjections)));
}

export async function listDeadLetters(environment: Environment): Promise<DeadLetter[]> {
  const found = await withAddress(environment, (address) =>
    inEach(schemas, address, (database) => new DeadLetters(database).list(1000)),
  );
  return Object.entries(found).flatMap(([service, letters]) =>
    letters.map((letter) => ({ ...letter, subscriber: `${service}.${letter.subscriber}` })),
  );
}

export async function settleDeadLetters(
  environment: Environment,
  action: 'redrive' | 'discard',
  ids?: string[],
): Promise<string[]> {
  const found = await withAddress(environment, (address) =>
    inEach(schemas, address, (database) => new DeadLetters(database)[action](ids)),
  );
  return Object.values(found).flat();
}

class LinkSettings extends settingsFrom({
  MELLON_PUBLIC_URL: setting.baseUrl,
  MELLON_CONSOLE_URL: setting.baseUrl.optional(),
}) {}

export async function linkSettingsIn(environment: Environment): Promise<LinkSettings> {
  const dev = environment.DATABASE_URL?.trim()
    ? undefined
    : await new DataDirectory(environment).readDevFile();
  return new LinkSettings({ MELLON_PUBLIC_URL: dev?.url, ...environment });
}

/** `address` is for a caller that has the database open already. */
export async function rescue<Result>(
  environment: Environment,
  work: (rescue: Rescue) => Promise<Result>,
  address?: DatabaseAddress,
): Promise<Result> {
  const urls = await linkSettingsIn(environment);
  const at = (found: DatabaseAddress): Promise<Result> =>
    inSchema(identity, found, (database) => work(new Rescue(database, new Clock(), urls)));
  return address ? at(address) : withAddress(environment, at);
}

export function undoLastMigration(environment: Environment, service: string): Promise<string | undefined> {
  const schema = schemas.find((each) => each.service === service);
  if (!schema) throw new StartupError(`Name one of ${schemas.map((each) => each.service).join(', ')}.`);
  return withAddress(environment, (address) => inSchema(schema, address, undoMigration));
}
