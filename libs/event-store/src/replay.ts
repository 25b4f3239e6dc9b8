import type { Database } from './database/database.js';
import type { Sql } from './database/sql.js';
import type { Table } from './database/table.js';
import { applyStored, storedEventColumns, type StoredEvent } from './stored-event.js';
import type { AnyStreamType, Row, StreamState } from './stream.js';

export interface TableDrift {
  table: string;
  /** Rows that the log calls for and the table lacks, or holds with other values. */
  missing: number;
  /** Rows that the table holds and the log does not call for in that form. */
  unexpected: number;
}

export interface ReplayReport {
  events: number;
  drift: TableDrift[];
}

const eventsPerFetch = 2000;

const scratchOf = (table: Table): string => `scratch_${table.name.replace('.', '_')}`;

function projectedTables(database: Database): Table[] {
  return database.schema.streams.flatMap(({ tables }) => tables.map((entity) => database.table(entity)));
}

async function fillScratch(database: Database, sql: Sql, rows: Row[]): Promise<void> {
  for (const [entity, group] of Map.groupBy(rows, (row) => row.entity)) {
    const table = database.table(entity);
    await sql.query(`insert into ${scratchOf(table)} select * from ${table.recordsIn('$1')}`, [
      table.toJson(group.map(({ values }) => values)),
    ]);
  }
}

/** Folds one stream after another, so memory does not grow with the log. Returns the number of events. */
async function replayIntoScratch(database: Database, sql: Sql): Promise<number> {
  for (const table of projectedTables(database)) {
    await sql.query(`create temporary table ${scratchOf(table)} (like ${table.name}) on commit drop`);
  }
  await sql.query(`declare log no scroll cursor for
    select ${storedEventColumns} from ${database.name}.events order by stream_id, version`);

  const types = new Map(database.schema.streams.map((type) => [type.name, type]));
  let current: { type: AnyStreamType; id: string; state: StreamState } | undefined;
  let count = 0;
  for (;;) {
    const events = await sql.query<StoredEvent>(`fetch ${eventsPerFetch} from log`);
    if (events.length === 0) break;
    count += events.length;

    const finished: Row[] = [];
    for (const event of events) {
      const type = types.get(event.stream_type);
      if (!type) throw new Error(`Streams of type ${event.stream_type} were written by a later release.`);
      const sameStream = current?.id === event.stream_id;
      if (current && !sameStream) finished.push(...current.type.rows(current.state));
      current = {
        type,
        id: event.stream_id,
        state: applyStored(type, sameStream ? current?.state : undefined, event),
      };
    }
    await fillScratch(database, sql, finished);
  }
  if (current) await fillScratch(database, sql, current.type.rows(current.state));
  return count;
}

async function compare(database: Database, sql: Sql): Promise<ReplayReport> {
  const events = await replayIntoScratch(database, sql);
  const drift: TableDrift[] = [];
  for (const table of projectedTables(database)) {
    const [counts] = await sql.query<Omit<TableDrift, 'table'>>(`select
      (select count(*)::int from (table ${scratchOf(table)} except table ${table.name}) as lacking) as missing,
      (select count(*)::int from (table ${table.name} except table ${scratchOf(table)}) as extra) as unexpected`);
    if (counts && counts.missing + counts.unexpected > 0) drift.push({ table: table.name, ...counts });
  }
  return { events, drift };
}

/** Compares the live tables with a replay of the log. It reads one snapshot, so the service can keep running. */
export function verifyProjections(database: Database): Promise<ReplayReport> {
  return database.withConnection((connection) =>
    connection.transaction((sql) => compare(database, sql), 'begin isolation level repeatable read'),
  );
}

/** Repairs the tables that differ from the log and reports what differed. Writers wait meanwhile; readers do not. */
export async function rebuildProjections(database: Database): Promise<ReplayReport> {
  const withoutLock = await verifyProjections(database);
  if (withoutLock.drift.length === 0) return withoutLock;

  return database.transaction(async (sql) => {
    await sql.query(`lock table ${database.name}.events in exclusive mode`);
    const report = await compare(database, sql);
    for (const table of projectedTables(database)) {
      if (!report.drift.some((drift) => drift.table === table.name)) continue;
      const key = table.keyColumns.join(', ');
      await sql.query(`delete from ${table.name} where (${key}) in (
        select ${key} from (table ${table.name} except table ${scratchOf(table)}) as extra)`);
      await sql.query(`insert into ${table.name} table ${scratchOf(table)} except table ${table.name}`);
    }
    return report;
  });
}
