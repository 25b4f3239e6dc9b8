import { hash, randomUUID } from 'node:crypto';
import { stat } from 'node:fs/promises';
import { basename, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  emailAddress,
  excessIn,
  hasCode,
  importBatch,
  importedUserLimits,
  routes,
  type Imported,
  type ImportOptions,
} from '@mellon/contracts';
import type { AdminClient } from '../admin-client.js';
import { printable } from '../output.js';
import { refuse } from '../route-command.js';
import { Fields, type Found } from './fields.js';
import { Journal, type Rejection, type Summary } from './journal.js';
import { isTooLong, tooLong } from './long-lines.js';
import { recordsIn } from './records.js';

export interface FileImport extends ImportOptions {
  orgId: string;
  applicationId?: string;
  encoding?: string;
  rejects?: string;
  emailsVerified?: boolean;
}

type Row = Record<string, unknown>;
type Entry = { line: number; row: Row } | Rejection;

const note = (text: string): void => console.error(printable(text));

/** Finds the shared addresses that the server cannot: it keeps nothing of a dry run, and would take two rows without ids for one user. */
function addressCheck({ dryRun, sharedEmail }: ImportOptions): (entry: Entry) => Entry {
  const holders = new Map<string, string>();
  const short = (text: unknown): string =>
    hash('sha256', JSON.stringify([text]), 'buffer').toString('latin1', 0, 9);
  return (entry) => {
    if (!('row' in entry)) return entry;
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
          line: entry.line,
          field: 'email',
          reason: 'This is the address of an earlier row too. An address belongs to one user.',
          ...entry.row,
        };
  };
}

/** The server would refuse the whole batch for such a row. It cannot be written out again either, so only its id is. */
function oversized(line: number, row: Row): Rejection | undefined {
  const excess = excessIn(row, { ...importedUserLimits, characters: Infinity });
  if (!excess && !isTooLong(JSON.stringify(row))) return undefined;
  const name = [row.external_user_id, row.email].find((each) => typeof each === 'string');
  return { line, field: null, reason: excess ? `It ${excess}.` : tooLong, ...{ text: name?.slice(0, 255) } };
}

async function* inBatches(entries: AsyncIterable<Entry>): AsyncGenerator<Entry[]> {
  let batch: Entry[] = [];
  let bytes = 0;
  for await (const entry of entries) {
    batch.push(entry);
    bytes += JSON.stringify(entry).length;
    if (batch.length < importBatch.ofAdministrator && bytes < importBatch.bytes / 10) continue;
    yield batch;
    batch = [];
    bytes = 0;
  }
  if (batch.length > 0) yield batch;
}

/** Sending a batch twice does no harm, so one that meets an outage or a limit is sent again for about a minute. */
async function send(
  client: AdminClient,
  users: Row[],
  { orgId, applicationId, mode, dryRun, sharedEmail }: FileImport,
): Promise<Imported> {
  for (let attempt = 0; ; attempt++) {
    try {
      return (
        await client.call(routes.importOrganizationUsers, {
          users,
          orgId,
          applicationId,
          mode,
          dryRun,
          sharedEmail,
        })
      ).data;
    } catch (error) {
      if (attempt === 6 || !hasCode(error, 'service_unavailable', 'rate_limit_exceeded', 'conflict'))
        throw error;
      note(`${(error as Error).message} Trying again.`);
      await sleep(1000 * 2 ** attempt);
    }
  }
}

async function take(
  client: AdminClient,
  batch: Entry[],
  options: FileImport,
  journal: Journal,
): Promise<void> {
  const rows = batch.filter((entry) => 'row' in entry);
  const { results = [], summary } =
    rows.length > 0
      ? await send(
          client,
          rows.map(({ row }) => row),
          options,
        )
      : {};
  const remarked = results.flatMap(({ index, error, not_applied }) => {
    const { line = 0, row } = rows[index] ?? {};
    if (error) return [{ line, field: error.field ?? null, reason: error.message, ...row }];
    return not_applied
      ? [
          {
            line,
            field: not_applied.join(', '),
            reason: 'The user is there, but this was not applied.',
            ...row,
          },
        ]
      : [];
  });
  const unsent = batch.filter((entry) => 'reason' in entry);
  await journal.record(
    { ...summary, total: batch.length, failed: unsent.length + (summary?.failed ?? 0) },
    [...unsent, ...remarked].sort((a, b) => a.line - b.line),
  );
}

function progressReporter(): (summary: Summary) => void {
  let next = performance.now() + 2000;
  return ({ total, failed }) => {
    if (performance.now() < next) return;
    next = performance.now() + (process.stderr.isTTY ? 500 : 10_000);
    process.stderr.write(`${total} rows so far, ${failed} rejected${process.stderr.isTTY ? '\r' : '\n'}`);
  };
}

export async function importFile(
  client: AdminClient,
  path: string,
  options: FileImport,
): Promise<Summary & { rejects?: string }> {
  const file = path === '-' ? undefined : await stat(path);
  const rejects =
    options.rejects ??
    `${file ? basename(path) : 'users'}${options.dryRun ? '.dry-run' : ''}.rejected.ndjson`;
  if (resolve(rejects) === resolve(path)) refuse('--rejects must name another file than the one to import.');

  const records = await recordsIn(path, options.encoding);
  const journal = await Journal.open(
    rejects,
    file?.isFile() && !options.dryRun
      ? JSON.stringify([resolve(path), file.size, file.mtimeMs, client.url, options])
      : undefined,
  );
  let done = journal.summary.total;
  if (done > 0) note(`Going on after the first ${done} rows. To start again, delete ${rejects}.progress.`);

  const fields = new Fields();
  const report = progressReporter();
  const checked = addressCheck(options);
  const entryOf = (record: Found): Entry => {
    if ('problem' in record)
      return { line: record.line, field: null, reason: record.problem, ...{ text: record.text } };
    const row = fields.rowOf(record.values);
    if (options.emailsVerified && row.email) row.email_verified ??= true;
    return oversized(record.line, row) ?? checked({ line: record.line, row });
  };
  async function* entries(): AsyncGenerator<Entry> {
    for await (const record of records) {
      const entry = entryOf(record);
      if (done-- <= 0) yield entry;
    }
  }

  // The next batch is read while this one is being stored.
  const batches = inBatches(entries());
  for (let next = await batches.next(); !next.done; report(journal.summary)) {
    const [taken, read] = await Promise.allSettled([
      take(client, next.value, options, journal),
      batches.next(),
    ]);
    if (taken.status === 'rejected') throw taken.reason;
    if (read.status === 'rejected') {
      note(
        `The first ${journal.summary.total} rows have been dealt with. Running it again takes nobody twice.`,
      );
      throw read.reason;
    }
    next = read.value;
  }
  await journal.close();
  const { total, failed, not_applied } = journal.summary;
  if (total === 0) refuse(`${path} holds no users.`);
  if (fields.unused.size > 0) note(`Not imported: ${[...fields.unused].join(', ')}.`);
  return { ...journal.summary, rejects: failed + not_applied > 0 ? rejects : undefined };
}
