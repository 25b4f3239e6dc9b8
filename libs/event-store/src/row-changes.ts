import { isDeepStrictEqual } from 'node:util';
import type { Database } from './database/database.js';
import type { Table } from './database/table.js';
import type { Change, Row } from './stream.js';

export type RowAction = 'insert' | 'update' | 'delete';

export interface RowChange {
  action: RowAction;
  table: Table;
  rows: object[];
}

/** The difference that changes make to their streams' rows, grouped by table and action. */
export function rowChanges(database: Database, changes: Change[], primaryRows: Row[]): RowChange[] {
  const groups = new Map<string, RowChange>();
  const add = (action: RowAction, { entity, values }: Row): void => {
    const table = database.table(entity);
    const name = `${action} ${table.name}`;
    const group = groups.get(name) ?? { action, table, rows: [] };
    group.rows.push(values);
    groups.set(name, group);
  };
  const identify = ({ entity, values }: Row): string => {
    const table = database.table(entity);
    return table.name + table.keyOf(values);
  };

  for (const { type, before, state } of changes) {
    const earlier = new Map((before ? type.rows(before) : []).map((row) => [identify(row), row]));
    for (const row of type.rows(state)) {
      const key = identify(row);
      const old = earlier.get(key);
      earlier.delete(key);
      if (!old) add('insert', row);
      else if (!isDeepStrictEqual(old.values, row.values)) add('update', row);
    }
    for (const row of earlier.values()) add('delete', row);
  }
  for (const row of primaryRows) add('insert', row);
  return [...groups.values()];
}
