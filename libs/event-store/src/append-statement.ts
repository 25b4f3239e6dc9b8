import type { RowChange } from './row-changes.js';

/**
 * Common table expressions that run first, in the append's own statement. They may lock rows and update
 * primary data. One is named `precondition`, and nothing is appended unless it gives a row.
 */
export interface Precondition {
  /** Refers to its values as $1, $2 and so on. */
  text: string;
  values: unknown[];
}

// Every other write depends on this count, so the events are inserted first. Two writers of one stream then conflict
// on the events, and no row is written unless the events were.
const appended = '(select count(*) from appended) > 0';

function writeRows({ action, table }: RowChange, parameter: string): string {
  const records = table.recordsIn(parameter);
  const columns = table.columns.join(', ');
  const key = table.keyColumns.join(', ');
  const insert = `insert into ${table.name} (${columns}) select ${columns} from ${records} where ${appended}`;

  switch (action) {
    case 'insert':
      return insert;
    case 'update':
      return `${insert} on conflict (${key}) do update
        set (${columns}) = row(${table.columns.map((column) => `excluded.${column}`).join(', ')})`;
    case 'delete':
      return `delete from ${table.name} where (${key}) in (select ${key} from ${records}) and ${appended}`;
  }
}

// A stream that has been erased since it was read must not get a later event, which could never be replayed.
const streamsStillThere = (schema: string, events: string): string => `
  and not exists (
    select from json_to_recordset(${events}) as later (stream_id uuid, follows boolean)
    where follows and not exists (
      select from ${schema}.events where stream_id = later.stream_id and version = 1 for key share))`;

function statementText(
  schema: string,
  rows: RowChange[],
  continues: boolean,
  precondition?: Precondition,
): string {
  const parameter = (index: number): string => `$${(precondition?.values.length ?? 0) + index + 1}`;
  const steps = [
    precondition?.text ?? 'precondition as (select)',
    `appended as (
      insert into ${schema}.events select * from json_populate_recordset(null::${schema}.events, ${parameter(0)})
      where exists (select from precondition) ${continues ? streamsStillThere(schema, parameter(0)) : ''} returning 1)`,
    `announced as (
      insert into ${schema}.outbox (is_mail, key, value)
      select * from json_to_recordset(${parameter(1)}) as message(is_mail boolean, key text, value json)
      where ${appended})`,
    ...rows.map((change, index) => `rows_${index} as (${writeRows(change, parameter(index + 2))})`),
  ];
  return `with ${steps.join(',\n')} select ${appended} as appended`;
}

// The statement's text depends only on which tables are written, so this cache stays small.
const textByShape = new Map<string, string>();

/** One statement that writes events, the outbox and rows: one round trip and one commit. */
export function appendStatement(
  schema: string,
  parts: { events: { follows: boolean }[]; outbox: object[]; rows: RowChange[]; precondition?: Precondition },
): [text: string, values: unknown[]] {
  const { events, outbox, rows, precondition } = parts;
  const continues = events.some(({ follows }) => follows);
  const shape = [
    schema,
    continues,
    precondition?.text,
    ...rows.map(({ action, table }) => action + table.name),
  ].join();
  let text = textByShape.get(shape);
  if (!text) textByShape.set(shape, (text = statementText(schema, rows, continues, precondition)));

  return [
    text,
    [
      ...(precondition?.values ?? []),
      JSON.stringify(events),
      JSON.stringify(outbox),
      ...rows.map((change) => change.table.toJson(change.rows)),
    ],
  ];
}
