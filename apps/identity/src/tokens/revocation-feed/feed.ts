import { isServedTo, MellonError, type Client, type Input, type Output } from '@mellon/contracts';
import { Database, existing, Lookup } from '@mellon/event-store';
import { addSeconds, Clock, digestOf } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { IdentitySettings } from '../../kernel/settings.js';
import { issuersOf } from '../../tenancy/organizations/own-domain.js';
import { epochOf } from '../claims/claims.js';
import { every, graceSeconds, keyOf, longestTokenSeconds } from '../revocations/entries.js';
import { readCursor, writeCursor, type Cursor } from './cursor.js';
import { rulesOf, type Rules, type StoredEntry } from './present.js';
import { allEntries, feedOfAudience, mostNews, newEntries, type Feed } from './queries.js';

interface Reading extends Pick<Cursor, 'next' | 'running'> {
  rules: Rules;
  count: number;
}

/** Tells guards which tokens have ended. It reads only what commits with the cause, so every replica gives the same answer. */
@Injectable()
export class RevocationFeed {
  readonly #feeds: Lookup<Feed>;
  /** Anybody can ask for a whole feed, so a long one is read at most twice a second. */
  readonly #wholeFeeds = new LRUCache<string, Promise<Reading>>({ max: 100, ttl: 500 });

  constructor(
    private readonly database: Database,
    private readonly settings: IdentitySettings,
    private readonly clock: Clock,
  ) {
    this.#feeds = new Lookup(database, ['text', 'text', 'timestamptz'], feedOfAudience);
  }

  async list(
    { issuer, audience, cursor }: Input<'listRevocations'>,
    client: Client,
  ): Output<'listRevocations'> {
    const feed = await this.#find(issuer, audience, client);
    const name = digestOf(`${feed.organizationId} ${feed.applicationId} ${feed.serverStartedAt}`).slice(0, 8);
    const now = epochOf(this.clock.now());
    const since = readCursor(cursor, name, now);
    const news = since && (await this.#readSince(feed, since));
    const { rules, next, running } = news ?? (await this.#readWhole(feed, name));
    return {
      cursor: writeCursor({ feed: name, wholeAt: news ? since.wholeAt : now, next, running }),
      whole: !news,
      paused: feed.isActive ? feed.inactiveClients.map((id) => keyOf('client_id', id)) : [every.token],
      ...rules,
    };
  }

  async #find(issuer: string, audience: string, client: Client): Promise<Feed> {
    const base = `${this.settings.MELLON_PUBLIC_URL}/`;
    const oldest = addSeconds(this.clock.now(), -longestTokenSeconds - graceSeconds);
    const slug = issuer.slice(issuer.lastIndexOf('/') + 1);
    const feed = (await this.#feeds.find(slug, audience, oldest)).find(
      ({ organizationId, verifiedDomain }) =>
        isServedTo(client, organizationId) &&
        issuersOf(this.settings.MELLON_PUBLIC_URL, { slug, verifiedDomain }).includes(issuer),
    );
    if (feed?.isForeign)
      throw new MellonError(
        'not_found',
        "The audience is another organization's publishable key. Check the issuer's slug.",
      );
    if (feed) return feed;
    throw new MellonError(
      'not_found',
      `No organization has this issuer. An issuer is ${base} and a slug, or the same on an own domain.`,
    );
  }

  async #readSince(feed: Feed, { next, running }: Cursor): Promise<Reading | undefined> {
    const reading = await this.#read(newEntries, feed, next, running);
    // After a restore from a backup, the database is behind the cursor.
    return BigInt(reading.next) < BigInt(next) || reading.count > mostNews ? undefined : reading;
  }

  async #readWhole(feed: Feed, name: string): Promise<Reading> {
    const recent = this.#wholeFeeds.get(name);
    if (recent) return recent;
    const reading = this.#read(allEntries, feed);
    this.#wholeFeeds.set(name, reading);
    const { count } = await reading;
    if (count <= mostNews) this.#wholeFeeds.delete(name);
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
    return { ...position, rules: rulesOf(entries), count: entries.length };
  }
}
