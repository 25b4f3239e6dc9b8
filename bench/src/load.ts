import { setTimeout as sleep } from 'node:timers/promises';

/** Does one thing, and throws unless the answer is right. */
export type Operation = () => Promise<unknown>;

async function keepBusy(
  inFlight: number,
  hasMore: (done: number) => boolean,
  operation: (index: number) => Promise<unknown>,
): Promise<number> {
  let next = 0;
  const worker = async (): Promise<void> => {
    while (hasMore(next)) await operation(next++);
  };
  await Promise.all(Array.from({ length: inFlight }, worker));
  return next;
}

/** Does `count` operations with a fixed number in flight. The first failure ends the run. */
export function inParallel(
  count: number,
  inFlight: number,
  operation: (index: number) => Promise<unknown>,
): Promise<number> {
  return keepBusy(inFlight, (done) => done < count, operation);
}

/** The same for a length of time. Resolves to how many were done. */
export function forSeconds(seconds: number, inFlight: number, operation: Operation): Promise<number> {
  const end = performance.now() + seconds * 1000;
  return keepBusy(inFlight, () => performance.now() < end, operation);
}

/**
 * Starts operations on a schedule, for some seconds or until a signal, however slow the answers are, and resolves to the milliseconds that each took.
 * Time counts from when one was due, so a stall cannot hide the operations that it held up.
 */
export async function atRate(
  perSecond: number,
  until: number | AbortSignal,
  operation: Operation,
): Promise<number[]> {
  const start = performance.now();
  const latencies: Promise<number>[] = [];
  const failures: unknown[] = [];
  const hasMore = (): boolean =>
    typeof until === 'number' ? latencies.length < perSecond * until : !until.aborted;
  while (hasMore() && failures.length === 0) {
    const due = start + (1000 * latencies.length) / perSecond;
    while (due > performance.now()) await sleep(1);
    latencies.push(
      operation().then(
        () => performance.now() - due,
        (error: unknown) => failures.push(error),
      ),
    );
  }
  const all = await Promise.all(latencies);
  if (failures.length > 0) throw failures[0];
  return all;
}

export async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Gives each in turn, round and round. */
export function inTurn<Item>(items: Item[]): () => Item {
  let turn = 0;
  return () => items[turn++ % items.length] as Item;
}
