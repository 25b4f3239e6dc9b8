import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateSamlConnections implements MigrationInterface {
  readonly name = 'CreateSamlConnections1798675200019';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      create table identity.saml_assertions (
        connection_id uuid not null,
        digest text not null,
        expires_at timestamptz not null,
        primary key (connection_id, digest)
      );
      create index saml_assertions_expiry on identity.saml_assertions (expires_at);

      create table identity.saml_checks (
        connection_id uuid primary key,
        checked_at timestamptz not null
      );
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('drop table identity.saml_assertions, identity.saml_checks');
  }
}
