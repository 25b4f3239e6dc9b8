import { builtInClients, takesPasskeys } from '@mellon/contracts';
import type { IssuerRequest } from '../../protocols/relay/request.js';
import type { LoginRequest } from '../../sign-in/login-requests/login-request.js';
import { message, type Page } from '../hosting/answer.js';

/** Keeps a login off an own domain where its users' passkeys, which are bound to Mellon's host, could never work. */
export function awayFromDomain(
  { client }: LoginRequest,
  { context, base }: IssuerRequest,
  publicUrl: string,
): (Page & { status?: number }) | { redirect: string } | undefined {
  const { ownDomain } = context.client;
  const { rpId } = client;
  if (!ownDomain || takesPasskeys(ownDomain.name, rpId)) return undefined;
  if (client.clientId === builtInClients.account) return { redirect: `${publicUrl}${base}/account` };

  const usesPasskeys = client.rpIdFixed && client.loginMethods.includes('passkey');
  if (!usesPasskeys || !takesPasskeys(new URL(publicUrl).hostname, rpId)) return undefined;
  return message('refused', 400, {
    detail: `invalid_request: this application's passkeys belong to ${rpId}, so its clients must use the issuer ${publicUrl}${base}`,
  });
}
