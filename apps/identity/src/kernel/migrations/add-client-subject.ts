import type { MigrationInterface, QueryRunner } from 'typeorm';

export class AddClientSubject implements MigrationInterface {
  readonly name = 'AddClientSubject1798675200025';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      alter table identity.clients add column subject text not null default 'id';
      -- Each organization is an issuer of its own, so clients_in_organization is enough.
      drop index identity.clients_client_id;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      create unique index clients_client_id on identity.clients (client_id) where registered_by <> 'metadata_document';
      alter table identity.clients drop column subject;
    `);
  }
}
