import type { OutputOf, routes } from '@mellon/contracts';
import { issuedAt } from '../issuing/session-tokens.js';
import { every } from '../revocations/entries.js';
import type { RevocationKind } from '../revocations/tables.js';

export type StoredEntry = [key: string, kind: RevocationKind, createdAt: string];

export type Rules = Pick<
  OutputOf<typeof routes.listRevocations>,
  'revoked' | 'refuse_before' | 'check_before'
>;

export const mostEntries = 10_000;

// `iat` counts whole seconds, and another replica's clock may be one behind.
const skewSeconds = 1;
// A token can still be issued between an entry's time and its commit.
const commitSeconds = 60;

/** `entries` come newest first. Those beyond the limit become one rule, by which a guard asks about older tokens. */
export function rulesOf(entries: StoredEntry[]): Rules {
  const rules: Rules = { revoked: [], refuse_before: {}, check_before: {} };
  const overflow = entries[mostEntries];
  const listed = overflow ? entries.with(mostEntries, [every.token, 'check', overflow[2]]) : entries;
  for (const [key, kind, createdAt] of listed) {
    if (kind === 'revoked') {
      rules.revoked.push(key);
      continue;
    }
    // A time cannot tell the last tokens before a cut-off from the first ones after it. Asking does.
    if (kind === 'cut_off') rules.refuse_before[key] ??= issuedAt(createdAt) - skewSeconds;
    rules.check_before[key] ??= issuedAt(createdAt) + commitSeconds;
  }
  return rules;
}
