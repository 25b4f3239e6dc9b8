import { createInterface } from 'node:readline/promises';
import { MellonError } from '@mellon/contracts';
import { Option, type Command } from 'commander';

export interface Globals {
  url?: string;
  token?: string;
  json?: boolean;
  verbose?: boolean;
  force?: boolean;
  dryRun?: boolean;
  databaseUrl?: string;
  redisUrl?: string;
}

const rehearsable = new WeakSet<Command>();

export const globalsOf = (command: Command): Globals => command.optsWithGlobals<Globals>();

/** Any other command refuses --dry-run, so that it never does for real what somebody only meant to try. */
export function heedsDryRun(command: Command): Command {
  rehearsable.add(command);
  return command;
}

export function addGlobals(program: Command): void {
  program
    .addOption(new Option('--url <url>', "Mellon's public URL").env('MELLON_URL'))
    .addOption(new Option('--token <token>', 'an admin token').env('MELLON_TOKEN'))
    .option('--json', 'print JSON instead of text')
    .option('--dry-run', 'show what would be done, and change nothing')
    .option('--force', 'ask no questions, and delete what is in use')
    .option('--verbose', 'show each request')
    .option('--database-url <url>', 'in place of DATABASE_URL')
    .option('--redis-url <url>', 'in place of REDIS_URL')
    .hook('preAction', (_, command) => {
      const { dryRun, databaseUrl, redisUrl } = globalsOf(command);
      if (dryRun && !rehearsable.has(command))
        throw new MellonError('validation_error', `\`${command.name()}\` has no dry run.`);
      if (databaseUrl) process.env.DATABASE_URL = databaseUrl;
      if (redisUrl) process.env.REDIS_URL = redisUrl;
    });
}

export async function confirm(command: Command, warning: string): Promise<void> {
  if (globalsOf(command).force) return;
  if (!process.stdin.isTTY) throw new MellonError('validation_error', `${warning} Add --force to go ahead.`);

  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const answer = await terminal.question(`${warning} Go ahead? [y/N] `).finally(() => terminal.close());
  if (!/^y(es)?$/i.test(answer.trim())) throw new MellonError('validation_error', 'Nothing was done.');
}
