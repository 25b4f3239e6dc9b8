import type { MigrationInterface, QueryRunner } from 'typeorm';

export class AddDynamicClients implements MigrationInterface {
  readonly name = 'AddDynamicClients1798675200009';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      alter table identity.applications
        add column dynamic_registration_enabled boolean not null default false,
        add column client_metadata_documents_enabled boolean not null default false,
        add column dynamic_client_resources text[] not null default '{}',
        add column dynamic_client_access text not null default 'vouched',
        add column dynamic_client_limit integer not null default 1000;
      -- An issuer has one registration endpoint, so one application takes its clients.
      create unique index applications_dynamic_clients on identity.applications (organization_id)
        where (dynamic_registration_enabled or client_metadata_documents_enabled) and status <> 'archived';

      alter table identity.clients add column registered_by text not null default 'administrator';
      drop index identity.clients_client_id, identity.clients_name;
      -- Every organization can know the same metadata document, and many dynamic clients have one name.
      create unique index clients_client_id on identity.clients (client_id) where registered_by <> 'metadata_document';
      create unique index clients_in_organization on identity.clients (client_id, organization_id);
      create unique index clients_name on identity.clients (application_id, client_name)
        where status <> 'revoked' and registered_by = 'administrator';
      create index clients_dynamic on identity.clients (application_id, created_at) where registered_by <> 'administrator';
      create index consents_by_client on identity.consents (client, given_at);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      drop index identity.consents_by_client, identity.clients_in_organization;
      alter table identity.clients drop column registered_by;
      create unique index clients_client_id on identity.clients (client_id);
      create unique index clients_name on identity.clients (application_id, client_name) where status <> 'revoked';
      alter table identity.applications drop column dynamic_registration_enabled, drop column client_metadata_documents_enabled,
        drop column dynamic_client_resources, drop column dynamic_client_access, drop column dynamic_client_limit
    `);
  }
}
