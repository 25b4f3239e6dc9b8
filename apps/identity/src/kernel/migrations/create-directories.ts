import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateDirectories implements MigrationInterface {
  readonly name = 'CreateDirectories1798675200021';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      create table identity.directories (
        id uuid primary key,
        organization_id uuid not null,
        company_id uuid,
        name text not null,
        is_deleted boolean not null,
        created_at timestamptz not null,
        updated_at timestamptz not null
      );
      create index directories_by_owner on identity.directories (organization_id, company_id);
      create index directories_deleted on identity.directories (id) where is_deleted;

      create table identity.directory_users (
        id uuid primary key,
        directory_id uuid not null,
        user_id uuid not null,
        is_active boolean not null,
        has_created boolean not null,
        address text,
        addresses text[] not null,
        attributes jsonb not null,
        created_at timestamptz not null,
        updated_at timestamptz not null
      );
      create unique index directory_users_name on identity.directory_users (directory_id, lower(attributes ->> 'userName'));
      create unique index directory_users_user on identity.directory_users (user_id, directory_id);
      create index directory_users_in_order on identity.directory_users (directory_id, id);
      create index directory_users_by_external_id on identity.directory_users (directory_id, (attributes ->> 'externalId'));
      create index directory_users_by_address on identity.directory_users using gin (addresses);

      create table identity.directory_departures (
        id uuid primary key,
        directory_id uuid not null,
        user_id uuid not null
      );
      create index on identity.directory_departures (user_id);
      create index on identity.directory_departures (directory_id);
      create index users_claimed_email on identity.users (organization_id, claimed_email) where claimed_email is not null;

      create table identity.directory_groups (
        id uuid primary key,
        directory_id uuid not null,
        group_id uuid not null,
        attributes jsonb not null,
        created_at timestamptz not null,
        updated_at timestamptz not null
      );
      create unique index directory_groups_name on identity.directory_groups (directory_id, lower(attributes ->> 'displayName'));

      create table identity.directory_members (group_id uuid not null, member_id uuid not null, primary key (group_id, member_id));
      create index directory_members_by_member on identity.directory_members (member_id);

      create table identity.directory_requests (
        id uuid primary key,
        directory_id uuid not null,
        method text not null,
        path text not null,
        status integer not null,
        subject text,
        detail text,
        created_at timestamptz not null
      );
      create index directory_requests_by_directory on identity.directory_requests (directory_id, id);
      create index directory_requests_by_subject on identity.directory_requests (lower(subject)) where subject is not null;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(
      `drop index identity.users_claimed_email;
      drop table identity.directory_departures, identity.directory_requests, identity.directory_members, identity.directory_groups, identity.directory_users, identity.directories`,
    );
  }
}
