import type { RowChange } from './row-changes.js';

/**
 * Common table expressions that run first, in the append's own statement. They may lock rows and update
 * primary data. The last is named `precondition`, and nothing is appended unless it gives a row.
 */
export interface Precondition {
  /** Refers to its values as $1, $2 and so on. */
  text: string;
  values: unknown[];
}

// Counting makes every other write wait for the events, so that two writers of one stream collide there
// first, and so that nothing is written where they were not.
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

function statementText(schema: string, rows: RowChange[], precondition?: Precondition): string {
  const parameter = (index: number): string => `$${(precondition?.values.length ?? 0) + index + 1}`;
  const steps = [
    precondition?.text ?? 'precondition as (select)',
    `appended as (
      insert into ${schema}.events select * from json_populate_recordset(null::${schema}.events, ${parameter(0)})
      where exists (select from precondition) returning 1)`,
    `announced as (
      insert into ${schema}.outbox (is_mail, key, value)
      select * from json_to_recordset(${parameter(1)}) as message(is_mail boolean, key text, value json)
      where ${appended})`,
    ...rows.map((change, index) => `rows_${index} as (${writeRows(change, parameter(index + 2))})`),
  ];
  return `with ${steps.join(',\n')} select ${appended} as appended`;
}

// The text depends on which tables are written and never on what is written, so there are few.
const textByShape = new Map<string, string>();

/** One statement that writes events, the outbox and rows: one round trip and one commit. */
export function appendStatement(
  schema: string,
  parts: { events: object[]; outbox: object[]; rows: RowChange[]; precondition?: Precondition },
): [text: string, values: unknown[]] {
  const { events, outbox, rows, precondition } = parts;
  const shape = [schema, precondition?.text, ...rows.map(({ action, table }) => action + table.name)].join();
  let text = textByShape.get(shape);
  if (!text) textByShape.set(shape, (text = statementText(schema, rows, precondition)));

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
