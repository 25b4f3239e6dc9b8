import { setTimeout as sleep } from 'node:timers/promises';
import { hasCode, importBatch, routes, type Imported, type ImportOptions } from '@mellon/contracts';
import type { AdminClient } from '../admin-client.js';
import { note } from '../output.js';
import type { Entry, RowEntry } from './entries.js';

export interface Destination extends Omit<ImportOptions, 'supplement'> {
  orgId: string;
  applicationId?: string;
}

export const isToSend = (entry: Entry): entry is RowEntry => 'row' in entry && !entry.problem;

/** A request takes either users or supplements, so a batch ends where the one follows the other. */
export async function* inBatches(entries: AsyncIterable<Entry>): AsyncGenerator<Entry[]> {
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
export async function send(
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
