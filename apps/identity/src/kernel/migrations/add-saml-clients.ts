import type { MigrationInterface, QueryRunner } from 'typeorm';

export class AddSamlClients implements MigrationInterface {
  readonly name = 'AddSamlClients1798675200020';

  async up(runner: QueryRunner): Promise<void> {
    // An entity id can be too long for an index entry, so the index has its digest.
    await runner.query(`
      alter table identity.clients add column saml jsonb;
      create unique index clients_entity_id on identity.clients (organization_id, md5(saml->>'entityId'))
        where saml is not null and status <> 'revoked';

      create table identity.saml_signing_keys (
        id uuid primary key,
        organization_id uuid not null,
        status text not null,
        certificate text not null,
        sealed text not null
      );
      create unique index on identity.saml_signing_keys (organization_id, status);

      create table identity.saml_name_ids (
        user_id uuid not null,
        client uuid not null,
        name_id text not null,
        primary key (user_id, client)
      );
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      drop table identity.saml_name_ids, identity.saml_signing_keys;
      alter table identity.clients drop column saml
    `);
  }
}
