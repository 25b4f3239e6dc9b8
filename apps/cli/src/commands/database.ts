import type { ReplayReport } from '@mellon/event-store';
import type { Command } from 'commander';
import { advise, print, table } from '../output.js';
import type * as Databases from '../run/databases.js';

// Loaded on demand: the services' code takes a second to load, which `mellon --help` should not.
export const databases = (): Promise<typeof Databases> => import('../run/databases.js');

function describeMigrations(bySchema: Record<string, string[]>, verb: string): string {
  return table(
    Object.entries(bySchema).map(([schema, names]) => [
      schema,
      names.length > 0 ? `${verb} ${names.join(', ')}` : 'up to date',
    ]),
  );
}

function describeReplay(reports: Record<string, ReplayReport>, verb: string): string {
  return Object.entries(reports)
    .flatMap(([schema, { events, drift }]) => [
      `${schema}: ${events} events replayed, ${drift.length === 0 ? 'every table matches' : verb}`,
      ...drift.map(
        ({ table, missing, unexpected }) => `  ${table}: ${missing} rows missing, ${unexpected} unexpected`,
      ),
    ])
    .join('\n');
}

export function addDatabaseCommands(program: Command): void {
  program
    .command('init')
    .description('prepare the database at DATABASE_URL and print the first admin token')
    .option('--new-token', 'issue another admin token on a server that has been initialized')
    .action(async ({ newToken }: { newToken?: boolean }, command: Command): Promise<void> => {
      const token = await (await databases()).initialize(process.env, { anotherToken: newToken });
      if (!token)
        return print(command, {}, 'Mellon is initialized already. For another admin token, add --new-token.');
      print(command, { adminToken: token }, `MELLON_TOKEN=${token}`);
      advise('This admin token can do everything and is shown only this once. Next: `mellon serve`.');
    });

  const migrate = program.command('migrate').description('bring the database up to date');
  migrate
    .command('up', { isDefault: true })
    .description('apply pending migrations (the default); safe to run twice at once')
    .action(async (_: object, command: Command) => {
      const applied = await (await databases()).migrateAll(process.env);
      print(command, applied, describeMigrations(applied, 'applied'));
    });
  migrate
    .command('status')
    .description('list pending migrations')
    .action(async (_: object, command: Command) => {
      const pending = await (await databases()).pendingEverywhere(process.env);
      print(command, pending, describeMigrations(pending, 'pending'));
    });
}

export function addReplayCommands(events: Command): void {
  events
    .command('verify')
    .description('replay the log and compare it with the live tables; exits 1 if they differ')
    .action(async (_: object, command: Command) => {
      const reports = await (await databases()).verifyAll(process.env);
      print(command, reports, describeReplay(reports, 'these tables differ:'));
      if (Object.values(reports).every(({ drift }) => drift.length === 0)) return;
      advise('`mellon events rebuild` repairs them.');
      process.exitCode = 1;
    });
  events
    .command('rebuild')
    .description('repair the tables that differ from the log; writes wait meanwhile')
    .action(async (_: object, command: Command) => {
      const reports = await (await databases()).rebuildAll(process.env);
      print(command, reports, describeReplay(reports, 'these tables were repaired:'));
    });
}
