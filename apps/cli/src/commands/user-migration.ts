import { routes } from '@mellon/contracts';
import { Option, type Command } from 'commander';
import { adminClient, type AdminClient } from '../admin-client.js';
import { app, org, required } from '../flags.js';
import { globalsOf, heedsDryRun } from '../globals.js';

import { advise, warn } from '../output.js';
import { refuse, routeCommand } from '../route-command.js';
import { write } from '../save.js';
import type { FileImport } from '../user-import/import-file.js';

type ImportFlags = Omit<FileImport, 'orgId' | 'applicationId' | 'mode' | 'dryRun'> & {
  org: string;
  app?: string;
  update?: boolean;
};

export function addMigrationCommands(group: Command): void {
  heedsDryRun(group.command('import'))
    .summary('import users from another system, a spreadsheet or another Mellon')
    .description(
      'import users from the exports of Auth0, Clerk, Firebase, Keycloak and Supabase, or from NDJSON, a JSON array or CSV, gzipped or not. After an interruption, the same command goes on where it stopped',
    )
    .argument('<file...>', 'all files of one export, or their folder; - for standard input')
    .requiredOption('--org <organization>', "the organization's id or slug")
    .option('--app <application>', 'whose roles and claims the rows name, if there are several')
    .option('--update', 'also apply later blocks, addresses, names, grants and hashes to users who exist')
    .addOption(
      new Option('--shared-email <action>', "reject a row with another user's address, or omit the address")
        .choices(['reject', 'omit'])
        .default('reject'),
    )
    .option(
      '--from <source>',
      'auth0, clerk, firebase, keycloak, supabase, or mellon for plain rows; by default told from the files',
    )
    .option('--nobody-blocked', 'take an export that cannot show who is blocked')
    .option(
      '--hash-config <path>',
      "for firebase: a file with the project's password hash parameters, as its console shows them",
    )
    .option('--realm <name>', 'for keycloak: which one, if the export has several')
    .option('--rp-id <domain>', 'the RP ID of passkeys whose export does not name it')
    .option('--emails-verified', 'trust the addresses of rows that do not say')
    .option('--encoding <name>', 'such as windows-1252, if it is not UTF-8 and has no byte order mark')
    .option('--rejects <path>', 'where rejected rows go; by default <file>.rejected.ndjson, in this folder')
    .action(async (files: string[], flags: ImportFlags, command: Command) => {
      const { org: orgId, app: applicationId, update, ...more } = flags;
      const dryRun = globalsOf(command).dryRun ?? false;
      const options: FileImport = {
        orgId,
        applicationId,
        mode: update ? 'update' : 'create',
        dryRun,
        ...more,
      };
      const { importFiles } = await import('../user-import/import-file.js');
      const { printReport } = await import('../user-import/report.js');
      const report = await importFiles(await adminClient(command), files, options);
      printReport(command, report, options);
      if (report.summary.failed > 0) process.exitCode = 1;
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
