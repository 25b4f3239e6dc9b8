import { MellonError, type Input, type Output } from '@mellon/contracts';
import { Database, existing, Lookup } from '@mellon/event-store';
import { addSeconds, Clock, digestOf } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { IdentitySettings } from '../../kernel/settings.js';
import { epochOf } from '../claims/claims.js';
import { every, graceSeconds, keyOf, longestTokenSeconds } from '../revocations/entries.js';
import { readCursor, writeCursor, type Cursor } from './cursor.js';
import { mostEntries, rulesOf, type Rules, type StoredEntry } from './present.js';
import { allEntries, feedOfAudience, newEntries, type Feed } from './queries.js';

interface Reading extends Pick<Cursor, 'next' | 'running'> {
  rules: Rules;
}

/** Tells guards which tokens have ended. It reads only what commits with the cause, so every replica gives the same answer. */
@Injectable()
export class RevocationFeed {
  readonly #feeds: Lookup<Feed>;
  /** Anybody can ask for a whole feed, so a long one is read at most twice a second. */
  readonly #longFeeds = new LRUCache<string, Reading>({ max: 20, ttl: 500 });

  constructor(
    private readonly database: Database,
    private readonly settings: IdentitySettings,
    private readonly clock: Clock,
  ) {
    this.#feeds = new Lookup(database, ['text', 'text', 'timestamptz'], feedOfAudience);
  }

  async list({ issuer, audience, cursor }: Input<'listRevocations'>): Output<'listRevocations'> {
    const feed = await this.#find(issuer, audience);
    const name = digestOf(`${feed.organizationId} ${feed.applicationId}`).slice(0, 8);
    const now = epochOf(this.clock.now());
    const since = readCursor(cursor, name, now);
    const news = since && (await this.#readSince(feed, since));
    const { rules, ...position } = news ?? (await this.#readWhole(feed, name));
    return {
      cursor: writeCursor({ feed: name, wholeAt: news ? since.wholeAt : now, ...position }),
      whole: !news,
      paused: feed.isActive ? feed.inactiveClients.map((id) => keyOf('client_id', id)) : [every.token],
      ...rules,
    };
  }

  async #find(issuer: string, audience: string): Promise<Feed> {
    const base = `${this.settings.MELLON_PUBLIC_URL}/`;
    const oldest = addSeconds(this.clock.now(), -longestTokenSeconds - graceSeconds);
    const [feed] = issuer.startsWith(base)
      ? await this.#feeds.find(issuer.slice(base.length), audience, oldest)
      : [];
    if (feed) return feed;
    throw new MellonError('not_found', `No organization has this issuer. An issuer is ${base} and a slug.`);
  }

  async #readSince(feed: Feed, { next, running }: Cursor): Promise<Reading | undefined> {
    const reading = await this.#read(newEntries, feed, next, running);
    // After a restore from a backup, the database is behind the cursor.
    return BigInt(reading.next) < BigInt(next) ? undefined : reading;
  }

  async #readWhole(feed: Feed, name: string): Promise<Reading> {
    const recent = this.#longFeeds.get(name);
    if (recent) return recent;
    const reading = await this.#read(allEntries, feed);
    if (reading.rules.revoked.length + Object.keys(reading.rules.check_before).length > mostEntries / 10)
      this.#longFeeds.set(name, reading);
    return reading;
  }

  async #read(
    query: string,
    { organizationId, applicationId }: Feed,
    ...values: unknown[]
  ): Promise<Reading> {
    const [found] = await this.database.query<{ next: string; running: string[]; entries: StoredEntry[] }>(
      query,
      [organizationId, applicationId, this.clock.now(), ...values],
    );
    const { entries, ...position } = existing(found);
    return { ...position, rules: rulesOf(entries) };
  }
}
