import { emailAddress, userProfile } from '@mellon/contracts';
import type { ReplayReport } from '@mellon/event-store';
import type { Command } from 'commander';
import { z } from 'zod';
import { adminClient } from '../admin-client.js';
import { confirm } from '../globals.js';
import { advise, print, printResult, table } from '../output.js';
import { refuse } from '../route-command.js';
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

interface InitFlags {
  newToken?: boolean;
  email?: string;
  givenName?: string;
  familyName?: string;
}

const operator = z.object({
  email: emailAddress,
  ...userProfile.pick({ givenName: true, familyName: true }).partial().shape,
});

async function init({ newToken, ...person }: InitFlags, command: Command): Promise<void> {
  const { initialize, linkSettingsIn, rescue } = await databases();
  // Checked first: the token is shown only once, and must not be lost to a later mistake.
  const parsed = Object.keys(person).length > 0 ? operator.safeParse(person) : undefined;
  if (parsed?.error) refuse(z.prettifyError(parsed.error));
  const makesLink = parsed !== undefined || Boolean(process.env.MELLON_PUBLIC_URL?.trim());
  if (makesLink) await linkSettingsIn(process.env);

  const adminToken = await initialize(process.env, { anotherToken: newToken });
  if (!adminToken)
    return print(command, {}, 'Mellon is initialized already. For another admin token, add --new-token.');
  let enrollmentUrl: string | undefined;
  try {
    const { email, ...profile } = parsed?.data ?? {};
    if (makesLink)
      enrollmentUrl = (
        await rescue(process.env, (each) =>
          email ? each.createOperator({ email, profile }) : each.welcome(),
        )
      )?.url;
  } finally {
    print(command, { adminToken, enrollmentUrl }, `MELLON_TOKEN=${adminToken}`);
  }
  advise(
    'This admin token can do everything and is shown only this once. Next: `mellon serve --standalone`.',
  );
  if (enrollmentUrl)
    advise(
      `Then open this within the hour, to make the administrator's passkey for the console: ${enrollmentUrl}`,
    );
  if (!makesLink)
    advise('For a link to the console, set MELLON_PUBLIC_URL and run `mellon init --new-token`.');
}

export function addDatabaseCommands(program: Command): void {
  program
    .command('init')
    .description(
      'prepare the database at DATABASE_URL and print the first admin token and a link for the first administrator',
    )
    .option('--new-token', 'issue another admin token on a server that has been initialized')
    .option('--email <address>', "the administrator's address; without it they are called admin")
    .option('--given-name <name>', 'their first name')
    .option('--family-name <name>', 'their last name')
    .action(init);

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
  migrate
    .command('down')
    .description("undo a service's last migration, which drops what it made")
    .argument('<service>', 'identity, cross-device or notifier')
    .action(async (service: string, _: object, command: Command) => {
      await confirm(command, 'The tables that the migration made are dropped, with their data.');
      const undone = await (await databases()).undoLastMigration(process.env, service);
      print(command, { undone }, undone ? `Undid ${undone}.` : 'There is nothing to undo.');
    });

  program
    .command('seed')
    .description('fill a server with something to try')
    .command('run')
    .description('create the demo organization, where anybody may sign up, and print its keys')
    .action(async (_: object, command: Command) => {
      const client = await adminClient(command);
      const { ensureDemoTenant } = await import('../dev/demo-tenant.js');
      printResult(command, await ensureDemoTenant(client, 'http://localhost:3000', {}));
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
