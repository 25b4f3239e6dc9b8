import type { MigrationInterface, QueryRunner } from 'typeorm';

// It is primary data: an entry must outlive the user or the session that it is about.
export class CreateRevocations implements MigrationInterface {
  readonly name = 'CreateRevocations1798675200010';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      create function identity.current_xid() returns bigint language sql
        as 'select pg_current_xact_id()::text::bigint';

      create table identity.revocations (
        id uuid primary key,
        organization_id uuid not null,
        application_id uuid,
        key text not null,
        kind text not null,
        created_at timestamptz not null,
        expires_at timestamptz not null,
        xid bigint not null default identity.current_xid()
      );
      create index revocations_by_transaction on identity.revocations (organization_id, xid);
      create index revocations_by_time on identity.revocations (organization_id, created_at);
      create index revocations_by_expiry on identity.revocations (expires_at);
      create index clients_inactive on identity.clients (organization_id, updated_at) where status = 'inactive';

      -- Nothing says which earlier tokens have ended, so a guard asks about each of them once.
      -- The hour is for the replicas of 0.1.0 that go on running after this.
      insert into identity.revocations (id, organization_id, key, kind, created_at, expires_at)
      select gen_random_uuid(), id, 'sub', 'check', now() + interval '1 hour', now() + interval '26 hours'
      from identity.organizations;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      drop table identity.revocations;
      drop function identity.current_xid;
      drop index identity.clients_inactive;
    `);
  }
}
