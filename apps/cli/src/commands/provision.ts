import { provisioningJsonSchema } from '@mellon/contracts';
import { Option, type Command } from 'commander';
import { heedsDryRun } from '../globals.js';
import type { ProvisionFlags } from '../provision/provision.js';
import { refuse } from '../route-command.js';

export function addProvisionCommand(program: Command): void {
  heedsDryRun(program.command('provision'))
    .summary('set up organizations, applications, roles and users from a file')
    .description(
      'apply a YAML or JSON file in one transaction; with --dry-run, show the plan of the chosen mode',
    )
    .option('-f, --file <path>', 'the file; - for standard input')
    .addOption(
      new Option(
        '--mode <mode>',
        'merge adds what is missing; overwrite also changes what differs; dry-run plans an overwrite',
      )
        .choices(['merge', 'overwrite', 'dry-run'])
        .default('merge'),
    )
    .option('--check', 'change nothing, and exit 1 if the server differs from the file')
    .option('--schema', "print the file's JSON Schema, for an editor")
    .action(
      async (
        { schema, file, ...flags }: Omit<ProvisionFlags, 'file'> & { schema?: boolean; file?: string },
        command: Command,
      ) => {
        if (schema) return console.log(JSON.stringify(provisioningJsonSchema(), null, 2));
        const { provision } = await import('../provision/provision.js');
        await provision(
          { ...flags, file: file ?? refuse('Give the file with -f <path>, or -f - for standard input.') },
          command,
        );
      },
    );
}
