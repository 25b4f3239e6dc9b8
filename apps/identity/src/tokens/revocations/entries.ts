import { createHash, randomUUIDv7 } from 'node:crypto';
import { row, type Row, type Sql } from '@mellon/event-store';
import { addSeconds, seconds } from '@mellon/service';
import { RevocationRow, type RevocationKind } from './tables.js';

export interface Entry {
  organizationId: string;
  applicationId?: string;
  key: string;
  kind: RevocationKind;
  /** When the last token that it concerns expires, if that is known. */
  until?: string;
}

/** In place of an organization's id, for an entry that is in every feed. */
export const everyOrganization = '00000000-0000-0000-0000-000000000000';

/** A claim's bare name matches every token that has the claim. */
export const every = {
  token: 'sub',
  tokenOfUser: 'sid',
  accessToken: 'client_id',
  delegatedToken: 'act',
} as const;

/** Matches the tokens whose claim has this value, and does not give the value away. */
export function keyOf(claim: 'sid' | 'jti' | 'sub' | 'client_id' | 'kid', value: string): string {
  return createHash('sha256').update(`${claim}:${value}`).digest('base64url').slice(0, 12);
}

// No token lasts more than a day. The grace is for guards' clocks, and their tolerance.
export const longestTokenSeconds = seconds.day;
export const graceSeconds = 15 * seconds.minute;

const expiryOf = ({ until }: Entry, now: string): Date =>
  addSeconds(until ?? addSeconds(now, longestTokenSeconds), graceSeconds);

/** For an entry that commits with events. */
export function entryRow(entry: Entry, now: string): Row {
  return row(RevocationRow, {
    ...entry,
    id: randomUUIDv7(),
    applicationId: entry.applicationId ?? null,
    createdAt: now,
    expiresAt: expiryOf(entry, now),
  });
}

export async function addEntry(sql: Sql, entry: Entry, now: string): Promise<void> {
  const { organizationId, applicationId, key, kind } = entry;
  await sql.query('insert into identity.revocations values ($1, $2, $3, $4, $5, $6, $7)', [
    ...[randomUUIDv7(), organizationId, applicationId, key, kind],
    ...[now, expiryOf(entry, now)],
  ]);
}

export async function pruneRevocations(sql: Sql, now: Date): Promise<'more' | 'done'> {
  const pruned = await sql.query(
    `delete from identity.revocations where id = any (array(
       select id from identity.revocations where expires_at < $1 limit 5000 for update skip locked)) returning 1`,
    [now],
  );
  return pruned.length > 0 ? 'more' : 'done';
}
