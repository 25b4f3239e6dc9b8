import type { MellonError, ServiceName } from '@mellon/contracts';
import type { Topic } from '@mellon/messaging';
import type { MigrationInterface } from 'typeorm';
import type { AnyStreamType, Entity } from '../stream.js';

/** Everything that one service keeps in PostgreSQL. No other service reads it. */
export interface Schema {
  service: Extract<Topic, ServiceName>;
  streams: AnyStreamType[];
  /** Tables that are not derived from events: secrets, counters, queues. Verify and rebuild leave them alone. */
  primaryTables: Entity[];
  migrations: (new () => MigrationInterface)[];
  /** What breaking each unique index means to the caller. */
  uniqueIndexes: Record<string, () => MellonError>;
}

export function schemaName({ service }: Pick<Schema, 'service'>): string {
  return service.replace('-', '_');
}
