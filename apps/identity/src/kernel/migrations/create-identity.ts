import type { MigrationInterface, QueryRunner } from 'typeorm';

// There are no foreign keys: the log is what holds rows together, and a rebuild repairs each table alone.
export class CreateIdentity implements MigrationInterface {
  readonly name = 'CreateIdentity1798070400001';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      create table identity.organizations (
        id uuid primary key,
        name text not null,
        slug text not null,
        status text not null,
        is_super_admin boolean not null,
        registration text not null,
        publish_client_details boolean not null,
        default_locale text not null,
        default_login_methods text[] not null,
        two_factor_policy text not null,
        onboarding_return_urls text[] not null,
        audit_retention_days integer,
        contact_email text,
        plan text,
        branding_company_name text,
        branding_primary_color text,
        branding_logo_url text,
        branding_favicon_url text,
        branding_custom_css text,
        sessions_ended_at timestamptz,
        created_at timestamptz not null,
        updated_at timestamptz not null
      );
      create unique index organizations_slug on identity.organizations (slug);
      create index organizations_cut_off on identity.organizations (sessions_ended_at) where sessions_ended_at is not null;

      create table identity.applications (
        id uuid primary key,
        organization_id uuid not null,
        name text not null,
        slug text not null,
        description text,
        status text not null,
        publishable_key text not null,
        created_by text not null,
        rp_id text not null,
        rp_id_fixed boolean not null,
        allowed_origins text[] not null,
        android_apps jsonb not null,
        ios_apps text[] not null,
        user_verification text not null,
        authenticator_attachment text,
        allowed_aaguids text[] not null,
        attestation_roots text[] not null,
        session_lifetime_seconds integer not null,
        qr_enabled boolean not null,
        primary_qr_base_url text,
        qr_same_network_only boolean not null,
        qr_number_matching boolean not null,
        bridge_enabled boolean not null,
        enrollment_enabled boolean not null,
        enrollment_ttl_seconds integer not null,
        enrollment_max_tickets integer not null,
        email_codes_enabled boolean not null,
        otp_recovery_enabled boolean not null,
        claims_namespace text not null,
        profile_claims boolean not null,
        api_audience text,
        has_grants boolean not null,
        sessions_ended_at timestamptz,
        created_at timestamptz not null,
        updated_at timestamptz not null
      );
      create unique index applications_slug on identity.applications (slug, organization_id);
      create unique index applications_publishable_key on identity.applications (publishable_key);
      create unique index applications_api_audience on identity.applications (api_audience);
      create index applications_by_organization on identity.applications (organization_id, id);
      create index applications_cut_off on identity.applications (sessions_ended_at) where sessions_ended_at is not null;

      create table identity.secret_keys (
        id uuid primary key,
        application_id uuid not null,
        expires_at timestamptz,
        revoked_at timestamptz
      );

      create table identity.admin_tokens (
        id uuid primary key,
        organization_id uuid not null,
        name text not null,
        user_id uuid,
        roles text[] not null,
        permissions text[] not null,
        issued_by uuid,
        created_at timestamptz not null,
        expires_at timestamptz,
        revoked_at timestamptz
      );
      create index admin_tokens_by_organization on identity.admin_tokens (organization_id, id);
      create index admin_tokens_by_user on identity.admin_tokens (user_id);

      create table identity.key_digests (
        digest text primary key,
        key_id uuid not null
      );
      create index key_digests_by_key on identity.key_digests (key_id);

      create table identity.private_keys (
        kid text primary key,
        sealed_pem text not null
      );

      create table identity.users (
        id uuid primary key,
        organization_id uuid not null,
        external_id text not null,
        user_type text not null,
        email text,
        email_verified boolean not null,
        status text not null,
        status_reason text,
        status_changed_at timestamptz,
        origin text not null,
        profile jsonb not null,
        has_password boolean not null,
        second_factor text,
        admin_roles text[] not null,
        search_text text not null,
        created_at timestamptz not null,
        updated_at timestamptz not null
      );
      create unique index users_external_id on identity.users (organization_id, external_id);
      create unique index users_email on identity.users (organization_id, email) where email is not null;
      create index users_in_order on identity.users (organization_id, id);
      create index users_by_address on identity.users (organization_id, coalesce(email, ''), id);
      create index users_shut_out on identity.users (organization_id, status, id) where status <> 'active';
      create index users_administrators on identity.users (organization_id, id) where admin_roles <> '{}';

      create table identity.user_activity (
        user_id uuid primary key,
        last_login_at timestamptz not null,
        login_count integer not null
      ) with (fillfactor = 80);

      create table identity.passkeys (
        id uuid primary key,
        organization_id uuid not null,
        user_id uuid not null,
        rp_id text not null,
        credential_id text not null,
        public_key text not null,
        user_handle text not null,
        aaguid uuid not null,
        attested boolean not null,
        transports text[] not null,
        name text,
        created_at timestamptz not null,
        revoked_at timestamptz
      );
      create unique index passkeys_credential_id on identity.passkeys (organization_id, credential_id);
      create index passkeys_by_user on identity.passkeys (user_id);

      -- Every sign-in updates a row here. Spare room in each page spares the index.
      create table identity.passkey_usage (
        passkey_id uuid primary key,
        sign_count bigint not null,
        backup_eligible boolean not null,
        backed_up boolean not null,
        last_used_at timestamptz not null
      ) with (fillfactor = 80);

      create table identity.sessions (
        id uuid primary key,
        organization_id uuid not null,
        application_id uuid not null,
        user_id uuid not null,
        client_id text,
        method text not null,
        amr text[] not null,
        authenticated_at timestamptz not null,
        passkey_id uuid,
        address text,
        user_agent text,
        created_at timestamptz not null,
        expires_at timestamptz not null,
        ended_at timestamptz
      );
      create index sessions_by_user on identity.sessions (user_id);
      create index sessions_by_expiry on identity.sessions (expires_at);
      create index sessions_by_organization on identity.sessions (organization_id, id);
      create index sessions_unended on identity.sessions (application_id, created_at) where ended_at is null;
      create index sessions_of_clients on identity.sessions (application_id, expires_at)
        where ended_at is null and client_id is not null;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      drop table identity.sessions, identity.passkey_usage, identity.passkeys, identity.user_activity, identity.users,
        identity.private_keys, identity.key_digests, identity.admin_tokens, identity.secret_keys,
        identity.applications, identity.organizations`);
  }
}
