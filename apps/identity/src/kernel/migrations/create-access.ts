import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateAccess implements MigrationInterface {
  readonly name = 'CreateAccess1798070400003';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      create table identity.roles (
        id uuid primary key,
        application_id uuid not null,
        slug text not null,
        permissions text[] not null
      );
      create index roles_by_application on identity.roles (application_id);

      create table identity.claim_definitions (
        id uuid primary key,
        application_id uuid not null,
        slug text not null,
        claim_type text not null,
        validation_rules jsonb not null,
        client_settable boolean not null,
        include_in_id_token boolean not null,
        include_in_access_token boolean not null,
        include_in_userinfo boolean not null
      );
      create index claim_definitions_by_application on identity.claim_definitions (application_id);

      create table identity.user_roles (
        user_id uuid not null,
        role_id uuid not null,
        application_id uuid not null,
        primary key (user_id, role_id)
      );
      create index user_roles_by_role on identity.user_roles (role_id, user_id);
      create index user_roles_by_application on identity.user_roles (application_id);

      create table identity.user_claims (
        user_id uuid not null,
        claim_id uuid not null,
        value jsonb not null,
        primary key (user_id, claim_id)
      );

      create table identity.clients (
        id uuid primary key,
        organization_id uuid not null,
        application_id uuid not null,
        client_id text not null,
        client_name text not null,
        client_type text not null,
        status text not null,
        application_type text not null,
        redirect_uris text[] not null,
        post_logout_redirect_uris text[] not null,
        grant_types text[] not null,
        response_types text[] not null,
        scope text not null,
        token_endpoint_auth_method text not null,
        allowed_origins text[] not null,
        require_pkce boolean not null,
        skip_consent boolean not null,
        login_methods text[],
        created_at timestamptz not null,
        updated_at timestamptz not null
      );
      create unique index clients_client_id on identity.clients (client_id);
      -- Provisioning finds a client by its name.
      create unique index clients_name on identity.clients (application_id, client_name) where status <> 'revoked';
      create index clients_by_organization on identity.clients (organization_id, id);

      create table identity.client_secrets (
        id uuid primary key,
        owner_id uuid not null,
        expires_at timestamptz,
        revoked_at timestamptz
      );
      create index client_secrets_by_owner on identity.client_secrets (owner_id);

      create table identity.passwords (
        user_id uuid primary key,
        hash text not null,
        imported_digest text
      );

      create table identity.branding_images (
        organization_id uuid not null,
        image text not null,
        content_type text not null,
        bytes bytea not null,
        updated_at timestamptz not null,
        primary key (organization_id, image)
      );
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      drop table identity.branding_images, identity.passwords, identity.client_secrets, identity.clients,
        identity.user_claims, identity.user_roles, identity.claim_definitions, identity.roles`);
  }
}
