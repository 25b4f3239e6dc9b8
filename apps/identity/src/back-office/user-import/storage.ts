import { randomBytes } from 'node:crypto';
import { change, type Change, type Sql } from '@mellon/event-store';
import { Clock, digestOf, mapInTurns } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { commitInTurns, pauseWhileHolding } from '../../kernel/in-turns.js';
import { MasterKeyring } from '../../kernel/master-keyring.js';
import type { Transaction } from '../../kernel/unit-of-work.js';
import { Accounts } from '../../users/accounts/accounts.js';
import { impliedChange } from '../../users/accounts/security-change.js';
import { saltOf } from './credentials.js';
import type { Draft } from './draft.js';

const setHashes = `
  insert into identity.passwords select * from unnest($1::uuid[], $2::text[], $3::text[], $4::uuid[])
  on conflict (user_id) do update set hash = excluded.hash, imported_digest = excluded.imported_digest, organization_id = excluded.organization_id`;

// Recovery codes that exist stay, so that none which has been spent comes back.
const setFactors = `
  insert into identity.factors select id, sealed, 0, decode(salt, 'hex'), hashes
  from json_to_recordset($1) as given (id uuid, sealed text, salt text, hashes text[])
  on conflict (user_id) do update set sealed_secret = excluded.sealed_secret`;

/** What a new user arrives with is part of `user.created`, and no update. */
function userChange({ stream, events }: Draft, now: string): Change {
  const made = change(stream, events, now);
  return stream.state
    ? made
    : { ...made, announcements: made.announcements.filter(({ type }) => type !== 'user.updated') };
}

/** Writes what a batch has decided, in its transaction. */
@Injectable()
export class ImportStorage {
  constructor(
    private readonly accounts: Accounts,
    private readonly keyring: MasterKeyring,
    private readonly clock: Clock,
  ) {}

  async commit(drafts: Draft[], transaction: Transaction): Promise<void> {
    const { sql } = transaction;
    const planned = drafts.filter(
      ({ events, memberships }) => events.length + Object.keys(memberships).length > 0,
    );
    const factors = await this.#sealedFactors(planned);
    const now = this.clock.timestamp();
    const userIds = planned.flatMap(({ stream }) => stream.state?.id ?? []);
    const pause = pauseWhileHolding(userIds);
    // As every change to an account does, this takes the user's row before their stream.
    await sql.query('select from identity.users where id = any ($1) order by id for update', [userIds]);
    const changes: Change[] = [];
    for (const each of planned) {
      await pause();
      changes.push(
        userChange(each, now),
        ...Object.values(each.memberships).map(({ stream, events }) => change(stream, events, now)),
        ...(await this.#consequences(each, transaction)),
      );
    }
    await commitInTurns(
      transaction,
      changes,
      planned.flatMap(({ usageRows }) => usageRows),
      pause,
    );
    await this.#storeHashes(planned, sql);
    if (factors.length > 0) await sql.query(setFactors, [JSON.stringify(factors)]);
  }

  #sealedFactors(planned: Draft[]): Promise<object[]> {
    const given = planned.flatMap(({ user, factor }) => (factor ? [{ id: user.id, ...factor }] : []));
    return mapInTurns(given, async ({ id, authenticators, recoveryHashes: hashes }) => ({
      id,
      sealed: authenticators.length > 0 ? await this.keyring.seal(JSON.stringify(authenticators)) : null,
      salt: (hashes[0] ? saltOf(hashes[0]) : randomBytes(16)).toString('hex'),
      hashes,
    }));
  }

  async #storeHashes(planned: Draft[], sql: Sql): Promise<void> {
    const hashed = planned.flatMap(({ user, hash }) =>
      hash ? [{ id: user.id, organizationId: user.organizationId, hash }] : [],
    );
    if (hashed.length > 0)
      await sql.query(setHashes, [
        hashed.map(({ id }) => id),
        hashed.map(({ hash }) => hash),
        hashed.map(({ hash }) => digestOf(hash)),
        hashed.map(({ organizationId }) => organizationId),
      ]);
  }

  async #consequences(
    { stream: { state: before }, user, hash, factor }: Draft,
    transaction: Transaction,
  ): Promise<Change[]> {
    const replacesPassword = before?.hasPassword && hash !== undefined;
    if (!before || !(replacesPassword || factor || impliedChange(before, user))) return [];
    const account = await this.accounts.lockWithin(transaction, user.id);
    const by = transaction.context.actor.type === 'secret_key' ? 'application' : 'administrator';
    const ended = [
      ...(await account.consequencesOfBecoming(user, by)),
      ...(replacesPassword ? await account.consequencesOf({ type: 'password_withdrawn', by }) : []),
      ...(factor ? await account.consequencesOf({ type: 'second_factor_set', by }) : []),
    ];
    return [...new Map(ended.map((each) => [each.state.id, each])).values()];
  }
}
