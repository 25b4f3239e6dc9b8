import { serviceNames, type ServiceName } from '@mellon/contracts';
import { callKeyVariablesOf, generateSecret } from '@mellon/service';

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
