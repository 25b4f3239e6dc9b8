import {
  excessIn,
  hasCode,
  importedUser,
  importedUserLimits,
  isRefusal,
  isUuid,
  MellonError,
  type CallContext,
  type Imported,
  type ImportedUser,
  type RowError,
  type RowResult,
} from '@mellon/contracts';
import {
  change,
  EventStore,
  existing,
  overtaken,
  takeTurn,
  type Change,
  type Sql,
} from '@mellon/event-store';
import { Clock, digestOf, giveWay, mapInTurns, parseInPieces, problemWithPublicKey } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import { commitInTurns, givingWayWithin, loadInTurns, pauseWhileHolding } from '../../kernel/in-turns.js';
import { Transaction, UnitOfWork } from '../../kernel/unit-of-work.js';
import { applicationStream } from '../../tenancy/applications/stream.js';
import { Accounts } from '../../users/accounts/accounts.js';
import { impliedChange } from '../../users/accounts/security-change.js';
import { takeAssignmentsTurn } from '../../users/assignments/holders.js';
import { userStream } from '../../users/user/stream.js';
import { Batch, type Known, type Planned, type Rules } from './batch.js';
import { rowProblem } from './decider.js';

// Each look-up goes by its index, whatever the planner believes of a table that grows as fast as an import makes it.
const usersNamed = `
  select u.id from unnest($2::text[]) as named, lateral (select id from identity.users where organization_id = $1 and external_id = named limit 1) u
  union select u.id from unnest($3::text[]) as named, lateral (select id from identity.users where organization_id = $1 and email = named limit 1) u
  union select id from identity.users where id = any ($4) and organization_id = $1`;

const passkeysNamed = `
  select named as id from unnest($2::text[]) as named,
    lateral (select from identity.passkeys where organization_id = $1 and credential_id = named limit 1) p`;

const setHashes = `
  insert into identity.passwords select * from unnest($1::uuid[], $2::text[], $3::text[], $4::uuid[])
  on conflict (user_id) do update set hash = excluded.hash, imported_digest = excluded.imported_digest, organization_id = excluded.organization_id`;

const longestPath = 200;

export function rowErrorOf({ code, message, refusal }: MellonError): RowError {
  return { code, field: refusal.details?.[0]?.path, message };
}

async function read(given: unknown): Promise<ImportedUser | MellonError> {
  const excess = excessIn(given, importedUserLimits);
  if (excess) return rowProblem('', `The row ${excess}.`);
  const issues: z.core.$ZodIssue[] = [];
  const row = await parseInPieces(importedUser, given, (issue) => {
    issues.push(issue);
    return 'enough';
  });
  if (!row) {
    const issue = existing(issues[0]);
    return issue.code === 'unrecognized_keys'
      ? rowProblem([...issue.path, issue.keys[0]].join('.').slice(0, longestPath), 'There is no such field.')
      : rowProblem(issue.path.join('.').slice(0, longestPath), issue.message);
  }
  for (const [index, { public_key }] of (row.passkeys ?? []).entries()) {
    await giveWay();
    const problem = await problemWithPublicKey(Buffer.from(public_key, 'base64url'));
    if (problem) return rowProblem(`passkeys.${index}.public_key`, `${problem} It must be a COSE key.`);
  }
  return row;
}

function summarize(results: RowResult[]): Imported {
  const count = (holds: (result: RowResult) => unknown): number => results.filter(holds).length;
  const of = (wanted: RowResult['status']): number => count(({ status }) => status === wanted);
  const outcomes = {
    created: of('created'),
    updated: of('updated'),
    unchanged: of('unchanged'),
    failed: of('failed'),
  };
  return {
    results,
    summary: {
      total: results.length,
      ...outcomes,
      not_applied: count((each) => each.not_applied),
      without_way_in: count((each) => each.has_way_in === false),
    },
  };
}

/** Takes a batch of users in one transaction, leaving out the rows that fail. */
@Injectable()
export class UserImporter {
  constructor(
    private readonly unitOfWork: UnitOfWork,
    private readonly store: EventStore,
    private readonly accounts: Accounts,
    private readonly clock: Clock,
  ) {}

