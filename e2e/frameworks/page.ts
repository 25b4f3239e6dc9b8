// What the apps in this folder share. The test gives them their settings in the address.
import { Mellon, type MellonError, type Result } from '@mellon/js';

export const client = new Mellon(JSON.parse(new URLSearchParams(location.search).get('config') ?? '{}'));
export const ticket = () => ({ ticketId: location.hash.slice(1) });

export function summary(
  loading: boolean,
  error: MellonError | null,
  result: Result<{ sessionToken: string }> | null,
) {
  if (loading) return 'loading';
  return error?.code ?? (result?.ok ? `token ${result.value.sessionToken}` : 'idle');
}

const heard: string[] = [];
client.on('error', ({ type }) => heard.push(type));
Object.assign(window, { heard });
