import {
  excessIn,
  hasCode,
  importedUser,
  importedUserLimits,
  isRefusal,
  MellonError,
  type CallContext,
  type Imported,
  type ImportedUser,
  type RowError,
  type RowResult,
} from '@mellon/contracts';
import { existing, overtaken, takeTurn } from '@mellon/event-store';
import { Clock, giveWay, mapInTurns, parseInPieces, problemWithPublicKey } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import { givingWayWithin } from '../../kernel/in-turns.js';
import { Transaction, UnitOfWork } from '../../kernel/unit-of-work.js';
import { Batch } from './batch.js';
import { rowProblem } from './decider.js';
import type { Rules } from './draft.js';
import { assignsAnything, ImportLookUps } from './known.js';
import { ImportStorage } from './storage.js';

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
    private readonly lookUps: ImportLookUps,
    private readonly storage: ImportStorage,
    private readonly clock: Clock,
  ) {}

  async run(given: unknown[], rules: Rules, context: CallContext): Promise<Imported> {
    const rows = await mapInTurns(given, read);
    const valid = rows.filter((row): row is ImportedUser => !(row instanceof MellonError));

    let attempts = 0;
    const attempt = async (transaction: Transaction): Promise<Imported> => {
      const { sql } = transaction;
      const awaitTurn = (): Promise<void> => takeTurn(sql, `users of ${rules.organizationId}`);
      const areNew = async (some: ImportedUser[]): Promise<boolean> =>
        (await this.lookUps.userIds(some, rules, sql)).length === 0;
      // An organization's batches are stored one at a time. One that begins with new users is decided meanwhile, unless
      // it has been overtaken once, or needs the lock on assignments, which comes after this one.
      const decidesAhead =
        !rules.dryRun && attempts++ === 0 && !assignsAnything(valid) && (await areNew(valid.slice(0, 20)));
      if (!rules.dryRun && !decidesAhead) await awaitTurn();
      const known = await this.lookUps.of(valid, rules, sql, { areAllNew: decidesAhead });
      const batch = new Batch(known, rules, this.clock.timestamp());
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
      if (decidesAhead) await awaitTurn();
      if (decidesAhead && !(await areNew(valid))) throw overtaken();
      if (!rules.dryRun) await this.storage.commit([...batch.planned.values()], transaction);
      return summarize(results);
    };
    return this.unitOfWork.run(context, (transaction) =>
      attempt(transaction).catch((error: unknown) => {
        // Somebody else took an id or an address meanwhile. The next attempt finds which row that concerns.
        throw hasCode(
          error,
          'user_already_exists',
          'email_already_taken',
          'credential_already_registered',
          'already_exists',
        )
          ? overtaken(error)
          : error;
      }),
    );
  }
}
