import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateSessions implements MigrationInterface {
  readonly name = 'CreateSessions1798070400001';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      create table cross_device.sessions (
        id uuid primary key,
        organization_id uuid not null,
        application_id uuid not null,
        user_id uuid,
        state text not null,
        expires_at timestamptz not null
      );
      create index sessions_by_expiry on cross_device.sessions (expires_at);
      create index sessions_unfinished on cross_device.sessions (expires_at)
        where state in ('pending', 'scanned', 'approved');
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('drop table cross_device.sessions');
  }
}
