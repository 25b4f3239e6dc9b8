import type { MigrationInterface, QueryRunner } from 'typeorm';

export class IndexPasswordCosts implements MigrationInterface {
  readonly name = 'IndexPasswordCosts1798675200003';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(String.raw`
      alter table identity.passwords add column organization_id uuid;
      update identity.passwords p set organization_id = u.organization_id from identity.users u
        where u.id = p.user_id and p.hash not like '$argon2id$v=19$m=19456,t=2,p=1$%';

      -- It orders the hashes of one algorithm by their work: bcrypt's cost, or Argon2's memory times its passes.
      create function identity.cost_of(hash text) returns bigint language sql immutable return coalesce(
        substring(hash from '^\$2.\$(\d+)')::bigint,
        substring(hash from '\$m=(\d+)')::bigint * substring(hash from ',t=(\d+)')::bigint, 0);
      create index passwords_by_cost on identity.passwords (organization_id, left(hash, 2), identity.cost_of(hash))
        where organization_id is not null;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(
      'alter table identity.passwords drop column organization_id; drop function identity.cost_of',
    );
  }
}
