import type { MigrationInterface, QueryRunner } from 'typeorm';

// Both tables are queues, and so primary data. A row goes when its work is done.
export class CreateCutOffsAndPurges implements MigrationInterface {
  readonly name = 'CreateCutOffsAndPurges1798675200004';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      create table identity.session_cut_offs (
        id uuid primary key,
        user_id uuid not null,
        before_time timestamptz not null,
        before_id uuid not null,
        methods text[] not null,
        single_factor_methods text[] not null,
        passkey_id uuid,
        except_id uuid,
        revoker text not null,
        context jsonb not null,
        swept_at timestamptz not null
      );
      create index session_cut_offs_by_user on identity.session_cut_offs (user_id);

      create table identity.purges (
        user_id uuid primary key,
        progress jsonb not null,
        context jsonb not null,
        continued_at timestamptz not null
      );

      create index sessions_by_user_and_id on identity.sessions (user_id, id);
      create index sessions_unended_by_user on identity.sessions (user_id, created_at, id) where ended_at is null;
      create index admin_tokens_by_issuer on identity.admin_tokens (issued_by);
      -- Last, since from here on validation waits too.
      drop index identity.sessions_by_user;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      drop table identity.purges, identity.session_cut_offs;
      drop index identity.admin_tokens_by_issuer, identity.sessions_unended_by_user, identity.sessions_by_user_and_id;
      create index sessions_by_user on identity.sessions (user_id);
    `);
  }
}
