

SELECT pg_catalog.set_config('search_path', '', false);

CREATE SCHEMA cross_device;

CREATE SCHEMA identity;

CREATE SCHEMA notifier;

CREATE EXTENSION IF NOT EXISTS pg_trgm WITH SCHEMA identity;

COMMENT ON EXTENSION pg_trgm IS 'text similarity measurement and index searching based on trigrams';

CREATE TABLE cross_device.dead_letters (
    id text NOT NULL,
    subscriber text NOT NULL,
    topic text NOT NULL,
    event_id uuid,
    event_type text,
    user_id uuid,
    value bytea NOT NULL,
    error text NOT NULL,
    failed_at timestamp with time zone NOT NULL,
    redriving boolean NOT NULL
);

CREATE TABLE cross_device.erased (
    id uuid NOT NULL,
    erased_at timestamp with time zone NOT NULL,
    pending boolean NOT NULL
);

CREATE TABLE cross_device.events (
    stream_id uuid NOT NULL,
    version integer NOT NULL,
    stream_type text NOT NULL,
    type text NOT NULL,
    schema_version smallint NOT NULL,
    organization_id uuid NOT NULL,
    user_id uuid,
    actor jsonb NOT NULL,
    request_id text NOT NULL,
    occurred_at timestamp with time zone NOT NULL,
    data jsonb NOT NULL,
    personal jsonb
);

CREATE TABLE cross_device.inbox (
    subscriber text NOT NULL,
    event_id uuid NOT NULL,
    received_at timestamp with time zone NOT NULL
);

CREATE TABLE cross_device.migrations (
    id integer NOT NULL,
    "timestamp" bigint NOT NULL,
    name character varying NOT NULL
);

CREATE SEQUENCE cross_device.migrations_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;

ALTER SEQUENCE cross_device.migrations_id_seq OWNED BY cross_device.migrations.id;

CREATE TABLE cross_device.outbox (
    id bigint NOT NULL,
    is_mail boolean NOT NULL,
    key text NOT NULL,
    value text NOT NULL
)
WITH (autovacuum_vacuum_scale_factor='0', autovacuum_vacuum_threshold='5000');

ALTER TABLE cross_device.outbox ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME cross_device.outbox_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE cross_device.sessions (
    id uuid NOT NULL,
    organization_id uuid NOT NULL,
    application_id uuid NOT NULL,
    user_id uuid,
    state text NOT NULL,
    expires_at timestamp with time zone NOT NULL
);

CREATE TABLE identity.admin_tokens (
    id uuid NOT NULL,
    organization_id uuid NOT NULL,
    name text NOT NULL,
    user_id uuid,
    roles text[] NOT NULL,
    permissions text[] NOT NULL,
    issued_by uuid,
    created_at timestamp with time zone NOT NULL,
    expires_at timestamp with time zone,
    revoked_at timestamp with time zone
);

CREATE TABLE identity.applications (
    id uuid NOT NULL,
    organization_id uuid NOT NULL,
    name text NOT NULL,
    slug text NOT NULL,
    description text,
    status text NOT NULL,
    publishable_key text NOT NULL,
    created_by text NOT NULL,
    rp_id text NOT NULL,
    rp_id_fixed boolean NOT NULL,
    allowed_origins text[] NOT NULL,
    android_apps jsonb NOT NULL,
    ios_apps text[] NOT NULL,
    user_verification text NOT NULL,
    authenticator_attachment text,
    allowed_aaguids text[] NOT NULL,
    attestation_roots text[] NOT NULL,
    session_lifetime_seconds integer NOT NULL,
    qr_enabled boolean NOT NULL,
    primary_qr_base_url text,
    qr_same_network_only boolean NOT NULL,
    qr_number_matching boolean NOT NULL,
    bridge_enabled boolean NOT NULL,
    enrollment_enabled boolean NOT NULL,
    enrollment_ttl_seconds integer NOT NULL,
    enrollment_max_tickets integer NOT NULL,
    email_codes_enabled boolean NOT NULL,
    otp_recovery_enabled boolean NOT NULL,
    claims_namespace text NOT NULL,
    profile_claims boolean NOT NULL,
    api_audience text,
    has_grants boolean NOT NULL,
    sessions_ended_at timestamp with time zone,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL
);

CREATE TABLE identity.audit_entries (
    created_at timestamp with time zone NOT NULL,
    id uuid NOT NULL,
    event_type text NOT NULL,
    organization_id uuid NOT NULL,
    application_id uuid,
    actor_type text NOT NULL,
    actor_id text,
    target_type text NOT NULL,
    target_id text NOT NULL,
    ip_address text,
    user_agent text,
    request_id text NOT NULL,
    description text,
    metadata jsonb NOT NULL
);

CREATE TABLE identity.branding_images (
    organization_id uuid NOT NULL,
    image text NOT NULL,
    content_type text NOT NULL,
    bytes bytea NOT NULL,
    updated_at timestamp with time zone NOT NULL
);

CREATE TABLE identity.claim_definitions (
    id uuid NOT NULL,
    application_id uuid NOT NULL,
    slug text NOT NULL,
    claim_type text NOT NULL,
    validation_rules jsonb NOT NULL,
    client_settable boolean NOT NULL,
    include_in_id_token boolean NOT NULL,
    include_in_access_token boolean NOT NULL,
    include_in_userinfo boolean NOT NULL
);

CREATE TABLE identity.client_secrets (
    id uuid NOT NULL,
    owner_id uuid NOT NULL,
    expires_at timestamp with time zone,
    revoked_at timestamp with time zone
);

CREATE TABLE identity.clients (
    id uuid NOT NULL,
    organization_id uuid NOT NULL,
    application_id uuid NOT NULL,
    client_id text NOT NULL,
    client_name text NOT NULL,
    client_type text NOT NULL,
    status text NOT NULL,
    application_type text NOT NULL,
    redirect_uris text[] NOT NULL,
    post_logout_redirect_uris text[] NOT NULL,
    grant_types text[] NOT NULL,
    response_types text[] NOT NULL,
    scope text NOT NULL,
    token_endpoint_auth_method text NOT NULL,
    allowed_origins text[] NOT NULL,
    require_pkce boolean NOT NULL,
    skip_consent boolean NOT NULL,
    login_methods text[],
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL
);

CREATE TABLE identity.codes (
    id uuid NOT NULL,
    application_id uuid NOT NULL,
    user_id uuid NOT NULL,
    purpose text NOT NULL,
    state text NOT NULL,
    misses integer NOT NULL,
    created_at timestamp with time zone NOT NULL,
    expires_at timestamp with time zone NOT NULL
);

CREATE TABLE identity.consents (
    user_id uuid NOT NULL,
    client uuid NOT NULL,
    scopes text[] NOT NULL,
    given_at timestamp with time zone NOT NULL
);

CREATE TABLE identity.dead_letters (
    id text NOT NULL,
    subscriber text NOT NULL,
    topic text NOT NULL,
    event_id uuid,
    event_type text,
    user_id uuid,
    value bytea NOT NULL,
    error text NOT NULL,
    failed_at timestamp with time zone NOT NULL,
    redriving boolean NOT NULL
);

CREATE TABLE identity.erased (
    id uuid NOT NULL,
    erased_at timestamp with time zone NOT NULL,
    pending boolean NOT NULL
);

CREATE TABLE identity.events (
    stream_id uuid NOT NULL,
    version integer NOT NULL,
    stream_type text NOT NULL,
    type text NOT NULL,
    schema_version smallint NOT NULL,
    organization_id uuid NOT NULL,
    user_id uuid,
    actor jsonb NOT NULL,
    request_id text NOT NULL,
    occurred_at timestamp with time zone NOT NULL,
    data jsonb NOT NULL,
    personal jsonb
);

CREATE TABLE identity.factors (
    user_id uuid NOT NULL,
    sealed_secret text,
    last_step bigint NOT NULL,
    recovery_salt bytea NOT NULL,
    recovery_hashes text[] NOT NULL
);

CREATE TABLE identity.guesses (
    user_id uuid NOT NULL,
    kind text NOT NULL,
    count integer NOT NULL,
    until timestamp with time zone NOT NULL
);

CREATE TABLE identity.inbox (
    subscriber text NOT NULL,
    event_id uuid NOT NULL,
    received_at timestamp with time zone NOT NULL
);

CREATE TABLE identity.key_digests (
    digest text NOT NULL,
    key_id uuid NOT NULL
);

CREATE TABLE identity.migrations (
    id integer NOT NULL,
    "timestamp" bigint NOT NULL,
    name character varying NOT NULL
);

CREATE SEQUENCE identity.migrations_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;

ALTER SEQUENCE identity.migrations_id_seq OWNED BY identity.migrations.id;

CREATE TABLE identity.organizations (
    id uuid NOT NULL,
    name text NOT NULL,
    slug text NOT NULL,
    status text NOT NULL,
    is_super_admin boolean NOT NULL,
    registration text NOT NULL,
    publish_client_details boolean NOT NULL,
    default_locale text NOT NULL,
    default_login_methods text[] NOT NULL,
    two_factor_policy text NOT NULL,
    onboarding_return_urls text[] NOT NULL,
    audit_retention_days integer,
    contact_email text,
    plan text,
    branding_company_name text,
    branding_primary_color text,
    branding_logo_url text,
    branding_favicon_url text,
    branding_custom_css text,
    sessions_ended_at timestamp with time zone,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL
);

CREATE TABLE identity.outbox (
    id bigint NOT NULL,
    is_mail boolean NOT NULL,
    key text NOT NULL,
    value text NOT NULL
)
WITH (autovacuum_vacuum_scale_factor='0', autovacuum_vacuum_threshold='5000');

ALTER TABLE identity.outbox ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME identity.outbox_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

CREATE TABLE identity.passkey_usage (
    passkey_id uuid NOT NULL,
    sign_count bigint NOT NULL,
    backup_eligible boolean NOT NULL,
    backed_up boolean NOT NULL,
    last_used_at timestamp with time zone NOT NULL
)
WITH (fillfactor='80');

CREATE TABLE identity.passkeys (
    id uuid NOT NULL,
    organization_id uuid NOT NULL,
    user_id uuid NOT NULL,
    rp_id text NOT NULL,
    credential_id text NOT NULL,
    public_key text NOT NULL,
    user_handle text NOT NULL,
    aaguid uuid NOT NULL,
    attested boolean NOT NULL,
    transports text[] NOT NULL,
    name text,
    created_at timestamp with time zone NOT NULL,
    revoked_at timestamp with time zone
);

CREATE TABLE identity.passwords (
    user_id uuid NOT NULL,
    hash text NOT NULL,
    imported_digest text
);

CREATE TABLE identity.private_keys (
    kid text NOT NULL,
    sealed_pem text NOT NULL
);

CREATE TABLE identity.refresh_tokens (
    digest text NOT NULL,
    organization_id uuid NOT NULL,
    session_id uuid NOT NULL,
    payload json NOT NULL,
    used_at timestamp with time zone,
    expires_at timestamp with time zone NOT NULL
)
WITH (fillfactor='90');

CREATE TABLE identity.revoked_access_tokens (
    jti text NOT NULL,
    expires_at timestamp with time zone NOT NULL
);

CREATE TABLE identity.roles (
    id uuid NOT NULL,
    application_id uuid NOT NULL,
    slug text NOT NULL,
    permissions text[] NOT NULL
);

CREATE TABLE identity.secret_keys (
    id uuid NOT NULL,
    application_id uuid NOT NULL,
    expires_at timestamp with time zone,
    revoked_at timestamp with time zone
);

CREATE TABLE identity.sessions (
    id uuid NOT NULL,
    organization_id uuid NOT NULL,
    application_id uuid NOT NULL,
    user_id uuid NOT NULL,
    client_id text,
    method text NOT NULL,
    amr text[] NOT NULL,
    authenticated_at timestamp with time zone NOT NULL,
    passkey_id uuid,
    address text,
    user_agent text,
    created_at timestamp with time zone NOT NULL,
    expires_at timestamp with time zone NOT NULL,
    ended_at timestamp with time zone
);

CREATE TABLE identity.sign_in_counts (
    hour timestamp with time zone NOT NULL,
    organization_id uuid NOT NULL,
    successful boolean NOT NULL,
    detail text NOT NULL,
    count integer NOT NULL
);

CREATE TABLE identity.ticket_secrets (
    id uuid NOT NULL,
    digest text NOT NULL,
    context_digest text
);

CREATE TABLE identity.tickets (
    id uuid NOT NULL,
    application_id uuid NOT NULL,
    user_id uuid NOT NULL,
    user_type text NOT NULL,
    purpose text NOT NULL,
    state text NOT NULL,
    expires_at timestamp with time zone NOT NULL
);

CREATE TABLE identity.user_activity (
    user_id uuid NOT NULL,
    last_login_at timestamp with time zone NOT NULL,
    login_count integer NOT NULL
)
WITH (fillfactor='80');

CREATE TABLE identity.user_claims (
    user_id uuid NOT NULL,
    claim_id uuid NOT NULL,
    value jsonb NOT NULL
);

CREATE TABLE identity.user_roles (
    user_id uuid NOT NULL,
    role_id uuid NOT NULL,
    application_id uuid NOT NULL
);

CREATE TABLE identity.users (
    id uuid NOT NULL,
    organization_id uuid NOT NULL,
    external_id text NOT NULL,
    user_type text NOT NULL,
    email text,
    email_verified boolean NOT NULL,
    status text NOT NULL,
    status_reason text,
    status_changed_at timestamp with time zone,
    origin text NOT NULL,
    profile jsonb NOT NULL,
    has_password boolean NOT NULL,
    second_factor text,
    admin_roles text[] NOT NULL,
    search_text text NOT NULL,
    created_at timestamp with time zone NOT NULL,
    updated_at timestamp with time zone NOT NULL
);

CREATE TABLE notifier.dead_letters (
    id text NOT NULL,
    subscriber text NOT NULL,
    topic text NOT NULL,
    event_id uuid,
    event_type text,
    user_id uuid,
    value bytea NOT NULL,
    error text NOT NULL,
    failed_at timestamp with time zone NOT NULL,
    redriving boolean NOT NULL
);

CREATE TABLE notifier.deliveries (
    id uuid NOT NULL,
    endpoint_id uuid NOT NULL,
    event_id uuid NOT NULL,
    event_type text NOT NULL,
    subject_id uuid,
    body text NOT NULL,
    traceparent text,
    status text NOT NULL,
    attempts integer NOT NULL,
    attempt_log jsonb NOT NULL,
    due_at timestamp with time zone,
    created_at timestamp with time zone NOT NULL
);

CREATE TABLE notifier.endpoint_secrets (
    id uuid NOT NULL,
    endpoint_id uuid NOT NULL,
    sealed_secret text NOT NULL,
    expires_at timestamp with time zone
);

CREATE TABLE notifier.endpoints (
    id uuid NOT NULL,
    organization_id uuid NOT NULL,
    application_id uuid NOT NULL,
    url text NOT NULL,
    events text[],
    status text NOT NULL,
    disabled_reason text,
    created_at timestamp with time zone NOT NULL
);

CREATE TABLE notifier.erased (
    id uuid NOT NULL,
    erased_at timestamp with time zone NOT NULL,
    pending boolean NOT NULL
);

CREATE TABLE notifier.events (
    stream_id uuid NOT NULL,
    version integer NOT NULL,
    stream_type text NOT NULL,
    type text NOT NULL,
    schema_version smallint NOT NULL,
    organization_id uuid NOT NULL,
    user_id uuid,
    actor jsonb NOT NULL,
    request_id text NOT NULL,
    occurred_at timestamp with time zone NOT NULL,
    data jsonb NOT NULL,
    personal jsonb
);

CREATE TABLE notifier.failing_endpoints (
    endpoint_id uuid NOT NULL,
    since timestamp with time zone NOT NULL
);

CREATE TABLE notifier.feed (
    "position" bigint NOT NULL,
    event_id uuid NOT NULL,
    organization_id uuid NOT NULL,
    audience_id uuid NOT NULL,
    subject_id uuid,
    received_at timestamp with time zone NOT NULL,
    event text
);

CREATE TABLE notifier.feed_head (
    "position" bigint NOT NULL,
    event_id uuid NOT NULL,
    expired_position bigint NOT NULL,
    expired_event_id uuid NOT NULL
);

CREATE TABLE notifier.inbox (
    subscriber text NOT NULL,
    event_id uuid NOT NULL,
    received_at timestamp with time zone NOT NULL
);

CREATE TABLE notifier.mail_queue (
    id uuid NOT NULL,
    request jsonb NOT NULL,
    request_id text NOT NULL,
    attempts integer NOT NULL,
    last_failure text,
    due_at timestamp with time zone NOT NULL
);

CREATE TABLE notifier.mails (
    id uuid NOT NULL,
    organization_id uuid NOT NULL,
    application_id uuid NOT NULL,
    user_id uuid NOT NULL,
    kind text NOT NULL,
    fate text NOT NULL,
    reason text,
    settled_at timestamp with time zone NOT NULL,
    expires_at timestamp with time zone NOT NULL
);

CREATE TABLE notifier.migrations (
    id integer NOT NULL,
    "timestamp" bigint NOT NULL,
    name character varying NOT NULL
);

CREATE SEQUENCE notifier.migrations_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;

ALTER SEQUENCE notifier.migrations_id_seq OWNED BY notifier.migrations.id;

CREATE TABLE notifier.outbox (
    id bigint NOT NULL,
    is_mail boolean NOT NULL,
    key text NOT NULL,
    value text NOT NULL
)
WITH (autovacuum_vacuum_scale_factor='0', autovacuum_vacuum_threshold='5000');

ALTER TABLE notifier.outbox ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME notifier.outbox_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);

ALTER TABLE ONLY cross_device.migrations ALTER COLUMN id SET DEFAULT nextval('cross_device.migrations_id_seq'::regclass);

ALTER TABLE ONLY identity.migrations ALTER COLUMN id SET DEFAULT nextval('identity.migrations_id_seq'::regclass);

ALTER TABLE ONLY notifier.migrations ALTER COLUMN id SET DEFAULT nextval('notifier.migrations_id_seq'::regclass);

INSERT INTO cross_device.erased (id, erased_at, pending) VALUES
	('01a2ac91-39cf-7a82-8194-cb9c6775fc73', '2026-12-25 09:38:49.229+00', false);

INSERT INTO cross_device.events (stream_id, version, stream_type, type, schema_version, organization_id, user_id, actor, request_id, occurred_at, data, personal) VALUES
	('f6cf8081-0919-447b-a821-bb09726dc9b2', 1, 'cross_device_session', 'cross_device.requested', 1, '01a2ac91-2eab-77d1-9881-9b8400688bc5', NULL, '{"type": "visitor"}', '0219748e-0337-472d-a30c-ec2ee5159111', '2026-12-25 09:38:46.887+00', '{"method": "qr", "purpose": "sign_in", "expiresAt": "2026-12-25T09:43:46.887Z", "needsCode": false, "application": {"id": "01a2ac91-3035-7448-b879-fbc372c935f3", "name": "Test 5576a1e4-9552", "rpId": "localhost", "publishableKey": "cli_f3a4eb160c1e316f27f75ce8b5ddf500"}, "organizationId": "01a2ac91-2eab-77d1-9881-9b8400688bc5", "sameNetworkOnly": false}', '{"address": "127.0.0.1", "userAgent": "node"}'),
	('8a28238c-326a-42bc-8899-4e25804a9a9d', 1, 'cross_device_session', 'cross_device.requested', 1, '01a2ac91-2eab-77d1-9881-9b8400688bc5', NULL, '{"id": "01a2ac91-3034-7b6d-8530-f01cf9f4be69", "type": "secret_key"}', 'e608e5d6-7c2d-4977-af24-296649c8a190', '2026-12-25 09:38:46.906+00', '{"method": "bridge", "purpose": "sign_in", "expiresAt": "2026-12-25T09:43:46.906Z", "needsCode": true, "application": {"id": "01a2ac91-3035-7448-b879-fbc372c935f3", "name": "Test 5576a1e4-9552", "rpId": "localhost", "publishableKey": "cli_f3a4eb160c1e316f27f75ce8b5ddf500"}, "organizationId": "01a2ac91-2eab-77d1-9881-9b8400688bc5", "sameNetworkOnly": false}', '{}'),
	('f93c437a-e578-4edc-b073-db75cecd9098', 1, 'cross_device_session', 'cross_device.requested', 1, '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-3412-72c8-a0c7-1df308259d9e', '{"id": "01a2ac91-3034-7b6d-8530-f01cf9f4be69", "type": "secret_key"}', '5403bb76-eb0b-4c1f-892b-fff62a84816f', '2026-12-25 09:38:46.953+00', '{"method": "bridge", "userId": "01a2ac91-3412-72c8-a0c7-1df308259d9e", "purpose": "enroll", "userType": "person", "expiresAt": "2026-12-25T09:43:46.953Z", "needsCode": true, "application": {"id": "01a2ac91-3035-7448-b879-fbc372c935f3", "name": "Test 5576a1e4-9552", "rpId": "localhost", "publishableKey": "cli_f3a4eb160c1e316f27f75ce8b5ddf500"}, "enrollmentId": "01a2ac91-3416-7a4d-8174-328023f9c9ff", "organizationId": "01a2ac91-2eab-77d1-9881-9b8400688bc5", "sameNetworkOnly": false, "ticketExpiresAt": "2026-12-25T09:43:46.934Z"}', '{"externalUserId": "bridged"}'),
	('0fa686c0-8eb5-4776-aa04-946998d5ff11', 1, 'cross_device_session', 'cross_device.requested', 1, '01a2ac91-3467-7769-babf-ee98074b9915', NULL, '{"type": "visitor"}', 'd4db2c74-9bbe-4f0f-b525-36c87686bf5b', '2026-12-25 09:38:47.951+00', '{"method": "qr", "purpose": "sign_in", "expiresAt": "2026-12-25T09:43:47.951Z", "needsCode": false, "application": {"id": "01a2ac91-348d-799a-992d-a84ed3a24978", "name": "Test 2a4dcd14-6c6c", "rpId": "localhost", "publishableKey": "cli_af43b75ee3f4011f1a781071e1f032b3"}, "organizationId": "01a2ac91-3467-7769-babf-ee98074b9915", "sameNetworkOnly": false}', '{"address": "127.0.0.1", "userAgent": "node"}');

INSERT INTO cross_device.inbox (subscriber, event_id, received_at) VALUES
	('erasure', '01a2ac91-3ccc-77de-b1e9-3c86f185ea4b', '2026-12-25 09:38:49.224+00');

INSERT INTO cross_device.migrations (id, "timestamp", name) VALUES
	(1, 1798070400000, 'CreateEventStore1798070400000'),
	(2, 1798070400001, 'CreateSessions1798070400001');

