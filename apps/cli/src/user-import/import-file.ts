import { hash } from 'node:crypto';
import { basename, resolve } from 'node:path';
import type { AdminClient } from '../admin-client.js';
import { note } from '../output.js';
import { refuse } from '../route-command.js';
import { answered, type Destination } from './batches.js';
import { Entries, type Entry } from './entries.js';
import { Journal, type Summary } from './journal.js';
import { ObstacleList } from './obstacle-list.js';
import { outcomesOf } from './outcomes.js';
import { recognize, type Inputs } from './recognize.js';
import { addressCheck, oversized } from './row-checks.js';
import type { SourceOptions } from './sources/source.js';
import type { Tally } from './tally.js';

export interface FileImport extends Destination, SourceOptions {
  from?: string;
  encoding?: string;
  rejects?: string;
  emailsVerified?: boolean;
}

export interface ImportReport {
  source?: string;
  summary: Summary;
  rejects?: string;
  notImported: Tally;
  /** Only of a dry run. */
  obstacles?: ObstacleList;
}

function progressReporter(): (summary: Summary) => void {
  let next = performance.now() + 2000;
  return ({ total, failed }) => {
    if (performance.now() < next) return;
    next = performance.now() + (process.stderr.isTTY ? 500 : 10_000);
    process.stderr.write(`${total} rows so far, ${failed} rejected${process.stderr.isTTY ? '\r' : '\n'}`);
  };
}

/** Only the same import of the same files goes on from a checkpoint. A pipe always starts at the top. */
function fingerprintOf({ files }: Inputs, url: string, options: FileImport): string | undefined {
  if (options.dryRun || files.some(({ version }) => !version)) return undefined;
  return hash(
    'sha256',
    JSON.stringify([files.map(({ path, version }) => [resolve(path), version]), url, options]),
  );
}

async function* checked(entries: Entries, options: FileImport, done: number): AsyncGenerator<Entry> {
  const withOwnAddress = addressCheck(options);
  for await (const found of entries.all()) {
    if ('row' in found && options.emailsVerified && found.row.email) found.row.email_verified ??= true;
    const entry = 'row' in found ? (oversized(found) ?? withOwnAddress(found)) : found;
    if (done-- <= 0) yield entry;
  }
}

export async function importFiles(
  client: AdminClient,
  paths: string[],
  options: FileImport,
): Promise<ImportReport> {
  const [first = '-'] = paths;
  const rejects =
    options.rejects ??
    `${first === '-' ? 'users' : basename(resolve(first))}${options.dryRun ? '.dry-run' : ''}.rejected.ndjson`;
  const inputs = await recognize(paths, options);
  if (inputs.files.some(({ path }) => resolve(rejects) === resolve(path)))
    refuse('--rejects must name another file than the one to import.');

  const entries = await Entries.of(inputs, options);
  const journal = await Journal.open(rejects, fingerprintOf(inputs, client.url, options));
  const obstacles = options.dryRun ? await ObstacleList.beside(rejects) : undefined;
  const done = journal.summary.total;
  if (done > 0) note(`Going on after the first ${done} rows. To start again, delete ${rejects}.progress.`);

  const report = progressReporter();
  try {
    for await (const { batch, answer } of answered(client, checked(entries, options, done), options)) {
      const outcomes = outcomesOf(batch, answer);
      await obstacles?.record(outcomes.obstructed);
      await journal.record(outcomes);
      report(journal.summary);
    }
  } catch (error) {
    if (journal.summary.total > 0)
      note(
        `The first ${journal.summary.total} rows have been dealt with. Running it again takes nobody twice.`,
      );
    throw error;
  }
  await journal.close();
  const { summary } = journal;
  if (summary.total === 0 && entries.leftOut.length === 0)
    refuse(`${paths.join(', ')} ${paths.length > 1 ? 'hold' : 'holds'} no users.`);
  if (entries.fields.unused.size > 0) note(`Not imported: ${[...entries.fields.unused].join(', ')}.`);
  return {
    source: inputs.source?.name,
    summary,
    rejects: summary.failed + summary.not_applied > 0 ? rejects : undefined,
    notImported: [...entries.leftOut, ...journal.notImported],
    obstacles,
  };
}
