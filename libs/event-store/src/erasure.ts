import { addSeconds, Clock, seconds } from '@mellon/service';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { Database } from './database/database.js';
import type { Sql } from './database/sql.js';
import { EventStore } from './event-store.js';
import { atHalfPace } from './half-pace.js';
import { Lookout, whileAny } from './lookout.js';
import { existing, type Row } from './stream.js';

type Outcome = 'more' | 'done';

const streamsPerBatch = 500;
const rowsPerBatch = 5000;

// Requests that were under way, or that a gateway's cache let in, may still write for a moment.
const stragglerSeconds = seconds.minute;

/**
 * Deletes whole streams with their rows, so that the remaining log still replays. It keeps the erased ids, so that
 * a consumer can recognize and ignore a late event.
 */
@Injectable()
export class Erasure implements OnModuleInit {
  readonly #events: string;
  readonly #erased: string;

  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly lookout: Lookout,
    private readonly clock: Clock,
  ) {
    this.#events = `${database.name}.events`;
    this.#erased = `${database.name}.erased`;
  }

  onModuleInit(): void {
    this.lookout.watch(
      'erasure',
      whileAny(`${this.#erased} where pending`, 'id'),
      atHalfPace(() => this.#continue()),
    );
  }

  /** For a service in which a user has no stream of their own. One batch goes at once, and the rest in the background. */
  async ofUser(userId: string, sql: Sql): Promise<void> {
    await this.rememberUser(userId, sql);
    if ((await this.#eraseSomeAbout(userId, sql)) === 'more')
      await sql.query(`update ${this.#erased} set pending = true where id = $1`, [userId]);
  }

  /** From now on the user counts as erased. The caller sees to `eraseSomeOfUser`. */
  async rememberUser(userId: string, sql: Sql): Promise<void> {
    await this.#remember(userId, false, sql);
    await sql.query(`delete from ${this.database.name}.dead_letters where user_id = $1`, [userId]);
  }

  /** Takes a batch of the streams that hold anything personal of the user's, and their own stream last. */
  async eraseSomeOfUser(userId: string, sql: Sql): Promise<Outcome> {
    return (await this.#eraseSomeAbout(userId, sql)) === 'more' ? 'more' : this.#erase([userId], sql);
  }

  async #eraseSomeAbout(userId: string, sql: Sql): Promise<Outcome> {
    if ((await this.database.schema.scrubUser?.(userId, sql)) === 'more') return 'more';
    const found = await sql.query<{ stream_id: string }>(
      `select stream_id from ${this.#events}
       where user_id = $1 and personal is not null and stream_id <> $1 limit ${streamsPerBatch}`,
      [userId],
    );
    const outcome = await this.#erase(
      found.map(({ stream_id }) => stream_id),
      sql,
    );
    return found.length === streamsPerBatch ? 'more' : outcome;
  }

  /** An organization can be large, so it goes in the background. Its own stream stays, to keep its slug taken. */
  async ofOrganization(organizationId: string, sql: Sql): Promise<void> {
    await sql.query(`update ${this.#events} set personal = null where stream_id = $1`, [organizationId]);
    await this.#remember(organizationId, true, sql);
  }

  /** For streams that are of no use any more, and that own little primary data. */
  async ofStreams(streamIds: string[], sql: Sql): Promise<void> {
    while ((await this.#erase(streamIds, sql)) === 'more');
  }

  /** Returns those of the given user and organization ids that have been erased. */
  async among(ids: (string | undefined)[], sql: Sql): Promise<Set<string>> {
    const found = await sql.query<{ id: string }>(`select id from ${this.#erased} where id = any ($1)`, [
      [...new Set(ids)],
    ]);
    return new Set(found.map(({ id }) => id));
  }

  /** It locks the row, so that this transaction and the background never erase the same id at once. */
  async #remember(id: string, pending: boolean, sql: Sql): Promise<void> {
    await sql.query(
      `insert into ${this.#erased} as earlier values ($1, $2, $3) on conflict (id) do update set pending = earlier.pending`,
      [id, this.clock.now(), pending],
    );
  }

  /** Gives each pending id one batch, so that one which is large or fails holds up no other. */
  async #continue(): Promise<Outcome> {
    const pending = await this.database.query<{ id: string }>(
      `select id from ${this.#erased} where pending`,
      [],
    );
    const outcomes: Outcome[] = [];
    const failures: unknown[] = [];
    for (const { id } of pending)
      await this.database
        .transaction((sql) => this.#continueWith(id, sql))
        .then(
          (outcome) => outcomes.push(outcome),
          (error: unknown) => failures.push(error),
        );
    if (failures.length > 0) throw failures[0];
    return outcomes.includes('more') ? 'more' : 'done';
  }

  async #continueWith(id: string, sql: Sql): Promise<Outcome> {
    const [mine] = await sql.query<{ erased_at: Date }>(
      `select erased_at from ${this.#erased} where id = $1 for update skip locked`,
      [id],
    );
    if (!mine) return 'done';

    // The id is an organization's or a user's, so one of the two finds nothing. Neither takes an organization's stream.
    if (
      (await this.#eraseSomeOfOrganization(id, sql)) === 'more' ||
      (await this.#eraseSomeAbout(id, sql)) === 'more'
    )
      return 'more';
    if (addSeconds(mine.erased_at, stragglerSeconds) < this.clock.now())
      await sql.query(`update ${this.#erased} set pending = false where id = $1`, [id]);
    return 'done';
  }

  async #eraseSomeOfOrganization(organizationId: string, sql: Sql): Promise<Outcome> {
    for (const statement of this.database.schema.organizationErasers ?? []) {
      if ((await sql.query(`${statement} returning 1`, [organizationId])).length > 0) return 'more';
    }
    const found = await sql.query<{ stream_id: string }>(
      `select stream_id from ${this.#events} where organization_id = $1 and version = 1 and stream_id <> $1 limit ${streamsPerBatch}`,
      [organizationId],
    );
    await this.#erase(
      found.map(({ stream_id }) => stream_id),
      sql,
    );
    return found.length > 0 ? 'more' : 'done';
  }

  /** Resolves to `'more'`, and leaves the streams, while they own more primary data than fits in a batch. */
  async #erase(streamIds: string[], sql: Sql): Promise<Outcome> {
    // An append holds a lock on its stream's first event, so none is under way once this returns.
    const locked = await sql.query<{ stream_id: string; stream_type: string }>(
      `select stream_id, stream_type from ${this.#events} where stream_id = any ($1) and version = 1 for update`,
      [streamIds],
    );
    if (locked.length === 0) return 'done';

    const rows: Row[] = [];
    for (const [name, streams] of Map.groupBy(locked, ({ stream_type }) => stream_type)) {
      const type = existing(this.database.schema.streams.find((each) => each.name === name));
      const loaded = await this.store.loadAll(
        type,
        streams.map(({ stream_id }) => stream_id),
        sql,
      );
      rows.push(...loaded.flatMap(({ state }) => type.rows(existing(state))));
    }

    const ownerIds = [...streamIds, ...rows.map(({ values }) => (values as { id?: string }).id)];
    for (const [name, column] of Object.entries(this.database.schema.ownedPrimaryData ?? {})) {
      const table = `${this.database.name}.${name}`;
      const deleted = await sql.query(
        `delete from ${table} where ctid = any (array(
           select ctid from ${table} where ${column} = any ($1) limit ${rowsPerBatch} for update)) returning 1`,
        [ownerIds],
      );
      if (deleted.length === rowsPerBatch) return 'more';
    }

    for (const [entity, group] of Map.groupBy(rows, (row) => row.entity)) {
      const table = this.database.table(entity);
      const key = table.keyColumns.join(', ');
      await sql.query(
        `delete from ${table.name} where (${key}) in (select ${key} from ${table.recordsIn('$1')})`,
        [table.toJson(group.map(({ values }) => values))],
      );
    }
    await sql.query(`delete from ${this.#events} where stream_id = any ($1)`, [streamIds]);
    return 'done';
  }
}
