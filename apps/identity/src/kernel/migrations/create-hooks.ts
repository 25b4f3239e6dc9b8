import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateHooks implements MigrationInterface {
  readonly name = 'CreateHooks1798675200017';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      alter table identity.applications add column hooks jsonb not null default '[]';

      create table identity.hook_secrets (
        id uuid primary key,
        application_id uuid not null,
        sealed text not null
      );
      create index on identity.hook_secrets (application_id);

      create table identity.hook_calls (
        id uuid primary key,
        application_id uuid not null,
        hook_id uuid not null,
        user_id uuid,
        outcome text not null,
        test boolean not null,
        duration_ms integer not null,
        status integer,
        answer text,
        problem text,
        request_id text not null,
        created_at timestamptz not null
      );
      create index on identity.hook_calls (hook_id, outcome, created_at);
      create index on identity.hook_calls (application_id);
      create index on identity.hook_calls (user_id);
      create index on identity.hook_calls (created_at);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      drop table identity.hook_calls, identity.hook_secrets;
      alter table identity.applications drop column hooks
    `);
  }
}
