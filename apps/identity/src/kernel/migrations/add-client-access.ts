import type { MigrationInterface, QueryRunner } from 'typeorm';

export class AddClientAccess implements MigrationInterface {
  readonly name = 'AddClientAccess1798675200001';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      alter table identity.clients add column access text not null default 'vouched';
      alter table identity.users add column vouched boolean;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(
      'alter table identity.clients drop column access; alter table identity.users drop column vouched',
    );
  }
}
