import { errors, type ClaimsParameter, type KoaContextWithOIDC } from 'oidc-provider';
import { z } from 'zod';
import type { ActiveClient } from '../../tenancy/clients/active-clients.js';
import { scopesOfClaims } from '../../tokens/claims/claims.js';
import { clientOf } from './client-metadata.js';

const request = z
  .looseObject({ essential: z.boolean(), value: z.unknown(), values: z.array(z.unknown()) })
  .partial();
const members = z.record(z.string(), request.nullable()).optional();
// OpenID Connect Core 5.5.
const claimsParameter = z.object({ id_token: members, userinfo: members });

/** Those that are named for one use, and whose scope the client may have. */
export function namedClaims(
  claims: ClaimsParameter | undefined,
  use: 'id_token' | 'userinfo',
  { scopes }: ActiveClient,
): string[] {
  return Object.keys(claims?.[use] ?? {}).filter((name) =>
    scopesOfClaims([name]).some((scope) => scopes.includes(scope)),
  );
}

/** The library adds `acr_values` to the `claims` parameter. */
export function wantedAcrValues(claims: ClaimsParameter | undefined): string[] {
  const { value, values = [] } = claims?.id_token?.acr ?? {};
  return [value, ...values].filter((each) => typeof each === 'string');
}

/** What the user must agree to: the scopes that were asked for, and those of the claims that were named. */
export function scopesToAgree({ oidc }: KoaContextWithOIDC): string[] {
  const client = clientOf(oidc.client);
  const named = (['id_token', 'userinfo'] as const).flatMap((use) => namedClaims(oidc.claims, use, client));
  return [...new Set([...oidc.requestParamScopes, ...scopesOfClaims(named)])].filter(Boolean);
}

export function checkClaimsParameter({ oidc }: KoaContextWithOIDC, claims: unknown): void {
  // Its approval shows the user only scopes.
  if (oidc.route === 'backchannel_authentication')
    throw new errors.InvalidRequest('claims is not supported here: ask with scope');
  const [issue] = claimsParameter.safeParse(claims).error?.issues ?? [];
  if (issue)
    throw new errors.InvalidRequest(
      'each member of claims must be null, or an object with essential, value or values',
    );
}
