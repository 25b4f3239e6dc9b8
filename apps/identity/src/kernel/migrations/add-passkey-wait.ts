import type { MigrationInterface, QueryRunner } from 'typeorm';

export class AddPasskeyWait implements MigrationInterface {
  readonly name = 'AddPasskeyWait1798675200002';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query('alter table identity.passkeys add column signs_actions_from timestamptz');
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('alter table identity.passkeys drop column signs_actions_from');
  }
}
