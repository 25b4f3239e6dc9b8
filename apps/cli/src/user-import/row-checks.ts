import { hash, randomUUID } from 'node:crypto';
import { emailAddress, excessIn, importedUserLimits, type ImportOptions } from '@mellon/contracts';
import type { RowEntry } from './entries.js';
import type { Rejection } from './journal.js';
import { isTooLong, tooLong } from './long-lines.js';

/** Finds the shared addresses that the server cannot: it keeps nothing of a dry run, and would take two rows without ids for one user. */
export function addressCheck({
  dryRun,
  sharedEmail,
}: Pick<ImportOptions, 'dryRun' | 'sharedEmail'>): (entry: RowEntry) => RowEntry {
  const holders = new Map<string, string>();
  const short = (text: unknown): string =>
    hash('sha256', JSON.stringify([text]), 'buffer').toString('latin1', 0, 9);
  return (entry) => {
    const own = entry.row.external_user_id;
    const email =
      (own === undefined || (dryRun && sharedEmail === 'reject')) &&
      emailAddress.safeParse(entry.row.email).data;
    if (!email) return entry;
    const address = short(email);
    const id = short(own ?? randomUUID());
    if (!holders.has(address)) holders.set(address, id);
    return holders.get(address) === id
      ? entry
      : {
          ...entry,
          problem: {
            field: 'email',
            reason: 'This is the address of an earlier row too. An address belongs to one user.',
          },
        };
  };
}

/** The server would refuse the whole batch for such a row. It cannot be written out again either, so only its id is. */
export function oversized({ place, row }: RowEntry): Rejection | undefined {
  const excess = excessIn(row, { ...importedUserLimits, characters: Infinity });
  if (!excess && !isTooLong(JSON.stringify(row))) return undefined;
  const name = [row.external_user_id, row.email].find((each) => typeof each === 'string');
  return {
    ...place,
    field: null,
    reason: excess ? `It ${excess}.` : tooLong,
    ...{ text: name?.slice(0, 255) },
  };
}
