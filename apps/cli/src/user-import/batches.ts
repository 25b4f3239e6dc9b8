import { setTimeout as sleep } from 'node:timers/promises';
import {
  emailAddress,
  hasCode,
  importBatch,
  routes,
  type Imported,
  type ImportOptions,
} from '@mellon/contracts';
import type { AdminClient } from '../admin-client.js';
import { note } from '../output.js';
import type { Entry, RowEntry } from './entries.js';
import { at } from './fields.js';

export interface Destination extends Omit<ImportOptions, 'supplement'> {
  orgId: string;
  applicationId?: string;
}

export const isToSend = (entry: Entry): entry is RowEntry => 'row' in entry && !entry.problem;

/** A request takes either users or supplements, so a batch ends where the one follows the other. */
async function* inBatches(entries: AsyncIterable<Entry>): AsyncGenerator<Entry[]> {
  let batch: Entry[] = [];
  let bytes = 0;
  let ofSupplements = false;
  for await (const entry of entries) {
    const isSupplement: boolean = isToSend(entry) ? (entry.supplement ?? false) : ofSupplements;
    if (isSupplement !== ofSupplements && batch.length > 0) {
      yield batch;
      [batch, bytes] = [[], 0];
    }
    ofSupplements = isSupplement;
    batch.push(entry);
    bytes += JSON.stringify(entry).length;
    if (batch.length < importBatch.ofAdministrator && bytes < importBatch.bytes / 10) continue;
    yield batch;
    [batch, bytes] = [[], 0];
  }
  if (batch.length > 0) yield batch;
}

/** Sending a batch twice does no harm, so one that meets an outage or a limit is sent again for about a minute. */
async function send(
  client: AdminClient,
  entries: RowEntry[],
  { orgId, applicationId, mode, dryRun, sharedEmail }: Destination,
): Promise<Imported> {
  for (let attempt = 0; ; attempt++) {
    try {
      return (
        await client.call(routes.importOrganizationUsers, {
          users: entries.map(({ row }) => row),
          supplement: entries[0]?.supplement,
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

/** What must be unique among users. Of two rows that share any of it, the earlier one has to arrive first. */
function identifiersOf({ row }: RowEntry): string[] {
  const within = (list: unknown, field: string): unknown[] => [list].flat().map((each) => at(each, field));
  return [
    ...[row.external_user_id, emailAddress.safeParse(row.email).data, row.former_ids].flat(),
    ...within(row.identities, 'subject'),
    ...within(row.passkeys, 'credential_id'),
  ].flatMap((each) => (typeof each === 'string' ? each.toLowerCase() : []));
}

export interface Answered {
  batch: Entry[];
  answer?: Imported;
}

/**
 * Sends the entries and gives the answers in order. The server checks one batch while it stores another, so two are
 * under way where their order cannot matter: both only create users, and nobody is in both.
 */
export async function* answered(
  client: AdminClient,
  entries: AsyncIterable<Entry>,
  destination: Destination,
): AsyncGenerator<Answered> {
  const underWay: Promise<Answered>[] = [];
  let earlier: Set<string> | undefined;
  async function* until(left: number): AsyncGenerator<Answered> {
    for (const each of underWay.splice(0, Math.max(0, underWay.length - left)))
      yield await each.catch((error: unknown) => {
        // What follows a failed batch must not be counted, or a second run would go on behind it.
        underWay.length = 0;
        throw error;
      });
  }
  try {
    for await (const batch of inBatches(entries)) {
      const rows = batch.filter(isToSend);
      const onlyCreates = destination.mode !== 'update' && !rows[0]?.supplement;
      const identifiers = onlyCreates ? rows.flatMap(identifiersOf) : undefined;
      yield* until(earlier && identifiers?.every((each) => !earlier?.has(each)) ? 1 : 0);
      earlier = identifiers && new Set(identifiers);
      const sent = rows.length > 0 ? send(client, rows, destination) : Promise.resolve(undefined);
      const whole = sent.then((answer) => ({ batch, answer }));
      // It may fail before its turn comes.
      whole.catch(() => undefined);
      underWay.push(whole);
    }
  } finally {
    // Also when the file breaks off: what has been sent is recorded.
    yield* until(0);
  }
}
