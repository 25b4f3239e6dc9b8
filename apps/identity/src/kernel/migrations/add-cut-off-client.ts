import type { MigrationInterface, QueryRunner } from 'typeorm';

export class AddCutOffClient implements MigrationInterface {
  readonly name = 'AddCutOffClient1798675200006';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query('alter table identity.session_cut_offs add column client_id text');
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('alter table identity.session_cut_offs drop column client_id');
  }
}
