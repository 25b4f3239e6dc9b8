import type { MigrationInterface, QueryRunner } from 'typeorm';

export class AddOwnDomains implements MigrationInterface {
  readonly name = 'AddOwnDomains1798675200040';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      alter table identity.organizations add column verified_domain text, add column active_domain text;
      create unique index organizations_verified_domain on identity.organizations (verified_domain)
        where verified_domain is not null;

      create table identity.session_domains (
        session_id uuid primary key,
        organization_id uuid not null,
        domain text not null,
        expires_at timestamptz not null
      );
      create index session_domains_by_organization on identity.session_domains (organization_id);
      create index session_domains_by_expiry on identity.session_domains (expires_at);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      drop table identity.session_domains;
      alter table identity.organizations drop column verified_domain, drop column active_domain;
    `);
  }
}
