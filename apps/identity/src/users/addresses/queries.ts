import { existing, type EventStore, type Sql } from '@mellon/event-store';
import type { Code } from '../codes/decider.js';
import { codeStream } from '../codes/stream.js';
import type { User } from '../user/state.js';
import { addedSince, type LaterChange, type Removals } from './decider.js';

/** A code about an address, which always names it. */
export type AddressCode = Code & { email: string; userVersion: number };

const aboutAddresses = `
  select id from identity.codes
  where user_id = $1 and state <> 'withheld' and purpose in ('email_verification', 'email_undo') and expires_at > $2`;

const changesAfter = `
  select type, data ->> 'passkeyId' as "passkeyId", data ->> 'connectionId' as "connectionId"
  from identity.events where stream_id = $1 and version > $2`;

const factorAt = `
  select data ->> 'factor' as factor from identity.events
  where stream_id = $1 and version <= $2 and type = 'user.second_factor_set' order by version desc limit 1`;

export const asAddressCode = (code: Code): AddressCode => ({
  ...code,
  email: existing(code.email),
  userVersion: existing(code.userVersion),
});

/** Those that had not expired at that time, whatever has become of them, oldest first. */
export async function addressCodes(
  store: EventStore,
  sql: Sql,
  userId: string,
  at: string,
): Promise<AddressCode[]> {
  const found = await sql.query<{ id: string }>(aboutAddresses, [userId, at]);
  if (found.length === 0) return [];
  const streams = await store.loadAll(
    codeStream,
    found.map(({ id }) => id),
    sql,
  );
  return streams
    .flatMap(({ state }) => (state?.email === undefined ? [] : [asAddressCode(state)]))
    .sort(
      (one, other) => one.userVersion - other.userVersion || one.createdAt.localeCompare(other.createdAt),
    );
}

/** What an undo through this link takes away at least. */
export async function addedSinceLink(sql: Sql, user: User, { userVersion }: AddressCode): Promise<Removals> {
  const changes = await sql.query<LaterChange>(changesAfter, [user.id, userVersion]);
  const [then] = await sql.query<{ factor: string | null }>(factorAt, [user.id, userVersion]);
  return addedSince(user, changes, Boolean(then?.factor));
}

export async function isTakenByAnother(
  sql: Sql,
  { id, organizationId }: Pick<User, 'id' | 'organizationId'>,
  email: string,
): Promise<boolean> {
  const holders = await sql.query(
    'select from identity.users where organization_id = $1 and email = $2 and id <> $3',
    [organizationId, email, id],
  );
  return holders.length > 0;
}
