import { EventEmitter } from 'node:events';
import { LRUCache } from 'lru-cache';
import { atMost } from '../at-most.js';
import type { Clock } from '../clock.js';
import type { Listener, ShortLivedStore, Tally } from './short-lived-store.js';

interface Entry {
  value: string;
  expiresAt: number;
}

export class MemoryStore implements ShortLivedStore {
  readonly #entries = new LRUCache<string, Entry>(atMost(100_000));
  readonly #channels = new EventEmitter();

  constructor(private readonly clock: Clock) {}

  put(key: string, value: string, lifetimeMs: number): Promise<void> {
    this.#entries.set(key, { value, expiresAt: this.#now() + lifetimeMs });
    return Promise.resolve();
  }

  get(key: string): Promise<string | undefined> {
    return Promise.resolve(this.#live(key)?.value);
  }

  take(key: string): Promise<string | undefined> {
    const entry = this.#live(key);
    this.#entries.delete(key);
    return Promise.resolve(entry?.value);
  }

  replace(key: string, value: string): Promise<string | undefined> {
    const entry = this.#live(key);
    if (entry) this.#entries.set(key, { ...entry, value });
    return Promise.resolve(entry?.value);
  }

  tally(key: string, windowMs: number, amount = 1): Promise<Tally> {
    const { value, expiresAt } = this.#live(key) ?? { value: '0', expiresAt: this.#now() + windowMs };
    const count = Number(value) + amount;
    if (count <= 0) {
      this.#entries.delete(key);
      return Promise.resolve({ count: 0, resetsInMs: 0 });
    }
    this.#entries.set(key, { value: String(count), expiresAt });
    return Promise.resolve({ count, resetsInMs: expiresAt - this.#now() });
  }

  broadcast(channel: string, message: string): Promise<void> {
    this.#channels.emit(channel, message);
    return Promise.resolve();
  }

  listen(channel: string, { onMessage }: Listener): Promise<void> {
    this.#channels.on(channel, onMessage);
    return Promise.resolve();
  }

  ping(): Promise<void> {
    return Promise.resolve();
  }

  close(): Promise<void> {
    this.#entries.clear();
    return Promise.resolve();
  }

  #live(key: string): Entry | undefined {
    const entry = this.#entries.get(key);
    return entry && entry.expiresAt > this.#now() ? entry : undefined;
  }

  #now(): number {
    return this.clock.now().getTime();
  }
}
