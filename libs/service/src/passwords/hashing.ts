import { availableParallelism } from 'node:os';
import type { CallContext } from '@mellon/contracts';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import type { Piscina } from 'piscina';
import { partyOf } from '../fairness/party.js';
import { WaitingRoom } from '../fairness/waiting-room.js';
import { Metrics } from '../metrics.js';
import { setting, settingsFrom } from '../settings.js';
import { hashOfNothing } from './cost.js';
import type * as worker from './hash-worker.js';

// Half of the cores stay free for everything else.
const usualThreads = Math.min(4, Math.max(1, Math.floor(availableParallelism() / 2)));

export class HashingSettings extends settingsFrom({
  MELLON_HASH_THREADS: setting.wholeNumber(1, 64).default(usualThreads),
}) {}

// A thread clears this many of Mellon's own hashes in about a second.
const waitingPerThread = 64;
// A request hashes before its other work, which must end within its caller's deadline too.
const longestWaitMs = 4000;

const slowMs = 100;

type Tasks = typeof worker;

/**
 * Hashes passwords and recovery codes on a few threads of its own, so that no number of them delays the signing of a
 * token. The threads are shared out by tenant and then by address, and any method may refuse with a 429 or a 503.
 */
@Injectable()
export class Hashing implements OnApplicationShutdown {
  readonly #room: WaitingRoom;
  readonly #givingWay = new LRUCache<string, true>({ max: 1000 });
  #threads: Promise<Piscina> | undefined;
  #free: number;

  constructor(
    private readonly settings: HashingSettings,
    metrics: Metrics,
  ) {
    const dropped = metrics.counter({
      name: 'mellon_hashes_dropped_total',
      help: 'Hashes of passwords and recovery codes that were not computed.',
      labelNames: ['reason'],
    });
    metrics.gauge(
      { name: 'mellon_hashes_waiting', help: 'Hashes that wait for a thread.', labelNames: [] },
      () => Promise.resolve([{ labels: {}, value: this.#room.size }]),
    );
    this.#free = settings.MELLON_HASH_THREADS;
    this.#room = new WaitingRoom({
      capacity: waitingPerThread * settings.MELLON_HASH_THREADS,
      longestWaitMs,
      onDrop: (reason) => dropped.inc({ reason }),
    });
  }

  async hash(secret: string, context: CallContext, salt?: Uint8Array): Promise<string> {
    const [hash = ''] = await this.hashAll([secret], context, salt);
    return hash;
  }

  /** In one turn. */
  async hashAll(secrets: string[], context: CallContext, salt?: Uint8Array): Promise<string[]> {
    return (await this.#run('hashAll', { secrets, salt }, context)).result;
  }

  /** Takes the same time whether or not there is a hash, so timing does not reveal which users have a password. */
  async matches(
    stored: string | undefined,
    secret: string,
    context: CallContext,
  ): Promise<{ isRight: boolean; waitedMs: number }> {
    const { result, waitedMs } = await this.#run(
      'matches',
      { stored: stored ?? hashOfNothing, secret },
      context,
    );
    return { isRight: result, waitedMs };
  }

  /** How long a check against this hash takes, without the wait for a thread. */
  async millisecondsFor(stored: string, context: CallContext): Promise<number> {
    return (await this.#run('millisecondsFor', stored, context)).result;
  }

  async onApplicationShutdown(): Promise<void> {
    await (await this.#threads)?.destroy();
  }

  async #run<Name extends keyof Tasks>(
    name: Name,
    input: Parameters<Tasks[Name]>[0],
    context: CallContext,
  ): Promise<{ result: ReturnType<Tasks[Name]>; waitedMs: number }> {
    const askedAt = performance.now();
    if (this.#free > 0) this.#free--;
    else await this.#room.wait(context);
    const startedAt = performance.now();
    try {
      this.#threads ??= this.#start();
      const result = (await (await this.#threads).run(input, { name })) as ReturnType<Tasks[Name]>;
      return { result, waitedMs: startedAt - askedAt };
    } finally {
      this.#handOn(partyOf(context).tenant, performance.now() - startedAt);
    }
  }

  /** Turns alone would give most of the time to a tenant with slow imported hashes, so it then gives way for as long again. */
  #handOn(tenant: string, usedMs: number): void {
    if (usedMs > slowMs) this.#givingWay.set(tenant, true, { ttl: Math.ceil(usedMs) });
    const next = this.#room.admitNext((each) => !this.#givingWay.has(each)) ?? this.#room.admitNext();
    if (!next) this.#free++;
  }

  /** On first use, since a server with only passkeys needs no thread. */
  async #start(): Promise<Piscina> {
    const { Piscina } = await import('piscina');
    return new Piscina({
      filename: new URL('./hash-worker.js', import.meta.url).href,
      minThreads: 1,
      maxThreads: this.settings.MELLON_HASH_THREADS,
      idleTimeout: 60_000,
      recordTiming: false,
    });
  }
}
