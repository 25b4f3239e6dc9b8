import { routes } from '@mellon/contracts';
import { Option, type Command } from 'commander';
import { adminClient, type AdminClient } from '../admin-client.js';
import { app, org, required } from '../flags.js';
import { globalsOf, heedsDryRun } from '../globals.js';
import type { Summary } from '../user-import/journal.js';
import { advise, print, warn } from '../output.js';
import { refuse, routeCommand } from '../route-command.js';
import { write } from '../save.js';

interface ImportFlags {
  org: string;
  app?: string;
  update?: boolean;
  sharedEmail: 'reject' | 'omit';
  emailsVerified?: boolean;
  encoding?: string;
  rejects?: string;
}

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

function adviceOn(
  { failed, not_applied, without_way_in, rejects = '' }: Summary & { rejects?: string },
  { update }: ImportFlags,
): string[] {
  return [
    failed > 0 &&
      `The rejected rows are in ${rejects}, with line, field and reason. Mend them there, and import that file.`,
    not_applied > 0 &&
      `Something was not applied in ${counted(not_applied, 'row')}, listed in ${rejects}: a shared address, a passkey of a user who exists, a password that was changed here${update ? '' : ', or a change that needs --update'}.`,
    without_way_in > 0 &&
      `Send an enrollment link to the ${counted(without_way_in, 'user')} with no passkey, password or verified address.`,
  ].filter((text) => text !== false);
}

export function addMigrationCommands(group: Command): void {
  heedsDryRun(group.command('import'))
    .summary("import users from Auth0's export, a spreadsheet or another Mellon")
    .description(
      'import users from NDJSON, a JSON array or CSV, gzipped or not. After an interruption, the same command goes on where it stopped',
    )
    .argument('<file>', 'or - for standard input')
    .requiredOption('--org <organization>', "the organization's id or slug")
    .option('--app <application>', 'whose roles and claims the rows name, if there are several')
    .option('--update', 'also apply later blocks, addresses, names, grants and hashes to users who exist')
    .addOption(
      new Option('--shared-email <action>', "reject a row with another user's address, or omit the address")
        .choices(['reject', 'omit'])
        .default('reject'),
    )
    .option('--emails-verified', 'trust the addresses of rows that do not say')
    .option('--encoding <name>', 'such as windows-1252, if it is not UTF-8 and has no byte order mark')
    .option('--rejects <path>', 'where rejected rows go; by default <file>.rejected.ndjson, in this folder')
    .action(async (file: string, flags: ImportFlags, command: Command) => {
      const { org: orgId, app: applicationId, update, ...more } = flags;
      const dryRun = globalsOf(command).dryRun ?? false;
      const { importFile } = await import('../user-import/import-file.js');
      const summary = await importFile(await adminClient(command), file, {
        orgId,
        applicationId,
        mode: update ? 'update' : 'create',
        dryRun,
        ...more,
      });
      const { total, created, updated, unchanged, failed } = summary;
      print(
        command,
        { dryRun, ...summary },
        `${dryRun ? 'Dry run of ' : ''}${counted(total, 'row')}: ${created} created, ${updated} updated, ${unchanged} unchanged, ${failed} rejected.`,
      );
      for (const text of adviceOn(summary, flags)) advise(text);
      if (failed > 0) process.exitCode = 1;
    });

  routeCommand(group, 'progress', {
    route: routes.getOrganizationProgress,
    description: 'show the share of active users who have a passkey',
    flags: [required(org()), app('applicationId')],
  });
}

export async function exportAllUsers(
  client: AdminClient,
  { orgId, passwordHashes, output }: { orgId?: string; passwordHashes?: boolean; output?: string },
): Promise<void> {
  if (orgId === undefined) refuse('Give a user, or --org for all of its users.');
  const { data: omissions } = await client.call(routes.listExportOmissions, { orgId, passwordHashes });
  const { body } = await client.open(routes.exportOrganizationUsers, { orgId, passwordHashes });
  await write(body ?? refuse('The server sent no file.'), output);
  warn(omissions);
  advise('Every user has a row. No row holds sessions, consents, history or the reason for a status.');
}
