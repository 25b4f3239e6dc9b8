import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateMail implements MigrationInterface {
  readonly name = 'CreateMail1798070400002';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      create table notifier.mail_queue (
        id uuid primary key,
        request jsonb not null,
        request_id text not null,
        attempts integer not null,
        last_failure text,
        due_at timestamptz not null
      );
      create index mail_queue_in_order on notifier.mail_queue ((request ->> 'code_id' is null), due_at);

      create table notifier.mails (
        id uuid primary key,
        organization_id uuid not null,
        application_id uuid not null,
        user_id uuid not null,
        kind text not null,
        fate text not null,
        reason text,
        settled_at timestamptz not null,
        expires_at timestamptz not null
      );
      create index mails_by_user on notifier.mails (user_id);
      create index mails_by_expiry on notifier.mails (expires_at);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('drop table notifier.mails, notifier.mail_queue');
  }
}
