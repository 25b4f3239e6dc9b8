import type { MigrationInterface, QueryRunner } from 'typeorm';

const tables = [
  'organizations',
  'applications',
  'audiences',
  'clients',
  'client_secrets',
  'connections',
  'connection_domains',
];

export class CreateSettingsVersions implements MigrationInterface {
  readonly name = 'CreateSettingsVersions1798675200041';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      create table identity.settings_versions (organization_id uuid primary key, version text not null);
      insert into identity.settings_versions select id, now() from identity.organizations where status <> 'deleted';

      create function identity.renew_settings_version() returns trigger language plpgsql as $$
      declare
        changed record;
        organization uuid;
        -- The time keeps a version from coming back in a database that has been restored.
        renewed text := concat(pg_current_xact_id(), ' ', now());
      begin
        if tg_op = 'DELETE' then changed := old; else changed := new; end if;
        if tg_table_name = 'organizations' then
          organization := changed.id;
          if tg_op = 'INSERT' and changed.status <> 'deleted' then
            insert into identity.settings_versions values (organization, renewed) on conflict do nothing;
          end if;
        -- Dynamic clients are not kept, so strangers who register them renew nothing.
        elsif tg_table_name = 'clients' then
          if 'administrator' in (old.registered_by, new.registered_by) then organization := changed.organization_id; end if;
        elsif tg_table_name = 'client_secrets' then
          select organization_id into organization from identity.clients where id = changed.owner_id and registered_by = 'administrator';
        else
          organization := changed.organization_id;
        end if;
        update identity.settings_versions set version = renewed where organization_id = organization and version <> renewed;
        return null;
      end $$;
    `);
    // They run at the commit, so that a long transaction does not keep the version's row locked.
    for (const table of tables)
      await runner.query(`
        create constraint trigger renews_settings_version after insert or update or delete on identity.${table}
        deferrable initially deferred for each row execute function identity.renew_settings_version()`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(
      'drop function identity.renew_settings_version cascade; drop table identity.settings_versions',
    );
  }
}