INSERT INTO cross_device.sessions (id, organization_id, application_id, user_id, state, expires_at) VALUES
	('f6cf8081-0919-447b-a821-bb09726dc9b2', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-3035-7448-b879-fbc372c935f3', NULL, 'pending', '2026-12-25 09:43:46.887+00'),
	('8a28238c-326a-42bc-8899-4e25804a9a9d', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-3035-7448-b879-fbc372c935f3', NULL, 'pending', '2026-12-25 09:43:46.906+00'),
	('f93c437a-e578-4edc-b073-db75cecd9098', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-3035-7448-b879-fbc372c935f3', '01a2ac91-3412-72c8-a0c7-1df308259d9e', 'pending', '2026-12-25 09:43:46.953+00'),
	('0fa686c0-8eb5-4776-aa04-946998d5ff11', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-348d-799a-992d-a84ed3a24978', NULL, 'pending', '2026-12-25 09:43:47.951+00');

INSERT INTO identity.admin_tokens (id, organization_id, name, user_id, roles, permissions, issued_by, created_at, expires_at, revoked_at) VALUES
	('01a2ac91-26db-713c-85e2-4ba40355b254', '00000000-0000-7000-8000-000000000000', 'mellon init', NULL, '{super-admin}', '{}', NULL, '2026-12-25 09:38:43.547+00', NULL, NULL),
	('01a2ac91-337b-7edd-98c1-f2aef1537b1d', '01a2ac91-2eab-77d1-9881-9b8400688bc5', 'test', NULL, '{super-admin}', '{}', '01a2ac91-26db-713c-85e2-4ba40355b254', '2026-12-25 09:38:46.781+00', NULL, NULL);

INSERT INTO identity.applications (id, organization_id, name, slug, description, status, publishable_key, created_by, rp_id, rp_id_fixed, allowed_origins, android_apps, ios_apps, user_verification, authenticator_attachment, allowed_aaguids, attestation_roots, session_lifetime_seconds, qr_enabled, primary_qr_base_url, qr_same_network_only, qr_number_matching, bridge_enabled, enrollment_enabled, enrollment_ttl_seconds, enrollment_max_tickets, email_codes_enabled, otp_recovery_enabled, claims_namespace, profile_claims, api_audience, has_grants, sessions_ended_at, created_at, updated_at) VALUES
	('01a2ac91-3035-7448-b879-fbc372c935f3', '01a2ac91-2eab-77d1-9881-9b8400688bc5', 'Test 5576a1e4-9552', 'test-5576a1e4-9552', NULL, 'active', 'cli_f3a4eb160c1e316f27f75ce8b5ddf500', 'operator', 'localhost', true, '{http://localhost:3000}', '[]', '{}', 'required', NULL, '{}', '{}', 86400, true, NULL, false, false, true, false, 300, 100, true, true, 'https://trymellon.dev/claims', false, NULL, true, NULL, '2026-12-25 09:38:45.943+00', '2026-12-25 09:38:45.943+00'),
	('01a2ac91-348d-799a-992d-a84ed3a24978', '01a2ac91-3467-7769-babf-ee98074b9915', 'Test 2a4dcd14-6c6c', 'test-2a4dcd14-6c6c', NULL, 'active', 'cli_af43b75ee3f4011f1a781071e1f032b3', 'operator', 'localhost', true, '{http://localhost:3000}', '[]', '{}', 'required', NULL, '{}', '{}', 86400, true, NULL, false, false, true, false, 300, 100, true, true, 'https://trymellon.dev/claims', false, NULL, true, NULL, '2026-12-25 09:38:47.054+00', '2026-12-25 09:38:47.054+00');

INSERT INTO identity.audit_entries (created_at, id, event_type, organization_id, application_id, actor_type, actor_id, target_type, target_id, ip_address, user_agent, request_id, description, metadata) VALUES
	('2026-12-25 09:38:43.547+00', '01a2ac91-26dd-78f5-a894-9fb730c3ef85', 'organization.created', '00000000-0000-7000-8000-000000000000', NULL, 'system', NULL, 'organization', '00000000-0000-7000-8000-000000000000', NULL, NULL, '2c7ca3c2-7242-4666-8145-9d20563063fc', NULL, '{"slug": "mellon-admin", "tenant_id": "00000000-0000-7000-8000-000000000000"}'),
	('2026-12-25 09:38:43.547+00', '01a2ac91-26dd-7f2b-b5ed-abcaa7cf32bc', 'admin_token.issued', '00000000-0000-7000-8000-000000000000', NULL, 'system', NULL, 'admin_token', '01a2ac91-26db-713c-85e2-4ba40355b254', NULL, NULL, '2c7ca3c2-7242-4666-8145-9d20563063fc', NULL, '{"roles": ["super-admin"], "key_id": "01a2ac91-26db-713c-85e2-4ba40355b254", "tenant_id": "00000000-0000-7000-8000-000000000000", "permissions": []}'),
	('2026-12-25 09:38:44.161+00', '01a2ac91-2942-7522-b656-ffcd320e0989', 'signing_key.published', '00000000-0000-7000-8000-000000000000', NULL, 'system', NULL, 'signing_key', 'QLmOxlBwJW7038i4Jzzz_JOGUeyKK2hAvbkV4vFiBCM', NULL, NULL, 'a95d58be-1693-413c-b725-140be9a332ca', NULL, '{"kid": "QLmOxlBwJW7038i4Jzzz_JOGUeyKK2hAvbkV4vFiBCM", "tenant_id": "00000000-0000-7000-8000-000000000000"}'),
	('2026-12-25 09:38:44.161+00', '01a2ac91-2942-7460-8e44-e9e7d5ba6c82', 'signing_key.rotated', '00000000-0000-7000-8000-000000000000', NULL, 'system', NULL, 'signing_key', 'QLmOxlBwJW7038i4Jzzz_JOGUeyKK2hAvbkV4vFiBCM', NULL, NULL, 'a95d58be-1693-413c-b725-140be9a332ca', NULL, '{"kid": "QLmOxlBwJW7038i4Jzzz_JOGUeyKK2hAvbkV4vFiBCM", "tenant_id": "00000000-0000-7000-8000-000000000000", "signs_from": "2026-12-25T09:38:44.161Z"}'),
	('2026-12-25 09:38:45.6+00', '01a2ac91-2ee1-7ee8-a782-51158b95630c', 'organization.created', '01a2ac91-2eab-77d1-9881-9b8400688bc5', NULL, 'admin_token', '01a2ac91-26db-713c-85e2-4ba40355b254', 'organization', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '127.0.0.1', 'node', '7f1558bc-701c-4087-8e46-330ade9c4588', NULL, '{"slug": "test-5576a1e4-9552", "tenant_id": "01a2ac91-2eab-77d1-9881-9b8400688bc5"}'),
	('2026-12-25 09:38:45.943+00', '01a2ac91-3038-7ea7-a874-789b1bbc4999', 'application.created', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-3035-7448-b879-fbc372c935f3', 'admin_token', '01a2ac91-26db-713c-85e2-4ba40355b254', 'application', '01a2ac91-3035-7448-b879-fbc372c935f3', '127.0.0.1', 'node', 'a09d328c-184a-4cc3-b876-08bbcde6c433', NULL, '{"slug": "test-5576a1e4-9552", "tenant_id": "01a2ac91-2eab-77d1-9881-9b8400688bc5", "application_id": "01a2ac91-3035-7448-b879-fbc372c935f3"}'),
	('2026-12-25 09:38:45.943+00', '01a2ac91-3038-746a-906e-86b720b8314f', 'application.secret_key_issued', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-3035-7448-b879-fbc372c935f3', 'admin_token', '01a2ac91-26db-713c-85e2-4ba40355b254', 'application', '01a2ac91-3035-7448-b879-fbc372c935f3', '127.0.0.1', 'node', 'a09d328c-184a-4cc3-b876-08bbcde6c433', NULL, '{"key_id": "01a2ac91-3034-7b6d-8530-f01cf9f4be69", "tenant_id": "01a2ac91-2eab-77d1-9881-9b8400688bc5", "application_id": "01a2ac91-3035-7448-b879-fbc372c935f3"}'),
	('2026-12-25 09:38:46.107+00', '01a2ac91-30dd-7787-b292-8aa68092a5e3', 'user.created', '01a2ac91-2eab-77d1-9881-9b8400688bc5', NULL, 'user', '01a2ac91-30b0-7d9f-83ee-898276675aa2', 'user', '01a2ac91-30b0-7d9f-83ee-898276675aa2', '127.0.0.1', 'node', 'cfd9cd12-a54d-4a22-ad61-fceb78ab37c2', NULL, '{"user_id": "01a2ac91-30b0-7d9f-83ee-898276675aa2", "tenant_id": "01a2ac91-2eab-77d1-9881-9b8400688bc5", "user_type": "person", "external_user_id": "01a2ac91-30b0-7d9f-83ee-898276675aa2"}'),
	('2026-12-25 09:38:46.107+00', '01a2ac91-30dd-7769-a95c-ae55d1591294', 'credential.added', '01a2ac91-2eab-77d1-9881-9b8400688bc5', NULL, 'user', '01a2ac91-30b0-7d9f-83ee-898276675aa2', 'user', '01a2ac91-30b0-7d9f-83ee-898276675aa2', '127.0.0.1', 'node', 'cfd9cd12-a54d-4a22-ad61-fceb78ab37c2', NULL, '{"rp_id": "localhost", "reason": "sign_up", "user_id": "01a2ac91-30b0-7d9f-83ee-898276675aa2", "tenant_id": "01a2ac91-2eab-77d1-9881-9b8400688bc5", "user_type": "person", "credential_id": "dcgpwAGeoY-jQ2A6vmQ96oeiUSzPIbDyD9trTQdjZbI", "external_user_id": "01a2ac91-30b0-7d9f-83ee-898276675aa2"}'),
	('2026-12-25 09:38:46.107+00', '01a2ac91-30dd-7a76-a607-6c25f2176d16', 'auth.registered', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-3035-7448-b879-fbc372c935f3', 'user', '01a2ac91-30b0-7d9f-83ee-898276675aa2', 'user', '01a2ac91-30b0-7d9f-83ee-898276675aa2', '127.0.0.1', 'node', 'cfd9cd12-a54d-4a22-ad61-fceb78ab37c2', NULL, '{"method": "passkey", "user_id": "01a2ac91-30b0-7d9f-83ee-898276675aa2", "backed_up": true, "tenant_id": "01a2ac91-2eab-77d1-9881-9b8400688bc5", "user_type": "person", "session_id": "01a2ac91-30dc-7b96-878d-8a898883bbcc", "credential_id": "dcgpwAGeoY-jQ2A6vmQ96oeiUSzPIbDyD9trTQdjZbI", "user_verified": true, "application_id": "01a2ac91-3035-7448-b879-fbc372c935f3", "backup_eligible": true, "external_user_id": "01a2ac91-30b0-7d9f-83ee-898276675aa2"}'),
	('2026-12-25 09:38:46.182+00', '01a2ac91-312e-7776-af76-cfb05262d4b3', 'user.updated', '01a2ac91-2eab-77d1-9881-9b8400688bc5', NULL, 'secret_key', '01a2ac91-3034-7b6d-8530-f01cf9f4be69', 'user', '01a2ac91-30b0-7d9f-83ee-898276675aa2', '127.0.0.1', 'node', 'd9b10abe-0b42-4145-98ed-c29a7273ad7e', NULL, '{"changed": ["email"], "user_id": "01a2ac91-30b0-7d9f-83ee-898276675aa2", "tenant_id": "01a2ac91-2eab-77d1-9881-9b8400688bc5", "user_type": "person", "external_user_id": "01a2ac91-30b0-7d9f-83ee-898276675aa2"}'),
	('2026-12-25 09:38:46.228+00', '01a2ac91-3154-75d8-9c36-d3343d944ed4', 'module.created', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-3035-7448-b879-fbc372c935f3', 'admin_token', '01a2ac91-26db-713c-85e2-4ba40355b254', 'application', '01a2ac91-3035-7448-b879-fbc372c935f3', '127.0.0.1', 'node', '22296341-e2b0-4638-b7b8-8f6f969b3a41', NULL, '{"id": "01a2ac91-3148-7fb2-aeb3-1f85f171492e", "slug": "module", "tenant_id": "01a2ac91-2eab-77d1-9881-9b8400688bc5", "application_id": "01a2ac91-3035-7448-b879-fbc372c935f3"}'),
	('2026-12-25 09:38:46.258+00', '01a2ac91-3172-7ae3-a0d2-bf3ec1550173', 'permission.created', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-3035-7448-b879-fbc372c935f3', 'admin_token', '01a2ac91-26db-713c-85e2-4ba40355b254', 'application', '01a2ac91-3035-7448-b879-fbc372c935f3', '127.0.0.1', 'node', '5ec25c36-8b37-4382-ab55-b8cc291f48d3', NULL, '{"id": "01a2ac91-316d-7bb7-975a-daca3577064a", "slug": "permission", "tenant_id": "01a2ac91-2eab-77d1-9881-9b8400688bc5", "application_id": "01a2ac91-3035-7448-b879-fbc372c935f3"}'),
	('2026-12-25 09:38:46.302+00', '01a2ac91-319f-7893-8516-83589067ebb7', 'role.created', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-3035-7448-b879-fbc372c935f3', 'admin_token', '01a2ac91-26db-713c-85e2-4ba40355b254', 'application', '01a2ac91-3035-7448-b879-fbc372c935f3', '127.0.0.1', 'node', '1c1a46a6-2276-4b57-a3b5-e5a599d99272', NULL, '{"id": "01a2ac91-319b-7eab-acc2-fe3053b3f7a3", "slug": "role", "tenant_id": "01a2ac91-2eab-77d1-9881-9b8400688bc5", "application_id": "01a2ac91-3035-7448-b879-fbc372c935f3"}'),
	('2026-12-25 09:38:46.353+00', '01a2ac91-31d1-7315-b361-866dafb701aa', 'claim.created', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-3035-7448-b879-fbc372c935f3', 'admin_token', '01a2ac91-26db-713c-85e2-4ba40355b254', 'application', '01a2ac91-3035-7448-b879-fbc372c935f3', '127.0.0.1', 'node', '974dfe14-d19b-4b0a-9d87-067fb1ee4378', NULL, '{"id": "01a2ac91-31c9-72b2-823f-93e0dfe98b99", "slug": "claim", "tenant_id": "01a2ac91-2eab-77d1-9881-9b8400688bc5", "application_id": "01a2ac91-3035-7448-b879-fbc372c935f3"}'),
	('2026-12-25 09:38:46.408+00', '01a2ac91-3209-7477-93bb-700b8be3eed9', 'user.claim_set', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-3035-7448-b879-fbc372c935f3', 'admin_token', '01a2ac91-26db-713c-85e2-4ba40355b254', 'user', '01a2ac91-30b0-7d9f-83ee-898276675aa2', '127.0.0.1', 'node', 'fabd4917-6a7c-497d-ac2b-e9a3752cfc90', NULL, '{"claim": "claim", "user_id": "01a2ac91-30b0-7d9f-83ee-898276675aa2", "claim_id": "01a2ac91-31c9-72b2-823f-93e0dfe98b99", "tenant_id": "01a2ac91-2eab-77d1-9881-9b8400688bc5", "user_type": "person", "application_id": "01a2ac91-3035-7448-b879-fbc372c935f3", "external_user_id": "01a2ac91-30b0-7d9f-83ee-898276675aa2"}'),
	('2026-12-25 09:38:46.464+00', '01a2ac91-3240-737c-8e5e-7f65e00c69f3', 'organization.updated', '01a2ac91-2eab-77d1-9881-9b8400688bc5', NULL, 'admin_token', '01a2ac91-26db-713c-85e2-4ba40355b254', 'organization', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '127.0.0.1', 'node', '3882cf99-cb3d-40e6-bf89-2155385d21a4', NULL, '{"changed": ["logo"], "tenant_id": "01a2ac91-2eab-77d1-9881-9b8400688bc5"}'),
	('2026-12-25 09:38:46.49+00', '01a2ac91-325a-7ee7-b85c-f6ed21a53cea', 'organization.updated', '01a2ac91-2eab-77d1-9881-9b8400688bc5', NULL, 'admin_token', '01a2ac91-26db-713c-85e2-4ba40355b254', 'organization', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '127.0.0.1', 'node', '4659043e-3d31-496e-b4d4-f8b6a9650c19', NULL, '{"changed": ["favicon"], "tenant_id": "01a2ac91-2eab-77d1-9881-9b8400688bc5"}'),
	('2026-12-25 09:38:46.524+00', '01a2ac91-327d-7ba0-ac71-d48e1cf81604', 'client.created', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-3035-7448-b879-fbc372c935f3', 'admin_token', '01a2ac91-26db-713c-85e2-4ba40355b254', 'client', '2dead480fcd7410c8c58aac76c1c2254', '127.0.0.1', 'node', 'f0cf47df-2312-4b2c-8367-335c722d87e3', NULL, '{"client_id": "2dead480fcd7410c8c58aac76c1c2254", "tenant_id": "01a2ac91-2eab-77d1-9881-9b8400688bc5", "application_id": "01a2ac91-3035-7448-b879-fbc372c935f3"}'),
	('2026-12-25 09:38:46.524+00', '01a2ac91-327d-7669-8591-e372b7b2faf2', 'client.secret_issued', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-3035-7448-b879-fbc372c935f3', 'admin_token', '01a2ac91-26db-713c-85e2-4ba40355b254', 'client', '2dead480fcd7410c8c58aac76c1c2254', '127.0.0.1', 'node', 'f0cf47df-2312-4b2c-8367-335c722d87e3', NULL, '{"client_id": "2dead480fcd7410c8c58aac76c1c2254", "secret_id": "01a2ac91-327b-72df-9cc4-452817556c5a", "tenant_id": "01a2ac91-2eab-77d1-9881-9b8400688bc5", "application_id": "01a2ac91-3035-7448-b879-fbc372c935f3"}'),
	('2026-12-25 09:38:46.586+00', '01a2ac91-32bb-75a5-b7ec-85dcc3c9658f', 'webhook_endpoint.created', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-3035-7448-b879-fbc372c935f3', 'admin_token', '01a2ac91-26db-713c-85e2-4ba40355b254', 'webhook_endpoint', '01a2ac91-32b8-7d10-b79b-7970b39662d7', '127.0.0.1', 'node', 'ab8449e7-5e42-47a0-adb0-4fc6f15b1c1d', NULL, '{"tenant_id": "01a2ac91-2eab-77d1-9881-9b8400688bc5", "endpoint_id": "01a2ac91-32b8-7d10-b79b-7970b39662d7", "application_id": "01a2ac91-3035-7448-b879-fbc372c935f3"}'),
	('2026-12-25 09:38:46.781+00', '01a2ac91-337e-7b35-9894-c8aa09d1bb04', 'admin_token.issued', '01a2ac91-2eab-77d1-9881-9b8400688bc5', NULL, 'admin_token', '01a2ac91-26db-713c-85e2-4ba40355b254', 'admin_token', '01a2ac91-337b-7edd-98c1-f2aef1537b1d', '127.0.0.1', 'node', '9d8fc748-6b83-4e5c-92de-23a8fb214f5d', NULL, '{"roles": ["super-admin"], "key_id": "01a2ac91-337b-7edd-98c1-f2aef1537b1d", "tenant_id": "01a2ac91-2eab-77d1-9881-9b8400688bc5", "permissions": []}'),
	('2026-12-25 09:38:46.816+00', '01a2ac91-33a0-736b-b783-a20231f9d6c8', 'user.created', '01a2ac91-2eab-77d1-9881-9b8400688bc5', NULL, 'secret_key', '01a2ac91-3034-7b6d-8530-f01cf9f4be69', 'user', '01a2ac91-339f-785e-bdd1-a65d61605e6e', '127.0.0.1', 'node', 'ba65aeb9-c26a-4d16-87bf-2332c26e8183', NULL, '{"user_id": "01a2ac91-339f-785e-bdd1-a65d61605e6e", "tenant_id": "01a2ac91-2eab-77d1-9881-9b8400688bc5", "user_type": "person", "external_user_id": "enrollee"}'),
	('2026-12-25 09:38:46.827+00', '01a2ac91-33b0-7b8b-9dc7-c98e1dbe3dd7', 'enrollment.issued', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-3035-7448-b879-fbc372c935f3', 'secret_key', '01a2ac91-3034-7b6d-8530-f01cf9f4be69', 'user', '01a2ac91-339f-785e-bdd1-a65d61605e6e', '127.0.0.1', 'node', 'ba65aeb9-c26a-4d16-87bf-2332c26e8183', NULL, '{"user_id": "01a2ac91-339f-785e-bdd1-a65d61605e6e", "tenant_id": "01a2ac91-2eab-77d1-9881-9b8400688bc5", "user_type": "person", "expires_at": "2026-12-25T09:43:46.827Z", "enrollment_id": "01a2ac91-33af-7187-bf48-1fd3b3e79a9e", "application_id": "01a2ac91-3035-7448-b879-fbc372c935f3", "external_user_id": "enrollee"}'),
	('2026-12-25 09:38:46.931+00', '01a2ac91-3413-76fb-9439-f47044d14a0d', 'user.created', '01a2ac91-2eab-77d1-9881-9b8400688bc5', NULL, 'secret_key', '01a2ac91-3034-7b6d-8530-f01cf9f4be69', 'user', '01a2ac91-3412-72c8-a0c7-1df308259d9e', '127.0.0.1', 'node', '5403bb76-eb0b-4c1f-892b-fff62a84816f', NULL, '{"user_id": "01a2ac91-3412-72c8-a0c7-1df308259d9e", "tenant_id": "01a2ac91-2eab-77d1-9881-9b8400688bc5", "user_type": "person", "external_user_id": "bridged"}'),
	('2026-12-25 09:38:46.934+00', '01a2ac91-3417-7ffc-874c-f84e4dbdb3c9', 'enrollment.issued', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-3035-7448-b879-fbc372c935f3', 'secret_key', '01a2ac91-3034-7b6d-8530-f01cf9f4be69', 'user', '01a2ac91-3412-72c8-a0c7-1df308259d9e', '127.0.0.1', 'node', '5403bb76-eb0b-4c1f-892b-fff62a84816f', NULL, '{"user_id": "01a2ac91-3412-72c8-a0c7-1df308259d9e", "tenant_id": "01a2ac91-2eab-77d1-9881-9b8400688bc5", "user_type": "person", "expires_at": "2026-12-25T09:43:46.934Z", "enrollment_id": "01a2ac91-3416-7a4d-8174-328023f9c9ff", "application_id": "01a2ac91-3035-7448-b879-fbc372c935f3", "external_user_id": "bridged"}'),
	('2026-12-25 09:38:46.887+00', '01a2ac91-33ea-7e41-bd9f-ac15c7ef9559', 'session.requested', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-3035-7448-b879-fbc372c935f3', 'visitor', NULL, 'session', 'f6cf8081-0919-447b-a821-bb09726dc9b2', '127.0.0.1', 'node', '0219748e-0337-472d-a30c-ec2ee5159111', NULL, '{"method": "qr", "purpose": "sign_in", "tenant_id": "01a2ac91-2eab-77d1-9881-9b8400688bc5", "session_id": "f6cf8081-0919-447b-a821-bb09726dc9b2", "application_id": "01a2ac91-3035-7448-b879-fbc372c935f3"}'),
	('2026-12-25 09:38:46.906+00', '01a2ac91-33fb-7475-b732-452b7ae64478', 'session.requested', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-3035-7448-b879-fbc372c935f3', 'secret_key', '01a2ac91-3034-7b6d-8530-f01cf9f4be69', 'session', '8a28238c-326a-42bc-8899-4e25804a9a9d', '127.0.0.1', 'node', 'e608e5d6-7c2d-4977-af24-296649c8a190', NULL, '{"method": "bridge", "purpose": "sign_in", "tenant_id": "01a2ac91-2eab-77d1-9881-9b8400688bc5", "session_id": "8a28238c-326a-42bc-8899-4e25804a9a9d", "application_id": "01a2ac91-3035-7448-b879-fbc372c935f3"}'),
	('2026-12-25 09:38:47.016+00', '01a2ac91-3468-7947-b5f4-976781d8c7f0', 'organization.created', '01a2ac91-3467-7769-babf-ee98074b9915', NULL, 'admin_token', '01a2ac91-26db-713c-85e2-4ba40355b254', 'organization', '01a2ac91-3467-7769-babf-ee98074b9915', '127.0.0.1', 'node', '63175146-9097-45ef-a66f-1b35d357ded4', NULL, '{"slug": "test-2a4dcd14-6c6c", "tenant_id": "01a2ac91-3467-7769-babf-ee98074b9915"}'),
	('2026-12-25 09:38:47.054+00', '01a2ac91-348e-73ea-b206-8baa98a95390', 'application.created', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-348d-799a-992d-a84ed3a24978', 'admin_token', '01a2ac91-26db-713c-85e2-4ba40355b254', 'application', '01a2ac91-348d-799a-992d-a84ed3a24978', '127.0.0.1', 'node', 'f504e146-7523-44e5-a1d8-f515243a20cf', NULL, '{"slug": "test-2a4dcd14-6c6c", "tenant_id": "01a2ac91-3467-7769-babf-ee98074b9915", "application_id": "01a2ac91-348d-799a-992d-a84ed3a24978"}'),
	('2026-12-25 09:38:47.054+00', '01a2ac91-348e-73d7-a84d-bbb089959aa2', 'application.secret_key_issued', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-348d-799a-992d-a84ed3a24978', 'admin_token', '01a2ac91-26db-713c-85e2-4ba40355b254', 'application', '01a2ac91-348d-799a-992d-a84ed3a24978', '127.0.0.1', 'node', 'f504e146-7523-44e5-a1d8-f515243a20cf', NULL, '{"key_id": "01a2ac91-348c-7486-bf23-2eb25e73b8ad", "tenant_id": "01a2ac91-3467-7769-babf-ee98074b9915", "application_id": "01a2ac91-348d-799a-992d-a84ed3a24978"}'),
	('2026-12-25 09:38:46.953+00', '01a2ac91-3429-7be5-9a72-41674679e13b', 'session.requested', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-3035-7448-b879-fbc372c935f3', 'secret_key', '01a2ac91-3034-7b6d-8530-f01cf9f4be69', 'session', 'f93c437a-e578-4edc-b073-db75cecd9098', '127.0.0.1', 'node', '5403bb76-eb0b-4c1f-892b-fff62a84816f', NULL, '{"method": "bridge", "purpose": "enroll", "tenant_id": "01a2ac91-2eab-77d1-9881-9b8400688bc5", "session_id": "f93c437a-e578-4edc-b073-db75cecd9098", "application_id": "01a2ac91-3035-7448-b879-fbc372c935f3"}'),
	('2026-12-25 09:38:47.187+00', '01a2ac91-3518-7e21-81e9-23a2ab6faa01', 'user.created', '01a2ac91-3467-7769-babf-ee98074b9915', NULL, 'user', '01a2ac91-3501-7933-a30e-f5594364d2c9', 'user', '01a2ac91-3501-7933-a30e-f5594364d2c9', '127.0.0.1', 'node', '1f1a9653-a422-481d-bc86-66ec1cb63459', NULL, '{"user_id": "01a2ac91-3501-7933-a30e-f5594364d2c9", "tenant_id": "01a2ac91-3467-7769-babf-ee98074b9915", "user_type": "person", "external_user_id": "holder"}'),
	('2026-12-25 09:38:47.187+00', '01a2ac91-3518-7b65-b6cf-299d43135179', 'credential.added', '01a2ac91-3467-7769-babf-ee98074b9915', NULL, 'user', '01a2ac91-3501-7933-a30e-f5594364d2c9', 'user', '01a2ac91-3501-7933-a30e-f5594364d2c9', '127.0.0.1', 'node', '1f1a9653-a422-481d-bc86-66ec1cb63459', NULL, '{"rp_id": "localhost", "reason": "sign_up", "user_id": "01a2ac91-3501-7933-a30e-f5594364d2c9", "tenant_id": "01a2ac91-3467-7769-babf-ee98074b9915", "user_type": "person", "credential_id": "LrqLFPoAn5letVb9gAhrGL4u4oqPpzUdGxgps716Kqo", "external_user_id": "holder"}'),
	('2026-12-25 09:38:47.187+00', '01a2ac91-3518-7d3d-86a6-d767a1b17182', 'auth.registered', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-348d-799a-992d-a84ed3a24978', 'user', '01a2ac91-3501-7933-a30e-f5594364d2c9', 'user', '01a2ac91-3501-7933-a30e-f5594364d2c9', '127.0.0.1', 'node', '1f1a9653-a422-481d-bc86-66ec1cb63459', NULL, '{"method": "passkey", "user_id": "01a2ac91-3501-7933-a30e-f5594364d2c9", "backed_up": true, "tenant_id": "01a2ac91-3467-7769-babf-ee98074b9915", "user_type": "person", "session_id": "01a2ac91-3513-71a2-84ab-b38ea3f8abcb", "credential_id": "LrqLFPoAn5letVb9gAhrGL4u4oqPpzUdGxgps716Kqo", "user_verified": true, "application_id": "01a2ac91-348d-799a-992d-a84ed3a24978", "backup_eligible": true, "external_user_id": "holder"}'),
	('2026-12-25 09:38:47.144+00', '01a2ac91-34e8-76f1-94ca-148856ec1b8d', 'webhook_endpoint.created', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-348d-799a-992d-a84ed3a24978', 'admin_token', '01a2ac91-26db-713c-85e2-4ba40355b254', 'webhook_endpoint', '01a2ac91-34e1-721a-a499-57933268023c', '127.0.0.1', 'node', '23fde08c-9189-45ef-a75e-2e110bad5233', NULL, '{"tenant_id": "01a2ac91-3467-7769-babf-ee98074b9915", "endpoint_id": "01a2ac91-34e1-721a-a499-57933268023c", "application_id": "01a2ac91-348d-799a-992d-a84ed3a24978"}'),
	('2026-12-25 09:38:47.241+00', '01a2ac91-3549-7ceb-901e-829d59ee20b2', 'role.created', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-348d-799a-992d-a84ed3a24978', 'admin_token', '01a2ac91-26db-713c-85e2-4ba40355b254', 'application', '01a2ac91-348d-799a-992d-a84ed3a24978', '127.0.0.1', 'node', '321a6896-5a45-4ec9-8efc-4f9a0a195f70', NULL, '{"id": "01a2ac91-3544-753e-9177-2bac3bb1a37e", "slug": "clerk", "tenant_id": "01a2ac91-3467-7769-babf-ee98074b9915", "application_id": "01a2ac91-348d-799a-992d-a84ed3a24978"}'),
	('2026-12-25 09:38:47.267+00', '01a2ac91-3565-7ca5-af03-207463786d9d', 'user.role_assigned', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-348d-799a-992d-a84ed3a24978', 'admin_token', '01a2ac91-26db-713c-85e2-4ba40355b254', 'user', '01a2ac91-3501-7933-a30e-f5594364d2c9', '127.0.0.1', 'node', 'a2471ee7-02e7-4509-84f8-6ee8d957e117', NULL, '{"role": "clerk", "role_id": "01a2ac91-3544-753e-9177-2bac3bb1a37e", "user_id": "01a2ac91-3501-7933-a30e-f5594364d2c9", "tenant_id": "01a2ac91-3467-7769-babf-ee98074b9915", "user_type": "person", "application_id": "01a2ac91-348d-799a-992d-a84ed3a24978", "external_user_id": "holder"}'),
	('2026-12-25 09:38:47.302+00', '01a2ac91-358a-70e7-8028-94632623bac6', 'auth.authenticated', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-348d-799a-992d-a84ed3a24978', 'user', '01a2ac91-3501-7933-a30e-f5594364d2c9', 'user', '01a2ac91-3501-7933-a30e-f5594364d2c9', '127.0.0.1', 'node', 'ebae7e88-22ac-41f2-a73b-d4c5dec09cb1', NULL, '{"method": "passkey", "user_id": "01a2ac91-3501-7933-a30e-f5594364d2c9", "backed_up": true, "tenant_id": "01a2ac91-3467-7769-babf-ee98074b9915", "user_type": "person", "session_id": "01a2ac91-358a-7e2b-ac9d-cc998560c091", "credential_id": "LrqLFPoAn5letVb9gAhrGL4u4oqPpzUdGxgps716Kqo", "user_verified": true, "application_id": "01a2ac91-348d-799a-992d-a84ed3a24978", "backup_eligible": true, "external_user_id": "holder"}'),
	('2026-12-25 09:38:47.396+00', '01a2ac91-35e5-7b2a-b7ab-dcacdff50080', 'session.revoked', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-348d-799a-992d-a84ed3a24978', 'admin_token', '01a2ac91-26db-713c-85e2-4ba40355b254', 'user', '01a2ac91-3501-7933-a30e-f5594364d2c9', '127.0.0.1', 'node', '67aa9688-b471-4d85-a12a-e56840a9c2cf', NULL, '{"user_id": "01a2ac91-3501-7933-a30e-f5594364d2c9", "tenant_id": "01a2ac91-3467-7769-babf-ee98074b9915", "user_type": "person", "revoked_at": "2026-12-25T09:38:47.396Z", "revoked_by": "administrator", "session_id": "01a2ac91-358a-7e2b-ac9d-cc998560c091", "application_id": "01a2ac91-348d-799a-992d-a84ed3a24978", "external_user_id": "holder"}'),
	('2026-12-25 09:38:47.825+00', '01a2ac91-3791-7b82-907e-a972a76bfdde', 'mail.sent', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-348d-799a-992d-a84ed3a24978', 'system', NULL, 'user', '01a2ac91-3501-7933-a30e-f5594364d2c9', NULL, NULL, '7771f56c-b00a-4c3d-8160-692bbbb03054', NULL, '{"kind": "sign_in_code", "mail_id": "01a2ac91-3607-7449-8c8f-edee957783f8", "user_id": "01a2ac91-3501-7933-a30e-f5594364d2c9", "tenant_id": "01a2ac91-3467-7769-babf-ee98074b9915", "application_id": "01a2ac91-348d-799a-992d-a84ed3a24978"}'),
	('2026-12-25 09:38:47.951+00', '01a2ac91-380f-7114-83d2-8e680c309f4d', 'session.requested', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-348d-799a-992d-a84ed3a24978', 'visitor', NULL, 'session', '0fa686c0-8eb5-4776-aa04-946998d5ff11', '127.0.0.1', 'node', 'd4db2c74-9bbe-4f0f-b525-36c87686bf5b', NULL, '{"method": "qr", "purpose": "sign_in", "tenant_id": "01a2ac91-3467-7769-babf-ee98074b9915", "session_id": "0fa686c0-8eb5-4776-aa04-946998d5ff11", "application_id": "01a2ac91-348d-799a-992d-a84ed3a24978"}'),
	('2026-12-25 09:38:48.358+00', '01a2ac91-39ad-77fa-991a-237a37f5a5a7', 'user.updated', '01a2ac91-3467-7769-babf-ee98074b9915', NULL, 'user', '01a2ac91-3501-7933-a30e-f5594364d2c9', 'user', '01a2ac91-3501-7933-a30e-f5594364d2c9', '127.0.0.1', 'node', '9baf29f2-f034-4ba4-820f-b41ed83efacd', NULL, '{"changed": ["second_factor"], "user_id": "01a2ac91-3501-7933-a30e-f5594364d2c9", "tenant_id": "01a2ac91-3467-7769-babf-ee98074b9915", "user_type": "person", "external_user_id": "holder"}'),
	('2026-12-25 09:38:48.525+00', '01a2ac91-3a4f-7664-bcd7-342b8fc0e39e', 'user.updated', '01a2ac91-3467-7769-babf-ee98074b9915', NULL, 'admin_token', '01a2ac91-26db-713c-85e2-4ba40355b254', 'user', '01a2ac91-3501-7933-a30e-f5594364d2c9', '127.0.0.1', 'node', '09d6ad2d-c08a-4cc8-b708-088c89409403', NULL, '{"changed": ["email"], "user_id": "01a2ac91-3501-7933-a30e-f5594364d2c9", "tenant_id": "01a2ac91-3467-7769-babf-ee98074b9915", "user_type": "person", "external_user_id": "holder"}'),
	('2026-12-25 09:38:48.56+00', '01a2ac91-3a72-7d30-be9d-623da362907a', 'user.updated', '01a2ac91-3467-7769-babf-ee98074b9915', NULL, 'admin_token', '01a2ac91-26db-713c-85e2-4ba40355b254', 'user', '01a2ac91-3501-7933-a30e-f5594364d2c9', '127.0.0.1', 'node', '9659de34-f429-4a95-989a-62e84487ca86', NULL, '{"changed": ["password"], "user_id": "01a2ac91-3501-7933-a30e-f5594364d2c9", "tenant_id": "01a2ac91-3467-7769-babf-ee98074b9915", "user_type": "person", "external_user_id": "holder"}'),
	('2026-12-25 09:38:48.56+00', '01a2ac91-3a72-753d-a5da-23a68d35d4cd', 'session.revoked', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-348d-799a-992d-a84ed3a24978', 'admin_token', '01a2ac91-26db-713c-85e2-4ba40355b254', 'user', '01a2ac91-3501-7933-a30e-f5594364d2c9', '127.0.0.1', 'node', '9659de34-f429-4a95-989a-62e84487ca86', NULL, '{"user_id": "01a2ac91-3501-7933-a30e-f5594364d2c9", "tenant_id": "01a2ac91-3467-7769-babf-ee98074b9915", "user_type": "person", "revoked_at": "2026-12-25T09:38:48.560Z", "revoked_by": "administrator", "session_id": "01a2ac91-3513-71a2-84ab-b38ea3f8abcb", "application_id": "01a2ac91-348d-799a-992d-a84ed3a24978", "external_user_id": "holder"}'),
	('2026-12-25 09:38:48.612+00', '01a2ac91-3aa7-78b4-bc57-13008c358931', 'auth.authenticated', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-348d-799a-992d-a84ed3a24978', 'user', '01a2ac91-3501-7933-a30e-f5594364d2c9', 'user', '01a2ac91-3501-7933-a30e-f5594364d2c9', '127.0.0.1', 'node', 'e2c9ef4f-e993-425e-966b-1a8bbcd64d1b', NULL, '{"method": "passkey", "user_id": "01a2ac91-3501-7933-a30e-f5594364d2c9", "backed_up": true, "tenant_id": "01a2ac91-3467-7769-babf-ee98074b9915", "user_type": "person", "session_id": "01a2ac91-3aa6-7c34-b987-c81209fff71d", "credential_id": "LrqLFPoAn5letVb9gAhrGL4u4oqPpzUdGxgps716Kqo", "user_verified": true, "application_id": "01a2ac91-348d-799a-992d-a84ed3a24978", "backup_eligible": true, "external_user_id": "holder"}'),
	('2026-12-25 09:38:48.634+00', '01a2ac91-3aba-7bab-a215-89f69eb3bcdb', 'client.created', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-348d-799a-992d-a84ed3a24978', 'admin_token', '01a2ac91-26db-713c-85e2-4ba40355b254', 'client', '4d5baecdc783a53a5b665efaac3f5fb5', '127.0.0.1', 'node', '573db708-c8d6-4618-9963-184874a40779', NULL, '{"client_id": "4d5baecdc783a53a5b665efaac3f5fb5", "tenant_id": "01a2ac91-3467-7769-babf-ee98074b9915", "application_id": "01a2ac91-348d-799a-992d-a84ed3a24978"}'),
	('2026-12-25 09:38:48.634+00', '01a2ac91-3aba-7894-85ca-fcabd1838399', 'client.secret_issued', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-348d-799a-992d-a84ed3a24978', 'admin_token', '01a2ac91-26db-713c-85e2-4ba40355b254', 'client', '4d5baecdc783a53a5b665efaac3f5fb5', '127.0.0.1', 'node', '573db708-c8d6-4618-9963-184874a40779', NULL, '{"client_id": "4d5baecdc783a53a5b665efaac3f5fb5", "secret_id": "01a2ac91-3ab9-7340-bdfa-744d180234bd", "tenant_id": "01a2ac91-3467-7769-babf-ee98074b9915", "application_id": "01a2ac91-348d-799a-992d-a84ed3a24978"}'),
	('2026-12-25 09:38:48.87+00', '01a2ac91-3bad-7dc0-aee3-b6a9075608bd', 'auth.authenticated', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-348d-799a-992d-a84ed3a24978', 'user', '01a2ac91-3501-7933-a30e-f5594364d2c9', 'user', '01a2ac91-3501-7933-a30e-f5594364d2c9', '127.0.0.1', 'node', 'bf4f6e90-3cac-48c0-a73c-d24d14fcb26d', NULL, '{"method": "passkey", "user_id": "01a2ac91-3501-7933-a30e-f5594364d2c9", "backed_up": true, "client_id": "4d5baecdc783a53a5b665efaac3f5fb5", "tenant_id": "01a2ac91-3467-7769-babf-ee98074b9915", "user_type": "person", "session_id": "01a2ac91-3bac-726b-a048-e2c24902bedb", "credential_id": "LrqLFPoAn5letVb9gAhrGL4u4oqPpzUdGxgps716Kqo", "user_verified": true, "application_id": "01a2ac91-348d-799a-992d-a84ed3a24978", "backup_eligible": true, "external_user_id": "holder"}'),
	('2026-12-25 09:38:48.844+00', '01a2ac91-3b8c-7ff6-af00-8b8ee090ac60', 'mail.sent', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-348d-799a-992d-a84ed3a24978', 'system', NULL, 'user', '01a2ac91-3501-7933-a30e-f5594364d2c9', NULL, NULL, '9659de34-f429-4a95-989a-62e84487ca86', NULL, '{"kind": "password_changed", "mail_id": "01a2ac91-3a72-7064-b989-4ecf90250f92", "user_id": "01a2ac91-3501-7933-a30e-f5594364d2c9", "tenant_id": "01a2ac91-3467-7769-babf-ee98074b9915", "application_id": "01a2ac91-348d-799a-992d-a84ed3a24978"}'),
	('2026-12-25 09:38:48.496+00', '01a2ac91-3a31-7ab6-9fae-1d3967dbcc3b', 'user.created', '01a2ac91-3467-7769-babf-ee98074b9915', NULL, 'admin_token', '01a2ac91-26db-713c-85e2-4ba40355b254', 'user', '01a2ac91-39cf-7a82-8194-cb9c6775fc73', '127.0.0.1', 'node', '7c6a8a9b-6fb4-4505-a4f5-eec32bdac826', NULL, '{"user_id": "01a2ac91-39cf-7a82-8194-cb9c6775fc73", "tenant_id": "01a2ac91-3467-7769-babf-ee98074b9915", "user_type": "person"}'),
	('2026-12-25 09:38:48.496+00', '01a2ac91-3a31-774b-9420-47de37fff0ad', 'user.updated', '01a2ac91-3467-7769-babf-ee98074b9915', NULL, 'admin_token', '01a2ac91-26db-713c-85e2-4ba40355b254', 'user', '01a2ac91-39cf-7a82-8194-cb9c6775fc73', '127.0.0.1', 'node', '7c6a8a9b-6fb4-4505-a4f5-eec32bdac826', NULL, '{"changed": ["password"], "user_id": "01a2ac91-39cf-7a82-8194-cb9c6775fc73", "tenant_id": "01a2ac91-3467-7769-babf-ee98074b9915", "user_type": "person"}'),
	('2026-12-25 09:38:49.137+00', '01a2ac91-3cb8-74a4-8881-9eabd360ad52', 'user.deleted', '01a2ac91-3467-7769-babf-ee98074b9915', NULL, 'admin_token', '01a2ac91-26db-713c-85e2-4ba40355b254', 'user', '01a2ac91-39cf-7a82-8194-cb9c6775fc73', '127.0.0.1', 'node', '20c245dd-fd79-4844-9eb9-777d1559456b', NULL, '{"user_id": "01a2ac91-39cf-7a82-8194-cb9c6775fc73", "tenant_id": "01a2ac91-3467-7769-babf-ee98074b9915", "user_type": "person"}'),
	('2026-12-25 09:38:49.164+00', '01a2ac91-3ccc-77de-b1e9-3c86f185ea4b', 'user.purged', '01a2ac91-3467-7769-babf-ee98074b9915', NULL, 'admin_token', '01a2ac91-26db-713c-85e2-4ba40355b254', 'user', '01a2ac91-39cf-7a82-8194-cb9c6775fc73', '127.0.0.1', 'node', '20c245dd-fd79-4844-9eb9-777d1559456b', NULL, '{"user_id": "01a2ac91-39cf-7a82-8194-cb9c6775fc73", "tenant_id": "01a2ac91-3467-7769-babf-ee98074b9915"}'),
	('2026-12-25 09:38:49.192+00', '01a2ac91-3ce8-7feb-a753-12e38d938420', 'config.updated', '00000000-0000-7000-8000-000000000000', NULL, 'admin_token', '01a2ac91-26db-713c-85e2-4ba40355b254', 'config', 'max_failed_logins', '127.0.0.1', 'node', '42bffa19-c645-47fd-80d4-3250adb0dfed', NULL, '{"key": "max_failed_logins", "value": "6", "tenant_id": "00000000-0000-7000-8000-000000000000"}'),
	('2026-12-25 09:38:49.33+00', '01a2ac91-3d73-7173-a046-89f62685c060', 'signing_key.published', '00000000-0000-7000-8000-000000000000', NULL, 'admin_token', '01a2ac91-26db-713c-85e2-4ba40355b254', 'signing_key', 'hJkeFL--6h05X3sbscIZxONfxEDWNRTrv4hmdM4QI2E', '127.0.0.1', 'node', '49581922-c816-46e6-9c60-63499b593090', NULL, '{"kid": "hJkeFL--6h05X3sbscIZxONfxEDWNRTrv4hmdM4QI2E", "tenant_id": "00000000-0000-7000-8000-000000000000"}'),
	('2026-12-25 09:38:49.33+00', '01a2ac91-3d73-794e-a841-bf1fa3638a78', 'signing_key.rotated', '00000000-0000-7000-8000-000000000000', NULL, 'admin_token', '01a2ac91-26db-713c-85e2-4ba40355b254', 'signing_key', 'hJkeFL--6h05X3sbscIZxONfxEDWNRTrv4hmdM4QI2E', '127.0.0.1', 'node', '49581922-c816-46e6-9c60-63499b593090', NULL, '{"kid": "hJkeFL--6h05X3sbscIZxONfxEDWNRTrv4hmdM4QI2E", "tenant_id": "00000000-0000-7000-8000-000000000000", "signs_from": "2026-12-25T09:38:49.330Z"}'),
	('2026-12-25 09:38:49.514+00', '01a2ac91-3e2b-757d-97cb-7d0b72b9fc3f', 'webhook_endpoint.updated', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-348d-799a-992d-a84ed3a24978', 'admin_token', '01a2ac91-26db-713c-85e2-4ba40355b254', 'webhook_endpoint', '01a2ac91-34e1-721a-a499-57933268023c', '127.0.0.1', 'node', '204bfba8-9933-4728-a672-f895dfaac7ed', NULL, '{"changed": ["status"], "tenant_id": "01a2ac91-3467-7769-babf-ee98074b9915", "endpoint_id": "01a2ac91-34e1-721a-a499-57933268023c", "application_id": "01a2ac91-348d-799a-992d-a84ed3a24978"}'),
	('2026-12-25 09:38:49.491+00', '01a2ac91-3e14-7a20-8811-670c3f0222ee', 'webhook_endpoint.updated', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-3035-7448-b879-fbc372c935f3', 'admin_token', '01a2ac91-26db-713c-85e2-4ba40355b254', 'webhook_endpoint', '01a2ac91-32b8-7d10-b79b-7970b39662d7', '127.0.0.1', 'node', '99e44762-2012-49ad-bec9-7b3090f80361', NULL, '{"changed": ["status"], "tenant_id": "01a2ac91-2eab-77d1-9881-9b8400688bc5", "endpoint_id": "01a2ac91-32b8-7d10-b79b-7970b39662d7", "application_id": "01a2ac91-3035-7448-b879-fbc372c935f3"}');

INSERT INTO identity.branding_images (organization_id, image, content_type, bytes, updated_at) VALUES
	('01a2ac91-2eab-77d1-9881-9b8400688bc5', 'logo', 'image/png', '\x89504e470d0a1a0a', '2026-12-25 09:38:46.451+00'),
	('01a2ac91-2eab-77d1-9881-9b8400688bc5', 'favicon', 'image/png', '\x89504e470d0a1a0a', '2026-12-25 09:38:46.485+00');

INSERT INTO identity.claim_definitions (id, application_id, slug, claim_type, validation_rules, client_settable, include_in_id_token, include_in_access_token, include_in_userinfo) VALUES
	('01a2ac91-31c9-72b2-823f-93e0dfe98b99', '01a2ac91-3035-7448-b879-fbc372c935f3', 'claim', 'string', '{}', false, false, true, true);

INSERT INTO identity.client_secrets (id, owner_id, expires_at, revoked_at) VALUES
	('01a2ac91-327b-72df-9cc4-452817556c5a', '01a2ac91-327b-72d1-b385-e902121398cd', NULL, NULL),
	('01a2ac91-3ab9-7340-bdfa-744d180234bd', '01a2ac91-3aba-7bbf-90d0-316c79fd199f', NULL, NULL);

INSERT INTO identity.clients (id, organization_id, application_id, client_id, client_name, client_type, status, application_type, redirect_uris, post_logout_redirect_uris, grant_types, response_types, scope, token_endpoint_auth_method, allowed_origins, require_pkce, skip_consent, login_methods, created_at, updated_at) VALUES
	('01a2ac91-327b-72d1-b385-e902121398cd', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-3035-7448-b879-fbc372c935f3', '2dead480fcd7410c8c58aac76c1c2254', 'Client', 'confidential', 'active', 'web', '{https://app.example/callback}', '{}', '{authorization_code,refresh_token}', '{code}', 'openid profile email', 'client_secret_basic', '{}', true, false, NULL, '2026-12-25 09:38:46.524+00', '2026-12-25 09:38:46.524+00'),
	('01a2ac91-3aba-7bbf-90d0-316c79fd199f', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-348d-799a-992d-a84ed3a24978', '4d5baecdc783a53a5b665efaac3f5fb5', 'Client-a1af3612', 'confidential', 'active', 'web', '{http://localhost:3000/callback}', '{}', '{authorization_code,refresh_token,client_credentials}', '{code}', 'openid profile email', 'client_secret_basic', '{}', true, true, NULL, '2026-12-25 09:38:48.634+00', '2026-12-25 09:38:48.634+00');

INSERT INTO identity.codes (id, application_id, user_id, purpose, state, misses, created_at, expires_at) VALUES
	('01a2ac91-35fd-7e77-8a4d-7a4d763bc385', '01a2ac91-348d-799a-992d-a84ed3a24978', '01a2ac91-3501-7933-a30e-f5594364d2c9', 'sign_in', 'void', 0, '2026-12-25 09:38:47.428+00', '2026-12-25 09:48:47.428+00');

INSERT INTO identity.erased (id, erased_at, pending) VALUES
	('01a2ac91-39cf-7a82-8194-cb9c6775fc73', '2026-12-25 09:38:49.154+00', false);

INSERT INTO identity.events (stream_id, version, stream_type, type, schema_version, organization_id, user_id, actor, request_id, occurred_at, data, personal) VALUES
	('00000000-0000-7000-8000-000000000000', 1, 'organization', 'organization.created', 1, '00000000-0000-7000-8000-000000000000', NULL, '{"type": "system"}', '2c7ca3c2-7242-4666-8145-9d20563063fc', '2026-12-25 09:38:43.547+00', '{"name": "Mellon operators", "plan": null, "slug": "mellon-admin", "registration": "ticket", "defaultLocale": "en", "brandingLogoUrl": null, "twoFactorPolicy": "optional", "brandingCustomCss": null, "auditRetentionDays": null, "brandingFaviconUrl": null, "brandingCompanyName": null, "defaultLoginMethods": ["passkey", "qr", "password", "magic_link"], "brandingPrimaryColor": null, "onboardingReturnUrls": [], "publishClientDetails": false}', '{"contactEmail": null}'),
	('01a2ac91-26db-713c-85e2-4ba40355b254', 1, 'admin_token', 'admin_token.issued', 1, '00000000-0000-7000-8000-000000000000', NULL, '{"type": "system"}', '2c7ca3c2-7242-4666-8145-9d20563063fc', '2026-12-25 09:38:43.547+00', '{"roles": ["super-admin"], "userId": null, "issuedBy": null, "expiresAt": null, "permissions": [], "organizationId": "00000000-0000-7000-8000-000000000000"}', '{"name": "mellon init"}'),
	('00000000-0000-7000-8000-000000005161', 1, 'key_set', 'key_set.published', 1, '00000000-0000-7000-8000-000000000000', NULL, '{"type": "system"}', 'a95d58be-1693-413c-b725-140be9a332ca', '2026-12-25 09:38:44.161+00', '{"kid": "QLmOxlBwJW7038i4Jzzz_JOGUeyKK2hAvbkV4vFiBCM", "algorithm": "RS256", "publicJwk": {"e": "AQAB", "n": "qFXIaYBndjss9MaB75MEuRLc7HnK7Ix3jWjsbrgrbiY2m2F7vM1z-sVhFqtvJu-n7xIyrE8P1ProAguZKgtshar0AaNSgGJrGBi7m-GbIdUIRvfKBd-17Boc1EyTnLyGIk3bperwfpck6LQdmMvWGteRkRkcCfrRUFsXcYS-xNhkJ4CfwzwlPe_a7HPtO6mAyi3GCnufaD4pun4_ohQbq27Ca0V6gEHjRyP7M5Pdgy3-m6osyQqegkjUCTjhkyMtgcxILIP6JhUzH2r7s2Kkcmef10P22Kjbuz-DNwtoN-Qa54tW03k5EAxtIKa025iDuHW8jNXbgVO-EyMxaTNW2Q", "kty": "RSA"}}', NULL),
	('00000000-0000-7000-8000-000000005161', 2, 'key_set', 'key_set.scheduled', 1, '00000000-0000-7000-8000-000000000000', NULL, '{"type": "system"}', 'a95d58be-1693-413c-b725-140be9a332ca', '2026-12-25 09:38:44.161+00', '{"kid": "QLmOxlBwJW7038i4Jzzz_JOGUeyKK2hAvbkV4vFiBCM", "activatedAt": "2026-12-25T09:38:44.161Z"}', NULL),
	('01a2ac91-2eab-77d1-9881-9b8400688bc5', 1, 'organization', 'organization.created', 1, '01a2ac91-2eab-77d1-9881-9b8400688bc5', NULL, '{"id": "01a2ac91-26db-713c-85e2-4ba40355b254", "type": "admin_token"}', '7f1558bc-701c-4087-8e46-330ade9c4588', '2026-12-25 09:38:45.6+00', '{"name": "Test 5576a1e4-9552", "plan": null, "slug": "test-5576a1e4-9552", "registration": "open", "defaultLocale": "en", "brandingLogoUrl": null, "twoFactorPolicy": "optional", "brandingCustomCss": null, "auditRetentionDays": null, "brandingFaviconUrl": null, "brandingCompanyName": null, "defaultLoginMethods": ["passkey", "qr", "password", "magic_link"], "brandingPrimaryColor": null, "onboardingReturnUrls": [], "publishClientDetails": false}', '{"contactEmail": null}'),
	('01a2ac91-3035-7448-b879-fbc372c935f3', 1, 'application', 'application.created', 1, '01a2ac91-2eab-77d1-9881-9b8400688bc5', NULL, '{"id": "01a2ac91-26db-713c-85e2-4ba40355b254", "type": "admin_token"}', 'a09d328c-184a-4cc3-b876-08bbcde6c433', '2026-12-25 09:38:45.943+00', '{"name": "Test 5576a1e4-9552", "rpId": "localhost", "slug": "test-5576a1e4-9552", "iosApps": [], "createdBy": "operator", "qrEnabled": true, "androidApps": [], "apiAudience": null, "description": null, "bridgeEnabled": true, "profileClaims": false, "allowedAaguids": [], "allowedOrigins": ["http://localhost:3000"], "organizationId": "01a2ac91-2eab-77d1-9881-9b8400688bc5", "publishableKey": "cli_f3a4eb160c1e316f27f75ce8b5ddf500", "claimsNamespace": "https://trymellon.dev/claims", "attestationRoots": [], "primaryQrBaseUrl": null, "qrNumberMatching": false, "userVerification": "required", "emailCodesEnabled": true, "enrollmentEnabled": false, "qrSameNetworkOnly": false, "otpRecoveryEnabled": true, "enrollmentMaxTickets": 100, "enrollmentTtlSeconds": 300, "sessionLifetimeSeconds": 86400, "authenticatorAttachment": null}', NULL),
	('01a2ac91-3035-7448-b879-fbc372c935f3', 2, 'application', 'application.secret_key_issued', 1, '01a2ac91-2eab-77d1-9881-9b8400688bc5', NULL, '{"id": "01a2ac91-26db-713c-85e2-4ba40355b254", "type": "admin_token"}', 'a09d328c-184a-4cc3-b876-08bbcde6c433', '2026-12-25 09:38:45.943+00', '{"id": "01a2ac91-3034-7b6d-8530-f01cf9f4be69", "label": null, "expiresAt": null}', NULL),
	('01a2ac91-3035-7448-b879-fbc372c935f3', 3, 'application', 'application.rp_id_fixed', 1, '01a2ac91-2eab-77d1-9881-9b8400688bc5', NULL, '{"id": "01a2ac91-30b0-7d9f-83ee-898276675aa2", "type": "user"}', 'cfd9cd12-a54d-4a22-ad61-fceb78ab37c2', '2026-12-25 09:38:46.107+00', '{"rpId": "localhost"}', NULL),
	('01a2ac91-30b0-7d9f-83ee-898276675aa2', 1, 'user', 'user.created', 1, '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-30b0-7d9f-83ee-898276675aa2', '{"id": "01a2ac91-30b0-7d9f-83ee-898276675aa2", "type": "user"}', 'cfd9cd12-a54d-4a22-ad61-fceb78ab37c2', '2026-12-25 09:38:46.107+00', '{"origin": "self_registered", "userType": "person", "emailVerified": false, "organizationId": "01a2ac91-2eab-77d1-9881-9b8400688bc5"}', NULL),
	('01a2ac91-30b0-7d9f-83ee-898276675aa2', 2, 'user', 'user.passkey_added', 1, '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-30b0-7d9f-83ee-898276675aa2', '{"id": "01a2ac91-30b0-7d9f-83ee-898276675aa2", "type": "user"}', 'cfd9cd12-a54d-4a22-ad61-fceb78ab37c2', '2026-12-25 09:38:46.107+00', '{"by": "sign_up", "rpId": "localhost", "aaguid": "00000000-0000-0000-0000-000000000000", "attested": false, "passkeyId": "01a2ac91-30db-7e92-b810-2fe19a117ba4", "publicKey": "pQECAyYgASFYIB-0kw9476j3DZZ83WCmQI4KrS8gotVMJpQLykGkvlyqIlggqPjiOQHPNULShNhiU8UPYKPkIwMuZcRGKC8Jskbr2b0", "transports": [], "userHandle": "2s8san1tWscq29iDORAhsN9IB-EKPiM0OzXj371OEjQ", "credentialId": "dcgpwAGeoY-jQ2A6vmQ96oeiUSzPIbDyD9trTQdjZbI", "applicationId": "01a2ac91-3035-7448-b879-fbc372c935f3"}', NULL),
	('01a2ac91-30dc-7b96-878d-8a898883bbcc', 1, 'session', 'session.opened', 1, '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-30b0-7d9f-83ee-898276675aa2', '{"id": "01a2ac91-30b0-7d9f-83ee-898276675aa2", "type": "user"}', 'cfd9cd12-a54d-4a22-ad61-fceb78ab37c2', '2026-12-25 09:38:46.107+00', '{"risks": [], "method": "passkey", "userId": "01a2ac91-30b0-7d9f-83ee-898276675aa2", "passkey": {"backedUp": true, "passkeyId": "01a2ac91-30db-7e92-b810-2fe19a117ba4", "credentialId": "dcgpwAGeoY-jQ2A6vmQ96oeiUSzPIbDyD9trTQdjZbI", "userVerified": true, "backupEligible": true}, "occasion": "sign_up", "userType": "person", "expiresAt": "2026-12-26T09:38:41.000Z", "applicationId": "01a2ac91-3035-7448-b879-fbc372c935f3", "organizationId": "01a2ac91-2eab-77d1-9881-9b8400688bc5"}', '{"address": "127.0.0.1", "userAgent": "node", "externalUserId": "01a2ac91-30b0-7d9f-83ee-898276675aa2"}'),
	('01a2ac91-30b0-7d9f-83ee-898276675aa2', 3, 'user', 'user.email_changed', 1, '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-30b0-7d9f-83ee-898276675aa2', '{"id": "01a2ac91-3034-7b6d-8530-f01cf9f4be69", "type": "secret_key"}', 'd9b10abe-0b42-4145-98ed-c29a7273ad7e', '2026-12-25 09:38:46.182+00', '{"emailVerified": true}', '{"email": "54c237ed@example.com"}'),
	('01a2ac91-3035-7448-b879-fbc372c935f3', 4, 'application', 'definition.created', 1, '01a2ac91-2eab-77d1-9881-9b8400688bc5', NULL, '{"id": "01a2ac91-26db-713c-85e2-4ba40355b254", "type": "admin_token"}', '22296341-e2b0-4638-b7b8-8f6f969b3a41', '2026-12-25 09:38:46.228+00', '{"id": "01a2ac91-3148-7fb2-aeb3-1f85f171492e", "kind": "module", "slug": "module", "fields": {"name": "Module", "status": "active", "description": null}}', NULL),
	('01a2ac91-3035-7448-b879-fbc372c935f3', 5, 'application', 'definition.created', 1, '01a2ac91-2eab-77d1-9881-9b8400688bc5', NULL, '{"id": "01a2ac91-26db-713c-85e2-4ba40355b254", "type": "admin_token"}', '5ec25c36-8b37-4382-ab55-b8cc291f48d3', '2026-12-25 09:38:46.258+00', '{"id": "01a2ac91-316d-7bb7-975a-daca3577064a", "kind": "permission", "slug": "permission", "fields": {"name": "Permission", "moduleId": null, "description": null}}', NULL),
	('01a2ac91-3035-7448-b879-fbc372c935f3', 6, 'application', 'definition.created', 1, '01a2ac91-2eab-77d1-9881-9b8400688bc5', NULL, '{"id": "01a2ac91-26db-713c-85e2-4ba40355b254", "type": "admin_token"}', '1c1a46a6-2276-4b57-a3b5-e5a599d99272', '2026-12-25 09:38:46.302+00', '{"id": "01a2ac91-319b-7eab-acc2-fe3053b3f7a3", "kind": "role", "slug": "role", "fields": {"name": "Role", "description": null, "permissionIds": []}}', NULL),
	('01a2ac91-2eab-77d1-9881-9b8400688bc5', 2, 'organization', 'organization.image_changed', 1, '01a2ac91-2eab-77d1-9881-9b8400688bc5', NULL, '{"id": "01a2ac91-26db-713c-85e2-4ba40355b254", "type": "admin_token"}', '3882cf99-cb3d-40e6-bf89-2155385d21a4', '2026-12-25 09:38:46.464+00', '{"image": "logo"}', NULL),
	('01a2ac91-3035-7448-b879-fbc372c935f3', 7, 'application', 'definition.created', 1, '01a2ac91-2eab-77d1-9881-9b8400688bc5', NULL, '{"id": "01a2ac91-26db-713c-85e2-4ba40355b254", "type": "admin_token"}', '974dfe14-d19b-4b0a-9d87-067fb1ee4378', '2026-12-25 09:38:46.353+00', '{"id": "01a2ac91-31c9-72b2-823f-93e0dfe98b99", "kind": "claim", "slug": "claim", "fields": {"name": "claim", "claimType": "string", "description": null, "clientSettable": false, "validationRules": {}, "includeInIdToken": false, "includeInUserinfo": true, "includeInAccessToken": true}}', NULL),
	('01a2ac91-30b0-7d9f-83ee-898276675aa2', 4, 'user', 'user.claim_set', 1, '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-30b0-7d9f-83ee-898276675aa2', '{"id": "01a2ac91-26db-713c-85e2-4ba40355b254", "type": "admin_token"}', 'fabd4917-6a7c-497d-ac2b-e9a3752cfc90', '2026-12-25 09:38:46.408+00', '{"id": "01a2ac91-31c9-72b2-823f-93e0dfe98b99", "slug": "claim", "applicationId": "01a2ac91-3035-7448-b879-fbc372c935f3"}', '{"value": "value"}'),
	('01a2ac91-2eab-77d1-9881-9b8400688bc5', 3, 'organization', 'organization.image_changed', 1, '01a2ac91-2eab-77d1-9881-9b8400688bc5', NULL, '{"id": "01a2ac91-26db-713c-85e2-4ba40355b254", "type": "admin_token"}', '4659043e-3d31-496e-b4d4-f8b6a9650c19', '2026-12-25 09:38:46.49+00', '{"image": "favicon"}', NULL),
	('01a2ac91-327b-72d1-b385-e902121398cd', 1, 'client', 'client.created', 1, '01a2ac91-2eab-77d1-9881-9b8400688bc5', NULL, '{"id": "01a2ac91-26db-713c-85e2-4ba40355b254", "type": "admin_token"}', 'f0cf47df-2312-4b2c-8367-335c722d87e3', '2026-12-25 09:38:46.524+00', '{"scope": "openid profile email", "clientId": "2dead480fcd7410c8c58aac76c1c2254", "clientName": "Client", "clientType": "confidential", "grantTypes": ["authorization_code", "refresh_token"], "requirePkce": true, "skipConsent": false, "loginMethods": null, "redirectUris": ["https://app.example/callback"], "applicationId": "01a2ac91-3035-7448-b879-fbc372c935f3", "responseTypes": ["code"], "allowedOrigins": [], "organizationId": "01a2ac91-2eab-77d1-9881-9b8400688bc5", "applicationType": "web", "postLogoutRedirectUris": [], "tokenEndpointAuthMethod": "client_secret_basic"}', NULL),
	('01a2ac91-327b-72d1-b385-e902121398cd', 2, 'client', 'client.secret_issued', 1, '01a2ac91-2eab-77d1-9881-9b8400688bc5', NULL, '{"id": "01a2ac91-26db-713c-85e2-4ba40355b254", "type": "admin_token"}', 'f0cf47df-2312-4b2c-8367-335c722d87e3', '2026-12-25 09:38:46.524+00', '{"id": "01a2ac91-327b-72df-9cc4-452817556c5a", "label": null, "expiresAt": null}', NULL),
	('01a2ac91-337b-7edd-98c1-f2aef1537b1d', 1, 'admin_token', 'admin_token.issued', 1, '01a2ac91-2eab-77d1-9881-9b8400688bc5', NULL, '{"id": "01a2ac91-26db-713c-85e2-4ba40355b254", "type": "admin_token"}', '9d8fc748-6b83-4e5c-92de-23a8fb214f5d', '2026-12-25 09:38:46.781+00', '{"roles": ["super-admin"], "userId": null, "issuedBy": "01a2ac91-26db-713c-85e2-4ba40355b254", "expiresAt": null, "permissions": [], "organizationId": "01a2ac91-2eab-77d1-9881-9b8400688bc5"}', '{"name": "test"}'),
	('01a2ac91-339f-785e-bdd1-a65d61605e6e', 1, 'user', 'user.created', 1, '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-339f-785e-bdd1-a65d61605e6e', '{"id": "01a2ac91-3034-7b6d-8530-f01cf9f4be69", "type": "secret_key"}', 'ba65aeb9-c26a-4d16-87bf-2332c26e8183', '2026-12-25 09:38:46.816+00', '{"origin": "backend", "userType": "person", "emailVerified": false, "organizationId": "01a2ac91-2eab-77d1-9881-9b8400688bc5"}', '{"externalId": "enrollee"}'),
	('01a2ac91-33af-7187-bf48-1fd3b3e79a9e', 1, 'ticket', 'ticket.issued', 1, '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-339f-785e-bdd1-a65d61605e6e', '{"id": "01a2ac91-3034-7b6d-8530-f01cf9f4be69", "type": "secret_key"}', 'ba65aeb9-c26a-4d16-87bf-2332c26e8183', '2026-12-25 09:38:46.827+00', '{"userId": "01a2ac91-339f-785e-bdd1-a65d61605e6e", "purpose": "enrollment", "userType": "person", "expiresAt": "2026-12-25T09:43:46.827Z", "applicationId": "01a2ac91-3035-7448-b879-fbc372c935f3", "organizationId": "01a2ac91-2eab-77d1-9881-9b8400688bc5"}', '{"externalUserId": "enrollee"}'),
	('01a2ac91-3412-72c8-a0c7-1df308259d9e', 1, 'user', 'user.created', 1, '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-3412-72c8-a0c7-1df308259d9e', '{"id": "01a2ac91-3034-7b6d-8530-f01cf9f4be69", "type": "secret_key"}', '5403bb76-eb0b-4c1f-892b-fff62a84816f', '2026-12-25 09:38:46.931+00', '{"origin": "backend", "userType": "person", "emailVerified": false, "organizationId": "01a2ac91-2eab-77d1-9881-9b8400688bc5"}', '{"externalId": "bridged"}'),
	('01a2ac91-3416-7a4d-8174-328023f9c9ff', 1, 'ticket', 'ticket.issued', 1, '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-3412-72c8-a0c7-1df308259d9e', '{"id": "01a2ac91-3034-7b6d-8530-f01cf9f4be69", "type": "secret_key"}', '5403bb76-eb0b-4c1f-892b-fff62a84816f', '2026-12-25 09:38:46.934+00', '{"userId": "01a2ac91-3412-72c8-a0c7-1df308259d9e", "purpose": "enrollment", "userType": "person", "expiresAt": "2026-12-25T09:43:46.934Z", "applicationId": "01a2ac91-3035-7448-b879-fbc372c935f3", "organizationId": "01a2ac91-2eab-77d1-9881-9b8400688bc5"}', '{"externalUserId": "bridged"}'),
	('01a2ac91-3467-7769-babf-ee98074b9915', 1, 'organization', 'organization.created', 1, '01a2ac91-3467-7769-babf-ee98074b9915', NULL, '{"id": "01a2ac91-26db-713c-85e2-4ba40355b254", "type": "admin_token"}', '63175146-9097-45ef-a66f-1b35d357ded4', '2026-12-25 09:38:47.016+00', '{"name": "Test 2a4dcd14-6c6c", "plan": null, "slug": "test-2a4dcd14-6c6c", "registration": "open", "defaultLocale": "en", "brandingLogoUrl": null, "twoFactorPolicy": "optional", "brandingCustomCss": null, "auditRetentionDays": null, "brandingFaviconUrl": null, "brandingCompanyName": null, "defaultLoginMethods": ["passkey", "qr", "password", "magic_link"], "brandingPrimaryColor": null, "onboardingReturnUrls": [], "publishClientDetails": false}', '{"contactEmail": null}'),
	('01a2ac91-348d-799a-992d-a84ed3a24978', 1, 'application', 'application.created', 1, '01a2ac91-3467-7769-babf-ee98074b9915', NULL, '{"id": "01a2ac91-26db-713c-85e2-4ba40355b254", "type": "admin_token"}', 'f504e146-7523-44e5-a1d8-f515243a20cf', '2026-12-25 09:38:47.054+00', '{"name": "Test 2a4dcd14-6c6c", "rpId": "localhost", "slug": "test-2a4dcd14-6c6c", "iosApps": [], "createdBy": "operator", "qrEnabled": true, "androidApps": [], "apiAudience": null, "description": null, "bridgeEnabled": true, "profileClaims": false, "allowedAaguids": [], "allowedOrigins": ["http://localhost:3000"], "organizationId": "01a2ac91-3467-7769-babf-ee98074b9915", "publishableKey": "cli_af43b75ee3f4011f1a781071e1f032b3", "claimsNamespace": "https://trymellon.dev/claims", "attestationRoots": [], "primaryQrBaseUrl": null, "qrNumberMatching": false, "userVerification": "required", "emailCodesEnabled": true, "enrollmentEnabled": false, "qrSameNetworkOnly": false, "otpRecoveryEnabled": true, "enrollmentMaxTickets": 100, "enrollmentTtlSeconds": 300, "sessionLifetimeSeconds": 86400, "authenticatorAttachment": null}', NULL),
	('01a2ac91-348d-799a-992d-a84ed3a24978', 2, 'application', 'application.secret_key_issued', 1, '01a2ac91-3467-7769-babf-ee98074b9915', NULL, '{"id": "01a2ac91-26db-713c-85e2-4ba40355b254", "type": "admin_token"}', 'f504e146-7523-44e5-a1d8-f515243a20cf', '2026-12-25 09:38:47.054+00', '{"id": "01a2ac91-348c-7486-bf23-2eb25e73b8ad", "label": null, "expiresAt": null}', NULL),
	('01a2ac91-348d-799a-992d-a84ed3a24978', 3, 'application', 'application.rp_id_fixed', 1, '01a2ac91-3467-7769-babf-ee98074b9915', NULL, '{"id": "01a2ac91-3501-7933-a30e-f5594364d2c9", "type": "user"}', '1f1a9653-a422-481d-bc86-66ec1cb63459', '2026-12-25 09:38:47.187+00', '{"rpId": "localhost"}', NULL),
	('01a2ac91-3501-7933-a30e-f5594364d2c9', 1, 'user', 'user.created', 1, '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-3501-7933-a30e-f5594364d2c9', '{"id": "01a2ac91-3501-7933-a30e-f5594364d2c9", "type": "user"}', '1f1a9653-a422-481d-bc86-66ec1cb63459', '2026-12-25 09:38:47.187+00', '{"origin": "self_registered", "userType": "person", "emailVerified": false, "organizationId": "01a2ac91-3467-7769-babf-ee98074b9915"}', '{"externalId": "holder"}'),
	('01a2ac91-3501-7933-a30e-f5594364d2c9', 2, 'user', 'user.passkey_added', 1, '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-3501-7933-a30e-f5594364d2c9', '{"id": "01a2ac91-3501-7933-a30e-f5594364d2c9", "type": "user"}', '1f1a9653-a422-481d-bc86-66ec1cb63459', '2026-12-25 09:38:47.187+00', '{"by": "sign_up", "rpId": "localhost", "aaguid": "00000000-0000-0000-0000-000000000000", "attested": false, "passkeyId": "01a2ac91-3513-7840-9193-3dba88483a67", "publicKey": "pQECAyYgASFYIESDXjduQ3zkiufgEBHM-bVayGaAp3BiUk81ZX5Ly-_mIlggLUtaJztd1LbkVsjRRzM-75x0h5nNvZJ7bnTCFc4FVWM", "transports": [], "userHandle": "sinuJgEUKntkl1oFQx_Sw-ujmc9ehRK9EJTqRFoIen0", "credentialId": "LrqLFPoAn5letVb9gAhrGL4u4oqPpzUdGxgps716Kqo", "applicationId": "01a2ac91-348d-799a-992d-a84ed3a24978"}', NULL),
	('01a2ac91-3513-71a2-84ab-b38ea3f8abcb', 1, 'session', 'session.opened', 1, '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-3501-7933-a30e-f5594364d2c9', '{"id": "01a2ac91-3501-7933-a30e-f5594364d2c9", "type": "user"}', '1f1a9653-a422-481d-bc86-66ec1cb63459', '2026-12-25 09:38:47.187+00', '{"risks": [], "method": "passkey", "userId": "01a2ac91-3501-7933-a30e-f5594364d2c9", "passkey": {"backedUp": true, "passkeyId": "01a2ac91-3513-7840-9193-3dba88483a67", "credentialId": "LrqLFPoAn5letVb9gAhrGL4u4oqPpzUdGxgps716Kqo", "userVerified": true, "backupEligible": true}, "occasion": "sign_up", "userType": "person", "expiresAt": "2026-12-26T09:38:42.000Z", "applicationId": "01a2ac91-348d-799a-992d-a84ed3a24978", "organizationId": "01a2ac91-3467-7769-babf-ee98074b9915"}', '{"address": "127.0.0.1", "userAgent": "node", "externalUserId": "holder"}'),
	('01a2ac91-348d-799a-992d-a84ed3a24978', 4, 'application', 'definition.created', 1, '01a2ac91-3467-7769-babf-ee98074b9915', NULL, '{"id": "01a2ac91-26db-713c-85e2-4ba40355b254", "type": "admin_token"}', '321a6896-5a45-4ec9-8efc-4f9a0a195f70', '2026-12-25 09:38:47.241+00', '{"id": "01a2ac91-3544-753e-9177-2bac3bb1a37e", "kind": "role", "slug": "clerk", "fields": {"name": "Clerk", "description": null, "permissionIds": []}}', NULL),
	('01a2ac91-3501-7933-a30e-f5594364d2c9', 3, 'user', 'user.role_assigned', 1, '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-3501-7933-a30e-f5594364d2c9', '{"id": "01a2ac91-26db-713c-85e2-4ba40355b254", "type": "admin_token"}', 'a2471ee7-02e7-4509-84f8-6ee8d957e117', '2026-12-25 09:38:47.267+00', '{"id": "01a2ac91-3544-753e-9177-2bac3bb1a37e", "slug": "clerk", "applicationId": "01a2ac91-348d-799a-992d-a84ed3a24978"}', NULL),
	('01a2ac91-358a-7e2b-ac9d-cc998560c091', 1, 'session', 'session.opened', 1, '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-3501-7933-a30e-f5594364d2c9', '{"id": "01a2ac91-3501-7933-a30e-f5594364d2c9", "type": "user"}', 'ebae7e88-22ac-41f2-a73b-d4c5dec09cb1', '2026-12-25 09:38:47.302+00', '{"risks": [], "method": "passkey", "userId": "01a2ac91-3501-7933-a30e-f5594364d2c9", "passkey": {"backedUp": true, "passkeyId": "01a2ac91-3513-7840-9193-3dba88483a67", "credentialId": "LrqLFPoAn5letVb9gAhrGL4u4oqPpzUdGxgps716Kqo", "userVerified": true, "backupEligible": true}, "occasion": "sign_in", "userType": "person", "expiresAt": "2026-12-26T09:38:42.000Z", "applicationId": "01a2ac91-348d-799a-992d-a84ed3a24978", "organizationId": "01a2ac91-3467-7769-babf-ee98074b9915"}', '{"address": "127.0.0.1", "userAgent": "node", "externalUserId": "holder"}'),
	('01a2ac91-358a-7e2b-ac9d-cc998560c091', 2, 'session', 'session.revoked', 1, '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-3501-7933-a30e-f5594364d2c9', '{"id": "01a2ac91-26db-713c-85e2-4ba40355b254", "type": "admin_token"}', '67aa9688-b471-4d85-a12a-e56840a9c2cf', '2026-12-25 09:38:47.396+00', '{"by": "administrator"}', NULL),
	('01a2ac91-35fd-7e77-8a4d-7a4d763bc385', 1, 'code', 'code.issued', 1, '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-3501-7933-a30e-f5594364d2c9', '{"id": "01a2ac91-348c-7486-bf23-2eb25e73b8ad", "type": "secret_key"}', '7771f56c-b00a-4c3d-8160-692bbbb03054', '2026-12-25 09:38:47.428+00', '{"userId": "01a2ac91-3501-7933-a30e-f5594364d2c9", "purpose": "sign_in", "userType": "person", "expiresAt": "2026-12-25T09:48:47.428Z", "applicationId": "01a2ac91-348d-799a-992d-a84ed3a24978", "organizationId": "01a2ac91-3467-7769-babf-ee98074b9915"}', '{"externalUserId": "holder"}'),
	('01a2ac91-3501-7933-a30e-f5594364d2c9', 4, 'user', 'user.second_factor_set', 1, '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-3501-7933-a30e-f5594364d2c9', '{"id": "01a2ac91-3501-7933-a30e-f5594364d2c9", "type": "user"}', '9baf29f2-f034-4ba4-820f-b41ed83efacd', '2026-12-25 09:38:48.358+00', '{"factor": "totp", "applicationId": "01a2ac91-348d-799a-992d-a84ed3a24978"}', NULL),
	('01a2ac91-3501-7933-a30e-f5594364d2c9', 5, 'user', 'user.email_changed', 1, '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-3501-7933-a30e-f5594364d2c9', '{"id": "01a2ac91-26db-713c-85e2-4ba40355b254", "type": "admin_token"}', '09d6ad2d-c08a-4cc8-b708-088c89409403', '2026-12-25 09:38:48.525+00', '{"emailVerified": true}', '{"email": "holder@example.com"}'),
	('01a2ac91-35fd-7e77-8a4d-7a4d763bc385', 2, 'code', 'code.voided', 1, '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-3501-7933-a30e-f5594364d2c9', '{"id": "01a2ac91-26db-713c-85e2-4ba40355b254", "type": "admin_token"}', '09d6ad2d-c08a-4cc8-b708-088c89409403', '2026-12-25 09:38:48.525+00', '{}', NULL),
	('01a2ac91-3501-7933-a30e-f5594364d2c9', 6, 'user', 'user.password_set', 1, '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-3501-7933-a30e-f5594364d2c9', '{"id": "01a2ac91-26db-713c-85e2-4ba40355b254", "type": "admin_token"}', '9659de34-f429-4a95-989a-62e84487ca86', '2026-12-25 09:38:48.56+00', '{"applicationId": "01a2ac91-348d-799a-992d-a84ed3a24978"}', NULL),
	('01a2ac91-3513-71a2-84ab-b38ea3f8abcb', 2, 'session', 'session.revoked', 1, '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-3501-7933-a30e-f5594364d2c9', '{"id": "01a2ac91-26db-713c-85e2-4ba40355b254", "type": "admin_token"}', '9659de34-f429-4a95-989a-62e84487ca86', '2026-12-25 09:38:48.56+00', '{"by": "administrator"}', NULL),
	('01a2ac91-3aa6-7c34-b987-c81209fff71d', 1, 'session', 'session.opened', 1, '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-3501-7933-a30e-f5594364d2c9', '{"id": "01a2ac91-3501-7933-a30e-f5594364d2c9", "type": "user"}', 'e2c9ef4f-e993-425e-966b-1a8bbcd64d1b', '2026-12-25 09:38:48.612+00', '{"risks": [], "method": "passkey", "userId": "01a2ac91-3501-7933-a30e-f5594364d2c9", "passkey": {"backedUp": true, "passkeyId": "01a2ac91-3513-7840-9193-3dba88483a67", "credentialId": "LrqLFPoAn5letVb9gAhrGL4u4oqPpzUdGxgps716Kqo", "userVerified": true, "backupEligible": true}, "occasion": "sign_in", "userType": "person", "expiresAt": "2026-12-26T09:38:43.000Z", "applicationId": "01a2ac91-348d-799a-992d-a84ed3a24978", "organizationId": "01a2ac91-3467-7769-babf-ee98074b9915"}', '{"address": "127.0.0.1", "userAgent": "node", "externalUserId": "holder"}'),
	('01a2ac91-3aba-7bbf-90d0-316c79fd199f', 1, 'client', 'client.created', 1, '01a2ac91-3467-7769-babf-ee98074b9915', NULL, '{"id": "01a2ac91-26db-713c-85e2-4ba40355b254", "type": "admin_token"}', '573db708-c8d6-4618-9963-184874a40779', '2026-12-25 09:38:48.634+00', '{"scope": "openid profile email", "clientId": "4d5baecdc783a53a5b665efaac3f5fb5", "clientName": "Client-a1af3612", "clientType": "confidential", "grantTypes": ["authorization_code", "refresh_token", "client_credentials"], "requirePkce": true, "skipConsent": true, "loginMethods": null, "redirectUris": ["http://localhost:3000/callback"], "applicationId": "01a2ac91-348d-799a-992d-a84ed3a24978", "responseTypes": ["code"], "allowedOrigins": [], "organizationId": "01a2ac91-3467-7769-babf-ee98074b9915", "applicationType": "web", "postLogoutRedirectUris": [], "tokenEndpointAuthMethod": "client_secret_basic"}', NULL),
	('01a2ac91-3aba-7bbf-90d0-316c79fd199f', 2, 'client', 'client.secret_issued', 1, '01a2ac91-3467-7769-babf-ee98074b9915', NULL, '{"id": "01a2ac91-26db-713c-85e2-4ba40355b254", "type": "admin_token"}', '573db708-c8d6-4618-9963-184874a40779', '2026-12-25 09:38:48.634+00', '{"id": "01a2ac91-3ab9-7340-bdfa-744d180234bd", "label": null, "expiresAt": null}', NULL),
	('01a2ac91-3bac-726b-a048-e2c24902bedb', 1, 'session', 'session.opened', 1, '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-3501-7933-a30e-f5594364d2c9', '{"id": "01a2ac91-3501-7933-a30e-f5594364d2c9", "type": "user"}', 'bf4f6e90-3cac-48c0-a73c-d24d14fcb26d', '2026-12-25 09:38:48.87+00', '{"risks": [], "method": "passkey", "userId": "01a2ac91-3501-7933-a30e-f5594364d2c9", "passkey": {"backedUp": true, "passkeyId": "01a2ac91-3513-7840-9193-3dba88483a67", "credentialId": "LrqLFPoAn5letVb9gAhrGL4u4oqPpzUdGxgps716Kqo", "userVerified": true, "backupEligible": true}, "clientId": "4d5baecdc783a53a5b665efaac3f5fb5", "occasion": "sign_in", "userType": "person", "expiresAt": "2027-01-24T10:38:43.000Z", "applicationId": "01a2ac91-348d-799a-992d-a84ed3a24978", "organizationId": "01a2ac91-3467-7769-babf-ee98074b9915"}', '{"address": "127.0.0.1", "userAgent": "node", "externalUserId": "holder"}'),
	('01a2ac91-39cf-7a82-8194-cb9c6775fc73', 1, 'user', 'user.purged', 1, '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-39cf-7a82-8194-cb9c6775fc73', '{"id": "01a2ac91-26db-713c-85e2-4ba40355b254", "type": "admin_token"}', '20c245dd-fd79-4844-9eb9-777d1559456b', '2026-12-25 09:38:49.164+00', '{"organizationId": "01a2ac91-3467-7769-babf-ee98074b9915"}', NULL),
	('00000000-0000-7000-8000-00000000c0f1', 1, 'config', 'config.set', 1, '00000000-0000-7000-8000-000000000000', NULL, '{"id": "01a2ac91-26db-713c-85e2-4ba40355b254", "type": "admin_token"}', '42bffa19-c645-47fd-80d4-3250adb0dfed', '2026-12-25 09:38:49.192+00', '{"key": "max_failed_logins", "value": "6"}', NULL),
	('00000000-0000-7000-8000-000000005161', 3, 'key_set', 'key_set.published', 1, '00000000-0000-7000-8000-000000000000', NULL, '{"id": "01a2ac91-26db-713c-85e2-4ba40355b254", "type": "admin_token"}', '49581922-c816-46e6-9c60-63499b593090', '2026-12-25 09:38:49.33+00', '{"kid": "hJkeFL--6h05X3sbscIZxONfxEDWNRTrv4hmdM4QI2E", "algorithm": "RS256", "publicJwk": {"e": "AQAB", "n": "ubbbYuiLHd5fbIIujbC8gnfCtgH2x87Dqr-YMqBwFjyIblmZhuf3eOUbL6IBbABvr4ztgDnpUHSeiWfu5gup4ioTfAESo98kRlDzEJ91RpcX3YvtH29-ZGCRU704NrmeFZXO3FX6KziDk9HwiOJa5fFefPlZB4qr_qoEZ9DZif5Ymq-BPwJt7YX1LeWXH-F2YgsxvupdE0OAV_eurvBdXA9cBFgNRNEAnocYjTOc_opJ7dGygXcbL3Nq1-J0_WsBw06uTsSVoIRGO0PYRCUwzI4P9fuRAP26CBUAGnaEHkcurZWYB76rMHp20_2ym1rn9SX_qXTEZwOHhxjXSVt08w", "kty": "RSA"}}', NULL),
	('00000000-0000-7000-8000-000000005161', 4, 'key_set', 'key_set.scheduled', 1, '00000000-0000-7000-8000-000000000000', NULL, '{"id": "01a2ac91-26db-713c-85e2-4ba40355b254", "type": "admin_token"}', '49581922-c816-46e6-9c60-63499b593090', '2026-12-25 09:38:49.33+00', '{"kid": "hJkeFL--6h05X3sbscIZxONfxEDWNRTrv4hmdM4QI2E", "activatedAt": "2026-12-25T09:38:49.330Z"}', NULL);

INSERT INTO identity.factors (user_id, sealed_secret, last_step, recovery_salt, recovery_hashes) VALUES
	('01a2ac91-3501-7933-a30e-f5594364d2c9', 'eyJhbGciOiJkaXIiLCJlbmMiOiJBMjU2R0NNIiwia2lkIjoiVTVqM0steUQifQ..--H_uSv20DsflzAu.Vh_KFb4ZycasZILw-6lfMC6YietxKNtM3cntV0u40mM.C_nRa_ePVNw-KmXctwUwMw', 59939717, '\x5b37e97acd4814cc37da233c60921425', '{"$argon2id$v=19$m=19456,t=2,p=1$Wzfpes1IFMw32iM8YJIUJQ$FJ3nRB6m3+mgCCcItD5nzWtFOtdYt/I1G+rrJGwxbbU","$argon2id$v=19$m=19456,t=2,p=1$Wzfpes1IFMw32iM8YJIUJQ$4CxdbJaWIKkOXNoivEABKPgNUlhOhT242q9EJiqvGJU","$argon2id$v=19$m=19456,t=2,p=1$Wzfpes1IFMw32iM8YJIUJQ$wsndsqUy4ZFSOZ9+uM4hNzTCHStGfyTjfO6CCN1y/Ok","$argon2id$v=19$m=19456,t=2,p=1$Wzfpes1IFMw32iM8YJIUJQ$/nPJsJgJKGMEH0oeWsbtqj84KXWCOu506OlyPorx8+w","$argon2id$v=19$m=19456,t=2,p=1$Wzfpes1IFMw32iM8YJIUJQ$ylRx1iQUQWldDYXG9G3h0jGujbaz1xQ8+H208S6VMvs","$argon2id$v=19$m=19456,t=2,p=1$Wzfpes1IFMw32iM8YJIUJQ$12zfWd0SVirndLM8zsYjMGuuUwcma9SUft2EMImmBZw","$argon2id$v=19$m=19456,t=2,p=1$Wzfpes1IFMw32iM8YJIUJQ$jkoYEVAfxNkOZNEJKVss5Hw8mRE9QNVY1nsoT6vkkO4","$argon2id$v=19$m=19456,t=2,p=1$Wzfpes1IFMw32iM8YJIUJQ$JBK1C6bRYkw05cXTDkknzneq7fQp4x0BwUM6N62kkKE","$argon2id$v=19$m=19456,t=2,p=1$Wzfpes1IFMw32iM8YJIUJQ$XOyL+X3ken4eh/ivMy2p3zWbUXYTApCo3jtRkUTlkbc","$argon2id$v=19$m=19456,t=2,p=1$Wzfpes1IFMw32iM8YJIUJQ$8FXAjgJieDr5FEcUicbDWyqUBxOippqW51bboxbeae8"}');

INSERT INTO identity.inbox (subscriber, event_id, received_at) VALUES
	('audit', '01a2ac91-32bb-75a5-b7ec-85dcc3c9658f', '2026-12-25 09:38:46.645+00'),
	('audit', '01a2ac91-33ea-7e41-bd9f-ac15c7ef9559', '2026-12-25 09:38:46.97+00'),
	('audit', '01a2ac91-33fb-7475-b732-452b7ae64478', '2026-12-25 09:38:46.97+00'),
	('audit', '01a2ac91-3429-7be5-9a72-41674679e13b', '2026-12-25 09:38:47.099+00'),
	('audit', '01a2ac91-34e8-76f1-94ca-148856ec1b8d', '2026-12-25 09:38:47.2+00'),
	('audit', '01a2ac91-3791-7b82-907e-a972a76bfdde', '2026-12-25 09:38:47.942+00'),
	('audit', '01a2ac91-380f-7114-83d2-8e680c309f4d', '2026-12-25 09:38:48.051+00'),
	('audit', '01a2ac91-3b8c-7ff6-af00-8b8ee090ac60', '2026-12-25 09:38:48.895+00'),
	('audit', '01a2ac91-3e2b-757d-97cb-7d0b72b9fc3f', '2026-12-25 09:38:49.531+00'),
	('audit', '01a2ac91-3e14-7a20-8811-670c3f0222ee', '2026-12-25 09:38:49.531+00');

INSERT INTO identity.key_digests (digest, key_id) VALUES
	('GzuYPkkuc0OldeubeOPJlX_Fr5K4RNkW9fiMx715KHY', '01a2ac91-26db-713c-85e2-4ba40355b254'),
	('V6xSZ9TcKbi_Nc4J8zmYn6IFCnzq1jIQlB8w80oFO3A', '01a2ac91-3034-7b6d-8530-f01cf9f4be69'),
	('6vs_z4djSwqPjRasoIFApkfIZgz1q8CdCLK6hpmo7T8', '01a2ac91-327b-72df-9cc4-452817556c5a'),
	('-yNFOAIwrDLK32ewvTNyD5sssnfVOAVG9vjqyAmLzjI', '01a2ac91-337b-7edd-98c1-f2aef1537b1d'),
	('Bef839svPPCzsDTffA4T3UpPglcn0msoTEaUWAywXUU', '01a2ac91-348c-7486-bf23-2eb25e73b8ad'),
	('H6oGgKU8D2BdQF2oja9t390OOJhC2txQ3M3vfUtZcDM', '01a2ac91-3ab9-7340-bdfa-744d180234bd');

INSERT INTO identity.migrations (id, "timestamp", name) VALUES
	(1, 1798070400000, 'CreateEventStore1798070400000'),
	(2, 1798070400001, 'CreateIdentity1798070400001'),
	(3, 1798070400002, 'CreateCodesAndTickets1798070400002'),
	(4, 1798070400003, 'CreateAccess1798070400003'),
	(5, 1798070400004, 'CreateAuditAndSearch1798070400004'),
	(6, 1798070400005, 'CreateOidc1798070400005');

INSERT INTO identity.organizations (id, name, slug, status, is_super_admin, registration, publish_client_details, default_locale, default_login_methods, two_factor_policy, onboarding_return_urls, audit_retention_days, contact_email, plan, branding_company_name, branding_primary_color, branding_logo_url, branding_favicon_url, branding_custom_css, sessions_ended_at, created_at, updated_at) VALUES
	('00000000-0000-7000-8000-000000000000', 'Mellon operators', 'mellon-admin', 'active', true, 'ticket', false, 'en', '{passkey,qr,password,magic_link}', 'optional', '{}', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '2026-12-25 09:38:43.547+00', '2026-12-25 09:38:43.547+00'),
	('01a2ac91-2eab-77d1-9881-9b8400688bc5', 'Test 5576a1e4-9552', 'test-5576a1e4-9552', 'active', false, 'open', false, 'en', '{passkey,qr,password,magic_link}', 'optional', '{}', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '2026-12-25 09:38:45.6+00', '2026-12-25 09:38:46.49+00'),
	('01a2ac91-3467-7769-babf-ee98074b9915', 'Test 2a4dcd14-6c6c', 'test-2a4dcd14-6c6c', 'active', false, 'open', false, 'en', '{passkey,qr,password,magic_link}', 'optional', '{}', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '2026-12-25 09:38:47.016+00', '2026-12-25 09:38:47.016+00');

INSERT INTO identity.passkey_usage (passkey_id, sign_count, backup_eligible, backed_up, last_used_at) VALUES
	('01a2ac91-30db-7e92-b810-2fe19a117ba4', 0, true, true, '2026-12-25 09:38:46.107+00'),
	('01a2ac91-3513-7840-9193-3dba88483a67', 0, true, true, '2026-12-25 09:38:48.87+00');

INSERT INTO identity.passkeys (id, organization_id, user_id, rp_id, credential_id, public_key, user_handle, aaguid, attested, transports, name, created_at, revoked_at) VALUES
	('01a2ac91-30db-7e92-b810-2fe19a117ba4', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-30b0-7d9f-83ee-898276675aa2', 'localhost', 'dcgpwAGeoY-jQ2A6vmQ96oeiUSzPIbDyD9trTQdjZbI', 'pQECAyYgASFYIB-0kw9476j3DZZ83WCmQI4KrS8gotVMJpQLykGkvlyqIlggqPjiOQHPNULShNhiU8UPYKPkIwMuZcRGKC8Jskbr2b0', '2s8san1tWscq29iDORAhsN9IB-EKPiM0OzXj371OEjQ', '00000000-0000-0000-0000-000000000000', false, '{}', NULL, '2026-12-25 09:38:46.107+00', NULL),
	('01a2ac91-3513-7840-9193-3dba88483a67', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-3501-7933-a30e-f5594364d2c9', 'localhost', 'LrqLFPoAn5letVb9gAhrGL4u4oqPpzUdGxgps716Kqo', 'pQECAyYgASFYIESDXjduQ3zkiufgEBHM-bVayGaAp3BiUk81ZX5Ly-_mIlggLUtaJztd1LbkVsjRRzM-75x0h5nNvZJ7bnTCFc4FVWM', 'sinuJgEUKntkl1oFQx_Sw-ujmc9ehRK9EJTqRFoIen0', '00000000-0000-0000-0000-000000000000', false, '{}', NULL, '2026-12-25 09:38:47.187+00', NULL);

INSERT INTO identity.passwords (user_id, hash, imported_digest) VALUES
	('01a2ac91-3501-7933-a30e-f5594364d2c9', '$argon2id$v=19$m=19456,t=2,p=1$HFdznQPaNMLdSFnYsHBEYA$2Jab8nE3qCwmy9c8wDChhWFxestrCswNYahOe3chjHo', NULL);

INSERT INTO identity.private_keys (kid, sealed_pem) VALUES
	('QLmOxlBwJW7038i4Jzzz_JOGUeyKK2hAvbkV4vFiBCM', 'eyJhbGciOiJkaXIiLCJlbmMiOiJBMjU2R0NNIiwia2lkIjoiVTVqM0steUQifQ..xDEYRYwDfAjmp_MV.ABf4iuVk01ScijLwAXxM3iv-wbW50wrZEVPR9roOASnvpUQr90xDSUXPbtb6cy2vxUB6WV5LVTwnrIF9bjIwu-PMyw7umzkV9wsDCCe9k0w8hWW6LIJfW5CIS5scp7CkwKRj2w1-H6TxMpiTtZ7mtnh5wuZ93gjgo3di5rYS9TI9oLIyMWklJ92Ek0cCN8hRIfZp62uhQrlfFwkGeS3nOvF9j-o1PJ_0QCwlU2pxjUPsHCYDN76Ot8jtVbRai_VS96QKKNOFkDMqEsVYJnUielsqfht2VX8_khbaurgmoziUqgWrAjUYgQnPs12hy_99ygTETg0lI3F0IcQ453VtA_NAar4MSbvbUIVs6Q4h7qJKVNSwOlXmOmS_EsKccRv5sKZOEh-j7BszyWFS2h-KxlzPaazrWiKh-kV4AQPvWcbK677wVJwuRno-bDAOn1yLNr8n_vxOjGE5pyEPKpuwv-d_K2y7anr81Bf-Nyi4FH9E3Pg4L2uirIZJ7gI5zh64sfkCmfN0ddVaMmDnfLsZOn4CUnhYnZvvWnzGZ-_lHeeMcYIpRkz5NvXB3-cSDc6WDaoearUfT2rmHPYvJKOIDvMb5DDDwmbTbuS-dfKeRs0qRTCg-4aaAhNQNhtAeaO9gOXFdYmpxFfoPJqgo9Bqo6KXlucStyC_J2J0hXcisibyWPKmjqdU2rn8fBwBuZE2GX4DmVo4rIMDsX6yfOGHUzUbsUpPYdmp2xWf_PPOMNKI_aM0U-jIHvcZcCYxYZ9U9TVIpahAS92ebpWGu94Ba1yobynUlEqSKwp1lVgLlN1VtzfMWPO8PDQZuSFlNmHypkURY_nr8TZyrKwuznTryhdKQ7BQOh4a0WYR3S1JRfeco98pmU3-bEJEh_QenhY3V61JJcO2HhPtD-7xpxZHIB0TrtXLqaS4yC1iqLLrzk33y5mqVKTiCJq2Vlmcvab5SBWqXK-sINs-UX0g3psNhEckt7cPKt_qVJB0ZEq2HKiWGB5TkUpZG8ImlrrhGak2Yjmn5LMUJvHTgAeaa1y_093_3YcM6R2jBwltgZuulDtmRwxoUw3qVaeM0u04-3tjGgVOtK1MC8oGvoQbOK9pJpJPgJhi9oU1kvdJgVqxNKrjh_a5LOubw9agyw3RY3H-iHkTl_CEsLxgWR0J7MEIYWwknFyvcoBIKfamJ3wA7HAWjWZlH2ErlxBS6HKXF04vjxz5Nws8HAg_CEqGPAP57mhs4WBiEKOUQwZD3fsklpjQjMpSPfVmJEUVvBfjOw2ASmgPk3jNUoYbJXCfMLZP47V2m_JxtHdPd_xVX9NrvGOorVJ_siNmSknugSHgefbACo_hFxs_fekW7Yb69XfSG_1oJe5cs4YmA2y4fVLenWzLrmWivQuByy1DyZ0GtW3iv1CQ9eUOsDdEWEFDcLVIcIMSFLO61bL9quj8_qNBopyG9F-juqiljV7EVfSBi0WobybrJIGno4Eefn0x2TMmM5AKGgXrM7j6Qlgxt93Lpyf8_BxzBKyHEQJnmCBsYEG-beoMI-Ge4mAPa_B78oWrJB49JG2Scq1_6O9Q24NBOsDS-XcIavp2Kv8fNdEaYQJ4L7LfM1mEmVrixNL7WZCzP2pdnbhFcauAjlWnBEUkpCtS6XqSIcPzWuKawFhZQAu8LRfaO9uCU86NKMLUzr3ksvBem9aS_dUROqRd5vNguHVviNP-MXGMxqsb_tLTM8aFC-qBfdETv8GxnJ72CgNhE9tbhdKGeYuJqHTh6DCMm3fFcMfKuhMaX0JzZSBCUrcUfzxpAfRvGwRCGgPvwAvCw7REXOitRiWIwAj0eiMwXc1-r8_25n-IBl5ugKt9kcLf03Ti-djCsVrOFDkvQyTQErna04xvohmRKh94sedb45CPFIui97flpexfDNrbCTeeTlPIGn8Jx5a9mRpz6b-U75SSS1O8Cwh24YkAQdkCwwThZ1_bSEAc4W8NqWHjGlgkiZJUcCvx0Z3uU44X_AgDh87lBJoKnaHVHGm4EOkmbH_ZT7rlo15MMC3jKojRUoTLjkWNH6xEb4K_XDhFm3bHE1z4YZIqTQbyzGALVbPi_CwBS-PXEqpn-CVVaiyGq81yUWFUMPrGjDoT-63IzVTR5xpfuxOpwAlsIKP-pqvymtGa4GyTxqRLfn71lqvr8XzdMtSt6WkuJf0nTXP8YUnNlki1yuFyrjvbS5VDPt-643aFkyHulrTdRI0_soDtVkgSITKxT4OHCOxhH1M_LvVnZOabZh6RoHE.8AIhQS1h0kMBDDJmJhAgqQ'),
	('hJkeFL--6h05X3sbscIZxONfxEDWNRTrv4hmdM4QI2E', 'eyJhbGciOiJkaXIiLCJlbmMiOiJBMjU2R0NNIiwia2lkIjoiVTVqM0steUQifQ..5ewGZFZspZUVzbNA.TxrLyqQ24ZtJh_0g6OQQLs1hO8iaZqZPRw6R70boQCsFERfSs5pH1evALrtnSTDKzNEP2FeZFY84EHS6OE7q0hFpm6v4mnZpWJJ5_krN0RUzrFzHXgoM4_LQJIjDrZCedT5Mk3WrlD-UvrBNZFEyNrnlstGFc8weCMro5jTOy3zLHbXnYWjyn0igN2ikO2WPTwOUXJ--AuzRTmMm9Y1q85JAzx7oH8VBU1ghYGrF1Uyyt0SAxiiDB0uMhP2MOw_G58aIhs-WXIICugxwiSqp5uz-N1QOxZVkjKuna9vV00yS6HoEM_u708QUGsKjJljd8dfJkjFOedRIkgRencWruyXLKDgCOrwyBqP6OsqIP_U2lr8JbsH1yRjl_YAPsjKh5Fx3hiFLXMgAbt0VcWZQhxwKZskqE1WoD7Z8KCCdj3gB-y-ZT_KITpjOkHKkrY5MmabUaWIlnifCWug0qVaMx7gb-lo59jAxxkuWqErWYwdGpEILW5mGIeKuxDlSrNc-SP6mWWOy03rzEztLRdxg_n6iCadhvxP3z5CYiQ5zdIEwymaC0p4hroGDHUxDYubUJKwtnRr4VcuVNNFBkyou1YkJn9r_oEKsF2axYyayogObOvjhkms9BdFKOUPuR2GNomrQdAgMzlb6mlptfDtcGQge9M5PxoNCcZVs9sXBTLXlkkD05r_DQ4Juv2hc6bRzIJZillC0hxo46nadSGHiSa9D3xLuM-0wK-SUbMWUgcVqdmZ-LvdyZCk950VQuQiHPLQXCRI_auv_w3ZQuF0lPfPiIhVl_SUN8l8Svv8YMNQ8Rd30tdhlTVDsIWSWCaTePFslQKm6PgTBO7vaS0ryiTVbo7mhvIir1-0GGq3ECxQ16JIJnyqi0JEZzEfDdzDLlGydLwZCnb_xFdg9wJFB99mPliivEmNtfOV-77Pgx2xzhj1M6NGR3K-Y68Ly76OypOGPla81Kg2cu3xI6MMMQ57vEHFhT0ovoHSbwdtccgX7RHkqe4UnIsUAxvOyQSxL1PWPXKZNH3mYwjknEFQJRA5UN18aUn1yS3JddegCcjeAo2vw5NO2Wp5zEVs6MI5rqL3Jiea5-fPHOQk8QWPgPmRPzFqkuEAVX_XSTOm6jqr6AVqvuRgkdEYxb8ngWiz_nEmUp_X_FwvrPXck8XHssDxNbI81HKPbpDTsxDLOT3lMe89K60VbVFoqB4kZHAs_mkXDfx9DlYW3R6aoxXVnuDSa4FE0yzkHjayRLWxP1seW7jfEofFdW6TJM8HYelxWTrXCp9MSt-TbB1r9uMjdQe8gf9fJOxrvkH52eJ8tqh8rsN7YDw-niE6JZCKxASbJK9RI-F8_pf94vddkf_aJcwCjKVZNxt9Az36CkRKdIWs2Tg-i7wLvsuyxqNah-2jhg-v1zkdSMTc-ik11UuIE7H4ZpnEYbzc48x6yUg2dyAkpU4f8WZQPV5VuLhl3LcOJQFw2QkHOM2itBeBJF3p9QBRUCvE74cg3tlTWI11-9u61R1IUsovBAanYEazZETKpZXM-enE9D_RziOdBGYEYVnVODpauECWGDfD-cFDxy1nwNjmxuEJdvW9cOV5oosv9CRGfME9VoTgcUn8FZCNUkpI4WMD_trTROqfKQCV7fv-PvuHMdXW4COphjzG-jaKLqJ2IhWMECPjcDSnMgFda_Tby3-GVgC7bS-zNj1vuaNkcuCga7WRokzsRgUUwvg4QJcQ-QZGcnhfP7XA3ubd8kag1DVomZ34tDYN8mcuSufmSLtgCOMWYhHtOIR70JW2ZeC54pkBP3GYYJxEJ4vIiDENYLcV8v6zAKSCDzmmnEyAKY9s2JNhbSk1irFZXnGUvlcqxgtNZY0zHathMDZnRaDF3Quf1c5A5zyUhGYE5kc4woukAqXwnlmzrUQ9s-r3U9qo-CxIXiEKp5i7-Rjt8nUG6v4VKE6ZXe5h6PDwoblV7pDTyXYCkKCpwH1p8xZF_YZ-0N4G_wY3anz-x3Cd8Tek32kVjPXscVL3ogfM5jTUmDf-YZRkOdWdfXB1uXDqw3IWeP34AnR9hiNvMD6ey2H98WdV0AcAiWQcL7gtH9WeaZI68j3w6WmpmyCebBlLAgPm_r6g3kHkEdSuhzvIZrUnaHbu5kAkv-n4scYshGylol2jbr2_q1av0MZtXbXSQzdK-XvISE4AGDgqO3np6JsvzXBG0l8fhsUsiE8kbRS9ntTRywcL_BZdj_Jmk-yX0T98BVTRYt9mdTTyFbEfuToljg_YZse0.yxQB8TjuUblWdm9eCKvw5w');

INSERT INTO identity.refresh_tokens (digest, organization_id, session_id, payload, used_at, expires_at) VALUES
	('EtVf_PNNAjXDTeylq3GN8d43cFT3v1xd8_Cye8U_IC0', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-3bac-726b-a048-e2c24902bedb', '{"iat":1798191529,"exp":1800783528,"accountId":"01a2ac91-3501-7933-a30e-f5594364d2c9","amr":["passkey","mfa"],"authTime":1798191528,"grantId":"01a2ac91-3bac-726b-a048-e2c24902bedb","gty":"authorization_code","resource":"urn:mellon:api","rotations":0,"scope":"openid profile email","sessionUid":"X1Uz3L4ZxKNxZh89KJqPRUveIypvxI_rh_52tUjd821","sid":"01a2ac91-3bac-726b-a048-e2c24902bedb","kind":"RefreshToken","clientId":"4d5baecdc783a53a5b665efaac3f5fb5","iiat":1798191529}', NULL, '2027-01-24 09:38:48.084+00');

INSERT INTO identity.roles (id, application_id, slug, permissions) VALUES
	('01a2ac91-319b-7eab-acc2-fe3053b3f7a3', '01a2ac91-3035-7448-b879-fbc372c935f3', 'role', '{}'),
	('01a2ac91-3544-753e-9177-2bac3bb1a37e', '01a2ac91-348d-799a-992d-a84ed3a24978', 'clerk', '{}');

INSERT INTO identity.secret_keys (id, application_id, expires_at, revoked_at) VALUES
	('01a2ac91-3034-7b6d-8530-f01cf9f4be69', '01a2ac91-3035-7448-b879-fbc372c935f3', NULL, NULL),
	('01a2ac91-348c-7486-bf23-2eb25e73b8ad', '01a2ac91-348d-799a-992d-a84ed3a24978', NULL, NULL);

INSERT INTO identity.sessions (id, organization_id, application_id, user_id, client_id, method, amr, authenticated_at, passkey_id, address, user_agent, created_at, expires_at, ended_at) VALUES
	('01a2ac91-30dc-7b96-878d-8a898883bbcc', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-3035-7448-b879-fbc372c935f3', '01a2ac91-30b0-7d9f-83ee-898276675aa2', NULL, 'passkey', '{passkey,mfa}', '2026-12-25 09:38:46.107+00', '01a2ac91-30db-7e92-b810-2fe19a117ba4', '127.0.0.1', 'node', '2026-12-25 09:38:46.107+00', '2026-12-26 09:38:41+00', NULL),
	('01a2ac91-358a-7e2b-ac9d-cc998560c091', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-348d-799a-992d-a84ed3a24978', '01a2ac91-3501-7933-a30e-f5594364d2c9', NULL, 'passkey', '{passkey,mfa}', '2026-12-25 09:38:47.302+00', '01a2ac91-3513-7840-9193-3dba88483a67', '127.0.0.1', 'node', '2026-12-25 09:38:47.302+00', '2026-12-26 09:38:42+00', '2026-12-25 09:38:47.396+00'),
	('01a2ac91-3513-71a2-84ab-b38ea3f8abcb', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-348d-799a-992d-a84ed3a24978', '01a2ac91-3501-7933-a30e-f5594364d2c9', NULL, 'passkey', '{passkey,mfa}', '2026-12-25 09:38:47.187+00', '01a2ac91-3513-7840-9193-3dba88483a67', '127.0.0.1', 'node', '2026-12-25 09:38:47.187+00', '2026-12-26 09:38:42+00', '2026-12-25 09:38:48.56+00'),
	('01a2ac91-3aa6-7c34-b987-c81209fff71d', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-348d-799a-992d-a84ed3a24978', '01a2ac91-3501-7933-a30e-f5594364d2c9', NULL, 'passkey', '{passkey,mfa}', '2026-12-25 09:38:48.612+00', '01a2ac91-3513-7840-9193-3dba88483a67', '127.0.0.1', 'node', '2026-12-25 09:38:48.612+00', '2026-12-26 09:38:43+00', NULL),
	('01a2ac91-3bac-726b-a048-e2c24902bedb', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-348d-799a-992d-a84ed3a24978', '01a2ac91-3501-7933-a30e-f5594364d2c9', '4d5baecdc783a53a5b665efaac3f5fb5', 'passkey', '{passkey,mfa}', '2026-12-25 09:38:48.87+00', '01a2ac91-3513-7840-9193-3dba88483a67', '127.0.0.1', 'node', '2026-12-25 09:38:48.87+00', '2027-01-24 10:38:43+00', NULL);

INSERT INTO identity.ticket_secrets (id, digest, context_digest) VALUES
	('01a2ac91-33af-7187-bf48-1fd3b3e79a9e', 'KWvNMk2oiW3TZx5HoeD37bwXycFSd-lbFCVuqcWLBl4', NULL),
	('01a2ac91-3416-7a4d-8174-328023f9c9ff', 'Vd7gHrtudSdVlKGxFYabUkJNLAmIsUiqivTfKG4xOc4', 'bridge');

INSERT INTO identity.tickets (id, application_id, user_id, user_type, purpose, state, expires_at) VALUES
	('01a2ac91-33af-7187-bf48-1fd3b3e79a9e', '01a2ac91-3035-7448-b879-fbc372c935f3', '01a2ac91-339f-785e-bdd1-a65d61605e6e', 'person', 'enrollment', 'live', '2026-12-25 09:43:46.827+00'),
	('01a2ac91-3416-7a4d-8174-328023f9c9ff', '01a2ac91-3035-7448-b879-fbc372c935f3', '01a2ac91-3412-72c8-a0c7-1df308259d9e', 'person', 'enrollment', 'live', '2026-12-25 09:43:46.934+00');

INSERT INTO identity.user_activity (user_id, last_login_at, login_count) VALUES
	('01a2ac91-30b0-7d9f-83ee-898276675aa2', '2026-12-25 09:38:46.107+00', 1),
	('01a2ac91-3501-7933-a30e-f5594364d2c9', '2026-12-25 09:38:48.87+00', 4);

INSERT INTO identity.user_claims (user_id, claim_id, value) VALUES
	('01a2ac91-30b0-7d9f-83ee-898276675aa2', '01a2ac91-31c9-72b2-823f-93e0dfe98b99', '"value"');

INSERT INTO identity.user_roles (user_id, role_id, application_id) VALUES
	('01a2ac91-3501-7933-a30e-f5594364d2c9', '01a2ac91-3544-753e-9177-2bac3bb1a37e', '01a2ac91-348d-799a-992d-a84ed3a24978');

INSERT INTO identity.users (id, organization_id, external_id, user_type, email, email_verified, status, status_reason, status_changed_at, origin, profile, has_password, second_factor, admin_roles, search_text, created_at, updated_at) VALUES
	('01a2ac91-30b0-7d9f-83ee-898276675aa2', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-30b0-7d9f-83ee-898276675aa2', 'person', '54c237ed@example.com', true, 'active', NULL, NULL, 'self_registered', '{}', false, NULL, '{}', '01a2ac91-30b0-7d9f-83ee-898276675aa2 54c237ed@example.com', '2026-12-25 09:38:46.107+00', '2026-12-25 09:38:46.182+00'),
	('01a2ac91-339f-785e-bdd1-a65d61605e6e', '01a2ac91-2eab-77d1-9881-9b8400688bc5', 'enrollee', 'person', NULL, false, 'active', NULL, NULL, 'backend', '{}', false, NULL, '{}', 'enrollee', '2026-12-25 09:38:46.816+00', '2026-12-25 09:38:46.816+00'),
	('01a2ac91-3412-72c8-a0c7-1df308259d9e', '01a2ac91-2eab-77d1-9881-9b8400688bc5', 'bridged', 'person', NULL, false, 'active', NULL, NULL, 'backend', '{}', false, NULL, '{}', 'bridged', '2026-12-25 09:38:46.931+00', '2026-12-25 09:38:46.931+00'),
	('01a2ac91-3501-7933-a30e-f5594364d2c9', '01a2ac91-3467-7769-babf-ee98074b9915', 'holder', 'person', 'holder@example.com', true, 'active', NULL, NULL, 'self_registered', '{}', true, 'totp', '{}', 'holder holder@example.com', '2026-12-25 09:38:47.187+00', '2026-12-25 09:38:48.525+00');

INSERT INTO notifier.deliveries (id, endpoint_id, event_id, event_type, subject_id, body, traceparent, status, attempts, attempt_log, due_at, created_at) VALUES
	('01a2ac91-32e6-72aa-b2d1-97d553244351', '01a2ac91-32b8-7d10-b79b-7970b39662d7', '01a2ac91-32e5-70bb-ba38-06a0715e044d', 'webhook.test', NULL, '{"id":"01a2ac91-32e5-70bb-ba38-06a0715e044d","type":"webhook.test","event":"webhook.test","timestamp":"2026-12-25T09:38:46.629Z","created_at":"2026-12-25T09:38:46.629Z","tenant_id":"01a2ac91-2eab-77d1-9881-9b8400688bc5","application_id":"01a2ac91-3035-7448-b879-fbc372c935f3","data":{"timestamp":"2026-12-25T09:38:46.629Z","tenant_id":"01a2ac91-2eab-77d1-9881-9b8400688bc5","endpoint_id":"01a2ac91-32b8-7d10-b79b-7970b39662d7","application_id":"01a2ac91-3035-7448-b879-fbc372c935f3"}}', NULL, 'delivered', 1, '[{"at": "2026-12-25T09:38:46.725Z", "reply": "", "outcome": "HTTP 204"}]', NULL, '2026-12-25 09:38:46.629+00'),
	('01a2ac91-3547-7bbc-a430-f3212a562e57', '01a2ac91-34e1-721a-a499-57933268023c', '01a2ac91-3518-7d3d-86a6-d767a1b17182', 'auth.registered', '01a2ac91-3501-7933-a30e-f5594364d2c9', '{"id":"01a2ac91-3518-7d3d-86a6-d767a1b17182","type":"auth.registered","event":"auth.registered","timestamp":"2026-12-25T09:38:47.187Z","created_at":"2026-12-25T09:38:47.187Z","tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","data":{"timestamp":"2026-12-25T09:38:47.187Z","tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","user_id":"01a2ac91-3501-7933-a30e-f5594364d2c9","external_user_id":"holder","user_type":"person","session_id":"01a2ac91-3513-71a2-84ab-b38ea3f8abcb","method":"passkey","credential_id":"LrqLFPoAn5letVb9gAhrGL4u4oqPpzUdGxgps716Kqo","user_verified":true,"backup_eligible":true,"backed_up":true}}', NULL, 'delivered', 1, '[{"at": "2026-12-25T09:38:47.336Z", "reply": "", "outcome": "HTTP 204"}]', NULL, '2026-12-25 09:38:47.238+00'),
	('01a2ac91-3547-7d5c-a1e4-e53ef8e0c20d', '01a2ac91-34e1-721a-a499-57933268023c', '01a2ac91-3518-7e21-81e9-23a2ab6faa01', 'user.created', '01a2ac91-3501-7933-a30e-f5594364d2c9', '{"id":"01a2ac91-3518-7e21-81e9-23a2ab6faa01","type":"user.created","event":"user.created","timestamp":"2026-12-25T09:38:47.187Z","created_at":"2026-12-25T09:38:47.187Z","tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","data":{"timestamp":"2026-12-25T09:38:47.187Z","tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","user_id":"01a2ac91-3501-7933-a30e-f5594364d2c9","external_user_id":"holder","user_type":"person","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978"}}', NULL, 'delivered', 1, '[{"at": "2026-12-25T09:38:47.337Z", "reply": "", "outcome": "HTTP 204"}]', NULL, '2026-12-25 09:38:47.238+00'),
	('01a2ac91-3547-7af4-959e-a9cadfed051a', '01a2ac91-34e1-721a-a499-57933268023c', '01a2ac91-3518-7b65-b6cf-299d43135179', 'credential.added', '01a2ac91-3501-7933-a30e-f5594364d2c9', '{"id":"01a2ac91-3518-7b65-b6cf-299d43135179","type":"credential.added","event":"credential.added","timestamp":"2026-12-25T09:38:47.187Z","created_at":"2026-12-25T09:38:47.187Z","tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","data":{"timestamp":"2026-12-25T09:38:47.187Z","tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","user_id":"01a2ac91-3501-7933-a30e-f5594364d2c9","external_user_id":"holder","user_type":"person","credential_id":"LrqLFPoAn5letVb9gAhrGL4u4oqPpzUdGxgps716Kqo","rp_id":"localhost","reason":"sign_up","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978"}}', NULL, 'delivered', 1, '[{"at": "2026-12-25T09:38:47.336Z", "reply": "", "outcome": "HTTP 204"}]', NULL, '2026-12-25 09:38:47.238+00'),
	('01a2ac91-35d8-7205-95d3-5ed4e95487a5', '01a2ac91-34e1-721a-a499-57933268023c', '01a2ac91-358a-70e7-8028-94632623bac6', 'auth.authenticated', '01a2ac91-3501-7933-a30e-f5594364d2c9', '{"id":"01a2ac91-358a-70e7-8028-94632623bac6","type":"auth.authenticated","event":"auth.authenticated","timestamp":"2026-12-25T09:38:47.302Z","created_at":"2026-12-25T09:38:47.302Z","tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","data":{"timestamp":"2026-12-25T09:38:47.302Z","tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","user_id":"01a2ac91-3501-7933-a30e-f5594364d2c9","external_user_id":"holder","user_type":"person","session_id":"01a2ac91-358a-7e2b-ac9d-cc998560c091","method":"passkey","credential_id":"LrqLFPoAn5letVb9gAhrGL4u4oqPpzUdGxgps716Kqo","user_verified":true,"backup_eligible":true,"backed_up":true}}', NULL, 'delivered', 1, '[{"at": "2026-12-25T09:38:47.439Z", "reply": "", "outcome": "HTTP 204"}]', NULL, '2026-12-25 09:38:47.38+00'),
	('01a2ac91-35d8-7351-a226-5ee69fa9d2f2', '01a2ac91-34e1-721a-a499-57933268023c', '01a2ac91-3565-7ca5-af03-207463786d9d', 'user.role_assigned', '01a2ac91-3501-7933-a30e-f5594364d2c9', '{"id":"01a2ac91-3565-7ca5-af03-207463786d9d","type":"user.role_assigned","event":"user.role_assigned","timestamp":"2026-12-25T09:38:47.267Z","created_at":"2026-12-25T09:38:47.267Z","tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","data":{"timestamp":"2026-12-25T09:38:47.267Z","tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","user_id":"01a2ac91-3501-7933-a30e-f5594364d2c9","external_user_id":"holder","user_type":"person","role_id":"01a2ac91-3544-753e-9177-2bac3bb1a37e","role":"clerk"}}', NULL, 'delivered', 1, '[{"at": "2026-12-25T09:38:47.439Z", "reply": "", "outcome": "HTTP 204"}]', NULL, '2026-12-25 09:38:47.38+00'),
	('01a2ac91-35d8-7645-907e-aa5067c62747', '01a2ac91-34e1-721a-a499-57933268023c', '01a2ac91-3549-7ceb-901e-829d59ee20b2', 'role.created', NULL, '{"id":"01a2ac91-3549-7ceb-901e-829d59ee20b2","type":"role.created","event":"role.created","timestamp":"2026-12-25T09:38:47.241Z","created_at":"2026-12-25T09:38:47.241Z","tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","data":{"timestamp":"2026-12-25T09:38:47.241Z","tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","id":"01a2ac91-3544-753e-9177-2bac3bb1a37e","slug":"clerk"}}', NULL, 'delivered', 1, '[{"at": "2026-12-25T09:38:47.439Z", "reply": "", "outcome": "HTTP 204"}]', NULL, '2026-12-25 09:38:47.38+00'),
	('01a2ac91-3650-7b7a-b5c0-3c433f8f183c', '01a2ac91-34e1-721a-a499-57933268023c', '01a2ac91-35e5-7b2a-b7ab-dcacdff50080', 'session.revoked', '01a2ac91-3501-7933-a30e-f5594364d2c9', '{"id":"01a2ac91-35e5-7b2a-b7ab-dcacdff50080","type":"session.revoked","event":"session.revoked","timestamp":"2026-12-25T09:38:47.396Z","created_at":"2026-12-25T09:38:47.396Z","tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","data":{"timestamp":"2026-12-25T09:38:47.396Z","tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","user_id":"01a2ac91-3501-7933-a30e-f5594364d2c9","external_user_id":"holder","user_type":"person","session_id":"01a2ac91-358a-7e2b-ac9d-cc998560c091","revoked_at":"2026-12-25T09:38:47.396Z","revoked_by":"administrator"}}', NULL, 'delivered', 1, '[{"at": "2026-12-25T09:38:47.539Z", "reply": "", "outcome": "HTTP 204"}]', NULL, '2026-12-25 09:38:47.503+00'),
	('01a2ac91-3808-75c2-b485-d80519cd3173', '01a2ac91-34e1-721a-a499-57933268023c', '01a2ac91-3791-7b82-907e-a972a76bfdde', 'mail.sent', '01a2ac91-3501-7933-a30e-f5594364d2c9', '{"id":"01a2ac91-3791-7b82-907e-a972a76bfdde","type":"mail.sent","event":"mail.sent","timestamp":"2026-12-25T09:38:47.825Z","created_at":"2026-12-25T09:38:47.825Z","tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","data":{"timestamp":"2026-12-25T09:38:47.825Z","tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","user_id":"01a2ac91-3501-7933-a30e-f5594364d2c9","mail_id":"01a2ac91-3607-7449-8c8f-edee957783f8","kind":"sign_in_code"}}', NULL, 'delivered', 1, '[{"at": "2026-12-25T09:38:48.064Z", "reply": "", "outcome": "HTTP 204"}]', NULL, '2026-12-25 09:38:47.942+00'),
	('01a2ac91-3881-701e-88be-d843cab165f9', '01a2ac91-34e1-721a-a499-57933268023c', '01a2ac91-380f-7114-83d2-8e680c309f4d', 'session.requested', '0fa686c0-8eb5-4776-aa04-946998d5ff11', '{"id":"01a2ac91-380f-7114-83d2-8e680c309f4d","type":"session.requested","event":"session.requested","timestamp":"2026-12-25T09:38:47.951Z","created_at":"2026-12-25T09:38:47.951Z","tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","data":{"timestamp":"2026-12-25T09:38:47.951Z","tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","session_id":"0fa686c0-8eb5-4776-aa04-946998d5ff11","method":"qr","purpose":"sign_in"}}', NULL, 'delivered', 1, '[{"at": "2026-12-25T09:38:48.160Z", "reply": "", "outcome": "HTTP 204"}]', NULL, '2026-12-25 09:38:48.064+00'),
	('01a2ac91-3a24-7521-bf15-f7e184f24e98', '01a2ac91-34e1-721a-a499-57933268023c', '01a2ac91-39ad-77fa-991a-237a37f5a5a7', 'user.updated', '01a2ac91-3501-7933-a30e-f5594364d2c9', '{"id":"01a2ac91-39ad-77fa-991a-237a37f5a5a7","type":"user.updated","event":"user.updated","timestamp":"2026-12-25T09:38:48.358Z","created_at":"2026-12-25T09:38:48.358Z","tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","data":{"timestamp":"2026-12-25T09:38:48.358Z","tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","user_id":"01a2ac91-3501-7933-a30e-f5594364d2c9","external_user_id":"holder","user_type":"person","changed":["second_factor"],"application_id":"01a2ac91-348d-799a-992d-a84ed3a24978"}}', NULL, 'delivered', 1, '[{"at": "2026-12-25T09:38:48.577Z", "reply": "", "outcome": "HTTP 204"}]', NULL, '2026-12-25 09:38:48.482+00'),
	('01a2ac91-3b48-70b9-adde-df4698406447', '01a2ac91-34e1-721a-a499-57933268023c', '01a2ac91-3aba-7894-85ca-fcabd1838399', 'client.secret_issued', NULL, '{"id":"01a2ac91-3aba-7894-85ca-fcabd1838399","type":"client.secret_issued","event":"client.secret_issued","timestamp":"2026-12-25T09:38:48.634Z","created_at":"2026-12-25T09:38:48.634Z","tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","data":{"timestamp":"2026-12-25T09:38:48.634Z","tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","client_id":"4d5baecdc783a53a5b665efaac3f5fb5","secret_id":"01a2ac91-3ab9-7340-bdfa-744d180234bd"}}', NULL, 'delivered', 1, '[{"at": "2026-12-25T09:38:48.899Z", "reply": "", "outcome": "HTTP 204"}]', NULL, '2026-12-25 09:38:48.771+00'),
	('01a2ac91-3b48-746d-989c-e4e72b053306', '01a2ac91-34e1-721a-a499-57933268023c', '01a2ac91-3aba-7bab-a215-89f69eb3bcdb', 'client.created', NULL, '{"id":"01a2ac91-3aba-7bab-a215-89f69eb3bcdb","type":"client.created","event":"client.created","timestamp":"2026-12-25T09:38:48.634Z","created_at":"2026-12-25T09:38:48.634Z","tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","data":{"timestamp":"2026-12-25T09:38:48.634Z","tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","client_id":"4d5baecdc783a53a5b665efaac3f5fb5"}}', NULL, 'delivered', 1, '[{"at": "2026-12-25T09:38:48.899Z", "reply": "", "outcome": "HTTP 204"}]', NULL, '2026-12-25 09:38:48.771+00'),
	('01a2ac91-3c2b-7b33-8b72-4816fb955f58', '01a2ac91-34e1-721a-a499-57933268023c', '01a2ac91-3bad-7dc0-aee3-b6a9075608bd', 'auth.authenticated', '01a2ac91-3501-7933-a30e-f5594364d2c9', '{"id":"01a2ac91-3bad-7dc0-aee3-b6a9075608bd","type":"auth.authenticated","event":"auth.authenticated","timestamp":"2026-12-25T09:38:48.870Z","created_at":"2026-12-25T09:38:48.870Z","tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","data":{"timestamp":"2026-12-25T09:38:48.870Z","tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","user_id":"01a2ac91-3501-7933-a30e-f5594364d2c9","external_user_id":"holder","user_type":"person","session_id":"01a2ac91-3bac-726b-a048-e2c24902bedb","method":"passkey","credential_id":"LrqLFPoAn5letVb9gAhrGL4u4oqPpzUdGxgps716Kqo","user_verified":true,"backup_eligible":true,"backed_up":true,"client_id":"4d5baecdc783a53a5b665efaac3f5fb5"}}', NULL, 'delivered', 1, '[{"at": "2026-12-25T09:38:49.032Z", "reply": "", "outcome": "HTTP 204"}]', NULL, '2026-12-25 09:38:49.003+00'),
	('01a2ac91-3a9d-7bd5-854e-fdeb91a23511', '01a2ac91-34e1-721a-a499-57933268023c', '01a2ac91-3a31-774b-9420-47de37fff0ad', 'user.updated', NULL, '{"id":"01a2ac91-3a31-774b-9420-47de37fff0ad","type":"user.updated","event":"user.updated","timestamp":"2026-12-25T09:38:48.496Z","created_at":"2026-12-25T09:38:48.496Z","tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","data":{"timestamp":"2026-12-25T09:38:48.496Z","tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","user_id":"01a2ac91-39cf-7a82-8194-cb9c6775fc73","external_user_id":"01a2ac91-39cf-7a82-8194-cb9c6775fc73","user_type":"person","changed":["password"],"application_id":"01a2ac91-348d-799a-992d-a84ed3a24978"}}', NULL, 'delivered', 1, '[{"at": "2026-12-25T09:38:48.682Z", "outcome": "HTTP 204"}]', NULL, '2026-12-25 09:38:48.605+00'),
	('01a2ac91-3a9d-71ea-9490-3583769e49a6', '01a2ac91-34e1-721a-a499-57933268023c', '01a2ac91-3a72-753d-a5da-23a68d35d4cd', 'session.revoked', '01a2ac91-3501-7933-a30e-f5594364d2c9', '{"id":"01a2ac91-3a72-753d-a5da-23a68d35d4cd","type":"session.revoked","event":"session.revoked","timestamp":"2026-12-25T09:38:48.560Z","created_at":"2026-12-25T09:38:48.560Z","tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","data":{"timestamp":"2026-12-25T09:38:48.560Z","tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","user_id":"01a2ac91-3501-7933-a30e-f5594364d2c9","external_user_id":"holder","user_type":"person","session_id":"01a2ac91-3513-71a2-84ab-b38ea3f8abcb","revoked_at":"2026-12-25T09:38:48.560Z","revoked_by":"administrator"}}', NULL, 'delivered', 1, '[{"at": "2026-12-25T09:38:48.682Z", "reply": "", "outcome": "HTTP 204"}]', NULL, '2026-12-25 09:38:48.605+00'),
	('01a2ac91-3a9d-7124-ac34-3100b6176566', '01a2ac91-34e1-721a-a499-57933268023c', '01a2ac91-3a72-7d30-be9d-623da362907a', 'user.updated', '01a2ac91-3501-7933-a30e-f5594364d2c9', '{"id":"01a2ac91-3a72-7d30-be9d-623da362907a","type":"user.updated","event":"user.updated","timestamp":"2026-12-25T09:38:48.560Z","created_at":"2026-12-25T09:38:48.560Z","tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","data":{"timestamp":"2026-12-25T09:38:48.560Z","tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","user_id":"01a2ac91-3501-7933-a30e-f5594364d2c9","external_user_id":"holder","user_type":"person","changed":["password"],"application_id":"01a2ac91-348d-799a-992d-a84ed3a24978"}}', NULL, 'delivered', 1, '[{"at": "2026-12-25T09:38:48.682Z", "reply": "", "outcome": "HTTP 204"}]', NULL, '2026-12-25 09:38:48.605+00'),
	('01a2ac91-3a9d-7a29-992e-e02397e25525', '01a2ac91-34e1-721a-a499-57933268023c', '01a2ac91-3a4f-7664-bcd7-342b8fc0e39e', 'user.updated', '01a2ac91-3501-7933-a30e-f5594364d2c9', '{"id":"01a2ac91-3a4f-7664-bcd7-342b8fc0e39e","type":"user.updated","event":"user.updated","timestamp":"2026-12-25T09:38:48.525Z","created_at":"2026-12-25T09:38:48.525Z","tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","data":{"timestamp":"2026-12-25T09:38:48.525Z","tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","user_id":"01a2ac91-3501-7933-a30e-f5594364d2c9","external_user_id":"holder","user_type":"person","changed":["email"],"application_id":"01a2ac91-348d-799a-992d-a84ed3a24978"}}', NULL, 'delivered', 1, '[{"at": "2026-12-25T09:38:48.682Z", "reply": "", "outcome": "HTTP 204"}]', NULL, '2026-12-25 09:38:48.605+00'),
	('01a2ac91-3b48-7dfc-8ae0-afd31343e416', '01a2ac91-34e1-721a-a499-57933268023c', '01a2ac91-3aa7-78b4-bc57-13008c358931', 'auth.authenticated', '01a2ac91-3501-7933-a30e-f5594364d2c9', '{"id":"01a2ac91-3aa7-78b4-bc57-13008c358931","type":"auth.authenticated","event":"auth.authenticated","timestamp":"2026-12-25T09:38:48.612Z","created_at":"2026-12-25T09:38:48.612Z","tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","data":{"timestamp":"2026-12-25T09:38:48.612Z","tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","user_id":"01a2ac91-3501-7933-a30e-f5594364d2c9","external_user_id":"holder","user_type":"person","session_id":"01a2ac91-3aa6-7c34-b987-c81209fff71d","method":"passkey","credential_id":"LrqLFPoAn5letVb9gAhrGL4u4oqPpzUdGxgps716Kqo","user_verified":true,"backup_eligible":true,"backed_up":true}}', NULL, 'delivered', 1, '[{"at": "2026-12-25T09:38:48.899Z", "reply": "", "outcome": "HTTP 204"}]', NULL, '2026-12-25 09:38:48.771+00'),
	('01a2ac91-3bf2-705f-9610-577297143a44', '01a2ac91-34e1-721a-a499-57933268023c', '01a2ac91-3b8c-7ff6-af00-8b8ee090ac60', 'mail.sent', '01a2ac91-3501-7933-a30e-f5594364d2c9', '{"id":"01a2ac91-3b8c-7ff6-af00-8b8ee090ac60","type":"mail.sent","event":"mail.sent","timestamp":"2026-12-25T09:38:48.844Z","created_at":"2026-12-25T09:38:48.844Z","tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","data":{"timestamp":"2026-12-25T09:38:48.844Z","tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","user_id":"01a2ac91-3501-7933-a30e-f5594364d2c9","mail_id":"01a2ac91-3a72-7064-b989-4ecf90250f92","kind":"password_changed"}}', NULL, 'delivered', 1, '[{"at": "2026-12-25T09:38:49.002Z", "reply": "", "outcome": "HTTP 204"}]', NULL, '2026-12-25 09:38:48.903+00'),
	('01a2ac91-3a9d-7419-b8aa-1aea760f207d', '01a2ac91-34e1-721a-a499-57933268023c', '01a2ac91-3a31-7ab6-9fae-1d3967dbcc3b', 'user.created', NULL, '{"id":"01a2ac91-3a31-7ab6-9fae-1d3967dbcc3b","type":"user.created","event":"user.created","timestamp":"2026-12-25T09:38:48.496Z","created_at":"2026-12-25T09:38:48.496Z","tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","data":{"timestamp":"2026-12-25T09:38:48.496Z","tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","user_id":"01a2ac91-39cf-7a82-8194-cb9c6775fc73","external_user_id":"01a2ac91-39cf-7a82-8194-cb9c6775fc73","user_type":"person","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978"}}', NULL, 'delivered', 1, '[{"at": "2026-12-25T09:38:48.682Z", "outcome": "HTTP 204"}]', NULL, '2026-12-25 09:38:48.605+00'),
	('01a2ac91-3d16-7a04-9d4d-a422105e8763', '01a2ac91-34e1-721a-a499-57933268023c', '01a2ac91-3cb8-74a4-8881-9eabd360ad52', 'user.deleted', NULL, '{"id":"01a2ac91-3cb8-74a4-8881-9eabd360ad52","type":"user.deleted","event":"user.deleted","timestamp":"2026-12-25T09:38:49.137Z","created_at":"2026-12-25T09:38:49.137Z","tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","data":{"timestamp":"2026-12-25T09:38:49.137Z","tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","user_id":"01a2ac91-39cf-7a82-8194-cb9c6775fc73","external_user_id":"01a2ac91-39cf-7a82-8194-cb9c6775fc73","user_type":"person","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978"}}', NULL, 'delivered', 1, '[{"at": "2026-12-25T09:38:49.319Z", "reply": "", "outcome": "HTTP 204"}]', NULL, '2026-12-25 09:38:49.234+00'),
	('01a2ac91-3d16-7de3-9e96-93e00862a51a', '01a2ac91-34e1-721a-a499-57933268023c', '01a2ac91-3ccc-77de-b1e9-3c86f185ea4b', 'user.purged', NULL, '{"id":"01a2ac91-3ccc-77de-b1e9-3c86f185ea4b","type":"user.purged","event":"user.purged","timestamp":"2026-12-25T09:38:49.164Z","created_at":"2026-12-25T09:38:49.164Z","tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","data":{"timestamp":"2026-12-25T09:38:49.164Z","tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","user_id":"01a2ac91-39cf-7a82-8194-cb9c6775fc73","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978"}}', NULL, 'delivered', 1, '[{"at": "2026-12-25T09:38:49.319Z", "reply": "", "outcome": "HTTP 204"}]', NULL, '2026-12-25 09:38:49.234+00');

INSERT INTO notifier.endpoint_secrets (id, endpoint_id, sealed_secret, expires_at) VALUES
	('01a2ac91-32c1-7c3e-a5a4-a3593f5f15f8', '01a2ac91-32b8-7d10-b79b-7970b39662d7', 'eyJhbGciOiJkaXIiLCJlbmMiOiJBMjU2R0NNIiwia2lkIjoiUXMySjBLSXYifQ..0EqlolzH4DqXPk7P.-sFdxf-si1Xb24vXsl5BS3RUpkvWewhjnW2KULyzNvsiJGoT_raE_Ph-JakJDbrOBOI.uRfSdcrcjvk7dihYO2c2Cg', NULL),
	('01a2ac91-34eb-7e50-b169-fec0989a1214', '01a2ac91-34e1-721a-a499-57933268023c', 'eyJhbGciOiJkaXIiLCJlbmMiOiJBMjU2R0NNIiwia2lkIjoiUXMySjBLSXYifQ..OzaYPG9TjKnUs9Dl.eVfIVHq7VHOkwqbXvArSyHCUyCy7ckuffVnMljAh865xknvfwAbXWxXwkSL9Q2rfuO0.c0M3Z70aHMKe0TYn2yvJuA', NULL);

INSERT INTO notifier.endpoints (id, organization_id, application_id, url, events, status, disabled_reason, created_at) VALUES
	('01a2ac91-32b8-7d10-b79b-7970b39662d7', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-3035-7448-b879-fbc372c935f3', 'http://127.0.0.1:41363', '{config.updated}', 'paused', NULL, '2026-12-25 09:38:46.586+00'),
	('01a2ac91-34e1-721a-a499-57933268023c', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-348d-799a-992d-a84ed3a24978', 'http://127.0.0.1:41363', NULL, 'paused', NULL, '2026-12-25 09:38:47.144+00');

INSERT INTO notifier.erased (id, erased_at, pending) VALUES
	('01a2ac91-39cf-7a82-8194-cb9c6775fc73', '2026-12-25 09:38:49.243+00', false);

INSERT INTO notifier.events (stream_id, version, stream_type, type, schema_version, organization_id, user_id, actor, request_id, occurred_at, data, personal) VALUES
	('01a2ac91-32b8-7d10-b79b-7970b39662d7', 1, 'endpoint', 'endpoint.created', 1, '01a2ac91-2eab-77d1-9881-9b8400688bc5', NULL, '{"id": "01a2ac91-26db-713c-85e2-4ba40355b254", "type": "admin_token"}', 'ab8449e7-5e42-47a0-adb0-4fc6f15b1c1d', '2026-12-25 09:38:46.586+00', '{"url": "http://127.0.0.1:41363", "events": ["config.updated"], "applicationId": "01a2ac91-3035-7448-b879-fbc372c935f3", "organizationId": "01a2ac91-2eab-77d1-9881-9b8400688bc5"}', NULL),
	('01a2ac91-34e1-721a-a499-57933268023c', 1, 'endpoint', 'endpoint.created', 1, '01a2ac91-3467-7769-babf-ee98074b9915', NULL, '{"id": "01a2ac91-26db-713c-85e2-4ba40355b254", "type": "admin_token"}', '23fde08c-9189-45ef-a75e-2e110bad5233', '2026-12-25 09:38:47.144+00', '{"url": "http://127.0.0.1:41363", "events": null, "applicationId": "01a2ac91-348d-799a-992d-a84ed3a24978", "organizationId": "01a2ac91-3467-7769-babf-ee98074b9915"}', NULL),
	('01a2ac91-3607-7449-8c8f-edee957783f8', 1, 'mail', 'mail.settled', 1, '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-3501-7933-a30e-f5594364d2c9', '{"type": "system"}', '7771f56c-b00a-4c3d-8160-692bbbb03054', '2026-12-25 09:38:47.825+00', '{"fate": "sent", "kind": "sign_in_code", "reason": null, "userId": "01a2ac91-3501-7933-a30e-f5594364d2c9", "expiresAt": "2026-12-25T09:48:47.428Z", "applicationId": "01a2ac91-348d-799a-992d-a84ed3a24978", "organizationId": "01a2ac91-3467-7769-babf-ee98074b9915"}', NULL),
	('01a2ac91-3a72-7064-b989-4ecf90250f92', 1, 'mail', 'mail.settled', 1, '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-3501-7933-a30e-f5594364d2c9', '{"type": "system"}', '9659de34-f429-4a95-989a-62e84487ca86', '2026-12-25 09:38:48.844+00', '{"fate": "sent", "kind": "password_changed", "reason": null, "userId": "01a2ac91-3501-7933-a30e-f5594364d2c9", "expiresAt": "2026-12-26T09:38:48.560Z", "applicationId": "01a2ac91-348d-799a-992d-a84ed3a24978", "organizationId": "01a2ac91-3467-7769-babf-ee98074b9915"}', NULL),
	('01a2ac91-32b8-7d10-b79b-7970b39662d7', 2, 'endpoint', 'endpoint.updated', 1, '01a2ac91-2eab-77d1-9881-9b8400688bc5', NULL, '{"id": "01a2ac91-26db-713c-85e2-4ba40355b254", "type": "admin_token"}', '99e44762-2012-49ad-bec9-7b3090f80361', '2026-12-25 09:38:49.491+00', '{"status": "paused"}', NULL),
	('01a2ac91-34e1-721a-a499-57933268023c', 2, 'endpoint', 'endpoint.updated', 1, '01a2ac91-3467-7769-babf-ee98074b9915', NULL, '{"id": "01a2ac91-26db-713c-85e2-4ba40355b254", "type": "admin_token"}', '204bfba8-9933-4728-a672-f895dfaac7ed', '2026-12-25 09:38:49.514+00', '{"status": "paused"}', NULL);

INSERT INTO notifier.feed ("position", event_id, organization_id, audience_id, subject_id, received_at, event) VALUES
	(1, '01a2ac91-2ee1-7ee8-a782-51158b95630c', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-2eab-77d1-9881-9b8400688bc5', NULL, '2026-12-25 09:38:45.995+00', '{"specversion":"1.0","id":"01a2ac91-2ee1-7ee8-a782-51158b95630c","source":"/mellon/identity","type":"organization.created","time":"2026-12-25T09:38:45.600Z","subject":"01a2ac91-2eab-77d1-9881-9b8400688bc5","datacontenttype":"application/json","dataversion":1,"requestid":"7f1558bc-701c-4087-8e46-330ade9c4588","actortype":"admin_token","actorid":"01a2ac91-26db-713c-85e2-4ba40355b254","data":{"tenant_id":"01a2ac91-2eab-77d1-9881-9b8400688bc5","slug":"test-5576a1e4-9552"}}'),
	(2, '01a2ac91-26dd-7f2b-b5ed-abcaa7cf32bc', '00000000-0000-7000-8000-000000000000', '00000000-0000-7000-8000-000000000000', NULL, '2026-12-25 09:38:45.995+00', '{"specversion":"1.0","id":"01a2ac91-26dd-7f2b-b5ed-abcaa7cf32bc","source":"/mellon/identity","type":"admin_token.issued","time":"2026-12-25T09:38:43.547Z","subject":"01a2ac91-26db-713c-85e2-4ba40355b254","datacontenttype":"application/json","dataversion":1,"requestid":"2c7ca3c2-7242-4666-8145-9d20563063fc","actortype":"system","data":{"tenant_id":"00000000-0000-7000-8000-000000000000","key_id":"01a2ac91-26db-713c-85e2-4ba40355b254","roles":["super-admin"],"permissions":[]}}'),
	(3, '01a2ac91-26dd-78f5-a894-9fb730c3ef85', '00000000-0000-7000-8000-000000000000', '00000000-0000-7000-8000-000000000000', NULL, '2026-12-25 09:38:45.995+00', '{"specversion":"1.0","id":"01a2ac91-26dd-78f5-a894-9fb730c3ef85","source":"/mellon/identity","type":"organization.created","time":"2026-12-25T09:38:43.547Z","subject":"00000000-0000-7000-8000-000000000000","datacontenttype":"application/json","dataversion":1,"requestid":"2c7ca3c2-7242-4666-8145-9d20563063fc","actortype":"system","data":{"tenant_id":"00000000-0000-7000-8000-000000000000","slug":"mellon-admin"}}'),
	(4, '01a2ac91-2942-7522-b656-ffcd320e0989', '00000000-0000-7000-8000-000000000000', '00000000-0000-7000-8000-000000000000', NULL, '2026-12-25 09:38:45.995+00', '{"specversion":"1.0","id":"01a2ac91-2942-7522-b656-ffcd320e0989","source":"/mellon/identity","type":"signing_key.published","time":"2026-12-25T09:38:44.161Z","subject":"00000000-0000-7000-8000-000000005161","datacontenttype":"application/json","dataversion":1,"requestid":"a95d58be-1693-413c-b725-140be9a332ca","actortype":"system","data":{"tenant_id":"00000000-0000-7000-8000-000000000000","kid":"QLmOxlBwJW7038i4Jzzz_JOGUeyKK2hAvbkV4vFiBCM"}}'),
	(5, '01a2ac91-2942-7460-8e44-e9e7d5ba6c82', '00000000-0000-7000-8000-000000000000', '00000000-0000-7000-8000-000000000000', NULL, '2026-12-25 09:38:45.995+00', '{"specversion":"1.0","id":"01a2ac91-2942-7460-8e44-e9e7d5ba6c82","source":"/mellon/identity","type":"signing_key.rotated","time":"2026-12-25T09:38:44.161Z","subject":"00000000-0000-7000-8000-000000005161","datacontenttype":"application/json","dataversion":1,"requestid":"a95d58be-1693-413c-b725-140be9a332ca","actortype":"system","data":{"tenant_id":"00000000-0000-7000-8000-000000000000","kid":"QLmOxlBwJW7038i4Jzzz_JOGUeyKK2hAvbkV4vFiBCM","signs_from":"2026-12-25T09:38:44.161Z"}}'),
	(6, '01a2ac91-3038-7ea7-a874-789b1bbc4999', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-3035-7448-b879-fbc372c935f3', NULL, '2026-12-25 09:38:46.05+00', '{"specversion":"1.0","id":"01a2ac91-3038-7ea7-a874-789b1bbc4999","source":"/mellon/identity","type":"application.created","time":"2026-12-25T09:38:45.943Z","subject":"01a2ac91-3035-7448-b879-fbc372c935f3","datacontenttype":"application/json","dataversion":1,"requestid":"a09d328c-184a-4cc3-b876-08bbcde6c433","actortype":"admin_token","actorid":"01a2ac91-26db-713c-85e2-4ba40355b254","data":{"tenant_id":"01a2ac91-2eab-77d1-9881-9b8400688bc5","application_id":"01a2ac91-3035-7448-b879-fbc372c935f3","slug":"test-5576a1e4-9552"}}'),
	(7, '01a2ac91-3038-746a-906e-86b720b8314f', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-3035-7448-b879-fbc372c935f3', NULL, '2026-12-25 09:38:46.05+00', '{"specversion":"1.0","id":"01a2ac91-3038-746a-906e-86b720b8314f","source":"/mellon/identity","type":"application.secret_key_issued","time":"2026-12-25T09:38:45.943Z","subject":"01a2ac91-3035-7448-b879-fbc372c935f3","datacontenttype":"application/json","dataversion":1,"requestid":"a09d328c-184a-4cc3-b876-08bbcde6c433","actortype":"admin_token","actorid":"01a2ac91-26db-713c-85e2-4ba40355b254","data":{"tenant_id":"01a2ac91-2eab-77d1-9881-9b8400688bc5","application_id":"01a2ac91-3035-7448-b879-fbc372c935f3","key_id":"01a2ac91-3034-7b6d-8530-f01cf9f4be69"}}'),
	(8, '01a2ac91-30dd-7787-b292-8aa68092a5e3', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-30b0-7d9f-83ee-898276675aa2', '2026-12-25 09:38:46.168+00', '{"specversion":"1.0","id":"01a2ac91-30dd-7787-b292-8aa68092a5e3","source":"/mellon/identity","type":"user.created","time":"2026-12-25T09:38:46.107Z","subject":"01a2ac91-30b0-7d9f-83ee-898276675aa2","datacontenttype":"application/json","dataversion":1,"requestid":"cfd9cd12-a54d-4a22-ad61-fceb78ab37c2","actortype":"user","actorid":"01a2ac91-30b0-7d9f-83ee-898276675aa2","data":{"tenant_id":"01a2ac91-2eab-77d1-9881-9b8400688bc5","user_id":"01a2ac91-30b0-7d9f-83ee-898276675aa2","external_user_id":"01a2ac91-30b0-7d9f-83ee-898276675aa2","user_type":"person"}}'),
	(9, '01a2ac91-30dd-7769-a95c-ae55d1591294', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-30b0-7d9f-83ee-898276675aa2', '2026-12-25 09:38:46.168+00', '{"specversion":"1.0","id":"01a2ac91-30dd-7769-a95c-ae55d1591294","source":"/mellon/identity","type":"credential.added","time":"2026-12-25T09:38:46.107Z","subject":"01a2ac91-30b0-7d9f-83ee-898276675aa2","datacontenttype":"application/json","dataversion":1,"requestid":"cfd9cd12-a54d-4a22-ad61-fceb78ab37c2","actortype":"user","actorid":"01a2ac91-30b0-7d9f-83ee-898276675aa2","data":{"tenant_id":"01a2ac91-2eab-77d1-9881-9b8400688bc5","user_id":"01a2ac91-30b0-7d9f-83ee-898276675aa2","external_user_id":"01a2ac91-30b0-7d9f-83ee-898276675aa2","user_type":"person","credential_id":"dcgpwAGeoY-jQ2A6vmQ96oeiUSzPIbDyD9trTQdjZbI","rp_id":"localhost","reason":"sign_up"}}'),
	(10, '01a2ac91-30dd-7a76-a607-6c25f2176d16', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-3035-7448-b879-fbc372c935f3', '01a2ac91-30b0-7d9f-83ee-898276675aa2', '2026-12-25 09:38:46.168+00', '{"specversion":"1.0","id":"01a2ac91-30dd-7a76-a607-6c25f2176d16","source":"/mellon/identity","type":"auth.registered","time":"2026-12-25T09:38:46.107Z","subject":"01a2ac91-30b0-7d9f-83ee-898276675aa2","datacontenttype":"application/json","dataversion":1,"requestid":"cfd9cd12-a54d-4a22-ad61-fceb78ab37c2","actortype":"user","actorid":"01a2ac91-30b0-7d9f-83ee-898276675aa2","data":{"tenant_id":"01a2ac91-2eab-77d1-9881-9b8400688bc5","application_id":"01a2ac91-3035-7448-b879-fbc372c935f3","user_id":"01a2ac91-30b0-7d9f-83ee-898276675aa2","external_user_id":"01a2ac91-30b0-7d9f-83ee-898276675aa2","user_type":"person","session_id":"01a2ac91-30dc-7b96-878d-8a898883bbcc","method":"passkey","credential_id":"dcgpwAGeoY-jQ2A6vmQ96oeiUSzPIbDyD9trTQdjZbI","user_verified":true,"backup_eligible":true,"backed_up":true}}'),
	(11, '01a2ac91-312e-7776-af76-cfb05262d4b3', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-30b0-7d9f-83ee-898276675aa2', '2026-12-25 09:38:46.302+00', '{"specversion":"1.0","id":"01a2ac91-312e-7776-af76-cfb05262d4b3","source":"/mellon/identity","type":"user.updated","time":"2026-12-25T09:38:46.182Z","subject":"01a2ac91-30b0-7d9f-83ee-898276675aa2","datacontenttype":"application/json","dataversion":1,"requestid":"d9b10abe-0b42-4145-98ed-c29a7273ad7e","actortype":"secret_key","actorid":"01a2ac91-3034-7b6d-8530-f01cf9f4be69","data":{"tenant_id":"01a2ac91-2eab-77d1-9881-9b8400688bc5","user_id":"01a2ac91-30b0-7d9f-83ee-898276675aa2","external_user_id":"01a2ac91-30b0-7d9f-83ee-898276675aa2","user_type":"person","changed":["email"]}}'),
	(12, '01a2ac91-3154-75d8-9c36-d3343d944ed4', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-3035-7448-b879-fbc372c935f3', NULL, '2026-12-25 09:38:46.302+00', '{"specversion":"1.0","id":"01a2ac91-3154-75d8-9c36-d3343d944ed4","source":"/mellon/identity","type":"module.created","time":"2026-12-25T09:38:46.228Z","subject":"01a2ac91-3035-7448-b879-fbc372c935f3","datacontenttype":"application/json","dataversion":1,"requestid":"22296341-e2b0-4638-b7b8-8f6f969b3a41","actortype":"admin_token","actorid":"01a2ac91-26db-713c-85e2-4ba40355b254","data":{"tenant_id":"01a2ac91-2eab-77d1-9881-9b8400688bc5","application_id":"01a2ac91-3035-7448-b879-fbc372c935f3","id":"01a2ac91-3148-7fb2-aeb3-1f85f171492e","slug":"module"}}'),
	(13, '01a2ac91-3172-7ae3-a0d2-bf3ec1550173', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-3035-7448-b879-fbc372c935f3', NULL, '2026-12-25 09:38:46.302+00', '{"specversion":"1.0","id":"01a2ac91-3172-7ae3-a0d2-bf3ec1550173","source":"/mellon/identity","type":"permission.created","time":"2026-12-25T09:38:46.258Z","subject":"01a2ac91-3035-7448-b879-fbc372c935f3","datacontenttype":"application/json","dataversion":1,"requestid":"5ec25c36-8b37-4382-ab55-b8cc291f48d3","actortype":"admin_token","actorid":"01a2ac91-26db-713c-85e2-4ba40355b254","data":{"tenant_id":"01a2ac91-2eab-77d1-9881-9b8400688bc5","application_id":"01a2ac91-3035-7448-b879-fbc372c935f3","id":"01a2ac91-316d-7bb7-975a-daca3577064a","slug":"permission"}}'),
	(14, '01a2ac91-319f-7893-8516-83589067ebb7', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-3035-7448-b879-fbc372c935f3', NULL, '2026-12-25 09:38:46.43+00', '{"specversion":"1.0","id":"01a2ac91-319f-7893-8516-83589067ebb7","source":"/mellon/identity","type":"role.created","time":"2026-12-25T09:38:46.302Z","subject":"01a2ac91-3035-7448-b879-fbc372c935f3","datacontenttype":"application/json","dataversion":1,"requestid":"1c1a46a6-2276-4b57-a3b5-e5a599d99272","actortype":"admin_token","actorid":"01a2ac91-26db-713c-85e2-4ba40355b254","data":{"tenant_id":"01a2ac91-2eab-77d1-9881-9b8400688bc5","application_id":"01a2ac91-3035-7448-b879-fbc372c935f3","id":"01a2ac91-319b-7eab-acc2-fe3053b3f7a3","slug":"role"}}'),
	(15, '01a2ac91-31d1-7315-b361-866dafb701aa', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-3035-7448-b879-fbc372c935f3', NULL, '2026-12-25 09:38:46.43+00', '{"specversion":"1.0","id":"01a2ac91-31d1-7315-b361-866dafb701aa","source":"/mellon/identity","type":"claim.created","time":"2026-12-25T09:38:46.353Z","subject":"01a2ac91-3035-7448-b879-fbc372c935f3","datacontenttype":"application/json","dataversion":1,"requestid":"974dfe14-d19b-4b0a-9d87-067fb1ee4378","actortype":"admin_token","actorid":"01a2ac91-26db-713c-85e2-4ba40355b254","data":{"tenant_id":"01a2ac91-2eab-77d1-9881-9b8400688bc5","application_id":"01a2ac91-3035-7448-b879-fbc372c935f3","id":"01a2ac91-31c9-72b2-823f-93e0dfe98b99","slug":"claim"}}'),
	(16, '01a2ac91-3209-7477-93bb-700b8be3eed9', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-3035-7448-b879-fbc372c935f3', '01a2ac91-30b0-7d9f-83ee-898276675aa2', '2026-12-25 09:38:46.548+00', '{"specversion":"1.0","id":"01a2ac91-3209-7477-93bb-700b8be3eed9","source":"/mellon/identity","type":"user.claim_set","time":"2026-12-25T09:38:46.408Z","subject":"01a2ac91-30b0-7d9f-83ee-898276675aa2","datacontenttype":"application/json","dataversion":1,"requestid":"fabd4917-6a7c-497d-ac2b-e9a3752cfc90","actortype":"admin_token","actorid":"01a2ac91-26db-713c-85e2-4ba40355b254","data":{"tenant_id":"01a2ac91-2eab-77d1-9881-9b8400688bc5","application_id":"01a2ac91-3035-7448-b879-fbc372c935f3","user_id":"01a2ac91-30b0-7d9f-83ee-898276675aa2","external_user_id":"01a2ac91-30b0-7d9f-83ee-898276675aa2","user_type":"person","claim_id":"01a2ac91-31c9-72b2-823f-93e0dfe98b99","claim":"claim"}}'),
	(17, '01a2ac91-3240-737c-8e5e-7f65e00c69f3', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-2eab-77d1-9881-9b8400688bc5', NULL, '2026-12-25 09:38:46.548+00', '{"specversion":"1.0","id":"01a2ac91-3240-737c-8e5e-7f65e00c69f3","source":"/mellon/identity","type":"organization.updated","time":"2026-12-25T09:38:46.464Z","subject":"01a2ac91-2eab-77d1-9881-9b8400688bc5","datacontenttype":"application/json","dataversion":1,"requestid":"3882cf99-cb3d-40e6-bf89-2155385d21a4","actortype":"admin_token","actorid":"01a2ac91-26db-713c-85e2-4ba40355b254","data":{"tenant_id":"01a2ac91-2eab-77d1-9881-9b8400688bc5","changed":["logo"]}}'),
	(18, '01a2ac91-325a-7ee7-b85c-f6ed21a53cea', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-2eab-77d1-9881-9b8400688bc5', NULL, '2026-12-25 09:38:46.548+00', '{"specversion":"1.0","id":"01a2ac91-325a-7ee7-b85c-f6ed21a53cea","source":"/mellon/identity","type":"organization.updated","time":"2026-12-25T09:38:46.490Z","subject":"01a2ac91-2eab-77d1-9881-9b8400688bc5","datacontenttype":"application/json","dataversion":1,"requestid":"4659043e-3d31-496e-b4d4-f8b6a9650c19","actortype":"admin_token","actorid":"01a2ac91-26db-713c-85e2-4ba40355b254","data":{"tenant_id":"01a2ac91-2eab-77d1-9881-9b8400688bc5","changed":["favicon"]}}'),
	(19, '01a2ac91-32bb-75a5-b7ec-85dcc3c9658f', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-3035-7448-b879-fbc372c935f3', NULL, '2026-12-25 09:38:46.652+00', '{"specversion":"1.0","id":"01a2ac91-32bb-75a5-b7ec-85dcc3c9658f","source":"/mellon/notifier","type":"webhook_endpoint.created","time":"2026-12-25T09:38:46.586Z","subject":"01a2ac91-32b8-7d10-b79b-7970b39662d7","datacontenttype":"application/json","dataversion":1,"requestid":"ab8449e7-5e42-47a0-adb0-4fc6f15b1c1d","actortype":"admin_token","actorid":"01a2ac91-26db-713c-85e2-4ba40355b254","data":{"tenant_id":"01a2ac91-2eab-77d1-9881-9b8400688bc5","application_id":"01a2ac91-3035-7448-b879-fbc372c935f3","endpoint_id":"01a2ac91-32b8-7d10-b79b-7970b39662d7"}}'),
	(20, '01a2ac91-327d-7ba0-ac71-d48e1cf81604', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-3035-7448-b879-fbc372c935f3', NULL, '2026-12-25 09:38:46.778+00', '{"specversion":"1.0","id":"01a2ac91-327d-7ba0-ac71-d48e1cf81604","source":"/mellon/identity","type":"client.created","time":"2026-12-25T09:38:46.524Z","subject":"01a2ac91-327b-72d1-b385-e902121398cd","datacontenttype":"application/json","dataversion":1,"requestid":"f0cf47df-2312-4b2c-8367-335c722d87e3","actortype":"admin_token","actorid":"01a2ac91-26db-713c-85e2-4ba40355b254","data":{"tenant_id":"01a2ac91-2eab-77d1-9881-9b8400688bc5","application_id":"01a2ac91-3035-7448-b879-fbc372c935f3","client_id":"2dead480fcd7410c8c58aac76c1c2254"}}'),
	(21, '01a2ac91-327d-7669-8591-e372b7b2faf2', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-3035-7448-b879-fbc372c935f3', NULL, '2026-12-25 09:38:46.778+00', '{"specversion":"1.0","id":"01a2ac91-327d-7669-8591-e372b7b2faf2","source":"/mellon/identity","type":"client.secret_issued","time":"2026-12-25T09:38:46.524Z","subject":"01a2ac91-327b-72d1-b385-e902121398cd","datacontenttype":"application/json","dataversion":1,"requestid":"f0cf47df-2312-4b2c-8367-335c722d87e3","actortype":"admin_token","actorid":"01a2ac91-26db-713c-85e2-4ba40355b254","data":{"tenant_id":"01a2ac91-2eab-77d1-9881-9b8400688bc5","application_id":"01a2ac91-3035-7448-b879-fbc372c935f3","client_id":"2dead480fcd7410c8c58aac76c1c2254","secret_id":"01a2ac91-327b-72df-9cc4-452817556c5a"}}'),
	(22, '01a2ac91-337e-7b35-9894-c8aa09d1bb04', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-2eab-77d1-9881-9b8400688bc5', NULL, '2026-12-25 09:38:46.873+00', '{"specversion":"1.0","id":"01a2ac91-337e-7b35-9894-c8aa09d1bb04","source":"/mellon/identity","type":"admin_token.issued","time":"2026-12-25T09:38:46.781Z","subject":"01a2ac91-337b-7edd-98c1-f2aef1537b1d","datacontenttype":"application/json","dataversion":1,"requestid":"9d8fc748-6b83-4e5c-92de-23a8fb214f5d","actortype":"admin_token","actorid":"01a2ac91-26db-713c-85e2-4ba40355b254","data":{"tenant_id":"01a2ac91-2eab-77d1-9881-9b8400688bc5","key_id":"01a2ac91-337b-7edd-98c1-f2aef1537b1d","roles":["super-admin"],"permissions":[]}}'),
	(23, '01a2ac91-33a0-736b-b783-a20231f9d6c8', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-339f-785e-bdd1-a65d61605e6e', '2026-12-25 09:38:46.873+00', '{"specversion":"1.0","id":"01a2ac91-33a0-736b-b783-a20231f9d6c8","source":"/mellon/identity","type":"user.created","time":"2026-12-25T09:38:46.816Z","subject":"01a2ac91-339f-785e-bdd1-a65d61605e6e","datacontenttype":"application/json","dataversion":1,"requestid":"ba65aeb9-c26a-4d16-87bf-2332c26e8183","actortype":"secret_key","actorid":"01a2ac91-3034-7b6d-8530-f01cf9f4be69","data":{"tenant_id":"01a2ac91-2eab-77d1-9881-9b8400688bc5","user_id":"01a2ac91-339f-785e-bdd1-a65d61605e6e","external_user_id":"enrollee","user_type":"person"}}'),
	(24, '01a2ac91-33b0-7b8b-9dc7-c98e1dbe3dd7', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-3035-7448-b879-fbc372c935f3', '01a2ac91-339f-785e-bdd1-a65d61605e6e', '2026-12-25 09:38:46.873+00', '{"specversion":"1.0","id":"01a2ac91-33b0-7b8b-9dc7-c98e1dbe3dd7","source":"/mellon/identity","type":"enrollment.issued","time":"2026-12-25T09:38:46.827Z","subject":"01a2ac91-339f-785e-bdd1-a65d61605e6e","datacontenttype":"application/json","dataversion":1,"requestid":"ba65aeb9-c26a-4d16-87bf-2332c26e8183","actortype":"secret_key","actorid":"01a2ac91-3034-7b6d-8530-f01cf9f4be69","data":{"tenant_id":"01a2ac91-2eab-77d1-9881-9b8400688bc5","application_id":"01a2ac91-3035-7448-b879-fbc372c935f3","user_id":"01a2ac91-339f-785e-bdd1-a65d61605e6e","external_user_id":"enrollee","user_type":"person","enrollment_id":"01a2ac91-33af-7187-bf48-1fd3b3e79a9e","expires_at":"2026-12-25T09:43:46.827Z"}}'),
	(25, '01a2ac91-33fb-7475-b732-452b7ae64478', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-3035-7448-b879-fbc372c935f3', '8a28238c-326a-42bc-8899-4e25804a9a9d', '2026-12-25 09:38:46.977+00', '{"specversion":"1.0","id":"01a2ac91-33fb-7475-b732-452b7ae64478","source":"/mellon/cross-device","type":"session.requested","time":"2026-12-25T09:38:46.906Z","subject":"8a28238c-326a-42bc-8899-4e25804a9a9d","datacontenttype":"application/json","dataversion":1,"requestid":"e608e5d6-7c2d-4977-af24-296649c8a190","actortype":"secret_key","actorid":"01a2ac91-3034-7b6d-8530-f01cf9f4be69","data":{"tenant_id":"01a2ac91-2eab-77d1-9881-9b8400688bc5","application_id":"01a2ac91-3035-7448-b879-fbc372c935f3","session_id":"8a28238c-326a-42bc-8899-4e25804a9a9d","method":"bridge","purpose":"sign_in"}}'),
	(26, '01a2ac91-33ea-7e41-bd9f-ac15c7ef9559', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-3035-7448-b879-fbc372c935f3', 'f6cf8081-0919-447b-a821-bb09726dc9b2', '2026-12-25 09:38:46.977+00', '{"specversion":"1.0","id":"01a2ac91-33ea-7e41-bd9f-ac15c7ef9559","source":"/mellon/cross-device","type":"session.requested","time":"2026-12-25T09:38:46.887Z","subject":"f6cf8081-0919-447b-a821-bb09726dc9b2","datacontenttype":"application/json","dataversion":1,"requestid":"0219748e-0337-472d-a30c-ec2ee5159111","actortype":"visitor","data":{"tenant_id":"01a2ac91-2eab-77d1-9881-9b8400688bc5","application_id":"01a2ac91-3035-7448-b879-fbc372c935f3","session_id":"f6cf8081-0919-447b-a821-bb09726dc9b2","method":"qr","purpose":"sign_in"}}'),
	(27, '01a2ac91-3413-76fb-9439-f47044d14a0d', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-3412-72c8-a0c7-1df308259d9e', '2026-12-25 09:38:47.023+00', '{"specversion":"1.0","id":"01a2ac91-3413-76fb-9439-f47044d14a0d","source":"/mellon/identity","type":"user.created","time":"2026-12-25T09:38:46.931Z","subject":"01a2ac91-3412-72c8-a0c7-1df308259d9e","datacontenttype":"application/json","dataversion":1,"requestid":"5403bb76-eb0b-4c1f-892b-fff62a84816f","actortype":"secret_key","actorid":"01a2ac91-3034-7b6d-8530-f01cf9f4be69","data":{"tenant_id":"01a2ac91-2eab-77d1-9881-9b8400688bc5","user_id":"01a2ac91-3412-72c8-a0c7-1df308259d9e","external_user_id":"bridged","user_type":"person"}}'),
	(28, '01a2ac91-3417-7ffc-874c-f84e4dbdb3c9', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-3035-7448-b879-fbc372c935f3', '01a2ac91-3412-72c8-a0c7-1df308259d9e', '2026-12-25 09:38:47.023+00', '{"specversion":"1.0","id":"01a2ac91-3417-7ffc-874c-f84e4dbdb3c9","source":"/mellon/identity","type":"enrollment.issued","time":"2026-12-25T09:38:46.934Z","subject":"01a2ac91-3412-72c8-a0c7-1df308259d9e","datacontenttype":"application/json","dataversion":1,"requestid":"5403bb76-eb0b-4c1f-892b-fff62a84816f","actortype":"secret_key","actorid":"01a2ac91-3034-7b6d-8530-f01cf9f4be69","data":{"tenant_id":"01a2ac91-2eab-77d1-9881-9b8400688bc5","application_id":"01a2ac91-3035-7448-b879-fbc372c935f3","user_id":"01a2ac91-3412-72c8-a0c7-1df308259d9e","external_user_id":"bridged","user_type":"person","enrollment_id":"01a2ac91-3416-7a4d-8174-328023f9c9ff","expires_at":"2026-12-25T09:43:46.934Z"}}'),
	(29, '01a2ac91-3429-7be5-9a72-41674679e13b', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-3035-7448-b879-fbc372c935f3', 'f93c437a-e578-4edc-b073-db75cecd9098', '2026-12-25 09:38:47.107+00', '{"specversion":"1.0","id":"01a2ac91-3429-7be5-9a72-41674679e13b","source":"/mellon/cross-device","type":"session.requested","time":"2026-12-25T09:38:46.953Z","subject":"f93c437a-e578-4edc-b073-db75cecd9098","datacontenttype":"application/json","dataversion":1,"requestid":"5403bb76-eb0b-4c1f-892b-fff62a84816f","actortype":"secret_key","actorid":"01a2ac91-3034-7b6d-8530-f01cf9f4be69","data":{"tenant_id":"01a2ac91-2eab-77d1-9881-9b8400688bc5","application_id":"01a2ac91-3035-7448-b879-fbc372c935f3","session_id":"f93c437a-e578-4edc-b073-db75cecd9098","method":"bridge","purpose":"enroll"}}'),
	(37, '01a2ac91-3549-7ceb-901e-829d59ee20b2', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-348d-799a-992d-a84ed3a24978', NULL, '2026-12-25 09:38:47.38+00', '{"specversion":"1.0","id":"01a2ac91-3549-7ceb-901e-829d59ee20b2","source":"/mellon/identity","type":"role.created","time":"2026-12-25T09:38:47.241Z","subject":"01a2ac91-348d-799a-992d-a84ed3a24978","datacontenttype":"application/json","dataversion":1,"requestid":"321a6896-5a45-4ec9-8efc-4f9a0a195f70","actortype":"admin_token","actorid":"01a2ac91-26db-713c-85e2-4ba40355b254","data":{"tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","id":"01a2ac91-3544-753e-9177-2bac3bb1a37e","slug":"clerk"}}'),
	(38, '01a2ac91-3565-7ca5-af03-207463786d9d', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-348d-799a-992d-a84ed3a24978', '01a2ac91-3501-7933-a30e-f5594364d2c9', '2026-12-25 09:38:47.38+00', '{"specversion":"1.0","id":"01a2ac91-3565-7ca5-af03-207463786d9d","source":"/mellon/identity","type":"user.role_assigned","time":"2026-12-25T09:38:47.267Z","subject":"01a2ac91-3501-7933-a30e-f5594364d2c9","datacontenttype":"application/json","dataversion":1,"requestid":"a2471ee7-02e7-4509-84f8-6ee8d957e117","actortype":"admin_token","actorid":"01a2ac91-26db-713c-85e2-4ba40355b254","data":{"tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","user_id":"01a2ac91-3501-7933-a30e-f5594364d2c9","external_user_id":"holder","user_type":"person","role_id":"01a2ac91-3544-753e-9177-2bac3bb1a37e","role":"clerk"}}'),
	(39, '01a2ac91-358a-70e7-8028-94632623bac6', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-348d-799a-992d-a84ed3a24978', '01a2ac91-3501-7933-a30e-f5594364d2c9', '2026-12-25 09:38:47.38+00', '{"specversion":"1.0","id":"01a2ac91-358a-70e7-8028-94632623bac6","source":"/mellon/identity","type":"auth.authenticated","time":"2026-12-25T09:38:47.302Z","subject":"01a2ac91-3501-7933-a30e-f5594364d2c9","datacontenttype":"application/json","dataversion":1,"requestid":"ebae7e88-22ac-41f2-a73b-d4c5dec09cb1","actortype":"user","actorid":"01a2ac91-3501-7933-a30e-f5594364d2c9","data":{"tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","user_id":"01a2ac91-3501-7933-a30e-f5594364d2c9","external_user_id":"holder","user_type":"person","session_id":"01a2ac91-358a-7e2b-ac9d-cc998560c091","method":"passkey","credential_id":"LrqLFPoAn5letVb9gAhrGL4u4oqPpzUdGxgps716Kqo","user_verified":true,"backup_eligible":true,"backed_up":true}}'),
	(30, '01a2ac91-348e-73ea-b206-8baa98a95390', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-348d-799a-992d-a84ed3a24978', NULL, '2026-12-25 09:38:47.144+00', '{"specversion":"1.0","id":"01a2ac91-348e-73ea-b206-8baa98a95390","source":"/mellon/identity","type":"application.created","time":"2026-12-25T09:38:47.054Z","subject":"01a2ac91-348d-799a-992d-a84ed3a24978","datacontenttype":"application/json","dataversion":1,"requestid":"f504e146-7523-44e5-a1d8-f515243a20cf","actortype":"admin_token","actorid":"01a2ac91-26db-713c-85e2-4ba40355b254","data":{"tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","slug":"test-2a4dcd14-6c6c"}}'),
	(31, '01a2ac91-348e-73d7-a84d-bbb089959aa2', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-348d-799a-992d-a84ed3a24978', NULL, '2026-12-25 09:38:47.144+00', '{"specversion":"1.0","id":"01a2ac91-348e-73d7-a84d-bbb089959aa2","source":"/mellon/identity","type":"application.secret_key_issued","time":"2026-12-25T09:38:47.054Z","subject":"01a2ac91-348d-799a-992d-a84ed3a24978","datacontenttype":"application/json","dataversion":1,"requestid":"f504e146-7523-44e5-a1d8-f515243a20cf","actortype":"admin_token","actorid":"01a2ac91-26db-713c-85e2-4ba40355b254","data":{"tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","key_id":"01a2ac91-348c-7486-bf23-2eb25e73b8ad"}}'),
	(32, '01a2ac91-3468-7947-b5f4-976781d8c7f0', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-3467-7769-babf-ee98074b9915', NULL, '2026-12-25 09:38:47.144+00', '{"specversion":"1.0","id":"01a2ac91-3468-7947-b5f4-976781d8c7f0","source":"/mellon/identity","type":"organization.created","time":"2026-12-25T09:38:47.016Z","subject":"01a2ac91-3467-7769-babf-ee98074b9915","datacontenttype":"application/json","dataversion":1,"requestid":"63175146-9097-45ef-a66f-1b35d357ded4","actortype":"admin_token","actorid":"01a2ac91-26db-713c-85e2-4ba40355b254","data":{"tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","slug":"test-2a4dcd14-6c6c"}}'),
	(33, '01a2ac91-34e8-76f1-94ca-148856ec1b8d', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-348d-799a-992d-a84ed3a24978', NULL, '2026-12-25 09:38:47.204+00', '{"specversion":"1.0","id":"01a2ac91-34e8-76f1-94ca-148856ec1b8d","source":"/mellon/notifier","type":"webhook_endpoint.created","time":"2026-12-25T09:38:47.144Z","subject":"01a2ac91-34e1-721a-a499-57933268023c","datacontenttype":"application/json","dataversion":1,"requestid":"23fde08c-9189-45ef-a75e-2e110bad5233","actortype":"admin_token","actorid":"01a2ac91-26db-713c-85e2-4ba40355b254","data":{"tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","endpoint_id":"01a2ac91-34e1-721a-a499-57933268023c"}}'),
	(34, '01a2ac91-3518-7e21-81e9-23a2ab6faa01', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-3501-7933-a30e-f5594364d2c9', '2026-12-25 09:38:47.238+00', '{"specversion":"1.0","id":"01a2ac91-3518-7e21-81e9-23a2ab6faa01","source":"/mellon/identity","type":"user.created","time":"2026-12-25T09:38:47.187Z","subject":"01a2ac91-3501-7933-a30e-f5594364d2c9","datacontenttype":"application/json","dataversion":1,"requestid":"1f1a9653-a422-481d-bc86-66ec1cb63459","actortype":"user","actorid":"01a2ac91-3501-7933-a30e-f5594364d2c9","data":{"tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","user_id":"01a2ac91-3501-7933-a30e-f5594364d2c9","external_user_id":"holder","user_type":"person"}}'),
	(35, '01a2ac91-3518-7b65-b6cf-299d43135179', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-3501-7933-a30e-f5594364d2c9', '2026-12-25 09:38:47.238+00', '{"specversion":"1.0","id":"01a2ac91-3518-7b65-b6cf-299d43135179","source":"/mellon/identity","type":"credential.added","time":"2026-12-25T09:38:47.187Z","subject":"01a2ac91-3501-7933-a30e-f5594364d2c9","datacontenttype":"application/json","dataversion":1,"requestid":"1f1a9653-a422-481d-bc86-66ec1cb63459","actortype":"user","actorid":"01a2ac91-3501-7933-a30e-f5594364d2c9","data":{"tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","user_id":"01a2ac91-3501-7933-a30e-f5594364d2c9","external_user_id":"holder","user_type":"person","credential_id":"LrqLFPoAn5letVb9gAhrGL4u4oqPpzUdGxgps716Kqo","rp_id":"localhost","reason":"sign_up"}}'),
	(36, '01a2ac91-3518-7d3d-86a6-d767a1b17182', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-348d-799a-992d-a84ed3a24978', '01a2ac91-3501-7933-a30e-f5594364d2c9', '2026-12-25 09:38:47.238+00', '{"specversion":"1.0","id":"01a2ac91-3518-7d3d-86a6-d767a1b17182","source":"/mellon/identity","type":"auth.registered","time":"2026-12-25T09:38:47.187Z","subject":"01a2ac91-3501-7933-a30e-f5594364d2c9","datacontenttype":"application/json","dataversion":1,"requestid":"1f1a9653-a422-481d-bc86-66ec1cb63459","actortype":"user","actorid":"01a2ac91-3501-7933-a30e-f5594364d2c9","data":{"tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","user_id":"01a2ac91-3501-7933-a30e-f5594364d2c9","external_user_id":"holder","user_type":"person","session_id":"01a2ac91-3513-71a2-84ab-b38ea3f8abcb","method":"passkey","credential_id":"LrqLFPoAn5letVb9gAhrGL4u4oqPpzUdGxgps716Kqo","user_verified":true,"backup_eligible":true,"backed_up":true}}'),
	(40, '01a2ac91-35e5-7b2a-b7ab-dcacdff50080', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-348d-799a-992d-a84ed3a24978', '01a2ac91-3501-7933-a30e-f5594364d2c9', '2026-12-25 09:38:47.503+00', '{"specversion":"1.0","id":"01a2ac91-35e5-7b2a-b7ab-dcacdff50080","source":"/mellon/identity","type":"session.revoked","time":"2026-12-25T09:38:47.396Z","subject":"01a2ac91-3501-7933-a30e-f5594364d2c9","datacontenttype":"application/json","dataversion":1,"requestid":"67aa9688-b471-4d85-a12a-e56840a9c2cf","actortype":"admin_token","actorid":"01a2ac91-26db-713c-85e2-4ba40355b254","data":{"tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","user_id":"01a2ac91-3501-7933-a30e-f5594364d2c9","external_user_id":"holder","user_type":"person","session_id":"01a2ac91-358a-7e2b-ac9d-cc998560c091","revoked_at":"2026-12-25T09:38:47.396Z","revoked_by":"administrator"}}'),
	(41, '01a2ac91-3791-7b82-907e-a972a76bfdde', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-348d-799a-992d-a84ed3a24978', '01a2ac91-3501-7933-a30e-f5594364d2c9', '2026-12-25 09:38:47.942+00', '{"specversion":"1.0","id":"01a2ac91-3791-7b82-907e-a972a76bfdde","source":"/mellon/notifier","type":"mail.sent","time":"2026-12-25T09:38:47.825Z","subject":"01a2ac91-3501-7933-a30e-f5594364d2c9","datacontenttype":"application/json","dataversion":1,"requestid":"7771f56c-b00a-4c3d-8160-692bbbb03054","actortype":"system","data":{"tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","user_id":"01a2ac91-3501-7933-a30e-f5594364d2c9","mail_id":"01a2ac91-3607-7449-8c8f-edee957783f8","kind":"sign_in_code"}}'),
	(42, '01a2ac91-380f-7114-83d2-8e680c309f4d', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-348d-799a-992d-a84ed3a24978', '0fa686c0-8eb5-4776-aa04-946998d5ff11', '2026-12-25 09:38:48.064+00', '{"specversion":"1.0","id":"01a2ac91-380f-7114-83d2-8e680c309f4d","source":"/mellon/cross-device","type":"session.requested","time":"2026-12-25T09:38:47.951Z","subject":"0fa686c0-8eb5-4776-aa04-946998d5ff11","datacontenttype":"application/json","dataversion":1,"requestid":"d4db2c74-9bbe-4f0f-b525-36c87686bf5b","actortype":"visitor","data":{"tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","session_id":"0fa686c0-8eb5-4776-aa04-946998d5ff11","method":"qr","purpose":"sign_in"}}'),
	(43, '01a2ac91-39ad-77fa-991a-237a37f5a5a7', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-3501-7933-a30e-f5594364d2c9', '2026-12-25 09:38:48.482+00', '{"specversion":"1.0","id":"01a2ac91-39ad-77fa-991a-237a37f5a5a7","source":"/mellon/identity","type":"user.updated","time":"2026-12-25T09:38:48.358Z","subject":"01a2ac91-3501-7933-a30e-f5594364d2c9","datacontenttype":"application/json","dataversion":1,"requestid":"9baf29f2-f034-4ba4-820f-b41ed83efacd","actortype":"user","actorid":"01a2ac91-3501-7933-a30e-f5594364d2c9","data":{"tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","user_id":"01a2ac91-3501-7933-a30e-f5594364d2c9","external_user_id":"holder","user_type":"person","changed":["second_factor"]}}'),
	(44, '01a2ac91-3a4f-7664-bcd7-342b8fc0e39e', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-3501-7933-a30e-f5594364d2c9', '2026-12-25 09:38:48.605+00', '{"specversion":"1.0","id":"01a2ac91-3a4f-7664-bcd7-342b8fc0e39e","source":"/mellon/identity","type":"user.updated","time":"2026-12-25T09:38:48.525Z","subject":"01a2ac91-3501-7933-a30e-f5594364d2c9","datacontenttype":"application/json","dataversion":1,"requestid":"09d6ad2d-c08a-4cc8-b708-088c89409403","actortype":"admin_token","actorid":"01a2ac91-26db-713c-85e2-4ba40355b254","data":{"tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","user_id":"01a2ac91-3501-7933-a30e-f5594364d2c9","external_user_id":"holder","user_type":"person","changed":["email"]}}'),
	(45, '01a2ac91-3a72-7d30-be9d-623da362907a', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-3501-7933-a30e-f5594364d2c9', '2026-12-25 09:38:48.605+00', '{"specversion":"1.0","id":"01a2ac91-3a72-7d30-be9d-623da362907a","source":"/mellon/identity","type":"user.updated","time":"2026-12-25T09:38:48.560Z","subject":"01a2ac91-3501-7933-a30e-f5594364d2c9","datacontenttype":"application/json","dataversion":1,"requestid":"9659de34-f429-4a95-989a-62e84487ca86","actortype":"admin_token","actorid":"01a2ac91-26db-713c-85e2-4ba40355b254","data":{"tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","user_id":"01a2ac91-3501-7933-a30e-f5594364d2c9","external_user_id":"holder","user_type":"person","changed":["password"]}}'),
	(46, '01a2ac91-3a72-753d-a5da-23a68d35d4cd', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-348d-799a-992d-a84ed3a24978', '01a2ac91-3501-7933-a30e-f5594364d2c9', '2026-12-25 09:38:48.605+00', '{"specversion":"1.0","id":"01a2ac91-3a72-753d-a5da-23a68d35d4cd","source":"/mellon/identity","type":"session.revoked","time":"2026-12-25T09:38:48.560Z","subject":"01a2ac91-3501-7933-a30e-f5594364d2c9","datacontenttype":"application/json","dataversion":1,"requestid":"9659de34-f429-4a95-989a-62e84487ca86","actortype":"admin_token","actorid":"01a2ac91-26db-713c-85e2-4ba40355b254","data":{"tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","user_id":"01a2ac91-3501-7933-a30e-f5594364d2c9","external_user_id":"holder","user_type":"person","session_id":"01a2ac91-3513-71a2-84ab-b38ea3f8abcb","revoked_at":"2026-12-25T09:38:48.560Z","revoked_by":"administrator"}}'),
	(49, '01a2ac91-3aba-7bab-a215-89f69eb3bcdb', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-348d-799a-992d-a84ed3a24978', NULL, '2026-12-25 09:38:48.771+00', '{"specversion":"1.0","id":"01a2ac91-3aba-7bab-a215-89f69eb3bcdb","source":"/mellon/identity","type":"client.created","time":"2026-12-25T09:38:48.634Z","subject":"01a2ac91-3aba-7bbf-90d0-316c79fd199f","datacontenttype":"application/json","dataversion":1,"requestid":"573db708-c8d6-4618-9963-184874a40779","actortype":"admin_token","actorid":"01a2ac91-26db-713c-85e2-4ba40355b254","data":{"tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","client_id":"4d5baecdc783a53a5b665efaac3f5fb5"}}'),
	(50, '01a2ac91-3aba-7894-85ca-fcabd1838399', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-348d-799a-992d-a84ed3a24978', NULL, '2026-12-25 09:38:48.771+00', '{"specversion":"1.0","id":"01a2ac91-3aba-7894-85ca-fcabd1838399","source":"/mellon/identity","type":"client.secret_issued","time":"2026-12-25T09:38:48.634Z","subject":"01a2ac91-3aba-7bbf-90d0-316c79fd199f","datacontenttype":"application/json","dataversion":1,"requestid":"573db708-c8d6-4618-9963-184874a40779","actortype":"admin_token","actorid":"01a2ac91-26db-713c-85e2-4ba40355b254","data":{"tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","client_id":"4d5baecdc783a53a5b665efaac3f5fb5","secret_id":"01a2ac91-3ab9-7340-bdfa-744d180234bd"}}'),
	(51, '01a2ac91-3aa7-78b4-bc57-13008c358931', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-348d-799a-992d-a84ed3a24978', '01a2ac91-3501-7933-a30e-f5594364d2c9', '2026-12-25 09:38:48.771+00', '{"specversion":"1.0","id":"01a2ac91-3aa7-78b4-bc57-13008c358931","source":"/mellon/identity","type":"auth.authenticated","time":"2026-12-25T09:38:48.612Z","subject":"01a2ac91-3501-7933-a30e-f5594364d2c9","datacontenttype":"application/json","dataversion":1,"requestid":"e2c9ef4f-e993-425e-966b-1a8bbcd64d1b","actortype":"user","actorid":"01a2ac91-3501-7933-a30e-f5594364d2c9","data":{"tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","user_id":"01a2ac91-3501-7933-a30e-f5594364d2c9","external_user_id":"holder","user_type":"person","session_id":"01a2ac91-3aa6-7c34-b987-c81209fff71d","method":"passkey","credential_id":"LrqLFPoAn5letVb9gAhrGL4u4oqPpzUdGxgps716Kqo","user_verified":true,"backup_eligible":true,"backed_up":true}}'),
	(52, '01a2ac91-3b8c-7ff6-af00-8b8ee090ac60', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-348d-799a-992d-a84ed3a24978', '01a2ac91-3501-7933-a30e-f5594364d2c9', '2026-12-25 09:38:48.903+00', '{"specversion":"1.0","id":"01a2ac91-3b8c-7ff6-af00-8b8ee090ac60","source":"/mellon/notifier","type":"mail.sent","time":"2026-12-25T09:38:48.844Z","subject":"01a2ac91-3501-7933-a30e-f5594364d2c9","datacontenttype":"application/json","dataversion":1,"requestid":"9659de34-f429-4a95-989a-62e84487ca86","actortype":"system","data":{"tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","user_id":"01a2ac91-3501-7933-a30e-f5594364d2c9","mail_id":"01a2ac91-3a72-7064-b989-4ecf90250f92","kind":"password_changed"}}'),
	(47, '01a2ac91-3a31-7ab6-9fae-1d3967dbcc3b', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-3467-7769-babf-ee98074b9915', NULL, '2026-12-25 09:38:48.605+00', '{"specversion":"1.0","id":"01a2ac91-3a31-7ab6-9fae-1d3967dbcc3b","source":"/mellon/identity","type":"user.created","time":"2026-12-25T09:38:48.496Z","subject":"01a2ac91-39cf-7a82-8194-cb9c6775fc73","datacontenttype":"application/json","dataversion":1,"requestid":"7c6a8a9b-6fb4-4505-a4f5-eec32bdac826","actortype":"admin_token","actorid":"01a2ac91-26db-713c-85e2-4ba40355b254","data":{"tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","user_id":"01a2ac91-39cf-7a82-8194-cb9c6775fc73","external_user_id":"01a2ac91-39cf-7a82-8194-cb9c6775fc73","user_type":"person"}}'),
	(48, '01a2ac91-3a31-774b-9420-47de37fff0ad', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-3467-7769-babf-ee98074b9915', NULL, '2026-12-25 09:38:48.605+00', '{"specversion":"1.0","id":"01a2ac91-3a31-774b-9420-47de37fff0ad","source":"/mellon/identity","type":"user.updated","time":"2026-12-25T09:38:48.496Z","subject":"01a2ac91-39cf-7a82-8194-cb9c6775fc73","datacontenttype":"application/json","dataversion":1,"requestid":"7c6a8a9b-6fb4-4505-a4f5-eec32bdac826","actortype":"admin_token","actorid":"01a2ac91-26db-713c-85e2-4ba40355b254","data":{"tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","user_id":"01a2ac91-39cf-7a82-8194-cb9c6775fc73","external_user_id":"01a2ac91-39cf-7a82-8194-cb9c6775fc73","user_type":"person","changed":["password"]}}'),
	(53, '01a2ac91-3bad-7dc0-aee3-b6a9075608bd', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-348d-799a-992d-a84ed3a24978', '01a2ac91-3501-7933-a30e-f5594364d2c9', '2026-12-25 09:38:49.003+00', '{"specversion":"1.0","id":"01a2ac91-3bad-7dc0-aee3-b6a9075608bd","source":"/mellon/identity","type":"auth.authenticated","time":"2026-12-25T09:38:48.870Z","subject":"01a2ac91-3501-7933-a30e-f5594364d2c9","datacontenttype":"application/json","dataversion":1,"requestid":"bf4f6e90-3cac-48c0-a73c-d24d14fcb26d","actortype":"user","actorid":"01a2ac91-3501-7933-a30e-f5594364d2c9","data":{"tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","user_id":"01a2ac91-3501-7933-a30e-f5594364d2c9","external_user_id":"holder","user_type":"person","session_id":"01a2ac91-3bac-726b-a048-e2c24902bedb","method":"passkey","credential_id":"LrqLFPoAn5letVb9gAhrGL4u4oqPpzUdGxgps716Kqo","user_verified":true,"backup_eligible":true,"backed_up":true,"client_id":"4d5baecdc783a53a5b665efaac3f5fb5"}}'),
	(56, '01a2ac91-3ce8-7feb-a753-12e38d938420', '00000000-0000-7000-8000-000000000000', '00000000-0000-7000-8000-000000000000', NULL, '2026-12-25 09:38:49.234+00', '{"specversion":"1.0","id":"01a2ac91-3ce8-7feb-a753-12e38d938420","source":"/mellon/identity","type":"config.updated","time":"2026-12-25T09:38:49.192Z","subject":"00000000-0000-7000-8000-00000000c0f1","datacontenttype":"application/json","dataversion":1,"requestid":"42bffa19-c645-47fd-80d4-3250adb0dfed","actortype":"admin_token","actorid":"01a2ac91-26db-713c-85e2-4ba40355b254","data":{"tenant_id":"00000000-0000-7000-8000-000000000000","key":"max_failed_logins","value":"6"}}'),
	(54, '01a2ac91-3cb8-74a4-8881-9eabd360ad52', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-3467-7769-babf-ee98074b9915', NULL, '2026-12-25 09:38:49.234+00', '{"specversion":"1.0","id":"01a2ac91-3cb8-74a4-8881-9eabd360ad52","source":"/mellon/identity","type":"user.deleted","time":"2026-12-25T09:38:49.137Z","subject":"01a2ac91-39cf-7a82-8194-cb9c6775fc73","datacontenttype":"application/json","dataversion":1,"requestid":"20c245dd-fd79-4844-9eb9-777d1559456b","actortype":"admin_token","actorid":"01a2ac91-26db-713c-85e2-4ba40355b254","data":{"tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","user_id":"01a2ac91-39cf-7a82-8194-cb9c6775fc73","external_user_id":"01a2ac91-39cf-7a82-8194-cb9c6775fc73","user_type":"person"}}'),
	(55, '01a2ac91-3ccc-77de-b1e9-3c86f185ea4b', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-3467-7769-babf-ee98074b9915', NULL, '2026-12-25 09:38:49.234+00', '{"specversion":"1.0","id":"01a2ac91-3ccc-77de-b1e9-3c86f185ea4b","source":"/mellon/identity","type":"user.purged","time":"2026-12-25T09:38:49.164Z","subject":"01a2ac91-39cf-7a82-8194-cb9c6775fc73","datacontenttype":"application/json","dataversion":1,"requestid":"20c245dd-fd79-4844-9eb9-777d1559456b","actortype":"admin_token","actorid":"01a2ac91-26db-713c-85e2-4ba40355b254","data":{"tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","user_id":"01a2ac91-39cf-7a82-8194-cb9c6775fc73"}}'),
	(59, '01a2ac91-3e2b-757d-97cb-7d0b72b9fc3f', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-348d-799a-992d-a84ed3a24978', NULL, '2026-12-25 09:38:49.535+00', '{"specversion":"1.0","id":"01a2ac91-3e2b-757d-97cb-7d0b72b9fc3f","source":"/mellon/notifier","type":"webhook_endpoint.updated","time":"2026-12-25T09:38:49.514Z","subject":"01a2ac91-34e1-721a-a499-57933268023c","datacontenttype":"application/json","dataversion":1,"requestid":"204bfba8-9933-4728-a672-f895dfaac7ed","actortype":"admin_token","actorid":"01a2ac91-26db-713c-85e2-4ba40355b254","data":{"tenant_id":"01a2ac91-3467-7769-babf-ee98074b9915","application_id":"01a2ac91-348d-799a-992d-a84ed3a24978","endpoint_id":"01a2ac91-34e1-721a-a499-57933268023c","changed":["status"]}}'),
	(60, '01a2ac91-3e14-7a20-8811-670c3f0222ee', '01a2ac91-2eab-77d1-9881-9b8400688bc5', '01a2ac91-3035-7448-b879-fbc372c935f3', NULL, '2026-12-25 09:38:49.535+00', '{"specversion":"1.0","id":"01a2ac91-3e14-7a20-8811-670c3f0222ee","source":"/mellon/notifier","type":"webhook_endpoint.updated","time":"2026-12-25T09:38:49.491Z","subject":"01a2ac91-32b8-7d10-b79b-7970b39662d7","datacontenttype":"application/json","dataversion":1,"requestid":"99e44762-2012-49ad-bec9-7b3090f80361","actortype":"admin_token","actorid":"01a2ac91-26db-713c-85e2-4ba40355b254","data":{"tenant_id":"01a2ac91-2eab-77d1-9881-9b8400688bc5","application_id":"01a2ac91-3035-7448-b879-fbc372c935f3","endpoint_id":"01a2ac91-32b8-7d10-b79b-7970b39662d7","changed":["status"]}}'),
	(57, '01a2ac91-3d73-7173-a046-89f62685c060', '00000000-0000-7000-8000-000000000000', '00000000-0000-7000-8000-000000000000', NULL, '2026-12-25 09:38:49.447+00', '{"specversion":"1.0","id":"01a2ac91-3d73-7173-a046-89f62685c060","source":"/mellon/identity","type":"signing_key.published","time":"2026-12-25T09:38:49.330Z","subject":"00000000-0000-7000-8000-000000005161","datacontenttype":"application/json","dataversion":1,"requestid":"49581922-c816-46e6-9c60-63499b593090","actortype":"admin_token","actorid":"01a2ac91-26db-713c-85e2-4ba40355b254","data":{"tenant_id":"00000000-0000-7000-8000-000000000000","kid":"hJkeFL--6h05X3sbscIZxONfxEDWNRTrv4hmdM4QI2E"}}'),
	(58, '01a2ac91-3d73-794e-a841-bf1fa3638a78', '00000000-0000-7000-8000-000000000000', '00000000-0000-7000-8000-000000000000', NULL, '2026-12-25 09:38:49.447+00', '{"specversion":"1.0","id":"01a2ac91-3d73-794e-a841-bf1fa3638a78","source":"/mellon/identity","type":"signing_key.rotated","time":"2026-12-25T09:38:49.330Z","subject":"00000000-0000-7000-8000-000000005161","datacontenttype":"application/json","dataversion":1,"requestid":"49581922-c816-46e6-9c60-63499b593090","actortype":"admin_token","actorid":"01a2ac91-26db-713c-85e2-4ba40355b254","data":{"tenant_id":"00000000-0000-7000-8000-000000000000","kid":"hJkeFL--6h05X3sbscIZxONfxEDWNRTrv4hmdM4QI2E","signs_from":"2026-12-25T09:38:49.330Z"}}');

INSERT INTO notifier.feed_head ("position", event_id, expired_position, expired_event_id) VALUES
	(60, '01a2ac91-3e14-7a20-8811-670c3f0222ee', 0, '00000000-0000-0000-0000-000000000000');

INSERT INTO notifier.inbox (subscriber, event_id, received_at) VALUES
	('events', '01a2ac91-2ee1-7ee8-a782-51158b95630c', '2026-12-25 09:38:45.968+00'),
	('events', '01a2ac91-26dd-7f2b-b5ed-abcaa7cf32bc', '2026-12-25 09:38:45.968+00'),
	('events', '01a2ac91-26dd-78f5-a894-9fb730c3ef85', '2026-12-25 09:38:45.968+00'),
	('events', '01a2ac91-2942-7522-b656-ffcd320e0989', '2026-12-25 09:38:45.968+00'),
	('events', '01a2ac91-2942-7460-8e44-e9e7d5ba6c82', '2026-12-25 09:38:45.968+00'),
	('events', '01a2ac91-3038-7ea7-a874-789b1bbc4999', '2026-12-25 09:38:46.042+00'),
	('events', '01a2ac91-3038-746a-906e-86b720b8314f', '2026-12-25 09:38:46.042+00'),
	('events', '01a2ac91-30dd-7787-b292-8aa68092a5e3', '2026-12-25 09:38:46.164+00'),
	('events', '01a2ac91-30dd-7769-a95c-ae55d1591294', '2026-12-25 09:38:46.164+00'),
	('events', '01a2ac91-30dd-7a76-a607-6c25f2176d16', '2026-12-25 09:38:46.164+00'),
	('events', '01a2ac91-312e-7776-af76-cfb05262d4b3', '2026-12-25 09:38:46.297+00'),
	('events', '01a2ac91-3154-75d8-9c36-d3343d944ed4', '2026-12-25 09:38:46.297+00'),
	('events', '01a2ac91-3172-7ae3-a0d2-bf3ec1550173', '2026-12-25 09:38:46.297+00'),
	('events', '01a2ac91-319f-7893-8516-83589067ebb7', '2026-12-25 09:38:46.42+00'),
	('events', '01a2ac91-31d1-7315-b361-866dafb701aa', '2026-12-25 09:38:46.42+00'),
	('events', '01a2ac91-3209-7477-93bb-700b8be3eed9', '2026-12-25 09:38:46.538+00'),
	('events', '01a2ac91-3240-737c-8e5e-7f65e00c69f3', '2026-12-25 09:38:46.538+00'),
	('events', '01a2ac91-325a-7ee7-b85c-f6ed21a53cea', '2026-12-25 09:38:46.538+00'),
	('events', '01a2ac91-32bb-75a5-b7ec-85dcc3c9658f', '2026-12-25 09:38:46.645+00'),
	('events', '01a2ac91-327d-7ba0-ac71-d48e1cf81604', '2026-12-25 09:38:46.774+00'),
	('events', '01a2ac91-327d-7669-8591-e372b7b2faf2', '2026-12-25 09:38:46.774+00'),
	('events', '01a2ac91-337e-7b35-9894-c8aa09d1bb04', '2026-12-25 09:38:46.871+00'),
	('events', '01a2ac91-33a0-736b-b783-a20231f9d6c8', '2026-12-25 09:38:46.871+00'),
	('events', '01a2ac91-33b0-7b8b-9dc7-c98e1dbe3dd7', '2026-12-25 09:38:46.871+00'),
	('events', '01a2ac91-33fb-7475-b732-452b7ae64478', '2026-12-25 09:38:46.97+00'),
	('events', '01a2ac91-33ea-7e41-bd9f-ac15c7ef9559', '2026-12-25 09:38:46.97+00'),
	('events', '01a2ac91-3413-76fb-9439-f47044d14a0d', '2026-12-25 09:38:47.022+00'),
	('events', '01a2ac91-3417-7ffc-874c-f84e4dbdb3c9', '2026-12-25 09:38:47.022+00'),
	('events', '01a2ac91-3429-7be5-9a72-41674679e13b', '2026-12-25 09:38:47.099+00'),
	('events', '01a2ac91-348e-73ea-b206-8baa98a95390', '2026-12-25 09:38:47.142+00'),
	('events', '01a2ac91-348e-73d7-a84d-bbb089959aa2', '2026-12-25 09:38:47.142+00'),
	('events', '01a2ac91-3468-7947-b5f4-976781d8c7f0', '2026-12-25 09:38:47.142+00'),
	('events', '01a2ac91-34e8-76f1-94ca-148856ec1b8d', '2026-12-25 09:38:47.201+00'),
	('events', '01a2ac91-3518-7e21-81e9-23a2ab6faa01', '2026-12-25 09:38:47.237+00'),
	('events', '01a2ac91-3518-7b65-b6cf-299d43135179', '2026-12-25 09:38:47.237+00'),
	('events', '01a2ac91-3518-7d3d-86a6-d767a1b17182', '2026-12-25 09:38:47.237+00'),
	('events', '01a2ac91-3549-7ceb-901e-829d59ee20b2', '2026-12-25 09:38:47.373+00'),
	('events', '01a2ac91-3565-7ca5-af03-207463786d9d', '2026-12-25 09:38:47.373+00'),
	('events', '01a2ac91-358a-70e7-8028-94632623bac6', '2026-12-25 09:38:47.373+00'),
	('mail', '01a2ac91-3607-7449-8c8f-edee957783f8', '2026-12-25 09:38:47.487+00'),
	('events', '01a2ac91-35e5-7b2a-b7ab-dcacdff50080', '2026-12-25 09:38:47.499+00'),
	('events', '01a2ac91-3791-7b82-907e-a972a76bfdde', '2026-12-25 09:38:47.941+00'),
	('events', '01a2ac91-380f-7114-83d2-8e680c309f4d', '2026-12-25 09:38:48.051+00'),
	('events', '01a2ac91-39ad-77fa-991a-237a37f5a5a7', '2026-12-25 09:38:48.472+00'),
	('mail', '01a2ac91-3a72-7064-b989-4ecf90250f92', '2026-12-25 09:38:48.58+00'),
	('events', '01a2ac91-3a4f-7664-bcd7-342b8fc0e39e', '2026-12-25 09:38:48.599+00'),
	('events', '01a2ac91-3a72-7d30-be9d-623da362907a', '2026-12-25 09:38:48.599+00'),
	('events', '01a2ac91-3a72-753d-a5da-23a68d35d4cd', '2026-12-25 09:38:48.599+00'),
	('events', '01a2ac91-3a31-7ab6-9fae-1d3967dbcc3b', '2026-12-25 09:38:48.599+00'),
	('events', '01a2ac91-3a31-774b-9420-47de37fff0ad', '2026-12-25 09:38:48.599+00'),
	('events', '01a2ac91-3aba-7bab-a215-89f69eb3bcdb', '2026-12-25 09:38:48.765+00'),
	('events', '01a2ac91-3aba-7894-85ca-fcabd1838399', '2026-12-25 09:38:48.765+00'),
	('events', '01a2ac91-3aa7-78b4-bc57-13008c358931', '2026-12-25 09:38:48.765+00'),
	('events', '01a2ac91-3b8c-7ff6-af00-8b8ee090ac60', '2026-12-25 09:38:48.895+00'),
	('events', '01a2ac91-3bad-7dc0-aee3-b6a9075608bd', '2026-12-25 09:38:49.001+00'),
	('events', '01a2ac91-3cb8-74a4-8881-9eabd360ad52', '2026-12-25 09:38:49.23+00'),
	('events', '01a2ac91-3ccc-77de-b1e9-3c86f185ea4b', '2026-12-25 09:38:49.23+00'),
	('events', '01a2ac91-3ce8-7feb-a753-12e38d938420', '2026-12-25 09:38:49.23+00'),
	('events', '01a2ac91-3d73-7173-a046-89f62685c060', '2026-12-25 09:38:49.445+00'),
	('events', '01a2ac91-3d73-794e-a841-bf1fa3638a78', '2026-12-25 09:38:49.445+00'),
	('events', '01a2ac91-3e2b-757d-97cb-7d0b72b9fc3f', '2026-12-25 09:38:49.532+00'),
	('events', '01a2ac91-3e14-7a20-8811-670c3f0222ee', '2026-12-25 09:38:49.532+00');

INSERT INTO notifier.mails (id, organization_id, application_id, user_id, kind, fate, reason, settled_at, expires_at) VALUES
	('01a2ac91-3607-7449-8c8f-edee957783f8', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-348d-799a-992d-a84ed3a24978', '01a2ac91-3501-7933-a30e-f5594364d2c9', 'sign_in_code', 'sent', NULL, '2026-12-25 09:38:47.825+00', '2026-12-25 09:48:47.428+00'),
	('01a2ac91-3a72-7064-b989-4ecf90250f92', '01a2ac91-3467-7769-babf-ee98074b9915', '01a2ac91-348d-799a-992d-a84ed3a24978', '01a2ac91-3501-7933-a30e-f5594364d2c9', 'password_changed', 'sent', NULL, '2026-12-25 09:38:48.844+00', '2026-12-26 09:38:48.56+00');

INSERT INTO notifier.migrations (id, "timestamp", name) VALUES
	(1, 1798070400000, 'CreateEventStore1798070400000'),
	(2, 1798070400001, 'CreateWebhooks1798070400001'),
	(3, 1798070400002, 'CreateMail1798070400002'),
	(4, 1798070400003, 'CreateFeed1798070400003');

SELECT pg_catalog.setval('cross_device.migrations_id_seq', 2, true);

SELECT pg_catalog.setval('cross_device.outbox_id_seq', 4, true);

SELECT pg_catalog.setval('identity.migrations_id_seq', 6, true);

SELECT pg_catalog.setval('identity.outbox_id_seq', 52, true);

SELECT pg_catalog.setval('notifier.migrations_id_seq', 4, true);

SELECT pg_catalog.setval('notifier.outbox_id_seq', 6, true);

ALTER TABLE ONLY cross_device.migrations
    ADD CONSTRAINT "PK_8c82d7f526340ab734260ea46be" PRIMARY KEY (id);

ALTER TABLE ONLY cross_device.dead_letters
    ADD CONSTRAINT dead_letters_pkey PRIMARY KEY (id);

ALTER TABLE ONLY cross_device.erased
    ADD CONSTRAINT erased_pkey PRIMARY KEY (id);

ALTER TABLE ONLY cross_device.events
    ADD CONSTRAINT events_pkey PRIMARY KEY (stream_id, version);

ALTER TABLE ONLY cross_device.inbox
    ADD CONSTRAINT inbox_pkey PRIMARY KEY (subscriber, event_id);

ALTER TABLE ONLY cross_device.outbox
    ADD CONSTRAINT outbox_pkey PRIMARY KEY (id);

ALTER TABLE ONLY cross_device.sessions
    ADD CONSTRAINT sessions_pkey PRIMARY KEY (id);

ALTER TABLE ONLY identity.migrations
    ADD CONSTRAINT "PK_8c82d7f526340ab734260ea46be" PRIMARY KEY (id);

ALTER TABLE ONLY identity.admin_tokens
    ADD CONSTRAINT admin_tokens_pkey PRIMARY KEY (id);

ALTER TABLE ONLY identity.applications
    ADD CONSTRAINT applications_pkey PRIMARY KEY (id);

ALTER TABLE ONLY identity.audit_entries
    ADD CONSTRAINT audit_entries_pkey PRIMARY KEY (created_at, id);

ALTER TABLE ONLY identity.branding_images
    ADD CONSTRAINT branding_images_pkey PRIMARY KEY (organization_id, image);

ALTER TABLE ONLY identity.claim_definitions
    ADD CONSTRAINT claim_definitions_pkey PRIMARY KEY (id);

ALTER TABLE ONLY identity.client_secrets
    ADD CONSTRAINT client_secrets_pkey PRIMARY KEY (id);

ALTER TABLE ONLY identity.clients
    ADD CONSTRAINT clients_pkey PRIMARY KEY (id);

ALTER TABLE ONLY identity.codes
    ADD CONSTRAINT codes_pkey PRIMARY KEY (id);

ALTER TABLE ONLY identity.consents
    ADD CONSTRAINT consents_pkey PRIMARY KEY (user_id, client);

ALTER TABLE ONLY identity.dead_letters
    ADD CONSTRAINT dead_letters_pkey PRIMARY KEY (id);

ALTER TABLE ONLY identity.erased
    ADD CONSTRAINT erased_pkey PRIMARY KEY (id);

ALTER TABLE ONLY identity.events
    ADD CONSTRAINT events_pkey PRIMARY KEY (stream_id, version);

ALTER TABLE ONLY identity.factors
    ADD CONSTRAINT factors_pkey PRIMARY KEY (user_id);

ALTER TABLE ONLY identity.guesses
    ADD CONSTRAINT guesses_pkey PRIMARY KEY (user_id, kind);

ALTER TABLE ONLY identity.inbox
    ADD CONSTRAINT inbox_pkey PRIMARY KEY (subscriber, event_id);

ALTER TABLE ONLY identity.key_digests
    ADD CONSTRAINT key_digests_pkey PRIMARY KEY (digest);

ALTER TABLE ONLY identity.organizations
    ADD CONSTRAINT organizations_pkey PRIMARY KEY (id);

ALTER TABLE ONLY identity.outbox
    ADD CONSTRAINT outbox_pkey PRIMARY KEY (id);

ALTER TABLE ONLY identity.passkey_usage
    ADD CONSTRAINT passkey_usage_pkey PRIMARY KEY (passkey_id);

ALTER TABLE ONLY identity.passkeys
    ADD CONSTRAINT passkeys_pkey PRIMARY KEY (id);

ALTER TABLE ONLY identity.passwords
    ADD CONSTRAINT passwords_pkey PRIMARY KEY (user_id);

ALTER TABLE ONLY identity.private_keys
    ADD CONSTRAINT private_keys_pkey PRIMARY KEY (kid);

ALTER TABLE ONLY identity.refresh_tokens
    ADD CONSTRAINT refresh_tokens_pkey PRIMARY KEY (digest);

ALTER TABLE ONLY identity.revoked_access_tokens
    ADD CONSTRAINT revoked_access_tokens_pkey PRIMARY KEY (jti);

ALTER TABLE ONLY identity.roles
    ADD CONSTRAINT roles_pkey PRIMARY KEY (id);

ALTER TABLE ONLY identity.secret_keys
    ADD CONSTRAINT secret_keys_pkey PRIMARY KEY (id);

ALTER TABLE ONLY identity.sessions
    ADD CONSTRAINT sessions_pkey PRIMARY KEY (id);

ALTER TABLE ONLY identity.sign_in_counts
    ADD CONSTRAINT sign_in_counts_pkey PRIMARY KEY (hour, organization_id, successful, detail);

ALTER TABLE ONLY identity.ticket_secrets
    ADD CONSTRAINT ticket_secrets_pkey PRIMARY KEY (id);

ALTER TABLE ONLY identity.tickets
    ADD CONSTRAINT tickets_pkey PRIMARY KEY (id);

ALTER TABLE ONLY identity.user_activity
    ADD CONSTRAINT user_activity_pkey PRIMARY KEY (user_id);

ALTER TABLE ONLY identity.user_claims
    ADD CONSTRAINT user_claims_pkey PRIMARY KEY (user_id, claim_id);

ALTER TABLE ONLY identity.user_roles
    ADD CONSTRAINT user_roles_pkey PRIMARY KEY (user_id, role_id);

ALTER TABLE ONLY identity.users
    ADD CONSTRAINT users_pkey PRIMARY KEY (id);

ALTER TABLE ONLY notifier.migrations
    ADD CONSTRAINT "PK_8c82d7f526340ab734260ea46be" PRIMARY KEY (id);

ALTER TABLE ONLY notifier.dead_letters
    ADD CONSTRAINT dead_letters_pkey PRIMARY KEY (id);

ALTER TABLE ONLY notifier.deliveries
    ADD CONSTRAINT deliveries_pkey PRIMARY KEY (id);

ALTER TABLE ONLY notifier.endpoint_secrets
    ADD CONSTRAINT endpoint_secrets_pkey PRIMARY KEY (id);

ALTER TABLE ONLY notifier.endpoints
    ADD CONSTRAINT endpoints_pkey PRIMARY KEY (id);

ALTER TABLE ONLY notifier.erased
    ADD CONSTRAINT erased_pkey PRIMARY KEY (id);

ALTER TABLE ONLY notifier.events
    ADD CONSTRAINT events_pkey PRIMARY KEY (stream_id, version);

ALTER TABLE ONLY notifier.failing_endpoints
    ADD CONSTRAINT failing_endpoints_pkey PRIMARY KEY (endpoint_id);

ALTER TABLE ONLY notifier.feed
    ADD CONSTRAINT feed_pkey PRIMARY KEY ("position");

ALTER TABLE ONLY notifier.inbox
    ADD CONSTRAINT inbox_pkey PRIMARY KEY (subscriber, event_id);

ALTER TABLE ONLY notifier.mail_queue
    ADD CONSTRAINT mail_queue_pkey PRIMARY KEY (id);

ALTER TABLE ONLY notifier.mails
    ADD CONSTRAINT mails_pkey PRIMARY KEY (id);

ALTER TABLE ONLY notifier.outbox
    ADD CONSTRAINT outbox_pkey PRIMARY KEY (id);

CREATE INDEX dead_letters_redriving ON cross_device.dead_letters USING btree (subscriber, failed_at) WHERE redriving;

CREATE INDEX erased_pending ON cross_device.erased USING btree (id) WHERE pending;

CREATE INDEX events_personal_by_user ON cross_device.events USING btree (user_id) WHERE (personal IS NOT NULL);

CREATE INDEX events_streams_by_organization ON cross_device.events USING btree (organization_id) WHERE (version = 1);

CREATE INDEX inbox_by_age ON cross_device.inbox USING brin (received_at);

CREATE INDEX outbox_mail ON cross_device.outbox USING btree (id) WHERE is_mail;

CREATE INDEX sessions_by_expiry ON cross_device.sessions USING btree (expires_at);

CREATE INDEX sessions_unfinished ON cross_device.sessions USING btree (expires_at) WHERE (state = ANY (ARRAY['pending'::text, 'scanned'::text, 'approved'::text]));

CREATE INDEX acts_by_age ON identity.events USING btree (occurred_at) WHERE (stream_type = 'act'::text);

CREATE INDEX admin_tokens_by_organization ON identity.admin_tokens USING btree (organization_id, id);

CREATE INDEX admin_tokens_by_user ON identity.admin_tokens USING btree (user_id);

CREATE UNIQUE INDEX applications_api_audience ON identity.applications USING btree (api_audience);

CREATE INDEX applications_by_organization ON identity.applications USING btree (organization_id, id);

CREATE INDEX applications_cut_off ON identity.applications USING btree (sessions_ended_at) WHERE (sessions_ended_at IS NOT NULL);

CREATE UNIQUE INDEX applications_publishable_key ON identity.applications USING btree (publishable_key);

CREATE UNIQUE INDEX applications_slug ON identity.applications USING btree (slug, organization_id);

CREATE INDEX audit_by_application ON identity.audit_entries USING btree (application_id, created_at);

CREATE INDEX audit_by_key ON identity.audit_entries USING btree (actor_id, created_at) WHERE (actor_type <> 'user'::text);

CREATE INDEX audit_by_organization ON identity.audit_entries USING btree (organization_id, created_at);

CREATE INDEX audit_by_request ON identity.audit_entries USING btree (request_id);

CREATE INDEX audit_by_target ON identity.audit_entries USING btree (target_id, created_at);

CREATE INDEX audit_by_type ON identity.audit_entries USING btree (event_type, created_at) WHERE (event_type <> 'auth.authenticated'::text);

CREATE INDEX claim_definitions_by_application ON identity.claim_definitions USING btree (application_id);

CREATE INDEX client_secrets_by_owner ON identity.client_secrets USING btree (owner_id);

CREATE INDEX clients_by_organization ON identity.clients USING btree (organization_id, id);

CREATE UNIQUE INDEX clients_client_id ON identity.clients USING btree (client_id);

CREATE UNIQUE INDEX clients_name ON identity.clients USING btree (application_id, client_name) WHERE (status <> 'revoked'::text);

CREATE INDEX codes_by_expiry ON identity.codes USING btree (expires_at);

CREATE INDEX codes_by_user ON identity.codes USING btree (user_id) WHERE (state <> 'withheld'::text);

CREATE INDEX dead_letters_redriving ON identity.dead_letters USING btree (subscriber, failed_at) WHERE redriving;

CREATE INDEX erased_pending ON identity.erased USING btree (id) WHERE pending;

CREATE INDEX events_personal_by_user ON identity.events USING btree (user_id) WHERE (personal IS NOT NULL);

CREATE INDEX events_streams_by_organization ON identity.events USING btree (organization_id) WHERE (version = 1);

CREATE INDEX inbox_by_age ON identity.inbox USING brin (received_at);

CREATE INDEX key_digests_by_key ON identity.key_digests USING btree (key_id);

CREATE INDEX organizations_cut_off ON identity.organizations USING btree (sessions_ended_at) WHERE (sessions_ended_at IS NOT NULL);

CREATE UNIQUE INDEX organizations_slug ON identity.organizations USING btree (slug);

CREATE INDEX outbox_mail ON identity.outbox USING btree (id) WHERE is_mail;

CREATE INDEX passkeys_by_user ON identity.passkeys USING btree (user_id);

CREATE UNIQUE INDEX passkeys_credential_id ON identity.passkeys USING btree (organization_id, credential_id);

CREATE INDEX refresh_tokens_by_expiry ON identity.refresh_tokens USING btree (expires_at);

CREATE INDEX refresh_tokens_by_session ON identity.refresh_tokens USING btree (session_id);

CREATE INDEX roles_by_application ON identity.roles USING btree (application_id);

CREATE INDEX sessions_by_expiry ON identity.sessions USING btree (expires_at);

CREATE INDEX sessions_by_organization ON identity.sessions USING btree (organization_id, id);

CREATE INDEX sessions_by_user ON identity.sessions USING btree (user_id);

CREATE INDEX sessions_of_clients ON identity.sessions USING btree (application_id, expires_at) WHERE ((ended_at IS NULL) AND (client_id IS NOT NULL));

CREATE INDEX sessions_unended ON identity.sessions USING btree (application_id, created_at) WHERE (ended_at IS NULL);

CREATE UNIQUE INDEX ticket_secrets_digest ON identity.ticket_secrets USING btree (digest);

CREATE INDEX tickets_by_expiry ON identity.tickets USING btree (expires_at);

CREATE INDEX tickets_by_user ON identity.tickets USING btree (user_id, expires_at);

CREATE INDEX tickets_of_entities ON identity.tickets USING btree (application_id, expires_at) WHERE (user_type = 'entity'::text);

CREATE INDEX user_roles_by_application ON identity.user_roles USING btree (application_id);

CREATE INDEX user_roles_by_role ON identity.user_roles USING btree (role_id, user_id);

CREATE INDEX users_administrators ON identity.users USING btree (organization_id, id) WHERE (admin_roles <> '{}'::text[]);

CREATE INDEX users_by_address ON identity.users USING btree (organization_id, COALESCE(email, ''::text), id);

CREATE UNIQUE INDEX users_email ON identity.users USING btree (organization_id, email) WHERE (email IS NOT NULL);

CREATE UNIQUE INDEX users_external_id ON identity.users USING btree (organization_id, external_id);

CREATE INDEX users_in_order ON identity.users USING btree (organization_id, id);

CREATE INDEX users_search ON identity.users USING gin (search_text identity.gin_trgm_ops);

CREATE INDEX users_shut_out ON identity.users USING btree (organization_id, status, id) WHERE (status <> 'active'::text);

CREATE INDEX dead_letters_redriving ON notifier.dead_letters USING btree (subscriber, failed_at) WHERE redriving;

CREATE INDEX deliveries_by_age ON notifier.deliveries USING btree (created_at);

CREATE INDEX deliveries_by_endpoint ON notifier.deliveries USING btree (endpoint_id, id);

CREATE INDEX deliveries_by_subject ON notifier.deliveries USING btree (subject_id) WHERE (subject_id IS NOT NULL);

CREATE INDEX deliveries_due ON notifier.deliveries USING btree (endpoint_id, due_at) WHERE (due_at IS NOT NULL);

CREATE INDEX endpoint_secrets_by_endpoint ON notifier.endpoint_secrets USING btree (endpoint_id);

CREATE INDEX endpoints_by_owner ON notifier.endpoints USING btree (organization_id, application_id);

CREATE INDEX erased_pending ON notifier.erased USING btree (id) WHERE pending;

CREATE INDEX events_personal_by_user ON notifier.events USING btree (user_id) WHERE (personal IS NOT NULL);

CREATE INDEX events_streams_by_organization ON notifier.events USING btree (organization_id) WHERE (version = 1);

CREATE INDEX feed_by_audience ON notifier.feed USING btree (audience_id, "position");

CREATE UNIQUE INDEX feed_by_event ON notifier.feed USING btree (event_id);

CREATE INDEX feed_by_organization ON notifier.feed USING btree (organization_id, "position");

CREATE INDEX feed_by_subject ON notifier.feed USING btree (subject_id) WHERE (subject_id IS NOT NULL);

CREATE INDEX inbox_by_age ON notifier.inbox USING brin (received_at);

CREATE INDEX mail_queue_in_order ON notifier.mail_queue USING btree ((((request ->> 'code_id'::text) IS NULL)), due_at);

CREATE INDEX mails_by_expiry ON notifier.mails USING btree (expires_at);

CREATE INDEX mails_by_user ON notifier.mails USING btree (user_id);

CREATE INDEX outbox_mail ON notifier.outbox USING btree (id) WHERE is_mail;

