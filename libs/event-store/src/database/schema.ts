import type { Client, CloudEvent, MellonError, ServiceName } from '@mellon/contracts';
import type { Topic } from '@mellon/messaging';
import type { MigrationInterface } from 'typeorm';
import type { AnyStreamType, Change, Entity, Row } from '../stream.js';
import type { Sql } from './sql.js';

/** A schema in PostgreSQL. */
export interface Layout {
  service: string;
  streams: AnyStreamType[];
  /** Tables that are not derived from events: secrets, counters, queues. Verify and rebuild leave them alone. */
  primaryTables: Entity[];
  migrations: (new () => MigrationInterface)[];
  /** Those that the migrations create. */
  extensions?: string[];
}

/** Everything that one service keeps in PostgreSQL. No other service reads it. */
export interface Schema extends Layout {
  service: Extract<Topic, ServiceName>;
  /** What breaking each unique index means to the caller. */
  uniqueIndexes: Record<string, () => MellonError>;
  /** For the service that keeps the audit trail: the row that commits with each of its published events. */
  auditRowOf?: (event: CloudEvent, client: Client, note?: string) => Row;
  /** Rows of primary data that follow from a change, and commit with it whichever command makes it. */
  primaryRowsOf?: (change: Change) => Row[];
  /** For each primary table, the column that names its owning stream or row. Erasing the owner deletes the row too. */
  ownedPrimaryData?: Record<string, string>;
  /** Statements that each erase a batch of an organization's (`$1`) other primary data. They run until they find none. */
  organizationErasers?: string[];
  /** Takes an erased user out of a batch of the service's other primary data. It runs until it is done. */
  scrubUser?: (userId: string, sql: Sql) => Promise<'more' | 'done'>;
}

export function schemaName({ service }: Pick<Layout, 'service'>): string {
  return service.replace('-', '_');
}
