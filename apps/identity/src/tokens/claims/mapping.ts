import { customClaimPrefix, type ClaimMapping } from '@mellon/contracts';
import { type ClaimSource, type ClaimUse } from './claim-source.js';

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
  return Object.fromEntries(
    mappings
      .filter(({ from = '' }) => !withheld.includes(from))
      .filter(({ from }) => from === undefined || from in released || from.startsWith(customClaimPrefix))
      .map(({ claim, from = '', default: fallback }) => {
        const value = values.get(from);
        return [claim, isEmpty(value) ? (fallback ?? value ?? undefined) : value];
      }),
  );
}
