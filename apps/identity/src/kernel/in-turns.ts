import type {
  Change,
  DomainEvent,
  EventStore,
  Row,
  Sql,
  Stream,
  StreamState,
  StreamType,
} from '@mellon/event-store';
import { giveWay } from '@mellon/service';
import type { Transaction } from './unit-of-work.js';

// The event store works on one statement's streams without a pause. These keep that to a few milliseconds.
const streamsPerLoad = 50;
const eventsPerAppend = 250;

const longestSilenceMs = 5000;

/** `giveWay` for a long stretch without a statement, after which PostgreSQL would take the transaction for abandoned. */
export function givingWayWithin(sql: Sql): () => Promise<void> {
  let spokeAt = performance.now();
  return async () => {
    if (performance.now() - spokeAt > longestSilenceMs) {
      await sql.query('select');
      spokeAt = performance.now();
    }
    await giveWay();
  };
}

/** `EventStore.loadAll` for a large job. */
export async function loadInTurns<State extends StreamState, Event extends DomainEvent>(
  store: EventStore,
  type: StreamType<State, Event>,
  ids: string[],
  sql?: Sql,
): Promise<Stream<State, Event>[]> {
  const ordered = ids.toSorted();
  const streams: Stream<State, Event>[] = [];
  for (let start = 0; start < ordered.length; start += streamsPerLoad) {
    await giveWay();
    streams.push(...(await store.loadAll(type, ordered.slice(start, start + streamsPerLoad), sql)));
  }
  return streams;
}

/** What a large job awaits between its steps once it has locked these users. Their sign-ins wait for it, so it does not rest. */
export function pauseWhileHolding(userIds: string[]): typeof giveWay {
  return userIds.length > 0 ? () => undefined : giveWay;
}

/** `Transaction.commit` for a large job: several statements, over which the primary rows are spread. */
export async function commitInTurns(
  transaction: Transaction,
  changes: Change[],
  primaryRows: Row[],
  pause: typeof giveWay,
): Promise<void> {
  const groups: Change[][] = [];
  let events = Infinity;
  for (const each of changes.filter((change) => change.events.length > 0)) {
    if (events >= eventsPerAppend) {
      groups.push([]);
      events = 0;
    }
    groups.at(-1)?.push(each);
    events += each.events.length;
  }
  const rowsEach = Math.ceil(primaryRows.length / groups.length);
  // Each statement is put together while PostgreSQL runs the one before. The connection keeps them in order.
  const sent: Promise<void>[] = [];
  let settled: Promise<unknown> = Promise.resolve();
  try {
    for (const [index, group] of groups.entries()) {
      await pause();
      sent.push(transaction.commit(group, primaryRows.slice(index * rowsEach, (index + 1) * rowsEach)));
      settled = Promise.allSettled(sent.slice(-2));
      await sent.at(-2);
    }
    await sent.at(-1);
  } finally {
    // No statement may outlast the transaction.
    await settled;
  }
}
