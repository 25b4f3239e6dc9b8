import { serviceNames, type ServiceName } from '@mellon/contracts';
import { Argument, Option, type Command } from 'commander';
import type { Installation } from '../main.js';
import { print } from '../output.js';

export function addRunCommands(program: Command, { publicDirectory }: Installation): void {
  program
    .command('dev')
    .description('run everything in one process, with an embedded database and a demo')
    .addOption(
      new Option('--public-url <url>', 'the https URL of a tunnel to it, for a real phone').env(
        'MELLON_PUBLIC_URL',
      ),
    )
    .action(async ({ publicUrl }: { publicUrl?: string }) => {
      const { runDev } = await import('../dev/run-dev.js');
      await runDev({ ...process.env, MELLON_PUBLIC_URL: publicUrl }, publicDirectory);
    });

  program
    .command('serve')
    .description('run one service, or all five, on PostgreSQL, Redis and Kafka')
    .addArgument(new Argument('[service]', 'the service to run').choices(serviceNames))
    .action(async (service: ServiceName | undefined) => {
      const { runServe } = await import('../run/run-serve.js');
      await runServe(service ? [service] : serviceNames, process.env, publicDirectory);
    });

  program
    .command('secrets')
    .description('generate the secrets that `mellon serve` needs, and print them as VARIABLE=value')
    .option('--split <folder>', 'write one file for each service instead, with only the secrets it needs')
    .action(async ({ split }: { split?: string }, command: Command): Promise<void> => {
      const { asEnvFile, generateSecrets, writeSecretsByService } = await import('../run/secrets.js');
      const secrets = generateSecrets();
      if (!split) return print(command, secrets, asEnvFile(secrets).trimEnd());
      const files = await writeSecretsByService(secrets, split);
      print(command, files, files.join('\n'));
    });
}
