import type { Command } from 'commander';
import type { RealmFlags } from '../keycloak-import/import-realm.js';

export function addImportCommands(program: Command): void {
  program
    .command('import')
    .description("turn another system's set-up into a provisioning file")
    .command('keycloak')
    .summary("write a provisioning file from a Keycloak realm's export")
    .description(
      "write a realm's clients, roles, groups, claims and identity providers as a provisioning file to review, and list what has no counterpart. It needs no server",
    )
    .argument('<export...>', 'the folder or file that `kc.sh export` wrote')
    .option('--realm <name>', 'which one, if the export has several')
    .option('--rp-id <domain>', "Keycloak's host name, if users have passkeys and the realm names no RP ID")
    .option('--org <slug>', "the new organization's slug; by default the realm's name")
    .option('-o, --output <path>', 'the provisioning file; by default <org>.yaml')
    .option('--secrets <path>', 'the file of variables that holds its secrets; by default <org>.env')
    .action(async (paths: string[], flags: RealmFlags, command: Command) => {
      const { importRealm } = await import('../keycloak-import/import-realm.js');
      await importRealm(paths, flags, command);
    });
}
