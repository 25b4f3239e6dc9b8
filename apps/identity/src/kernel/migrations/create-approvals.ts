import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateApprovals implements MigrationInterface {
  readonly name = 'CreateApprovals1798675200014';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      create table identity.approvals (
        id uuid primary key,
        application_id uuid not null,
        user_id uuid not null,
        client_id text not null,
        state text not null,
        created_at timestamptz not null,
        expires_at timestamptz not null
      );
      create index approvals_by_user on identity.approvals (user_id, created_at);
      create index approvals_by_expiry on identity.approvals (expires_at);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('drop table identity.approvals');
  }
}
