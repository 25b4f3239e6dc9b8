import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateSetupLinks implements MigrationInterface {
  readonly name = 'CreateSetupLinks1798675200023';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      create table identity.setup_links (
        id uuid primary key,
        company_id uuid not null,
        is_revoked boolean not null,
        expires_at timestamptz not null
      );
      create index setup_links_by_company on identity.setup_links (company_id, id);
      create index setup_links_by_expiry on identity.setup_links (expires_at);

      create table identity.setup_link_secrets (id uuid primary key, digest text not null);
      create index setup_link_secrets_by_digest on identity.setup_link_secrets (digest);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('drop table identity.setup_link_secrets, identity.setup_links');
  }
}
