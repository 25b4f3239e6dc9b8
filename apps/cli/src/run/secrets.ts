import { existsSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { serviceNames, type ServiceName } from '@mellon/contracts';
import { callKeyVariablesOf, generateSecret, StartupError } from '@mellon/service';

const encryptionKeys: Partial<Record<ServiceName, string[]>> = {
  identity: ['MELLON_MASTER_KEY', 'MELLON_MAIL_KEY', 'MELLON_AUDIT_KEY'],
  ceremony: ['MELLON_AUDIT_KEY'],
  'cross-device': ['MELLON_AUDIT_KEY'],
  notifier: ['MELLON_NOTIFIER_KEY', 'MELLON_MAIL_KEY', 'MELLON_AUDIT_KEY'],
};

export function secretVariablesOf(service: ServiceName): string[] {
  return [...(encryptionKeys[service] ?? []), ...callKeyVariablesOf(service)];
}

export function generateSecrets(variables = serviceNames.flatMap(secretVariablesOf)): Record<string, string> {
  return Object.fromEntries(variables.map((variable) => [variable, generateSecret()]));
}

export function generateEncryptionKeys(): Record<string, string> {
  return generateSecrets(Object.values(encryptionKeys).flat());
}

export function asEnvFile(secrets: Record<string, string>, variables = Object.keys(secrets)): string {
  return variables.map((variable) => `${variable}=${secrets[variable] ?? ''}\n`).join('');
}

export async function writeSecretsByService(
  secrets: Record<string, string>,
  folder: string,
): Promise<string[]> {
  const fileOf = (service: ServiceName): string => join(folder, `${service}.env`);
  const files = serviceNames.map(fileOf);
  const taken = files.find((file) => existsSync(file));
  if (taken)
    throw new StartupError(`${taken} exists. Replacing it would lose keys that data is encrypted with.`);

  await mkdir(folder, { recursive: true, mode: 0o700 });
  for (const service of serviceNames) {
    await writeFile(fileOf(service), asEnvFile(secrets, secretVariablesOf(service)), {
      mode: 0o600,
      flag: 'wx',
    });
  }
  return files;
}
