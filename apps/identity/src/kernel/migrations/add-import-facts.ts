import type { MigrationInterface, QueryRunner } from 'typeorm';

export class AddImportFacts implements MigrationInterface {
  readonly name = 'AddImportFacts1798675200024';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(String.raw`
      create table identity.former_ids (
        user_id uuid not null,
        former_id text not null,
        organization_id uuid not null,
        primary key (user_id, former_id)
      );
      create unique index former_ids_in_organization on identity.former_ids (organization_id, former_id);

      -- It gives what it gave for bcrypt and Argon2, so the index on it stays right. An iteration of SHA-512 counts for three.
      create or replace function identity.cost_of(hash text) returns bigint language sql immutable return coalesce(
        substring(hash from '^\$2.\$(\d+)')::bigint,
        substring(hash from '\$m=(\d+)')::bigint * substring(hash from ',t=(\d+)')::bigint,
        substring(hash from '\$i=(\d+)')::bigint * case when hash like '$pbkdf2-sha512%' then 3 else 1 end,
        (substring(hash from ',r=(\d+)')::bigint * substring(hash from ',p=(\d+)')::bigint) << substring(hash from '[$,]l?n=(\d+)')::int,
        0);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('drop table identity.former_ids');
  }
}
