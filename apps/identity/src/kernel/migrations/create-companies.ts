import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateCompanies implements MigrationInterface {
  readonly name = 'CreateCompanies1798675200018';

  async up(runner: QueryRunner): Promise<void> {
    const [{ schema }] = (await runner.query(
      `select extnamespace::regnamespace::text as schema from pg_extension where extname = 'pg_trgm'`,
    )) as [{ schema: string }];
    await runner.query(`
      create table identity.companies (
        id uuid primary key,
        organization_id uuid not null,
        slug text not null,
        name text not null,
        logo_url text,
        two_factor_policy text not null,
        sso_only boolean not null,
        vouches boolean not null,
        created_by uuid,
        is_deleted boolean not null,
        updated_at timestamptz not null
      );
      create unique index companies_slug on identity.companies (organization_id, slug) where not is_deleted;
      create index companies_by_organization on identity.companies (organization_id, id);
      create index companies_by_creator on identity.companies (created_by) where created_by is not null;
      create index companies_deleted on identity.companies (id) where is_deleted;
      create index companies_with_policy on identity.companies (updated_at) where sso_only or two_factor_policy like 'required%';
      create index companies_search on identity.companies using gin (lower(name || ' ' || slug) ${schema}.gin_trgm_ops);

      create table identity.company_domains (
        company_id uuid not null,
        domain text not null,
        organization_id uuid not null,
        auto_join boolean not null,
        primary key (company_id, domain)
      );
      create unique index company_domains_domain on identity.company_domains (organization_id, domain);

      create table identity.memberships (
        company_id uuid not null,
        user_id uuid not null,
        is_admin boolean not null,
        joined_at timestamptz not null,
        primary key (company_id, user_id)
      );
      create index memberships_by_user on identity.memberships (user_id, company_id);
      create index memberships_of_admins on identity.memberships (company_id) where is_admin;

      create table identity.former_members (company_id uuid not null, user_id uuid not null, primary key (company_id, user_id));

      create table identity.member_roles (
        user_id uuid not null,
        company_id uuid not null,
        role_id uuid not null,
        application_id uuid not null,
        primary key (user_id, company_id, role_id)
      );
      create index member_roles_by_application on identity.member_roles (user_id, application_id, company_id);
      create index member_roles_by_role on identity.member_roles (role_id);

      create table identity.groups (
        id uuid primary key,
        organization_id uuid not null,
        company_id uuid,
        slug text not null,
        name text not null,
        created_at timestamptz not null,
        updated_at timestamptz not null
      );
      create unique index groups_slug on identity.groups (organization_id, slug) where company_id is null;
      create unique index groups_slug_in_company on identity.groups (company_id, slug) where company_id is not null;

      create table identity.group_roles (
        group_id uuid not null,
        role_id uuid not null,
        application_id uuid not null,
        primary key (group_id, role_id)
      );
      create index group_roles_by_role on identity.group_roles (role_id);

      create table identity.user_groups (user_id uuid not null, group_id uuid not null, primary key (user_id, group_id));
      create index user_groups_by_group on identity.user_groups (group_id, user_id);

      create table identity.member_groups (
        user_id uuid not null,
        company_id uuid not null,
        group_id uuid not null,
        primary key (user_id, company_id, group_id)
      );
      create index member_groups_by_group on identity.member_groups (group_id, user_id);

      create table identity.company_invitations (
        id uuid primary key,
        organization_id uuid not null,
        company_id uuid not null,
        email text not null,
        state text not null,
        expires_at timestamptz not null
      );
      create index company_invitations_by_company on identity.company_invitations (company_id) where state = 'pending';
      create index company_invitations_by_address on identity.company_invitations (organization_id, email);
      create index company_invitations_by_expiry on identity.company_invitations (expires_at);

      alter table identity.applications
        add column company_required boolean not null default false,
        add column company_creation_enabled boolean not null default false,
        add column company_creator_roles text[] not null default '{}';
      alter table identity.connections add column company text;
      create index connections_by_company on identity.connections (organization_id, company);
      alter table identity.session_cut_offs add column company_id uuid;
      create index audit_by_company on identity.audit_entries ((metadata ->> 'company_id'), created_at, id)
        where metadata ->> 'company_id' is not null;
      -- Last, since from here on validation waits too.
      alter table identity.sessions add column company_id uuid;
      create index sessions_by_company on identity.sessions (company_id) where company_id is not null and ended_at is null;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      drop table identity.company_invitations, identity.member_groups, identity.user_groups, identity.group_roles, identity.groups,
        identity.member_roles, identity.former_members, identity.memberships, identity.company_domains, identity.companies;
      drop index identity.audit_by_company;
      alter table identity.applications drop column company_required, drop column company_creation_enabled, drop column company_creator_roles;
      alter table identity.connections drop column company;
      alter table identity.session_cut_offs drop column company_id;
      alter table identity.sessions drop column company_id
    `);
  }
}
