import type { MigrationInterface, QueryRunner } from 'typeorm';
import type { Layout } from '../database/schema.js';

class CreateShortLived implements MigrationInterface {
  readonly name = 'CreateShortLived1798675200031';

  async up(runner: QueryRunner): Promise<void> {
    // No commit waits for the disk or a standby, and a crash or a failover empties the table. Only the key has an
    // index, and pages have room to spare, so that counting leaves no rows to vacuum.
    await runner.query(`
      create unlogged table short_lived.entries (
        key bytea primary key,
        value bytea,
        count bigint not null default 0,
        expires_at timestamptz not null
      ) with (fillfactor = 70, autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 10000);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('drop table short_lived.entries');
  }
}

/** What Redis would hold. It belongs to no service, and is used only where all five run in one process. */
export const shortLivedLayout: Layout = {
  service: 'short-lived',
  streams: [],
  primaryTables: [],
  migrations: [CreateShortLived],
};
