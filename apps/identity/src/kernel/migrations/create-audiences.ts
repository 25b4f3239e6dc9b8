import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateAudiences implements MigrationInterface {
  readonly name = 'CreateAudiences1798675200008';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      create table identity.audiences (
        id uuid primary key,
        organization_id uuid not null,
        application_id uuid not null,
        audience text not null,
        name text,
        scopes text[] not null
      );
      create unique index audiences_audience on identity.audiences (audience, organization_id);

      insert into identity.audiences
      select id, organization_id, id, api_audience, null, '{}'
      from identity.applications where api_audience is not null and status <> 'archived';
      create index events_by_api_audience on identity.events ((data->>'apiAudience')) where stream_type = 'application';
      drop index identity.applications_api_audience;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      drop table identity.audiences;
      drop index identity.events_by_api_audience;
      create unique index applications_api_audience on identity.applications (api_audience)`);
  }
}
