import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateCodesAndTickets implements MigrationInterface {
  readonly name = 'CreateCodesAndTickets1798070400002';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      create table identity.codes (
        id uuid primary key,
        application_id uuid not null,
        user_id uuid not null,
        purpose text not null,
        state text not null,
        misses integer not null,
        created_at timestamptz not null,
        expires_at timestamptz not null
      );
      -- Anybody can have codes withheld, in any number, so no look-up may have to pass over those.
      create index codes_by_user on identity.codes (user_id) where state <> 'withheld';
      create index codes_by_expiry on identity.codes (expires_at);

      create table identity.tickets (
        id uuid primary key,
        application_id uuid not null,
        user_id uuid not null,
        user_type text not null,
        purpose text not null,
        state text not null,
        expires_at timestamptz not null
      );
      create index tickets_by_user on identity.tickets (user_id, expires_at);
      create index tickets_of_entities on identity.tickets (application_id, expires_at) where user_type = 'entity';
      create index tickets_by_expiry on identity.tickets (expires_at);

      create table identity.ticket_secrets (
        id uuid primary key,
        digest text not null,
        context_digest text
      );
      create unique index ticket_secrets_digest on identity.ticket_secrets (digest);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('drop table identity.ticket_secrets, identity.tickets, identity.codes');
  }
}
