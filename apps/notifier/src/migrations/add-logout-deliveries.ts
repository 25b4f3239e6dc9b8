import type { MigrationInterface, QueryRunner } from 'typeorm';

export class AddLogoutDeliveries implements MigrationInterface {
  readonly name = 'AddLogoutDeliveries1798675200001';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      alter table notifier.deliveries add column organization_id uuid, add column client_id text;
      create index deliveries_by_organization on notifier.deliveries (organization_id) where organization_id is not null;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      delete from notifier.deliveries where client_id is not null;
      alter table notifier.deliveries drop column organization_id, drop column client_id;
    `);
  }
}
