import { MellonError, routes, type Input, type Output } from '@mellon/contracts';
import { Database, existing, Lookup } from '@mellon/event-store';
import { addSeconds, Clock, digestOf, Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { IdentitySettings } from '../../kernel/settings.js';
import { epochOf } from '../claims/claims.js';
import {
  every,
  everyOrganization,
  graceSeconds,
  keyOf,
  longestTokenSeconds,
} from '../revocations/entries.js';
import { readCursor, writeCursor, type Cursor } from './cursor.js';
import { mostEntries, rulesOf, type Rules, type StoredEntry } from './present.js';

interface Feed {
  organizationId: string;
  /** A registered API has none, since clients of all the organization's applications may have tokens for it. */
  applicationId: string | null;
  isActive: boolean;
  inactiveClients: string[];
}

interface Reading extends Pick<Cursor, 'next' | 'running'> {
  rules: Rules;
}

// What can be switched on again is read as it stands, and has no entries.
const feedOfAudience = `
  select o.id as "organizationId", a.id as "applicationId", o.status = 'active' and coalesce(a.status, owner.status, 'active') = 'active' as "isActive",
    array(select client_id from identity.clients
      where organization_id = o.id and status = 'inactive' and updated_at > $3
        and application_id = coalesce(a.id, application_id)) as "inactiveClients"
  from identity.organizations o
  left join identity.applications a on a.organization_id = o.id and (a.publishable_key = $2 or a.api_audience = $2)
  left join identity.audiences api on api.organization_id = o.id and api.audience = $2
  left join identity.applications owner on owner.id = api.application_id
  where o.slug = $1`;

// One statement has one snapshot, so the cursor says exactly which transactions the entries come from.
// In another application's API a token has that application's `app_id`, so a cut-off there can only call for a check.
const entriesWhere = (condition: string): string => `
  select pg_snapshot_xmax(pg_current_snapshot())::text as next,
    array(select pg_snapshot_xip(pg_current_snapshot())::text) as running,
    (select coalesce(json_agg(json_build_array(key, kind, created_at) order by created_at desc), '[]') from (
      select found.* from unnest(array[$1::uuid, '${everyOrganization}']) as owner (id), lateral (
        select key, created_at,
          case when kind = 'cut_off' and application_id is not null and $2::uuid is null then 'check' else kind end as kind
        from identity.revocations
        where organization_id = owner.id and (application_id = $2) is not false and expires_at > $3 and ${condition}
        limit ${mostEntries + 1}) as found
      order by created_at desc limit ${mostEntries + 1}) as newest) as entries`;

const allEntries = entriesWhere('true order by created_at desc');
// The first condition is for the index on `xid`. `+ interval` keeps the planner from walking the one on time instead.
const newEntries =
  entriesWhere(`xid >= (select min(unseen) from unnest($5::bigint[] || $4::bigint) as unseen) and (xid >= $4 or xid = any ($5))
 order by created_at + interval '0' desc`);

@Controller()
export class RevocationFeedController {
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

  @Handles(routes.listRevocations)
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
