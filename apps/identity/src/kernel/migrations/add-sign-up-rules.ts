import type { MigrationInterface, QueryRunner } from 'typeorm';

export class AddSignUpRules implements MigrationInterface {
  readonly name = 'AddSignUpRules1798675200005';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      alter table identity.organizations
        add column sign_up_names text not null default 'none',
        add column terms_url text,
        add column privacy_url text,
        add column allowed_email_domains text[] not null default '{}',
        add column blocked_email_domains text[] not null default '{}';
      alter table identity.applications add column self_recovery_enabled boolean not null default false;
      alter table identity.users add column terms_url text, add column terms_accepted_at timestamptz;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      alter table identity.organizations drop column sign_up_names, drop column terms_url, drop column privacy_url,
        drop column allowed_email_domains, drop column blocked_email_domains;
      alter table identity.applications drop column self_recovery_enabled;
      alter table identity.users drop column terms_url, drop column terms_accepted_at;
    `);
  }
}
