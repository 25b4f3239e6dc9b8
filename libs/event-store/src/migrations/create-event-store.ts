import type { MigrationInterface, QueryRunner } from 'typeorm';

/** The tables that every service with a schema has. */
export function createEventStore(schema: string): new () => MigrationInterface {
  return class implements MigrationInterface {
    readonly name = 'CreateEventStore1798070400000';

    async up(runner: QueryRunner): Promise<void> {
      await runner.query(`
        create table ${schema}.events (
          stream_id uuid not null,
          version integer not null,
          stream_type text not null,
          type text not null,
          schema_version smallint not null,
          organization_id uuid not null,
          user_id uuid,
          actor jsonb not null,
          request_id text not null,
          occurred_at timestamptz not null,
          data jsonb not null,
          personal jsonb,
          constraint events_pkey primary key (stream_id, version)
        );
        create index events_personal_by_user on ${schema}.events (user_id) where personal is not null;
        create index events_streams_by_organization on ${schema}.events (organization_id) where version = 1;

        -- Users and organizations that have been erased. An organization is pending until all of it is gone.
        create table ${schema}.erased (
          id uuid primary key,
          erased_at timestamptz not null,
          pending boolean not null
        );
        create index erased_pending on ${schema}.erased (id) where pending;

        -- Ids must rise in the order in which they are taken, so the sequence keeps no cache. Rows live
        -- for a moment, so the table is vacuumed by count instead of by share.
        create table ${schema}.outbox (
          id bigint generated always as identity (cache 1) primary key,
          is_mail boolean not null,
          key text not null,
          value text not null
        ) with (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 5000);
        create index outbox_mail on ${schema}.outbox (id) where is_mail;

        create table ${schema}.inbox (
          subscriber text not null,
          event_id uuid not null,
          received_at timestamptz not null,
          primary key (subscriber, event_id)
        );
        create index inbox_by_age on ${schema}.inbox using brin (received_at);

        -- The value is bytes, because a message that is no event can hold anything.
        create table ${schema}.dead_letters (
          id text primary key,
          subscriber text not null,
          topic text not null,
          event_id uuid,
          event_type text,
          user_id uuid,
          value bytea not null,
          error text not null,
          failed_at timestamptz not null,
          redriving boolean not null
        );
        create index dead_letters_redriving on ${schema}.dead_letters (subscriber, failed_at) where redriving;
      `);
    }

    async down(runner: QueryRunner): Promise<void> {
      await runner.query(
        `drop table ${schema}.erased, ${schema}.dead_letters, ${schema}.inbox, ${schema}.outbox, ${schema}.events`,
      );
    }
  };
}
