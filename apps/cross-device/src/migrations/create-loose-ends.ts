import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateLooseEnds implements MigrationInterface {
  readonly name = 'CreateLooseEnds1798675200000';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      create table cross_device.loose_ends (
        id uuid primary key,
        due_at timestamptz not null
      );
      create index loose_ends_by_time on cross_device.loose_ends (due_at);

      insert into cross_device.loose_ends select id, expires_at from cross_device.sessions
        where state in ('denied', 'cancelled', 'expired') and user_id is not null;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('drop table cross_device.loose_ends');
  }
}
