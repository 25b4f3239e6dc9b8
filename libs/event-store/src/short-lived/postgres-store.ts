import { hash } from 'node:crypto';
import {
  Background,
  gather,
  type Listener,
  type Logger,
  type ShortLivedStore,
  type Tally,
} from '@mellon/service';
import { cannotConnect, isPooled, type DatabaseAddress } from '../database/address.js';
import type { Database } from '../database/database.js';
import type { Layout } from '../database/schema.js';
import { existing } from '../stream.js';
import { notificationChannel, Notifications } from './notifications.js';

interface Counting extends Pick<PromiseWithResolvers<Tally>, 'resolve' | 'reject'> {
  key: string;
  windowMs: number;
  amount: number;
}

const put = `
  insert into short_lived.entries values ($1, $2, 0, now() + $3 * interval '1 ms')
  on conflict (key) do update set value = excluded.value, count = 0, expires_at = excluded.expires_at`;

const get = 'select value, count from short_lived.entries where key = $1 and expires_at > now()';

const take = `
  with taken as (delete from short_lived.entries where key = $1 returning *) select value, count from taken where expires_at > now()`;

const replace = `
  update short_lived.entries e set value = $2
  from (select key, value, count from short_lived.entries where key = $1 and expires_at > now() for update) earlier
  where e.key = earlier.key returning earlier.value, earlier.count`;

// Rows are locked in the order of their keys, so that two replicas' batches never wait for each other in a circle.
const tally = `
  insert into short_lived.entries as e
  select decode(key, 'hex'), null, amount, now() + ms * interval '1 ms' from unnest($1::text[], $2::bigint[], $3::float8[]) as given (key, amount, ms) order by key
  on conflict (key) do update set
    count = excluded.count + case when e.expires_at > now() and e.count > 0 then e.count else 0 end,
    expires_at = case when e.expires_at > now() and e.count > 0 then e.expires_at else excluded.expires_at end
  returning encode(key, 'hex') as key, count::float8, ceil(extract(epoch from expires_at - clock_timestamp()) * 1000)::float8 as "resetsInMs"`;

const rowsPerSweep = 10_000;
const sweep = `
  delete from short_lived.entries where ctid = any (array(
    select ctid from short_lived.entries where expires_at < now() limit ${rowsPerSweep} for update skip locked)) returning 1`;

// A key can be of any length, and can hold an address.
const digestOf = (key: string): Buffer => hash('sha256', key, 'buffer');

interface Entry {
  value: Buffer | null;
  count: string;
}

/** A counter reads as its number, as it does in Redis. */
const valueIn = ([entry]: Entry[]): string | undefined =>
  entry?.value?.toString() ?? (Number(entry?.count) > 0 ? entry?.count : undefined);

/** Short-lived state in an unlogged table, on connections of its own, since a request may use it while it holds another. */
export class PostgresStore implements ShortLivedStore {
  // Every request counts towards some limit, and many towards the same.
  readonly #count = gather<Counting>((countings) => this.#tallyAll(countings), 500);
  readonly #background: Background;

  private constructor(
    private readonly database: Database<Layout>,
    private readonly notifications: Notifications,
    logger: Logger,
  ) {
    this.#background = new Background(logger);
    this.#background.repeat('short-lived sweep', 60_000, async () =>
      (await database.query(sweep, [])).length === rowsPerSweep ? 'more' : 'done',
    );
    this.#background.start();
  }

  /** The database stays the caller's to close. */
  static async on(
    database: Database<Layout>,
    { url, directUrl }: DatabaseAddress,
    logger: Logger,
  ): Promise<PostgresStore> {
    const isBehindPooler = await isPooled(directUrl ?? url).catch((error: unknown) => {
      throw cannotConnect(directUrl ? 'DATABASE_DIRECT_URL' : 'DATABASE_URL', error);
    });
    // Some providers have a proxy even before the address that they call direct, and it does pass notifications on.
    const listenAt = directUrl ?? (isBehindPooler ? undefined : url);
    if (!listenAt)
      logger.info(
        {},
        'A pooler stands before PostgreSQL, so status streams poll. DATABASE_DIRECT_URL lets them listen',
      );
    return new PostgresStore(database, new Notifications(listenAt, logger), logger);
  }

  async put(key: string, value: string, lifetimeMs: number): Promise<void> {
    await this.database.brief.query(put, [digestOf(key), Buffer.from(value), lifetimeMs]);
  }

  async get(key: string): Promise<string | undefined> {
    return valueIn(await this.database.brief.query<Entry>(get, [digestOf(key)]));
  }

  async take(key: string): Promise<string | undefined> {
    return valueIn(await this.database.brief.query<Entry>(take, [digestOf(key)]));
  }

  async replace(key: string, value: string): Promise<string | undefined> {
    return valueIn(await this.database.brief.query<Entry>(replace, [digestOf(key), Buffer.from(value)]));
  }

  tally(key: string, windowMs: number, amount = 1): Promise<Tally> {
    return new Promise((resolve, reject) => {
      const counting = { key: hash('sha256', key), windowMs, amount, resolve, reject };
      // A count stops at zero, so what is taken back cannot be summed with the rest.
      if (amount < 0) void this.#tallyAll([counting]);
      else this.#count(counting);
    });
  }

  async broadcast(channel: string, message: string): Promise<void> {
    await this.database.query('select pg_notify($1, $2)', [notificationChannel, `${channel} ${message}`]);
  }

  listen(channel: string, listener: Listener): Promise<void> {
    return this.notifications.add(channel, listener);
  }

  ping(): Promise<void> {
    return this.put('ping', '', 2000);
  }

  async close(): Promise<void> {
    await Promise.all([this.#background.stop(), this.notifications.close()]);
  }

  async #tallyAll(countings: Counting[]): Promise<void> {
    const byKey = Map.groupBy(countings, ({ key }) => key);
    const groups = [...byKey.values()];
    try {
      const totals = await this.database.brief.query<Tally & { key: string }>(tally, [
        [...byKey.keys()],
        groups.map((group) => group.reduce((sum, { amount }) => sum + amount, 0)),
        groups.map(([first]) => first?.windowMs),
      ]);
      for (const { key, count: total, resetsInMs } of totals) {
        let count = total;
        // Each gets the count as it would have been at its own turn.
        for (const { amount, resolve } of existing(byKey.get(key)).toReversed()) {
          resolve(count > 0 ? { count, resetsInMs: Math.max(1, resetsInMs) } : { count: 0, resetsInMs: 0 });
          count -= amount;
        }
      }
    } catch (error) {
      for (const { reject } of countings) reject(error);
    }
  }
}
