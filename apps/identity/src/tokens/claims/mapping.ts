import { customClaimPrefix, type ClaimMapping } from '@mellon/contracts';
import type { ClaimSource } from './claim-source.js';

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
): Record<string, unknown> {
  const values = new Map([
    ...Object.entries(released),
    ...claims.map(({ name, value }) => [customClaimPrefix + name, value] as const),
  ]);
  return Object.fromEntries(
    mappings
      .filter(({ from }) => from === undefined || from in released || from.startsWith(customClaimPrefix))
      .map(({ claim, from = '', default: fallback }) => {
        const value = values.get(from);
        return [claim, isEmpty(value) ? (fallback ?? value ?? undefined) : value];
      }),
  );
}
