import { providers } from './providers.js';

/** The password manager or platform that an AAGUID stands for, if it is a known one. */
export function getDeviceName(aaguid: string): string | undefined {
  return providers.get(aaguid.toLowerCase());
}

export function resolveCredentialName(aaguid?: string | null, alias?: string | null): string {
  return alias?.trim() || (getDeviceName(aaguid ?? '') ?? 'Passkey');
}
