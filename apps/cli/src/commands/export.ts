import { createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { MellonError, routes, type Route } from '@mellon/contracts';
import { Argument, Option, type Command } from 'commander';
import { adminClient, type AdminClient } from '../admin-client.js';
import { timeOr } from '../flags.js';
import { wantsJson } from '../output.js';
import { refuse } from '../route-command.js';

interface Flags {
  org?: string;
  app?: string;
  format?: 'yaml' | 'json' | 'csv';
  output?: string;
  users: boolean;
  since?: string;
  until?: string;
}

const tables = {
  organizations: routes.exportOrganizations,
  users: routes.exportUsers,
  clients: routes.exportClients,
  roles: routes.exportRoles,
  audit: routes.exportAudit,
};

async function setUp(client: AdminClient, { org, users, format }: Flags): Promise<string[]> {
  if (format === 'csv') refuse('A set-up is written as yaml or json.');
  const { data } = await client.call(routes.exportSetUp, { organizationId: org, users });
  // So that reading the file again finds no variable in it.
  const escaped = (_: unknown, value: unknown): unknown =>
    typeof value === 'string' ? value.replaceAll('${', () => '$${') : value;
  if (format === 'json') return [`${JSON.stringify(data, escaped, 2)}\n`];
  return [(await import('yaml')).stringify(data, escaped, { lineWidth: 0 })];
}

async function tableOf(
  client: AdminClient,
  what: keyof typeof tables,
  { org, app, format = 'csv', since, until }: Flags,
): Promise<AsyncIterable<Uint8Array>> {
  if (format === 'yaml') refuse('A table is written as csv or json.');
  if (what === 'roles' ? !app : what !== 'organizations' && !org)
    refuse(`Give ${what === 'roles' ? '--app' : '--org'}.`);
  const scope =
    what === 'roles' ? { applicationId: org ? `${org}:${app ?? ''}` : app } : { organizationId: org };
  const { body } = await client.open<Route>(tables[what], {
    format,
    ...scope,
    startDate: since,
    endDate: until,
  });
  return body ?? refuse('The server sent no file.');
}

/** A file appears only once it is whole. */
async function write(content: AsyncIterable<Uint8Array> | string[], path: string | undefined): Promise<void> {
  const partial = `${path ?? ''}.partial`;
  try {
    await pipeline(content, path ? createWriteStream(partial, { mode: 0o600 }) : process.stdout, {
      end: Boolean(path),
    });
    if (path) await rename(partial, path);
  } catch (error) {
    if (path) await rm(partial, { force: true });
    throw error instanceof TypeError
      ? new MellonError('service_unavailable', 'The export broke off before its end.')
      : error;
  }
}

export function addExportCommand(program: Command): void {
  program
    .command('export')
    .summary('write the set-up as a provisioning file, or a table as CSV or JSON')
    .description(
      'write a file that `mellon provision` turns into the same set-up; or, given a table, its rows',
    )
    .addArgument(new Argument('[table]', 'what to list instead').choices(Object.keys(tables)))
    .option('--org <organization>', "only this organization's")
    .option('--app <application>', 'for roles')
    .option('--no-users', 'leave users out of the set-up')
    .option('--since <time>', 'for audit: a time, a day, or how long ago', timeOr(-1))
    .option('--until <time>', 'for audit', timeOr(-1))
    .addOption(
      new Option('--format <format>', "by default, the output file's, else yaml or csv").choices([
        'yaml',
        'json',
        'csv',
      ]),
    )
    .option('-o, --output <path>', 'in place of standard output')
    .action(async (what: keyof typeof tables | undefined, given: Flags, command: Command) => {
      const json = wantsJson(command) || given.output?.toLowerCase().endsWith('.json');
      const flags = { ...given, format: given.format ?? (json ? 'json' : undefined) };
      const client = await adminClient(command);
      await write(await (what ? tableOf(client, what, flags) : setUp(client, flags)), flags.output);
    });
}
