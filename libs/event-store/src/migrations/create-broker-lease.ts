import type { MigrationInterface, QueryRunner } from 'typeorm';

export function createBrokerLease(schema: string): new () => MigrationInterface {
  return class implements MigrationInterface {
    readonly name = 'CreateBrokerLease1798675200030';

    async up(runner: QueryRunner): Promise<void> {
      await runner.query(`
        -- Its one row says until when the outbox is left to replicas that publish to Kafka.
        create table ${schema}.broker_lease (is_only boolean primary key default true check (is_only), until timestamptz not null);
        insert into ${schema}.broker_lease (until) values ('-infinity');
      `);
    }

    async down(runner: QueryRunner): Promise<void> {
      await runner.query(`drop table ${schema}.broker_lease`);
    }
  };
}
