import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateAuditAndSearch implements MigrationInterface {
  readonly name = 'CreateAuditAndSearch1798070400004';

  async up(runner: QueryRunner): Promise<void> {
    // The operator may have put the extension in a schema of their own.
    await runner.query('create extension if not exists pg_trgm with schema identity');
    const [{ schema }] = (await runner.query(
      `select extnamespace::regnamespace::text as schema from pg_extension where extname = 'pg_trgm'`,
    )) as [{ schema: string }];

    await runner.query(`
      create index users_search on identity.users using gin (search_text ${schema}.gin_trgm_ops);

      -- Most entries are sign-ins, so the indexes that serve rarer questions leave those out.
      create table identity.audit_entries (
        created_at timestamptz not null,
        id uuid not null,
        event_type text not null,
        organization_id uuid not null,
        application_id uuid,
        actor_type text not null,
        actor_id text,
        target_type text not null,
        target_id text not null,
        ip_address text,
        user_agent text,
        request_id text not null,
        description text,
        metadata jsonb not null,
        primary key (created_at, id)
      );
      create index audit_by_organization on identity.audit_entries (organization_id, created_at);
      create index audit_by_application on identity.audit_entries (application_id, created_at);
      create index audit_by_target on identity.audit_entries (target_id, created_at);
      create index audit_by_request on identity.audit_entries (request_id);
      create index audit_by_type on identity.audit_entries (event_type, created_at) where event_type <> 'auth.authenticated';
      create index audit_by_key on identity.audit_entries (actor_id, created_at) where actor_type <> 'user';

      create index acts_by_age on identity.events (occurred_at) where stream_type = 'act';

      create table identity.sign_in_counts (
        hour timestamptz not null,
        organization_id uuid not null,
        successful boolean not null,
        detail text not null,
        count integer not null,
        primary key (hour, organization_id, successful, detail)
      );
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(
      'drop table identity.sign_in_counts, identity.audit_entries; drop index identity.users_search, identity.acts_by_age',
    );
  }
}
