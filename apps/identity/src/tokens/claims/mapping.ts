import { customClaimPrefix, type ClaimMapping } from '@mellon/contracts';
import { type ClaimSource, type ClaimUse } from './claim-source.js';

type Claims = Record<string, unknown>;

const withoutPrefix = (value: unknown, prefix: string | undefined): unknown =>
  prefix !== undefined && Array.isArray(value)
    ? value.flatMap((item: unknown) =>
        typeof item === 'string' && item.startsWith(prefix) ? [item.slice(prefix.length)] : [],
      )
    : value;

const isEmpty = (value: unknown): boolean =>
  value === undefined || value === null || (Array.isArray(value) && value.length === 0);

/**
 * A client's claims under the names that it expects. `released` has what its scopes give it, so a mapping shows it
 * nothing more of the profile. A custom claim needs no scope, since an administrator has named it for this client.
 */
export function mappedClaims(
  mappings: ClaimMapping[],
  released: Record<string, unknown>,
  { claims }: Pick<ClaimSource, 'claims'>,
  use: ClaimUse,
): Record<string, unknown> {
  const values = new Map([
    ...Object.entries(released),
    ...claims.map(({ name, value }) => [customClaimPrefix + name, value] as const),
  ]);
  // The client reads its ID token and userinfo itself, but hands an access token on.
  const withheld = claims
    .filter((claim) => use === 'access_token' && !claim[use])
    .map(({ name }) => customClaimPrefix + name);
  const mapped: Claims = {};
  for (const { claim, within = [], from, prefix, default: fallback } of mappings) {
    if (
      from !== undefined &&
      (withheld.includes(from) || !(from in released || from.startsWith(customClaimPrefix)))
    )
      continue;
    const value = withoutPrefix(values.get(from ?? ''), prefix);
    const holder = within.reduce((outer, name) => (outer[name] ??= {}) as Claims, mapped);
    holder[claim] = isEmpty(value) ? (fallback ?? value ?? undefined) : value;
  }
  return mapped;
}
