import type { EntityMetadata } from 'typeorm';
import type { Sql } from './sql.js';

/** An entity as the event store's own statements see it. */
export class Table {
  /** With its schema. */
  readonly name: string;
  readonly keyColumns: string[];
  /** Without those that only PostgreSQL fills. */
  readonly columns: string[];
  readonly #columnByProperty: [string, string][];
  readonly #keyProperties: string[];

  constructor(metadata: EntityMetadata) {
    this.name = metadata.tablePath;
    this.keyColumns = metadata.primaryColumns.map(({ databaseName }) => databaseName);
    this.columns = metadata.columns
      .filter(({ isInsert }) => isInsert)
      .map(({ databaseName }) => databaseName);
    this.#columnByProperty = metadata.columns.map((column) => [column.propertyName, column.databaseName]);
    this.#keyProperties = metadata.primaryColumns.map(({ propertyName }) => propertyName);
  }

  keyOf(values: object): string {
    return JSON.stringify(this.#keyProperties.map((property) => Reflect.get(values, property) as unknown));
  }

  /** The rows as JSON for `json_populate_recordset`, which lets one statement take any number of them. */
  toJson(rows: object[]): string {
    return JSON.stringify(
      rows.map((values) => {
        const record: Record<string, unknown> = {};
        for (const [property, column] of this.#columnByProperty)
          record[column] = Reflect.get(values, property);
        return record;
      }),
    );
  }

  /** Writes primary data that has no accompanying event. */
  async insert(sql: Sql, rows: object[], { skipRepeats = false } = {}): Promise<void> {
    if (rows.length === 0) return;
    await sql.query(
      `insert into ${this.name} select * from ${this.recordsIn('$1')} ${skipRepeats ? 'on conflict do nothing' : ''}`,
      [this.toJson(rows)],
    );
  }

  recordsIn(parameter: string): string {
    return `json_populate_recordset(null::${this.name}, ${parameter})`;
  }
}
