import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateFeed implements MigrationInterface {
  readonly name = 'CreateFeed1798070400003';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      -- The audience is the event's application, or its organization if it names none.
      create table notifier.feed (
        position bigint primary key,
        event_id uuid not null,
        organization_id uuid not null,
        audience_id uuid not null,
        subject_id uuid,
        received_at timestamptz not null,
        event text
      );
      create unique index feed_by_event on notifier.feed (event_id);
      create index feed_by_organization on notifier.feed (organization_id, position);
      create index feed_by_audience on notifier.feed (audience_id, position);
      create index feed_by_subject on notifier.feed (subject_id) where subject_id is not null;

      -- One row: the newest event, and the newest that has expired. The nil id stands for the very start.
      create table notifier.feed_head (
        position bigint not null,
        event_id uuid not null,
        expired_position bigint not null,
        expired_event_id uuid not null
      );
      insert into notifier.feed_head
      values (0, '00000000-0000-0000-0000-000000000000', 0, '00000000-0000-0000-0000-000000000000');
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('drop table notifier.feed_head, notifier.feed');
  }
}
