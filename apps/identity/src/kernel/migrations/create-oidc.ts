import type { MigrationInterface, QueryRunner } from 'typeorm';

// All of it is primary data.
export class CreateOidc implements MigrationInterface {
  readonly name = 'CreateOidc1798070400005';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      create table identity.consents (
        user_id uuid not null,
        client uuid not null,
        scopes text[] not null,
        given_at timestamptz not null,
        primary key (user_id, client)
      );

      create table identity.refresh_tokens (
        digest text primary key,
        organization_id uuid not null,
        session_id uuid not null,
        payload json not null,
        used_at timestamptz,
        expires_at timestamptz not null
      ) with (fillfactor = 90);
      create index refresh_tokens_by_session on identity.refresh_tokens (session_id);
      create index refresh_tokens_by_expiry on identity.refresh_tokens (expires_at);

      create table identity.revoked_access_tokens (
        jti text primary key,
        expires_at timestamptz not null
      );

      create table identity.factors (
        user_id uuid primary key,
        sealed_secret text,
        last_step bigint not null,
        recovery_salt bytea not null,
        recovery_hashes text[] not null
      );

      create table identity.guesses (
        user_id uuid not null,
        kind text not null,
        count integer not null,
        until timestamptz not null,
        primary key (user_id, kind)
      );
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(
      'drop table identity.guesses, identity.factors, identity.revoked_access_tokens, identity.refresh_tokens, identity.consents',
    );
  }
}
