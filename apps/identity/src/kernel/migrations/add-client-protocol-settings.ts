import type { MigrationInterface, QueryRunner } from 'typeorm';

export class AddClientProtocolSettings implements MigrationInterface {
  readonly name = 'AddClientProtocolSettings1798675200007';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      alter table identity.clients
        add column jwks jsonb,
        add column jwks_uri text,
        add column backchannel_logout_uri text,
        add column resources text[] not null default '{}',
        add column claim_mappings jsonb not null default '[]',
        add column nonce_replaces_pkce boolean not null default false,
        add column require_par boolean not null default false,
        add column require_dpop boolean not null default false;
      create index clients_revoked on identity.clients (updated_at) where status = 'revoked';
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      drop index identity.clients_revoked;
      alter table identity.clients drop column jwks, drop column jwks_uri, drop column backchannel_logout_uri,
        drop column resources, drop column claim_mappings, drop column nonce_replaces_pkce, drop column require_par,
        drop column require_dpop
    `);
  }
}
