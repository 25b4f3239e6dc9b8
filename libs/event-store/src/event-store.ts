import { setTimeout as sleep } from 'node:timers/promises';
import { hasCode, toCloudEvent, type CallContext, type CloudEvent } from '@mellon/contracts';
import { AuditKey, AuditSettings, Clock, recordChangedTenant } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { appendStatement, type Precondition } from './append-statement.js';
import { Database } from './database/database.js';
import { overtaken, type DriverError, type Sql } from './database/sql.js';
import { rowChanges } from './row-changes.js';
import { applyStored, storedEventColumns, toRecords, type StoredEvent } from './stored-event.js';
import { change } from './stream.js';
import type { Change, DomainEvent, Entity, Row, Stream, StreamState, StreamType } from './stream.js';

export interface AppendOptions {
  /** Rows of primary data, such as a secret's digest, that must commit with the events. */
  primaryRows?: Row[];
  precondition?: Precondition;
  /** A transaction, for a command that takes several statements. */
  within?: Sql;
}

const mostAttempts = 10;
const streamsPerPrune = 1000;

function fold<State extends StreamState, Event extends DomainEvent>(
  type: StreamType<State, Event>,
  id: string,
  events: StoredEvent[],
): Stream<State, Event> {
  let state: StreamState | undefined;
  for (const event of events) state = applyStored(type, state, event);
  return { type, id, version: events.at(-1)?.version ?? 0, state: state as State | undefined };
}

/** Runs a command again, from its reads on, when another writer came first. */
export async function retryOnConflict<Result>(command: () => Promise<Result>): Promise<Result> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await command();
    } catch (error) {
      if (!hasCode(error, 'conflict') || attempt === mostAttempts) throw error;
      await sleep(Math.random() * 2 ** attempt);
    }
  }
}

@Injectable()
export class EventStore {
  readonly #auditKey: AuditKey | undefined;

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    audit?: AuditSettings,
  ) {
    this.#auditKey = audit && !database.schema.auditRowOf ? new AuditKey(audit) : undefined;
  }

  async load<State extends StreamState, Event extends DomainEvent>(
    type: StreamType<State, Event>,
    id: string,
    sql: Sql = this.database,
  ): Promise<Stream<State, Event>> {
    const events = await sql.query<StoredEvent>(
      `select ${storedEventColumns} from ${this.database.name}.events
       where stream_id = $1 and stream_type = $2 order by version`,
      [id, type.name],
    );
    return fold(type, id, events);
  }

  /** The streams that exist among these, in one round trip. */
  async loadAll<State extends StreamState, Event extends DomainEvent>(
    type: StreamType<State, Event>,
    ids: string[],
    sql: Sql = this.database,
  ): Promise<Stream<State, Event>[]> {
    if (ids.length === 0) return [];
    const events = await sql.query<StoredEvent>(
      `select ${storedEventColumns} from ${this.database.name}.events
       where stream_id = any ($1) and stream_type = $2 order by stream_id, version`,
      [ids, type.name],
    );
    return [...Map.groupBy(events, ({ stream_id }) => stream_id)].map(([id, own]) => fold(type, id, own));
  }

  /** Loads a stream, decides, appends, and returns the new state. */
  execute<State extends StreamState, Event extends DomainEvent>(
    type: StreamType<State, Event>,
    id: string,
    context: CallContext,
    decide: (state: State | undefined, now: string) => NoInfer<Event>[],
    options: Omit<AppendOptions, 'within'> = {},
  ): Promise<State> {
    return retryOnConflict(async () => {
      const stream = await this.load(type, id);
      const now = this.clock.timestamp();
      const decided = change(stream, decide(stream.state, now), now);
      await this.append([decided], context, options);
      return decided.state;
    });
  }

  /**
   * Commits the events, their rows and their announcements together, or nothing. It fails with `conflict`
   * when a stream has moved on or the precondition no longer holds.
   */
  async append(changes: Change[], context: CallContext, options: AppendOptions = {}): Promise<void> {
    const events = changes.flatMap((each) => toRecords(each, context));
    if (events.length === 0) return;

    const published = changes.flatMap((each) => this.#published(each, context));
    const { auditRowOf, primaryRowsOf = () => [] } = this.database.schema;
    const auditRows = published.flatMap(({ event, note }) =>
      auditRowOf && event.type !== 'mail.requested' ? [auditRowOf(event, context.client, note)] : [],
    );
    const outbox: object[] = [];
    for (const { event } of published) {
      const value = this.#auditKey ? await this.#auditKey.seal(event, context.client) : event;
      outbox.push({ is_mail: event.type === 'mail.requested', key: event.subject, value });
    }

    const statement = appendStatement(this.database.name, {
      events,
      outbox,
      rows: rowChanges(this.database, changes, [
        ...(options.primaryRows ?? []),
        ...changes.flatMap(primaryRowsOf),
        ...auditRows,
      ]),
      precondition: options.precondition,
    });
    const [result] = await (options.within ?? this.database)
      .query<{ appended: boolean }>(...statement)
      .catch((error: unknown) => {
        throw this.#meaningOf(error as DriverError);
      });
    if (!result?.appended) throw overtaken();
    if (outbox.length > 0) this.database.announce(options.within ?? this.database);
    for (const { state } of changes) recordChangedTenant(state.organizationId);
  }

  /**
   * Deletes finished streams together with their rows, for a kind of stream whose one row has its id.
   * Resolves to `'more'` while there may be more to delete.
   */
  async prune(
    entity: Entity<{ id: string; expiresAt: Date }>,
    expiredBefore: Date,
    primaryTables: Entity<{ id: string }>[] = [],
  ): Promise<'more' | 'done'> {
    const table = this.database.table(entity).name;
    const theirPrimaryRows = primaryTables.map(
      (each, index) =>
        `, primary_${index} as (delete from ${this.database.table(each).name} where id = any (array(select id from finished)))`,
    );
    const pruned = await this.database.query(
      `with finished as (
         select id from ${table} where expires_at < $1 limit ${streamsPerPrune} for update skip locked),
       their_events as (
         delete from ${this.database.name}.events where stream_id = any (array(select id from finished)))
       ${theirPrimaryRows.join('')}
       delete from ${table} where id = any (array(select id from finished)) returning 1`,
      [expiredBefore],
    );
    return pruned.length === streamsPerPrune ? 'more' : 'done';
  }

  #published(
    { type, state, announcements, occurredAt }: Change,
    context: CallContext,
  ): { event: CloudEvent; note?: string }[] {
    const subject = type.subjectOf?.(state) ?? type.userOf?.(state) ?? state.id;
    const { service } = this.database.schema;
    return announcements.map((announcement) => ({
      note: 'note' in announcement ? announcement.note : undefined,
      event: toCloudEvent(announcement, { service, subject, time: occurredAt, context }),
    }));
  }

  #meaningOf(error: DriverError): Error {
    if (error.constraint === 'events_pkey') return overtaken();
    return this.database.schema.uniqueIndexes[error.constraint ?? '']?.() ?? error;
  }
}
