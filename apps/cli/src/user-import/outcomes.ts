import type { Imported, RowResult } from '@mellon/contracts';
import { isToSend } from './batches.js';
import { nameOf, type Entry, type RowEntry } from './entries.js';
import type { Rejection, Summary } from './journal.js';
import type { Row } from './sources/source.js';

/** Somebody who could not sign in afterwards: an `ImportObstacle`, or `rejected`. */
export interface Obstructed extends Pick<Rejection, 'line' | 'file'> {
  why: string;
  external_user_id?: unknown;
  email?: unknown;
}

export interface Outcomes {
  counts: Partial<Summary>;
  /** The rows that failed, or were not wholly applied. */
  remarked: Rejection[];
  notImported: [what: string, name: string | undefined][];
  obstructed: Obstructed[];
}

/** An app's secret makes codes, and a Firebase hash holds the key of the whole project. */
function withoutSecrets(row: Row): Row {
  const { totp, password_hash, ...rest } = row;
  const hasKey = typeof password_hash === 'string' && password_hash.startsWith('$fbscrypt$');
  const withheld = [...(totp ? ['totp'] : []), ...(hasKey ? ['password_hash'] : [])];
  if (withheld.length === 0) return row;
  return {
    ...rest,
    ...(!hasKey && { password_hash }),
    ...(totp ? { second_factor: 'unknown' } : {}),
    withheld,
  };
}

function remarkOn(
  { problem, lostHash }: RowEntry,
  { error, not_applied }: Partial<RowResult>,
): RowEntry['problem'] {
  if (problem) return problem;
  if (error) return { field: error.field ?? null, reason: error.message };
  if (not_applied)
    return { field: not_applied.join(', '), reason: 'The user is there, but this was not applied.' };
  return lostHash
    ? { field: 'password_hash', reason: `The user is there, but Mellon takes no ${lostHash}.` }
    : undefined;
}

/** What became of each entry of a batch, given the answer to those that were sent. */
export function outcomesOf(batch: Entry[], answer: Imported | undefined): Outcomes {
  const sent = batch.filter(isToSend);
  const results = new Map<Entry | undefined, RowResult>(
    answer?.results.map((result) => [sent[result.index], result]),
  );
  const outcomes: Omit<Outcomes, 'counts'> = { remarked: [], notImported: [], obstructed: [] };
  for (const entry of batch) {
    if (!('row' in entry)) {
      outcomes.remarked.push(entry);
      outcomes.obstructed.push({ line: entry.line, file: entry.file, why: 'rejected' });
      continue;
    }
    const { place, row, supplement } = entry;
    const result: Partial<RowResult> = results.get(entry) ?? { status: 'failed' };
    const remark = remarkOn(entry, result);
    if (remark)
      outcomes.remarked.push({
        ...place,
        ...remark,
        ...(supplement && { supplement }),
        ...withoutSecrets(row),
      });
    for (const what of result.not_imported ?? []) outcomes.notImported.push([what, nameOf(row)]);
    const why = result.status === 'failed' ? 'rejected' : result.cannot_sign_in;
    if (why)
      outcomes.obstructed.push({ ...place, why, external_user_id: row.external_user_id, email: row.email });
  }
  const failed = batch.length - sent.length + (answer?.summary.failed ?? 0);
  const not_applied = outcomes.remarked.length - failed;
  return { ...outcomes, counts: { ...answer?.summary, total: batch.length, failed, not_applied } };
}
