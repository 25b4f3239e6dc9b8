import { emailAddress } from '@mellon/contracts';
import type { LoginRequest } from '../../sign-in/login-requests/login-request.js';
import { domainOf } from '../../tenancy/domains/claims.js';

/** The connection that has proved an address's domain. It never depends on whether the address has an account. */
export function routeFor(
  { client, linking, provedUpstream }: LoginRequest,
  typed: string | undefined,
): { slug: string; isOnlyWay: boolean } | undefined {
  const { data: email } = emailAddress.safeParse(typed?.trim());
  // Somebody who is proving their account has just come from there.
  if (!email || linking || provedUpstream) return undefined;
  const provider = client.providers.find(({ domains }) => Object.hasOwn(domains, domainOf(email)));
  return provider && { slug: provider.slug, isOnlyWay: provider.domains[domainOf(email)] === true };
}