  async run(given: unknown[], rules: Rules, context: CallContext): Promise<Imported> {
    const rows = await mapInTurns(given, read);
    const valid = rows.filter((row): row is ImportedUser => !(row instanceof MellonError));

    const attempt = async (transaction: Transaction): Promise<Imported> => {
      const { sql } = transaction;
      if (!rules.dryRun) await takeTurn(sql, `users of ${rules.organizationId}`);
      const batch = new Batch(await this.#lookUp(valid, rules, sql), rules, this.clock.timestamp());
      const pause = givingWayWithin(sql);
      const results = await mapInTurns(rows, async (row, index): Promise<RowResult> => {
        await pause();
        try {
          if (row instanceof MellonError) throw row;
          return { index, ...(await batch.take(row)) };
        } catch (error) {
          if (!isRefusal(error)) throw error;
          const named: unknown = Reflect.get(Object(given[index]) as object, 'external_user_id');
          return {
            index,
            status: 'failed',
            external_user_id: typeof named === 'string' ? named.slice(0, 255) : undefined,
            error: rowErrorOf(error),
          };
        }
      });
      if (!rules.dryRun)
        await this.#commit(
          [...batch.planned.values()].filter(({ events }) => events.length > 0),
          transaction,
        );
      return summarize(results);
    };
    return this.unitOfWork.run(context, (transaction) =>
      attempt(transaction).catch((error: unknown) => {
        // Somebody else took an id or an address meanwhile. The next attempt finds which row that concerns.
        throw hasCode(error, 'user_already_exists', 'email_already_taken', 'credential_already_registered')
          ? overtaken(error)
          : error;
      }),
    );
  }

  async #lookUp(rows: ImportedUser[], rules: Rules, sql: Sql): Promise<Known> {
    const { organizationId } = rules;
    const idsOf = async (text: string, ...values: unknown[]): Promise<string[]> =>
      (await sql.query<{ id: string }>(text, [organizationId, ...values])).map(({ id }) => id);
    const hasAssignments = rows.some((row) => row.roles ?? row.claims ?? row.applications);
    if (hasAssignments && !rules.dryRun) await takeAssignmentsTurn(sql, organizationId);
    const slugs = rules.confinedTo ? [] : rows.flatMap(({ applications = {} }) => Object.keys(applications));
    const applicationIds = hasAssignments
      ? await idsOf(
          'select id from identity.applications where organization_id = $1 and (id = $2 or slug = any ($3))',
          rules.applicationId,
          [...new Set(slugs)],
        )
      : [];

    const references = rows.flatMap((row) => row.external_user_id ?? []);
    const userIds = await idsOf(
      usersNamed,
      references,
      rows.flatMap((row) => row.email ?? []),
      references.filter(isUuid),
    );
    const passwords = await sql.query<{ id: string; hash: string; imported: string | null }>(
      'select user_id as id, hash, imported_digest as imported from identity.passwords where user_id = any ($1)',
      [userIds],
    );
    return {
      streams: await loadInTurns(this.store, userStream, userIds, sql),
      hashes: new Map(passwords.map(({ id, hash, imported }) => [id, [digestOf(hash), imported]])),
      credentialIds: new Set(
        await idsOf(
          passkeysNamed,
          rows.flatMap(({ passkeys = [] }) => passkeys.map(({ credential_id }) => credential_id)),
        ),
      ),
      applications: (await loadInTurns(this.store, applicationStream, applicationIds, sql)).map(({ state }) =>
        existing(state),
      ),
    };
  }

  async #commit(planned: Planned[], transaction: Transaction): Promise<void> {
    const { sql } = transaction;
    const now = this.clock.timestamp();
    const userIds = planned.flatMap(({ stream }) => stream.state?.id ?? []);
    const pause = pauseWhileHolding(userIds);
    // As every change to an account does, this takes the user's row before their stream.
    await sql.query('select from identity.users where id = any ($1) order by id for update', [userIds]);
    const changes: Change[] = [];
    for (const each of planned) {
      await pause();
      changes.push(change(each.stream, each.events, now), ...(await this.#consequences(each, transaction)));
    }
    await commitInTurns(
      transaction,
      changes,
      planned.flatMap(({ usageRows }) => usageRows),
      pause,
    );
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
    { stream: { state: before }, user, hash }: Planned,
    transaction: Transaction,
  ): Promise<Change[]> {
    const replacesPassword = before?.hasPassword && hash !== undefined;
    if (!before || !(replacesPassword || impliedChange(before, user))) return [];
    const account = await this.accounts.lockWithin(transaction, user.id);
    const by = transaction.context.actor.type === 'secret_key' ? 'application' : 'administrator';
    const ended = [
      ...(await account.consequencesOfBecoming(user, by)),
      ...(replacesPassword ? await account.consequencesOf({ type: 'password_withdrawn', by }) : []),
    ];
    return [...new Map(ended.map((each) => [each.state.id, each])).values()];
  }
}
