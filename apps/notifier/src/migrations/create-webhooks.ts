import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateWebhooks implements MigrationInterface {
  readonly name = 'CreateWebhooks1798070400001';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      create table notifier.endpoints (
        id uuid primary key,
        organization_id uuid not null,
        application_id uuid not null,
        url text not null,
        events text[],
        status text not null,
        disabled_reason text,
        created_at timestamptz not null
      );
      create index endpoints_by_owner on notifier.endpoints (organization_id, application_id);

      create table notifier.endpoint_secrets (
        id uuid primary key,
        endpoint_id uuid not null,
        sealed_secret text not null,
        expires_at timestamptz
      );
      create index endpoint_secrets_by_endpoint on notifier.endpoint_secrets (endpoint_id);

      -- Since when an endpoint has accepted nothing.
      create table notifier.failing_endpoints (
        endpoint_id uuid primary key,
        since timestamptz not null
      );

      create table notifier.deliveries (
        id uuid primary key,
        endpoint_id uuid not null,
        event_id uuid not null,
        event_type text not null,
        subject_id uuid,
        body text not null,
        traceparent text,
        status text not null,
        attempts integer not null,
        attempt_log jsonb not null,
        due_at timestamptz,
        created_at timestamptz not null
      );
      create index deliveries_due on notifier.deliveries (endpoint_id, due_at) where due_at is not null;
      create index deliveries_by_endpoint on notifier.deliveries (endpoint_id, id);
      create index deliveries_by_subject on notifier.deliveries (subject_id) where subject_id is not null;
      create index deliveries_by_age on notifier.deliveries (created_at);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(
      'drop table notifier.deliveries, notifier.failing_endpoints, notifier.endpoint_secrets, notifier.endpoints',
    );
  }
}
