import { serviceNames, type ServiceName } from '@mellon/contracts';
import { Argument, Option, type Command } from 'commander';
import type { Installation } from '../main.js';
import { print } from '../output.js';
import { refuse } from '../route-command.js';

interface SecretsFlags {
  split?: string;
  addRoles?: boolean;
  standalone?: boolean;
}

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
    .description(
      'run all five services on PostgreSQL alone with --standalone; or one, or all, on PostgreSQL, Redis and Kafka',
    )
    .addArgument(new Argument('[service]', 'the service to run').choices(serviceNames))
    .option('--standalone', 'use Redis and Kafka only if REDIS_URL and KAFKA_BROKERS are set')
    .action(async (service: ServiceName | undefined, { standalone }: { standalone?: boolean }) => {
      if (service && standalone) refuse('--standalone runs all five services, so name none.');
      const { runServe } = await import('../run/run-serve.js');
      await runServe({ names: service ? [service] : serviceNames, standalone }, process.env, publicDirectory);
    });

  program
    .command('secrets')
    .description('generate the secrets that `mellon serve` needs, and print them as VARIABLE=value')
    .option('--split <folder>', 'write one file for each service instead, with only the secrets it needs')
    .option(
      '--add-roles',
      "with --split: add the services' database roles to files that were written without them",
    )
    .addOption(new Option('--standalone', 'only the four that one process needs').conflicts('split'))
    .action(async ({ split, addRoles, standalone }: SecretsFlags, command: Command): Promise<void> => {
      if (split) {
        const folders = await import('../run/split-secrets.js');
        const files = await (addRoles ? folders.addRoles(split) : folders.writeSecretsByService(split));
        return print(command, files, files.join('\n'));
      }
      if (addRoles) refuse('--add-roles needs --split <folder>.');
      const { asEnvFile, generateEncryptionKeys, generateSecrets } = await import('../run/secrets.js');
      const secrets = standalone ? generateEncryptionKeys() : generateSecrets();
      print(command, secrets, asEnvFile(secrets).trimEnd());
    });
}
