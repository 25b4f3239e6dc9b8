import { existsSync } from 'node:fs';
import { mkdir, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { adviceToSplit, routes, tooManyIn, type Route } from '@mellon/contracts';
import { Argument, Option, type Command } from 'commander';
import { adminClient, type AdminClient } from '../admin-client.js';
import { timeOr } from '../flags.js';
import { advise, wantsJson, warn } from '../output.js';
import { refuse } from '../route-command.js';
import { write } from '../save.js';

interface Flags {
  org?: string;
  app?: string;
  format?: 'yaml' | 'json' | 'csv';
  output?: string;
  split?: string;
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

async function writeSetUp(
  client: AdminClient,
  { org, users, format = 'yaml', output, split }: Flags,
): Promise<void> {
  if (format === 'csv') refuse('A set-up is written as yaml or json.');
  // A file left from an earlier export would be applied with the new ones.
  if (split !== undefined && existsSync(split) && (await readdir(split)).length > 0)
    refuse(`${split} is not empty. Give --split a new folder.`);
  const { data, warnings } = await client.call(routes.exportSetUp, { organizationId: org, users });
  // That advice is for those who call the API.
  const advice = adviceToSplit(tooManyIn(data) ?? '');
  warn(warnings.filter((warning) => warning !== advice));

  const { asFile, asFiles } = await import('../provision/set-up-files.js');
  if (split === undefined) {
    const written = await asFile(data, format);
    return write(['text' in written ? written.text : refuse(adviceToSplit(written.tooLarge))], output);
  }
  const texts = await asFiles(data, format);
  const digits = Math.max(2, String(texts.length).length);
  await mkdir(split, { recursive: true });
  for (const [index, text] of texts.entries()) {
    const path = join(split, `setup-${String(index + 1).padStart(digits, '0')}.${format}`);
    await write([text], path);
    console.log(path);
  }
  advise('Apply them in this order, each with `mellon provision -f`.');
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

function checkFlags(
  what: keyof typeof tables | undefined,
  { org, app, since, until, users, split }: Flags,
): void {
  if (split !== undefined && what) refuse('--split is for the set-up, not for a table.');
  if (!users && what) refuse('--no-users is for the set-up, not for a table.');
  if (app && what !== 'roles') refuse('--app is for `export roles`.');
  if ((since ?? until) && what !== 'audit') refuse('--since and --until are for `export audit`.');
  if (org && what === 'organizations') refuse('`export organizations` takes no --org.');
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
    .addOption(
      new Option('--split <folder>', 'write the set-up there, in as many files as its size takes').conflicts(
        'output',
      ),
    )
    .action(async (what: keyof typeof tables | undefined, given: Flags, command: Command) => {
      checkFlags(what, given);
      const named = /\.(json|csv)$/.exec(given.output?.toLowerCase() ?? '')?.[1] as Flags['format'];
      const flags = { ...given, format: given.format ?? (wantsJson(command) ? 'json' : named) };
      const client = await adminClient(command);
      if (!what) return writeSetUp(client, flags);
      await write(await tableOf(client, what, flags), flags.output);
      if (what === 'users')
        advise(
          'This table has every user, but no passkeys, passwords, roles or claims. `mellon user export` has those.',
        );
    });
}
