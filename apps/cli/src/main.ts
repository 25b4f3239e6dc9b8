import { MellonError } from '@mellon/contracts';
import { Command } from 'commander';
import { addApplicationCommands } from './commands/app.js';
import { addDatabaseCommands } from './commands/database.js';
import { addEventCommands } from './commands/events.js';
import { addOrganizationCommands } from './commands/org.js';
import { addRunCommands } from './commands/run.js';

export interface Installation {
  version: string;
  /** Holds the built SDK and pages. */
  publicDirectory: string;
}

function explain(error: unknown): string {
  if (error instanceof MellonError) return [error.message, error.refusal.hint].filter(Boolean).join('\n');
  const { name, message, stack, syscall } = error as NodeJS.ErrnoException;
  return name === 'StartupError' || syscall ? message : (stack ?? message);
}

export async function main(argv: string[], installation: Installation): Promise<void> {
  const program = new Command('mellon')
    .description('A self-hosted, multi-tenant, passkey-first identity service.')
    .version(installation.version)
    .option('--json', 'print JSON instead of text')
    .configureHelp({ showGlobalOptions: true })
    .showHelpAfterError('Add --help to see how the command is used.');

  addRunCommands(program, installation);
  addDatabaseCommands(program);
  addEventCommands(program);
  addOrganizationCommands(program);
  addApplicationCommands(program);

  try {
    await program.parseAsync(argv);
  } catch (error) {
    console.error(`error: ${explain(error)}`);
    process.exitCode = 1;
  }
}
