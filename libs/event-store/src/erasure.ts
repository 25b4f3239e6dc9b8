import { addSeconds, Background, Clock, seconds } from '@mellon/service';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { Database } from './database/database.js';
import type { Sql } from './database/sql.js';
import { EventStore } from './event-store.js';
import { existing, type Row } from './stream.js';

const streamsPerBatch = 500;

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
    private readonly background: Background,
    private readonly clock: Clock,
  ) {
    this.#events = `${database.name}.events`;
    this.#erased = `${database.name}.erased`;
  }

  onModuleInit(): void {
    this.background.repeat('organization erasure', 2000, () => this.#eraseOrganizations());
  }

  /** Takes the user's own stream, and every stream that holds anything personal of theirs. */
  async ofUser(userId: string, sql: Sql): Promise<void> {
    await this.#remember(userId, false, sql);
    await sql.query(`delete from ${this.database.name}.dead_letters where user_id = $1`, [userId]);
    await this.#erase([userId], sql);
    for (;;) {
      const found = await sql.query<{ stream_id: string }>(
        `select stream_id from ${this.#events} where user_id = $1 and personal is not null limit ${streamsPerBatch}`,
        [userId],
      );
      if (
        (await this.#erase(
          found.map(({ stream_id }) => stream_id),
          sql,
        )) === 0
      )
        return;
    }
  }

  /** An organization can be large, so it goes in the background. Its own stream stays, to keep its slug taken. */
  async ofOrganization(organizationId: string, sql: Sql): Promise<void> {
    await sql.query(`update ${this.#events} set personal = null where stream_id = $1`, [organizationId]);
    await this.#remember(organizationId, true, sql);
  }

  /** Returns those of the given user and organization ids that have been erased. */
  async among(ids: (string | undefined)[], sql: Sql): Promise<Set<string>> {
    const found = await sql.query<{ id: string }>(`select id from ${this.#erased} where id = any ($1)`, [
      [...new Set(ids)],
    ]);
    return new Set(found.map(({ id }) => id));
  }

  async #remember(id: string, pending: boolean, sql: Sql): Promise<void> {
    await sql.query(`insert into ${this.#erased} values ($1, $2, $3) on conflict do nothing`, [
      id,
      this.clock.now(),
      pending,
    ]);
  }

  async #eraseOrganizations(): Promise<'more' | 'done'> {
    const pending = await this.database.query<{ id: string; erased_at: Date }>(
      `select id, erased_at from ${this.#erased} where pending`,
      [],
    );
    for (const { id, erased_at } of pending) {
      if (await this.database.transaction((sql) => this.#eraseSomeOf(id, sql))) return 'more';
      if (addSeconds(erased_at, stragglerSeconds) < this.clock.now())
        await this.database.query(`update ${this.#erased} set pending = false where id = $1`, [id]);
    }
    return 'done';
  }

  /** Resolves to whether there was anything left. */
  async #eraseSomeOf(organizationId: string, sql: Sql): Promise<boolean> {
    const mine = await sql.query(`select from ${this.#erased} where id = $1 for update skip locked`, [
      organizationId,
    ]);
    if (mine.length === 0) return false;

    for (const statement of this.database.schema.organizationErasers ?? []) {
      if ((await sql.query(`${statement} returning 1`, [organizationId])).length > 0) return true;
    }
    const found = await sql.query<{ stream_id: string }>(
      `select stream_id from ${this.#events} where organization_id = $1 and version = 1 and stream_id <> $1 limit ${streamsPerBatch}`,
      [organizationId],
    );
    return (
      (await this.#erase(
        found.map(({ stream_id }) => stream_id),
        sql,
      )) > 0
    );
  }

  async #erase(streamIds: string[], sql: Sql): Promise<number> {
    // An append holds a lock on its stream's first event, so none is under way once this returns.
    const locked = await sql.query<{ stream_id: string; stream_type: string }>(
      `select stream_id, stream_type from ${this.#events} where stream_id = any ($1) and version = 1 for update`,
      [streamIds],
    );
    if (locked.length === 0) return 0;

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
    for (const [entity, group] of Map.groupBy(rows, (row) => row.entity)) {
      const table = this.database.table(entity);
      const key = table.keyColumns.join(', ');
      await sql.query(
        `delete from ${table.name} where (${key}) in (select ${key} from ${table.recordsIn('$1')})`,
        [table.toJson(group.map(({ values }) => values))],
      );
    }

    const ownerIds = [...streamIds, ...rows.map(({ values }) => (values as { id?: string }).id)];
    for (const [table, column] of Object.entries(this.database.schema.ownedPrimaryData ?? {}))
      await sql.query(`delete from ${this.database.name}.${table} where ${column} = any ($1)`, [ownerIds]);
    await sql.query(`delete from ${this.#events} where stream_id = any ($1)`, [streamIds]);
    return locked.length;
  }
}
