import { MellonError } from '@mellon/contracts';
import { Command } from 'commander';
import { addAccessCommands } from './commands/access.js';
import { addApplicationCommands } from './commands/app.js';
import { addClientCommands } from './commands/client.js';
import { addCompanyCommands } from './commands/company.js';
import { addConnectionCommands } from './commands/connection.js';
import { addDatabaseCommands } from './commands/database.js';
import { addDirectoryCommands } from './commands/directory.js';
import { addEventCommands } from './commands/events.js';
import { addExportCommand } from './commands/export.js';
import { addGroupCommands } from './commands/group.js';
import { addHookCommands } from './commands/hook.js';
import { addImportCommands } from './commands/import.js';
import { addLoginCommands } from './commands/login.js';
import { addOrganizationCommands } from './commands/org.js';
import { addProvisionCommand } from './commands/provision.js';
import { addRunCommands } from './commands/run.js';
import { addSamlCommands } from './commands/saml.js';
import { addServerCommands } from './commands/server.js';
import { addSessionCommands } from './commands/session.js';
import { addThemeCommand } from './commands/theme.js';
import { addUserCommands } from './commands/user.js';
import { addWebhookCommands } from './commands/webhook.js';
import { addGlobals } from './globals.js';
import { printableLines } from './output.js';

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

export function createProgram(installation: Installation): Command {
  const program = new Command('mellon')
    .description('A self-hosted, multi-tenant, passkey-first identity service.')
    .version(installation.version)
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ outputError: (text, write) => write(printableLines(text)) })
    .showHelpAfterError('Add --help to see how the command is used.');
  addGlobals(program);

  addRunCommands(program.commandsGroup('Running:'), installation);
  addDatabaseCommands(program);
  addProvisionCommand(program.commandsGroup('Setting up:'));
  for (const add of [
    addExportCommand,
    addImportCommands,
    addOrganizationCommands,
    addConnectionCommands,
    addApplicationCommands,
    addClientCommands,
    addSamlCommands,
    addWebhookCommands,
    addHookCommands,
    addThemeCommand,
  ])
    add(program);
  addUserCommands(program.commandsGroup('People:'));
  for (const add of [
    addCompanyCommands,
    addGroupCommands,
    addDirectoryCommands,
    addSessionCommands,
    addAccessCommands,
    addLoginCommands,
  ])
    add(program);
  addServerCommands(program.commandsGroup('Looking after the server:'));
  addEventCommands(program);
  return program;
}

export async function main(argv: string[], installation: Installation): Promise<void> {
  // Whoever pipes into `head` has what they wanted, and still needs the verdict.
  process.stdout.on('error', (error: NodeJS.ErrnoException) =>
    process.exit(error.code === 'EPIPE' ? process.exitCode : 1),
  );
  try {
    await createProgram(installation).parseAsync(argv);
  } catch (error) {
    console.error(`error: ${printableLines(explain(error))}`);
    process.exitCode = 1;
  }
}
