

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
	('01a2b441-dd10-7d5a-87bf-76a2e599a34e', '2026-12-26 21:29:06.07+00', false);

INSERT INTO cross_device.events (stream_id, version, stream_type, type, schema_version, organization_id, user_id, actor, request_id, occurred_at, data, personal) VALUES
	('796e5fc9-0835-4f3c-a88b-67546f48c7c2', 1, 'cross_device_session', 'cross_device.requested', 1, '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', NULL, '{"type": "visitor"}', '0038383d-d9ae-4fa3-bb2e-4dada14f8cc2', '2026-12-26 21:29:03.424+00', '{"method": "qr", "purpose": "sign_in", "expiresAt": "2026-12-26T21:34:03.424Z", "needsCode": false, "application": {"id": "01a2b441-d2d1-7158-b5e7-a63608b59a0f", "name": "Test bf63218f-ec66", "rpId": "localhost", "publishableKey": "cli_b7973558e7ec37f7e3b8062aadf5a433"}, "organizationId": "01a2b441-d278-76ea-b484-a8cc9e8c2ea9", "sameNetworkOnly": false}', '{"address": "127.0.0.1", "userAgent": "node"}'),
	('e7ec34ca-9854-4e6a-a5d4-ed0f41c3ac29', 1, 'cross_device_session', 'cross_device.requested', 1, '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', NULL, '{"id": "01a2b441-d2d0-77a8-8890-c5548d86337f", "type": "secret_key"}', '50fb0a54-4c9e-4c7d-b462-303dc482bd21', '2026-12-26 21:29:03.454+00', '{"method": "bridge", "purpose": "sign_in", "expiresAt": "2026-12-26T21:34:03.454Z", "needsCode": true, "application": {"id": "01a2b441-d2d1-7158-b5e7-a63608b59a0f", "name": "Test bf63218f-ec66", "rpId": "localhost", "publishableKey": "cli_b7973558e7ec37f7e3b8062aadf5a433"}, "organizationId": "01a2b441-d278-76ea-b484-a8cc9e8c2ea9", "sameNetworkOnly": false}', '{}'),
	('6bbb947b-910f-42ba-8637-5f4ee1c04176', 1, 'cross_device_session', 'cross_device.requested', 1, '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d6f7-7731-aec8-a4c7631893f3', '{"id": "01a2b441-d2d0-77a8-8890-c5548d86337f", "type": "secret_key"}', '48eaf771-f85e-49a9-bc63-29a9923a60a7', '2026-12-26 21:29:03.513+00', '{"method": "bridge", "userId": "01a2b441-d6f7-7731-aec8-a4c7631893f3", "purpose": "enroll", "userType": "person", "expiresAt": "2026-12-26T21:34:03.513Z", "needsCode": true, "application": {"id": "01a2b441-d2d1-7158-b5e7-a63608b59a0f", "name": "Test bf63218f-ec66", "rpId": "localhost", "publishableKey": "cli_b7973558e7ec37f7e3b8062aadf5a433"}, "enrollmentId": "01a2b441-d6ff-76fb-b849-7ed3e0300d9b", "organizationId": "01a2b441-d278-76ea-b484-a8cc9e8c2ea9", "sameNetworkOnly": false, "ticketExpiresAt": "2026-12-26T21:34:03.486Z"}', '{"externalUserId": "bridged"}'),
	('7e9594de-30f5-4c09-a162-9ea4054479db', 1, 'cross_device_session', 'cross_device.requested', 1, '01a2b441-d73b-7d1b-a2d5-e5a600569703', NULL, '{"type": "visitor"}', '519007d0-e433-4a2d-98d0-1865151a607d', '2026-12-26 21:29:04.61+00', '{"method": "qr", "purpose": "sign_in", "expiresAt": "2026-12-26T21:34:04.610Z", "needsCode": false, "application": {"id": "01a2b441-d74e-7505-a6c2-63d021252f96", "name": "Test a39d9ad4-f74c", "rpId": "localhost", "publishableKey": "cli_d4f1d55abc58d17e232f8ad51efa47ed"}, "organizationId": "01a2b441-d73b-7d1b-a2d5-e5a600569703", "sameNetworkOnly": false}', '{"address": "127.0.0.1", "userAgent": "node"}');

INSERT INTO cross_device.inbox (subscriber, event_id, received_at) VALUES
	('erasure', '01a2b441-e0e5-7259-8f24-392769c55781', '2026-12-26 21:29:06.067+00');

INSERT INTO cross_device.migrations (id, "timestamp", name) VALUES
	(1, 1798070400000, 'CreateEventStore1798070400000'),
	(2, 1798070400001, 'CreateSessions1798070400001');

INSERT INTO cross_device.sessions (id, organization_id, application_id, user_id, state, expires_at) VALUES
	('796e5fc9-0835-4f3c-a88b-67546f48c7c2', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', NULL, 'pending', '2026-12-26 21:34:03.424+00'),
	('e7ec34ca-9854-4e6a-a5d4-ed0f41c3ac29', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', NULL, 'pending', '2026-12-26 21:34:03.454+00'),
	('6bbb947b-910f-42ba-8637-5f4ee1c04176', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', '01a2b441-d6f7-7731-aec8-a4c7631893f3', 'pending', '2026-12-26 21:34:03.513+00'),
	('7e9594de-30f5-4c09-a162-9ea4054479db', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d74e-7505-a6c2-63d021252f96', NULL, 'pending', '2026-12-26 21:34:04.61+00');

INSERT INTO identity.admin_tokens (id, organization_id, name, user_id, roles, permissions, issued_by, created_at, expires_at, revoked_at) VALUES
	('01a2b441-cc5a-7169-bc60-060cda62d216', '00000000-0000-7000-8000-000000000000', 'mellon init', NULL, '{super-admin}', '{}', NULL, '2026-12-26 21:29:00.759+00', NULL, NULL),
	('01a2b441-d664-726f-a013-11cd3eb2271b', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', 'test', NULL, '{super-admin}', '{}', '01a2b441-cc5a-7169-bc60-060cda62d216', '2026-12-26 21:29:03.339+00', NULL, NULL);

INSERT INTO identity.applications (id, organization_id, name, slug, description, status, publishable_key, created_by, rp_id, rp_id_fixed, allowed_origins, android_apps, ios_apps, user_verification, authenticator_attachment, allowed_aaguids, attestation_roots, session_lifetime_seconds, qr_enabled, primary_qr_base_url, qr_same_network_only, qr_number_matching, bridge_enabled, enrollment_enabled, enrollment_ttl_seconds, enrollment_max_tickets, email_codes_enabled, otp_recovery_enabled, claims_namespace, profile_claims, api_audience, has_grants, sessions_ended_at, created_at, updated_at) VALUES
	('01a2b441-d2d1-7158-b5e7-a63608b59a0f', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', 'Test bf63218f-ec66', 'test-bf63218f-ec66', NULL, 'active', 'cli_b7973558e7ec37f7e3b8062aadf5a433', 'operator', 'localhost', true, '{http://localhost:3000}', '[]', '{}', 'required', NULL, '{}', '{}', 86400, true, NULL, false, false, true, false, 300, 100, true, true, 'https://trymellon.dev/claims', false, NULL, true, NULL, '2026-12-26 21:29:02.422+00', '2026-12-26 21:29:02.422+00'),
	('01a2b441-d74e-7505-a6c2-63d021252f96', '01a2b441-d73b-7d1b-a2d5-e5a600569703', 'Test a39d9ad4-f74c', 'test-a39d9ad4-f74c', NULL, 'active', 'cli_d4f1d55abc58d17e232f8ad51efa47ed', 'operator', 'localhost', true, '{http://localhost:3000}', '[]', '{}', 'required', NULL, '{}', '{}', 86400, true, NULL, false, false, true, false, 300, 100, true, true, 'https://trymellon.dev/claims', false, NULL, true, NULL, '2026-12-26 21:29:03.566+00', '2026-12-26 21:29:03.566+00');

INSERT INTO identity.audit_entries (created_at, id, event_type, organization_id, application_id, actor_type, actor_id, target_type, target_id, ip_address, user_agent, request_id, description, metadata) VALUES
	('2026-12-26 21:29:00.759+00', '01a2b441-cc5d-72e0-8f42-3dc0dc223569', 'organization.created', '00000000-0000-7000-8000-000000000000', NULL, 'system', NULL, 'organization', '00000000-0000-7000-8000-000000000000', NULL, NULL, '35b51262-69e1-449a-9261-bf64fdf4b9f6', NULL, '{"slug": "mellon-admin", "tenant_id": "00000000-0000-7000-8000-000000000000"}'),
	('2026-12-26 21:29:00.759+00', '01a2b441-cc5d-714b-8e64-cdb8557eadd7', 'admin_token.issued', '00000000-0000-7000-8000-000000000000', NULL, 'system', NULL, 'admin_token', '01a2b441-cc5a-7169-bc60-060cda62d216', NULL, NULL, '35b51262-69e1-449a-9261-bf64fdf4b9f6', NULL, '{"roles": ["super-admin"], "key_id": "01a2b441-cc5a-7169-bc60-060cda62d216", "tenant_id": "00000000-0000-7000-8000-000000000000", "permissions": []}'),
	('2026-12-26 21:29:01.416+00', '01a2b441-cee9-7030-b0ca-4a356c5a1351', 'signing_key.published', '00000000-0000-7000-8000-000000000000', NULL, 'system', NULL, 'signing_key', 'Mi60Wsjc2adNoqImvhEtgEIkgtxVpiO2pN-pS1LlL64', NULL, NULL, '3499d90c-2986-42fb-8e74-ade6469ddefd', NULL, '{"kid": "Mi60Wsjc2adNoqImvhEtgEIkgtxVpiO2pN-pS1LlL64", "tenant_id": "00000000-0000-7000-8000-000000000000"}'),
	('2026-12-26 21:29:01.416+00', '01a2b441-cee9-7a89-9cd2-a8c3e918dee9', 'signing_key.rotated', '00000000-0000-7000-8000-000000000000', NULL, 'system', NULL, 'signing_key', 'Mi60Wsjc2adNoqImvhEtgEIkgtxVpiO2pN-pS1LlL64', NULL, NULL, '3499d90c-2986-42fb-8e74-ade6469ddefd', NULL, '{"kid": "Mi60Wsjc2adNoqImvhEtgEIkgtxVpiO2pN-pS1LlL64", "tenant_id": "00000000-0000-7000-8000-000000000000", "signs_from": "2026-12-26T21:29:01.416Z"}'),
	('2026-12-26 21:29:02.331+00', '01a2b441-d27b-79e3-a112-994a64fd99d9', 'organization.created', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', NULL, 'admin_token', '01a2b441-cc5a-7169-bc60-060cda62d216', 'organization', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '127.0.0.1', 'node', '1a9c0214-83f1-41e8-a260-964d3f5aa9e1', NULL, '{"slug": "test-bf63218f-ec66", "tenant_id": "01a2b441-d278-76ea-b484-a8cc9e8c2ea9"}'),
	('2026-12-26 21:29:02.422+00', '01a2b441-d2d6-7d97-bc36-1b5696138e84', 'application.created', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', 'admin_token', '01a2b441-cc5a-7169-bc60-060cda62d216', 'application', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', '127.0.0.1', 'node', 'e5ff329a-7d8c-4e1b-bc1b-add21c930f0b', NULL, '{"slug": "test-bf63218f-ec66", "tenant_id": "01a2b441-d278-76ea-b484-a8cc9e8c2ea9", "application_id": "01a2b441-d2d1-7158-b5e7-a63608b59a0f"}'),
	('2026-12-26 21:29:02.422+00', '01a2b441-d2d6-7677-847f-fbdfc84e1b5a', 'application.secret_key_issued', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', 'admin_token', '01a2b441-cc5a-7169-bc60-060cda62d216', 'application', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', '127.0.0.1', 'node', 'e5ff329a-7d8c-4e1b-bc1b-add21c930f0b', NULL, '{"key_id": "01a2b441-d2d0-77a8-8890-c5548d86337f", "tenant_id": "01a2b441-d278-76ea-b484-a8cc9e8c2ea9", "application_id": "01a2b441-d2d1-7158-b5e7-a63608b59a0f"}'),
	('2026-12-26 21:29:02.66+00', '01a2b441-d3c9-7b7b-89dd-dc64727978a5', 'user.created', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', NULL, 'user', '01a2b441-d34d-78f7-92f0-4e29087057fb', 'user', '01a2b441-d34d-78f7-92f0-4e29087057fb', '127.0.0.1', 'node', 'd9571636-2ce1-42da-ade7-4f4f944ee24a', NULL, '{"user_id": "01a2b441-d34d-78f7-92f0-4e29087057fb", "tenant_id": "01a2b441-d278-76ea-b484-a8cc9e8c2ea9", "user_type": "person", "external_user_id": "01a2b441-d34d-78f7-92f0-4e29087057fb"}'),
	('2026-12-26 21:29:02.66+00', '01a2b441-d3c9-70ce-ab61-b40d043b9668', 'credential.added', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', NULL, 'user', '01a2b441-d34d-78f7-92f0-4e29087057fb', 'user', '01a2b441-d34d-78f7-92f0-4e29087057fb', '127.0.0.1', 'node', 'd9571636-2ce1-42da-ade7-4f4f944ee24a', NULL, '{"rp_id": "localhost", "reason": "sign_up", "user_id": "01a2b441-d34d-78f7-92f0-4e29087057fb", "tenant_id": "01a2b441-d278-76ea-b484-a8cc9e8c2ea9", "user_type": "person", "credential_id": "UcX2L39hZJrfm1yV0uSdeSHbwLBg7BrhuDtFm5CN1uA", "external_user_id": "01a2b441-d34d-78f7-92f0-4e29087057fb"}'),
	('2026-12-26 21:29:02.66+00', '01a2b441-d3c9-7dd1-8901-11aafef0a2c9', 'auth.registered', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', 'user', '01a2b441-d34d-78f7-92f0-4e29087057fb', 'user', '01a2b441-d34d-78f7-92f0-4e29087057fb', '127.0.0.1', 'node', 'd9571636-2ce1-42da-ade7-4f4f944ee24a', NULL, '{"method": "passkey", "user_id": "01a2b441-d34d-78f7-92f0-4e29087057fb", "backed_up": true, "tenant_id": "01a2b441-d278-76ea-b484-a8cc9e8c2ea9", "user_type": "person", "session_id": "01a2b441-d3c6-7364-97e3-401596a69bf7", "credential_id": "UcX2L39hZJrfm1yV0uSdeSHbwLBg7BrhuDtFm5CN1uA", "user_verified": true, "application_id": "01a2b441-d2d1-7158-b5e7-a63608b59a0f", "backup_eligible": true, "external_user_id": "01a2b441-d34d-78f7-92f0-4e29087057fb"}'),
	('2026-12-26 21:29:02.768+00', '01a2b441-d438-7f5a-8de0-83181a4064a4', 'user.updated', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', NULL, 'secret_key', '01a2b441-d2d0-77a8-8890-c5548d86337f', 'user', '01a2b441-d34d-78f7-92f0-4e29087057fb', '127.0.0.1', 'node', '53e63fdd-4075-40f9-bcf9-8d4236b27a69', NULL, '{"changed": ["email"], "user_id": "01a2b441-d34d-78f7-92f0-4e29087057fb", "tenant_id": "01a2b441-d278-76ea-b484-a8cc9e8c2ea9", "user_type": "person", "external_user_id": "01a2b441-d34d-78f7-92f0-4e29087057fb"}'),
	('2026-12-26 21:29:02.81+00', '01a2b441-d45a-71a0-a780-d53f968a0811', 'module.created', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', 'admin_token', '01a2b441-cc5a-7169-bc60-060cda62d216', 'application', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', '127.0.0.1', 'node', '0b9613a6-490d-41e2-9283-73fa4464a4a9', NULL, '{"id": "01a2b441-d452-7a98-bac6-7c6f3445e0e5", "slug": "module", "tenant_id": "01a2b441-d278-76ea-b484-a8cc9e8c2ea9", "application_id": "01a2b441-d2d1-7158-b5e7-a63608b59a0f"}'),
	('2026-12-26 21:29:02.841+00', '01a2b441-d479-7f1d-a0bb-dca48920b0c0', 'permission.created', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', 'admin_token', '01a2b441-cc5a-7169-bc60-060cda62d216', 'application', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', '127.0.0.1', 'node', '568bffd9-3972-4e26-bc4b-a1818681fea0', NULL, '{"id": "01a2b441-d475-7d38-b2fe-04579f3716d0", "slug": "permission", "tenant_id": "01a2b441-d278-76ea-b484-a8cc9e8c2ea9", "application_id": "01a2b441-d2d1-7158-b5e7-a63608b59a0f"}'),
	('2026-12-26 21:29:02.873+00', '01a2b441-d499-77e8-9fb9-ef913640361b', 'role.created', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', 'admin_token', '01a2b441-cc5a-7169-bc60-060cda62d216', 'application', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', '127.0.0.1', 'node', '8bd28914-dd28-4dfe-9686-2e297e98494d', NULL, '{"id": "01a2b441-d496-7f2c-a072-b5350eae3c25", "slug": "role", "tenant_id": "01a2b441-d278-76ea-b484-a8cc9e8c2ea9", "application_id": "01a2b441-d2d1-7158-b5e7-a63608b59a0f"}'),
	('2026-12-26 21:29:02.904+00', '01a2b441-d4b8-79d8-9928-59db9d5f00de', 'claim.created', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', 'admin_token', '01a2b441-cc5a-7169-bc60-060cda62d216', 'application', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', '127.0.0.1', 'node', 'b85fadfe-5ec2-4517-b6c8-c062842d241d', NULL, '{"id": "01a2b441-d4b2-749e-8378-79be666223bf", "slug": "claim", "tenant_id": "01a2b441-d278-76ea-b484-a8cc9e8c2ea9", "application_id": "01a2b441-d2d1-7158-b5e7-a63608b59a0f"}'),
	('2026-12-26 21:29:02.954+00', '01a2b441-d4eb-7f5d-b685-e38aa7340745', 'user.claim_set', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', 'admin_token', '01a2b441-cc5a-7169-bc60-060cda62d216', 'user', '01a2b441-d34d-78f7-92f0-4e29087057fb', '127.0.0.1', 'node', '466a755d-c4f2-47c2-8c6e-718a87ff358a', NULL, '{"claim": "claim", "user_id": "01a2b441-d34d-78f7-92f0-4e29087057fb", "claim_id": "01a2b441-d4b2-749e-8378-79be666223bf", "tenant_id": "01a2b441-d278-76ea-b484-a8cc9e8c2ea9", "user_type": "person", "application_id": "01a2b441-d2d1-7158-b5e7-a63608b59a0f", "external_user_id": "01a2b441-d34d-78f7-92f0-4e29087057fb"}'),
	('2026-12-26 21:29:03.001+00', '01a2b441-d519-7e26-92ad-98e6b4dcde14', 'organization.updated', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', NULL, 'admin_token', '01a2b441-cc5a-7169-bc60-060cda62d216', 'organization', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '127.0.0.1', 'node', '4f0707b9-b05c-4b3f-baeb-3a4c109076c5', NULL, '{"changed": ["logo"], "tenant_id": "01a2b441-d278-76ea-b484-a8cc9e8c2ea9"}'),
	('2026-12-26 21:29:03.102+00', '01a2b441-d57e-7105-9c13-8b961db85854', 'organization.updated', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', NULL, 'admin_token', '01a2b441-cc5a-7169-bc60-060cda62d216', 'organization', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '127.0.0.1', 'node', '4372d054-8eba-4fb8-af47-db6fd41b3c68', NULL, '{"changed": ["favicon"], "tenant_id": "01a2b441-d278-76ea-b484-a8cc9e8c2ea9"}'),
	('2026-12-26 21:29:03.163+00', '01a2b441-d5bc-7df1-8a5e-e9b45d5a8da0', 'client.created', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', 'admin_token', '01a2b441-cc5a-7169-bc60-060cda62d216', 'client', '0b34c2dba357b218632c8b8c4dc560d3', '127.0.0.1', 'node', '47be75f6-fe7d-4cae-ad6e-93175420ebaf', NULL, '{"client_id": "0b34c2dba357b218632c8b8c4dc560d3", "tenant_id": "01a2b441-d278-76ea-b484-a8cc9e8c2ea9", "application_id": "01a2b441-d2d1-7158-b5e7-a63608b59a0f"}'),
	('2026-12-26 21:29:03.163+00', '01a2b441-d5bc-78d0-8b98-58e37feae11a', 'client.secret_issued', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', 'admin_token', '01a2b441-cc5a-7169-bc60-060cda62d216', 'client', '0b34c2dba357b218632c8b8c4dc560d3', '127.0.0.1', 'node', '47be75f6-fe7d-4cae-ad6e-93175420ebaf', NULL, '{"client_id": "0b34c2dba357b218632c8b8c4dc560d3", "secret_id": "01a2b441-d5b8-73d3-a5c1-e6fc3f492821", "tenant_id": "01a2b441-d278-76ea-b484-a8cc9e8c2ea9", "application_id": "01a2b441-d2d1-7158-b5e7-a63608b59a0f"}'),
	('2026-12-26 21:29:03.339+00', '01a2b441-d66b-77ee-bb64-124fa314c2fe', 'admin_token.issued', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', NULL, 'admin_token', '01a2b441-cc5a-7169-bc60-060cda62d216', 'admin_token', '01a2b441-d664-726f-a013-11cd3eb2271b', '127.0.0.1', 'node', '4427d26b-8982-4adf-9cc1-a33b55319c4e', NULL, '{"roles": ["super-admin"], "key_id": "01a2b441-d664-726f-a013-11cd3eb2271b", "tenant_id": "01a2b441-d278-76ea-b484-a8cc9e8c2ea9", "permissions": []}'),
	('2026-12-26 21:29:03.379+00', '01a2b441-d693-7130-9f35-b8ac035f22f0', 'user.created', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', NULL, 'secret_key', '01a2b441-d2d0-77a8-8890-c5548d86337f', 'user', '01a2b441-d693-7d43-a86d-23c262e36782', '127.0.0.1', 'node', '8e8a8ea2-5035-4882-9397-a0fb2220e861', NULL, '{"user_id": "01a2b441-d693-7d43-a86d-23c262e36782", "tenant_id": "01a2b441-d278-76ea-b484-a8cc9e8c2ea9", "user_type": "person", "external_user_id": "enrollee"}'),
	('2026-12-26 21:29:03.388+00', '01a2b441-d69f-76f0-9b68-3bc49cad9573', 'enrollment.issued', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', 'secret_key', '01a2b441-d2d0-77a8-8890-c5548d86337f', 'user', '01a2b441-d693-7d43-a86d-23c262e36782', '127.0.0.1', 'node', '8e8a8ea2-5035-4882-9397-a0fb2220e861', NULL, '{"user_id": "01a2b441-d693-7d43-a86d-23c262e36782", "tenant_id": "01a2b441-d278-76ea-b484-a8cc9e8c2ea9", "user_type": "person", "expires_at": "2026-12-26T21:34:03.388Z", "enrollment_id": "01a2b441-d69f-7b2b-9764-c1f6d9ef01b1", "application_id": "01a2b441-d2d1-7158-b5e7-a63608b59a0f", "external_user_id": "enrollee"}'),
	('2026-12-26 21:29:03.479+00', '01a2b441-d6f7-7a92-b7bc-aa542896ae79', 'user.created', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', NULL, 'secret_key', '01a2b441-d2d0-77a8-8890-c5548d86337f', 'user', '01a2b441-d6f7-7731-aec8-a4c7631893f3', '127.0.0.1', 'node', '48eaf771-f85e-49a9-bc63-29a9923a60a7', NULL, '{"user_id": "01a2b441-d6f7-7731-aec8-a4c7631893f3", "tenant_id": "01a2b441-d278-76ea-b484-a8cc9e8c2ea9", "user_type": "person", "external_user_id": "bridged"}'),
	('2026-12-26 21:29:03.486+00', '01a2b441-d6ff-70f4-ab84-8a2ac072609f', 'enrollment.issued', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', 'secret_key', '01a2b441-d2d0-77a8-8890-c5548d86337f', 'user', '01a2b441-d6f7-7731-aec8-a4c7631893f3', '127.0.0.1', 'node', '48eaf771-f85e-49a9-bc63-29a9923a60a7', NULL, '{"user_id": "01a2b441-d6f7-7731-aec8-a4c7631893f3", "tenant_id": "01a2b441-d278-76ea-b484-a8cc9e8c2ea9", "user_type": "person", "expires_at": "2026-12-26T21:34:03.486Z", "enrollment_id": "01a2b441-d6ff-76fb-b849-7ed3e0300d9b", "application_id": "01a2b441-d2d1-7158-b5e7-a63608b59a0f", "external_user_id": "bridged"}'),
	('2026-12-26 21:29:03.547+00', '01a2b441-d73b-7568-8ba1-527929798756', 'organization.created', '01a2b441-d73b-7d1b-a2d5-e5a600569703', NULL, 'admin_token', '01a2b441-cc5a-7169-bc60-060cda62d216', 'organization', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '127.0.0.1', 'node', '6145fa52-739a-49cf-bb1a-864ce2dd9fe0', NULL, '{"slug": "test-a39d9ad4-f74c", "tenant_id": "01a2b441-d73b-7d1b-a2d5-e5a600569703"}'),
	('2026-12-26 21:29:03.566+00', '01a2b441-d74e-7f9f-a2a4-c48d8f586910', 'application.created', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d74e-7505-a6c2-63d021252f96', 'admin_token', '01a2b441-cc5a-7169-bc60-060cda62d216', 'application', '01a2b441-d74e-7505-a6c2-63d021252f96', '127.0.0.1', 'node', '649dd121-57d2-403f-b6f1-f7c9017ca8f8', NULL, '{"slug": "test-a39d9ad4-f74c", "tenant_id": "01a2b441-d73b-7d1b-a2d5-e5a600569703", "application_id": "01a2b441-d74e-7505-a6c2-63d021252f96"}'),
	('2026-12-26 21:29:03.566+00', '01a2b441-d74e-7c80-8a52-e25f9d7a753a', 'application.secret_key_issued', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d74e-7505-a6c2-63d021252f96', 'admin_token', '01a2b441-cc5a-7169-bc60-060cda62d216', 'application', '01a2b441-d74e-7505-a6c2-63d021252f96', '127.0.0.1', 'node', '649dd121-57d2-403f-b6f1-f7c9017ca8f8', NULL, '{"key_id": "01a2b441-d74d-7123-9682-585e9e1164df", "tenant_id": "01a2b441-d73b-7d1b-a2d5-e5a600569703", "application_id": "01a2b441-d74e-7505-a6c2-63d021252f96"}'),
	('2026-12-26 21:29:03.646+00', '01a2b441-d79f-7909-8be0-6ebec1e936f2', 'user.created', '01a2b441-d73b-7d1b-a2d5-e5a600569703', NULL, 'user', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', 'user', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '127.0.0.1', 'node', '05ff56f3-baba-447d-881f-8414b77583b2', NULL, '{"user_id": "01a2b441-d78b-7885-ab22-5098bb6e8c0f", "tenant_id": "01a2b441-d73b-7d1b-a2d5-e5a600569703", "user_type": "person", "external_user_id": "holder"}'),
	('2026-12-26 21:29:03.646+00', '01a2b441-d79f-7c29-860c-0b48a46d277b', 'credential.added', '01a2b441-d73b-7d1b-a2d5-e5a600569703', NULL, 'user', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', 'user', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '127.0.0.1', 'node', '05ff56f3-baba-447d-881f-8414b77583b2', NULL, '{"rp_id": "localhost", "reason": "sign_up", "user_id": "01a2b441-d78b-7885-ab22-5098bb6e8c0f", "tenant_id": "01a2b441-d73b-7d1b-a2d5-e5a600569703", "user_type": "person", "credential_id": "5EInkakE_n07V2eWTtL536Z-HxU-dbqjvfIIP2YZz5c", "external_user_id": "holder"}'),
	('2026-12-26 21:29:03.646+00', '01a2b441-d79f-7635-ac02-e20a176d3a67', 'auth.registered', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d74e-7505-a6c2-63d021252f96', 'user', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', 'user', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '127.0.0.1', 'node', '05ff56f3-baba-447d-881f-8414b77583b2', NULL, '{"method": "passkey", "user_id": "01a2b441-d78b-7885-ab22-5098bb6e8c0f", "backed_up": true, "tenant_id": "01a2b441-d73b-7d1b-a2d5-e5a600569703", "user_type": "person", "session_id": "01a2b441-d79f-7942-860a-503ff988b7bc", "credential_id": "5EInkakE_n07V2eWTtL536Z-HxU-dbqjvfIIP2YZz5c", "user_verified": true, "application_id": "01a2b441-d74e-7505-a6c2-63d021252f96", "backup_eligible": true, "external_user_id": "holder"}'),
	('2026-12-26 21:29:03.677+00', '01a2b441-d7be-77a2-a3f9-09ec2656b05a', 'role.created', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d74e-7505-a6c2-63d021252f96', 'admin_token', '01a2b441-cc5a-7169-bc60-060cda62d216', 'application', '01a2b441-d74e-7505-a6c2-63d021252f96', '127.0.0.1', 'node', '902c56fe-15e3-46cb-a4bb-f4730b27e0a0', NULL, '{"id": "01a2b441-d7bb-73d3-b46f-383f6cdc770d", "slug": "clerk", "tenant_id": "01a2b441-d73b-7d1b-a2d5-e5a600569703", "application_id": "01a2b441-d74e-7505-a6c2-63d021252f96"}'),
	('2026-12-26 21:29:03.707+00', '01a2b441-d7e0-7f37-b611-65cccae36852', 'user.role_assigned', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d74e-7505-a6c2-63d021252f96', 'admin_token', '01a2b441-cc5a-7169-bc60-060cda62d216', 'user', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '127.0.0.1', 'node', '5f382e9b-f6a4-4dbe-89f9-e32bc34cdc18', NULL, '{"role": "clerk", "role_id": "01a2b441-d7bb-73d3-b46f-383f6cdc770d", "user_id": "01a2b441-d78b-7885-ab22-5098bb6e8c0f", "tenant_id": "01a2b441-d73b-7d1b-a2d5-e5a600569703", "user_type": "person", "application_id": "01a2b441-d74e-7505-a6c2-63d021252f96", "external_user_id": "holder"}'),
	('2026-12-26 21:29:03.843+00', '01a2b441-d869-77d8-875f-e55352e66538', 'auth.authenticated', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d74e-7505-a6c2-63d021252f96', 'user', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', 'user', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '127.0.0.1', 'node', '5891f433-464f-4955-9c15-664f7576682d', NULL, '{"method": "passkey", "user_id": "01a2b441-d78b-7885-ab22-5098bb6e8c0f", "backed_up": true, "tenant_id": "01a2b441-d73b-7d1b-a2d5-e5a600569703", "user_type": "person", "session_id": "01a2b441-d869-7dbb-ae5f-e4169d8e0e96", "credential_id": "5EInkakE_n07V2eWTtL536Z-HxU-dbqjvfIIP2YZz5c", "user_verified": true, "application_id": "01a2b441-d74e-7505-a6c2-63d021252f96", "backup_eligible": true, "external_user_id": "holder"}'),
	('2026-12-26 21:29:03.942+00', '01a2b441-d8c7-7539-8045-7a660885c976', 'session.revoked', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d74e-7505-a6c2-63d021252f96', 'admin_token', '01a2b441-cc5a-7169-bc60-060cda62d216', 'user', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '127.0.0.1', 'node', '23103221-289d-4813-bc94-17c19502b4a6', NULL, '{"user_id": "01a2b441-d78b-7885-ab22-5098bb6e8c0f", "tenant_id": "01a2b441-d73b-7d1b-a2d5-e5a600569703", "user_type": "person", "revoked_at": "2026-12-26T21:29:03.942Z", "revoked_by": "administrator", "session_id": "01a2b441-d869-7dbb-ae5f-e4169d8e0e96", "application_id": "01a2b441-d74e-7505-a6c2-63d021252f96", "external_user_id": "holder"}'),
	('2026-12-26 21:29:03.424+00', '01a2b441-d6c1-7736-98a5-b4de3cb1dcdb', 'session.requested', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', 'visitor', NULL, 'session', '796e5fc9-0835-4f3c-a88b-67546f48c7c2', '127.0.0.1', 'node', '0038383d-d9ae-4fa3-bb2e-4dada14f8cc2', NULL, '{"method": "qr", "purpose": "sign_in", "tenant_id": "01a2b441-d278-76ea-b484-a8cc9e8c2ea9", "session_id": "796e5fc9-0835-4f3c-a88b-67546f48c7c2", "application_id": "01a2b441-d2d1-7158-b5e7-a63608b59a0f"}'),
	('2026-12-26 21:29:03.454+00', '01a2b441-d6de-7ef8-aefc-fefdcabb88aa', 'session.requested', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', 'secret_key', '01a2b441-d2d0-77a8-8890-c5548d86337f', 'session', 'e7ec34ca-9854-4e6a-a5d4-ed0f41c3ac29', '127.0.0.1', 'node', '50fb0a54-4c9e-4c7d-b462-303dc482bd21', NULL, '{"method": "bridge", "purpose": "sign_in", "tenant_id": "01a2b441-d278-76ea-b484-a8cc9e8c2ea9", "session_id": "e7ec34ca-9854-4e6a-a5d4-ed0f41c3ac29", "application_id": "01a2b441-d2d1-7158-b5e7-a63608b59a0f"}'),
	('2026-12-26 21:29:03.513+00', '01a2b441-d719-7dad-ad18-19cddc00dc40', 'session.requested', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', 'secret_key', '01a2b441-d2d0-77a8-8890-c5548d86337f', 'session', '6bbb947b-910f-42ba-8637-5f4ee1c04176', '127.0.0.1', 'node', '48eaf771-f85e-49a9-bc63-29a9923a60a7', NULL, '{"method": "bridge", "purpose": "enroll", "tenant_id": "01a2b441-d278-76ea-b484-a8cc9e8c2ea9", "session_id": "6bbb947b-910f-42ba-8637-5f4ee1c04176", "application_id": "01a2b441-d2d1-7158-b5e7-a63608b59a0f"}'),
	('2026-12-26 21:29:03.247+00', '01a2b441-d60f-7f6b-8f82-954c0aabe33b', 'webhook_endpoint.created', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', 'admin_token', '01a2b441-cc5a-7169-bc60-060cda62d216', 'webhook_endpoint', '01a2b441-d60d-7498-a600-8e66e26804a2', '127.0.0.1', 'node', '393a6d30-74da-43ab-a62e-9d918c858cac', NULL, '{"tenant_id": "01a2b441-d278-76ea-b484-a8cc9e8c2ea9", "endpoint_id": "01a2b441-d60d-7498-a600-8e66e26804a2", "application_id": "01a2b441-d2d1-7158-b5e7-a63608b59a0f"}'),
	('2026-12-26 21:29:03.608+00', '01a2b441-d778-7bef-aa04-bfada41259f7', 'webhook_endpoint.created', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d74e-7505-a6c2-63d021252f96', 'admin_token', '01a2b441-cc5a-7169-bc60-060cda62d216', 'webhook_endpoint', '01a2b441-d776-7c1f-a1ee-fe5be8de9bf7', '127.0.0.1', 'node', '18e3c43b-febe-41e2-9344-de6bd538dffc', NULL, '{"tenant_id": "01a2b441-d73b-7d1b-a2d5-e5a600569703", "endpoint_id": "01a2b441-d776-7c1f-a1ee-fe5be8de9bf7", "application_id": "01a2b441-d74e-7505-a6c2-63d021252f96"}'),
	('2026-12-26 21:29:06.333+00', '01a2b441-e21e-7b60-934c-77e524ff3469', 'signing_key.published', '00000000-0000-7000-8000-000000000000', NULL, 'admin_token', '01a2b441-cc5a-7169-bc60-060cda62d216', 'signing_key', 'eidcmzlxop2LSMjUogGytWmYBCxmr-jxGHgn1b0mv-0', '127.0.0.1', 'node', '1d2bc38c-3b8a-40ed-8241-665345e88aad', NULL, '{"kid": "eidcmzlxop2LSMjUogGytWmYBCxmr-jxGHgn1b0mv-0", "tenant_id": "00000000-0000-7000-8000-000000000000"}'),
	('2026-12-26 21:29:06.333+00', '01a2b441-e21e-7be1-bd9f-b9b6d39f62cb', 'signing_key.rotated', '00000000-0000-7000-8000-000000000000', NULL, 'admin_token', '01a2b441-cc5a-7169-bc60-060cda62d216', 'signing_key', 'eidcmzlxop2LSMjUogGytWmYBCxmr-jxGHgn1b0mv-0', '127.0.0.1', 'node', '1d2bc38c-3b8a-40ed-8241-665345e88aad', NULL, '{"kid": "eidcmzlxop2LSMjUogGytWmYBCxmr-jxGHgn1b0mv-0", "tenant_id": "00000000-0000-7000-8000-000000000000", "signs_from": "2026-12-26T21:29:06.333Z"}'),
	('2026-12-26 21:29:04.568+00', '01a2b441-db39-7788-887e-cd090840f860', 'mail.sent', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d74e-7505-a6c2-63d021252f96', 'system', NULL, 'user', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', NULL, NULL, 'ffc58650-eb69-434c-a95d-5e435069f6f0', NULL, '{"kind": "sign_in_code", "mail_id": "01a2b441-d90e-73f0-9490-5d7988031460", "user_id": "01a2b441-d78b-7885-ab22-5098bb6e8c0f", "tenant_id": "01a2b441-d73b-7d1b-a2d5-e5a600569703", "application_id": "01a2b441-d74e-7505-a6c2-63d021252f96"}'),
	('2026-12-26 21:29:04.61+00', '01a2b441-db62-7a7d-9a93-1152e3b9fae3', 'session.requested', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d74e-7505-a6c2-63d021252f96', 'visitor', NULL, 'session', '7e9594de-30f5-4c09-a162-9ea4054479db', '127.0.0.1', 'node', '519007d0-e433-4a2d-98d0-1865151a607d', NULL, '{"method": "qr", "purpose": "sign_in", "tenant_id": "01a2b441-d73b-7d1b-a2d5-e5a600569703", "session_id": "7e9594de-30f5-4c09-a162-9ea4054479db", "application_id": "01a2b441-d74e-7505-a6c2-63d021252f96"}'),
	('2026-12-26 21:29:05.013+00', '01a2b441-dcfa-7773-aa27-b846a9d1388b', 'user.updated', '01a2b441-d73b-7d1b-a2d5-e5a600569703', NULL, 'user', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', 'user', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '127.0.0.1', 'node', '33a5858d-d020-4260-b2b6-361aee1e741b', NULL, '{"changed": ["second_factor"], "user_id": "01a2b441-d78b-7885-ab22-5098bb6e8c0f", "tenant_id": "01a2b441-d73b-7d1b-a2d5-e5a600569703", "user_type": "person", "external_user_id": "holder"}'),
	('2026-12-26 21:29:05.187+00', '01a2b441-ddaa-72eb-a59d-2188bc9a6825', 'user.updated', '01a2b441-d73b-7d1b-a2d5-e5a600569703', NULL, 'admin_token', '01a2b441-cc5a-7169-bc60-060cda62d216', 'user', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '127.0.0.1', 'node', '5b7c8c2e-846c-4944-9f39-fe0a8428ac72', NULL, '{"changed": ["email"], "user_id": "01a2b441-d78b-7885-ab22-5098bb6e8c0f", "tenant_id": "01a2b441-d73b-7d1b-a2d5-e5a600569703", "user_type": "person", "external_user_id": "holder"}'),
	('2026-12-26 21:29:05.287+00', '01a2b441-de17-7621-ad44-daad26748f58', 'user.updated', '01a2b441-d73b-7d1b-a2d5-e5a600569703', NULL, 'admin_token', '01a2b441-cc5a-7169-bc60-060cda62d216', 'user', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '127.0.0.1', 'node', 'f1ca8b61-cf4f-4b30-8959-73b2e828cc71', NULL, '{"changed": ["password"], "user_id": "01a2b441-d78b-7885-ab22-5098bb6e8c0f", "tenant_id": "01a2b441-d73b-7d1b-a2d5-e5a600569703", "user_type": "person", "external_user_id": "holder"}'),
	('2026-12-26 21:29:05.287+00', '01a2b441-de17-7309-ac41-ff6945b34003', 'session.revoked', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d74e-7505-a6c2-63d021252f96', 'admin_token', '01a2b441-cc5a-7169-bc60-060cda62d216', 'user', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '127.0.0.1', 'node', 'f1ca8b61-cf4f-4b30-8959-73b2e828cc71', NULL, '{"user_id": "01a2b441-d78b-7885-ab22-5098bb6e8c0f", "tenant_id": "01a2b441-d73b-7d1b-a2d5-e5a600569703", "user_type": "person", "revoked_at": "2026-12-26T21:29:05.287Z", "revoked_by": "administrator", "session_id": "01a2b441-d79f-7942-860a-503ff988b7bc", "application_id": "01a2b441-d74e-7505-a6c2-63d021252f96", "external_user_id": "holder"}'),
	('2026-12-26 21:29:05.611+00', '01a2b441-df4b-7ee0-b68b-a048d2d11245', 'mail.sent', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d74e-7505-a6c2-63d021252f96', 'system', NULL, 'user', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', NULL, NULL, 'f1ca8b61-cf4f-4b30-8959-73b2e828cc71', NULL, '{"kind": "password_changed", "mail_id": "01a2b441-de17-7cd7-8bd3-89f658f6c69b", "user_id": "01a2b441-d78b-7885-ab22-5098bb6e8c0f", "tenant_id": "01a2b441-d73b-7d1b-a2d5-e5a600569703", "application_id": "01a2b441-d74e-7505-a6c2-63d021252f96"}'),
	('2026-12-26 21:29:05.138+00', '01a2b441-dd72-76af-b1fd-385f4a4aa04c', 'user.created', '01a2b441-d73b-7d1b-a2d5-e5a600569703', NULL, 'admin_token', '01a2b441-cc5a-7169-bc60-060cda62d216', 'user', '01a2b441-dd10-7d5a-87bf-76a2e599a34e', '127.0.0.1', 'node', '8a797d21-faf3-478b-9b2a-512a18183e11', NULL, '{"user_id": "01a2b441-dd10-7d5a-87bf-76a2e599a34e", "tenant_id": "01a2b441-d73b-7d1b-a2d5-e5a600569703", "user_type": "person"}'),
	('2026-12-26 21:29:05.138+00', '01a2b441-dd72-73b2-af6c-ea3266b94acb', 'user.updated', '01a2b441-d73b-7d1b-a2d5-e5a600569703', NULL, 'admin_token', '01a2b441-cc5a-7169-bc60-060cda62d216', 'user', '01a2b441-dd10-7d5a-87bf-76a2e599a34e', '127.0.0.1', 'node', '8a797d21-faf3-478b-9b2a-512a18183e11', NULL, '{"changed": ["password"], "user_id": "01a2b441-dd10-7d5a-87bf-76a2e599a34e", "tenant_id": "01a2b441-d73b-7d1b-a2d5-e5a600569703", "user_type": "person"}'),
	('2026-12-26 21:29:05.999+00', '01a2b441-e0d2-7a3d-95c8-8f6dc3c979ac', 'user.deleted', '01a2b441-d73b-7d1b-a2d5-e5a600569703', NULL, 'admin_token', '01a2b441-cc5a-7169-bc60-060cda62d216', 'user', '01a2b441-dd10-7d5a-87bf-76a2e599a34e', '127.0.0.1', 'node', '7e659e25-3c38-4aaf-b298-3509ebe5b015', NULL, '{"user_id": "01a2b441-dd10-7d5a-87bf-76a2e599a34e", "tenant_id": "01a2b441-d73b-7d1b-a2d5-e5a600569703", "user_type": "person"}'),
	('2026-12-26 21:29:06.021+00', '01a2b441-e0e5-7259-8f24-392769c55781', 'user.purged', '01a2b441-d73b-7d1b-a2d5-e5a600569703', NULL, 'admin_token', '01a2b441-cc5a-7169-bc60-060cda62d216', 'user', '01a2b441-dd10-7d5a-87bf-76a2e599a34e', '127.0.0.1', 'node', '7e659e25-3c38-4aaf-b298-3509ebe5b015', NULL, '{"user_id": "01a2b441-dd10-7d5a-87bf-76a2e599a34e", "tenant_id": "01a2b441-d73b-7d1b-a2d5-e5a600569703"}'),
	('2026-12-26 21:29:06.039+00', '01a2b441-e0f7-7e17-9e9a-b96093d83411', 'config.updated', '00000000-0000-7000-8000-000000000000', NULL, 'admin_token', '01a2b441-cc5a-7169-bc60-060cda62d216', 'config', 'max_failed_logins', '127.0.0.1', 'node', 'd3633e1f-0f08-4d35-b3f4-c737da7ea005', NULL, '{"key": "max_failed_logins", "value": "6", "tenant_id": "00000000-0000-7000-8000-000000000000"}'),
	('2026-12-26 21:29:05.368+00', '01a2b441-de5c-784e-91ad-fde2e8ebc2dd', 'auth.authenticated', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d74e-7505-a6c2-63d021252f96', 'user', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', 'user', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '127.0.0.1', 'node', 'a35fdae0-2db0-49de-83fa-885dfd39d65a', NULL, '{"method": "passkey", "user_id": "01a2b441-d78b-7885-ab22-5098bb6e8c0f", "backed_up": true, "tenant_id": "01a2b441-d73b-7d1b-a2d5-e5a600569703", "user_type": "person", "session_id": "01a2b441-de5b-7c60-bde5-fe9c76e55632", "credential_id": "5EInkakE_n07V2eWTtL536Z-HxU-dbqjvfIIP2YZz5c", "user_verified": true, "application_id": "01a2b441-d74e-7505-a6c2-63d021252f96", "backup_eligible": true, "external_user_id": "holder"}'),
	('2026-12-26 21:29:05.452+00', '01a2b441-deac-74cb-b254-7e8fd40f4211', 'client.created', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d74e-7505-a6c2-63d021252f96', 'admin_token', '01a2b441-cc5a-7169-bc60-060cda62d216', 'client', '67ffc765f3d42defe3342173dcbd2f00', '127.0.0.1', 'node', 'f26e444f-d21c-4c35-94e5-0eea0e368906', NULL, '{"client_id": "67ffc765f3d42defe3342173dcbd2f00", "tenant_id": "01a2b441-d73b-7d1b-a2d5-e5a600569703", "application_id": "01a2b441-d74e-7505-a6c2-63d021252f96"}'),
	('2026-12-26 21:29:05.452+00', '01a2b441-deac-73b5-a738-bc9547608cc7', 'client.secret_issued', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d74e-7505-a6c2-63d021252f96', 'admin_token', '01a2b441-cc5a-7169-bc60-060cda62d216', 'client', '67ffc765f3d42defe3342173dcbd2f00', '127.0.0.1', 'node', 'f26e444f-d21c-4c35-94e5-0eea0e368906', NULL, '{"client_id": "67ffc765f3d42defe3342173dcbd2f00", "secret_id": "01a2b441-deab-7b68-b3c6-ed7bd5fcfc3f", "tenant_id": "01a2b441-d73b-7d1b-a2d5-e5a600569703", "application_id": "01a2b441-d74e-7505-a6c2-63d021252f96"}'),
	('2026-12-26 21:29:05.742+00', '01a2b441-dfd7-7724-9f55-e7ac62ae70ef', 'auth.authenticated', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d74e-7505-a6c2-63d021252f96', 'user', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', 'user', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '127.0.0.1', 'node', '53180461-beba-4343-bf5f-1c06e5c06fee', NULL, '{"method": "passkey", "user_id": "01a2b441-d78b-7885-ab22-5098bb6e8c0f", "backed_up": true, "client_id": "67ffc765f3d42defe3342173dcbd2f00", "tenant_id": "01a2b441-d73b-7d1b-a2d5-e5a600569703", "user_type": "person", "session_id": "01a2b441-dfd6-7ede-a667-b3476388719b", "credential_id": "5EInkakE_n07V2eWTtL536Z-HxU-dbqjvfIIP2YZz5c", "user_verified": true, "application_id": "01a2b441-d74e-7505-a6c2-63d021252f96", "backup_eligible": true, "external_user_id": "holder"}'),
	('2026-12-26 21:29:06.436+00', '01a2b441-e284-71e8-b925-a87e701ecdee', 'webhook_endpoint.updated', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', 'admin_token', '01a2b441-cc5a-7169-bc60-060cda62d216', 'webhook_endpoint', '01a2b441-d60d-7498-a600-8e66e26804a2', '127.0.0.1', 'node', 'dd340ca8-fa3e-4a2a-8ab6-5a4c7aa64de2', NULL, '{"changed": ["status"], "tenant_id": "01a2b441-d278-76ea-b484-a8cc9e8c2ea9", "endpoint_id": "01a2b441-d60d-7498-a600-8e66e26804a2", "application_id": "01a2b441-d2d1-7158-b5e7-a63608b59a0f"}'),
	('2026-12-26 21:29:06.459+00', '01a2b441-e29b-7399-8bff-d46917ec1cbe', 'webhook_endpoint.updated', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d74e-7505-a6c2-63d021252f96', 'admin_token', '01a2b441-cc5a-7169-bc60-060cda62d216', 'webhook_endpoint', '01a2b441-d776-7c1f-a1ee-fe5be8de9bf7', '127.0.0.1', 'node', '6ef77938-2d83-42c0-b1bc-c3bc8daadb65', NULL, '{"changed": ["status"], "tenant_id": "01a2b441-d73b-7d1b-a2d5-e5a600569703", "endpoint_id": "01a2b441-d776-7c1f-a1ee-fe5be8de9bf7", "application_id": "01a2b441-d74e-7505-a6c2-63d021252f96"}');

INSERT INTO identity.branding_images (organization_id, image, content_type, bytes, updated_at) VALUES
	('01a2b441-d278-76ea-b484-a8cc9e8c2ea9', 'logo', 'image/png', '\x89504e470d0a1a0a', '2026-12-26 21:29:02.991+00'),
	('01a2b441-d278-76ea-b484-a8cc9e8c2ea9', 'favicon', 'image/png', '\x89504e470d0a1a0a', '2026-12-26 21:29:03.095+00');

INSERT INTO identity.claim_definitions (id, application_id, slug, claim_type, validation_rules, client_settable, include_in_id_token, include_in_access_token, include_in_userinfo) VALUES
	('01a2b441-d4b2-749e-8378-79be666223bf', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', 'claim', 'string', '{}', false, false, true, true);

INSERT INTO identity.client_secrets (id, owner_id, expires_at, revoked_at) VALUES
	('01a2b441-d5b8-73d3-a5c1-e6fc3f492821', '01a2b441-d5b8-726a-9b9f-2410499cd163', NULL, NULL),
	('01a2b441-deab-7b68-b3c6-ed7bd5fcfc3f', '01a2b441-deab-79c4-8a0f-9e0368a0e34a', NULL, NULL);

INSERT INTO identity.clients (id, organization_id, application_id, client_id, client_name, client_type, status, application_type, redirect_uris, post_logout_redirect_uris, grant_types, response_types, scope, token_endpoint_auth_method, allowed_origins, require_pkce, skip_consent, login_methods, created_at, updated_at) VALUES
	('01a2b441-d5b8-726a-9b9f-2410499cd163', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', '0b34c2dba357b218632c8b8c4dc560d3', 'Client', 'confidential', 'active', 'web', '{https://app.example/callback}', '{}', '{authorization_code,refresh_token}', '{code}', 'openid profile email', 'client_secret_basic', '{}', true, false, NULL, '2026-12-26 21:29:03.163+00', '2026-12-26 21:29:03.163+00'),
	('01a2b441-deab-79c4-8a0f-9e0368a0e34a', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d74e-7505-a6c2-63d021252f96', '67ffc765f3d42defe3342173dcbd2f00', 'Client-fa9473b8', 'confidential', 'active', 'web', '{http://localhost:3000/callback}', '{}', '{authorization_code,refresh_token,client_credentials}', '{code}', 'openid profile email', 'client_secret_basic', '{}', true, false, NULL, '2026-12-26 21:29:05.452+00', '2026-12-26 21:29:05.452+00');

INSERT INTO identity.codes (id, application_id, user_id, purpose, state, misses, created_at, expires_at) VALUES
	('01a2b441-d8fd-7fde-bff5-42276a757a02', '01a2b441-d74e-7505-a6c2-63d021252f96', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', 'sign_in', 'void', 0, '2026-12-26 21:29:04.01+00', '2026-12-26 21:39:04.01+00');

INSERT INTO identity.consents (user_id, client, scopes, given_at) VALUES
	('01a2b441-d78b-7885-ab22-5098bb6e8c0f', '01a2b441-deab-79c4-8a0f-9e0368a0e34a', '{openid,profile,email}', '2026-12-26 21:29:05.835+00');

INSERT INTO identity.erased (id, erased_at, pending) VALUES
	('01a2b441-dd10-7d5a-87bf-76a2e599a34e', '2026-12-26 21:29:06.01+00', false);

INSERT INTO identity.events (stream_id, version, stream_type, type, schema_version, organization_id, user_id, actor, request_id, occurred_at, data, personal) VALUES
	('00000000-0000-7000-8000-000000000000', 1, 'organization', 'organization.created', 1, '00000000-0000-7000-8000-000000000000', NULL, '{"type": "system"}', '35b51262-69e1-449a-9261-bf64fdf4b9f6', '2026-12-26 21:29:00.759+00', '{"name": "Mellon operators", "plan": null, "slug": "mellon-admin", "registration": "ticket", "defaultLocale": "en", "brandingLogoUrl": null, "twoFactorPolicy": "optional", "brandingCustomCss": null, "auditRetentionDays": null, "brandingFaviconUrl": null, "brandingCompanyName": null, "defaultLoginMethods": ["passkey", "qr", "password", "magic_link"], "brandingPrimaryColor": null, "onboardingReturnUrls": [], "publishClientDetails": false}', '{"contactEmail": null}'),
	('01a2b441-cc5a-7169-bc60-060cda62d216', 1, 'admin_token', 'admin_token.issued', 1, '00000000-0000-7000-8000-000000000000', NULL, '{"type": "system"}', '35b51262-69e1-449a-9261-bf64fdf4b9f6', '2026-12-26 21:29:00.759+00', '{"roles": ["super-admin"], "userId": null, "issuedBy": null, "expiresAt": null, "permissions": [], "organizationId": "00000000-0000-7000-8000-000000000000"}', '{"name": "mellon init"}'),
	('00000000-0000-7000-8000-000000005161', 1, 'key_set', 'key_set.published', 1, '00000000-0000-7000-8000-000000000000', NULL, '{"type": "system"}', '3499d90c-2986-42fb-8e74-ade6469ddefd', '2026-12-26 21:29:01.416+00', '{"kid": "Mi60Wsjc2adNoqImvhEtgEIkgtxVpiO2pN-pS1LlL64", "algorithm": "RS256", "publicJwk": {"e": "AQAB", "n": "lkuWoxhrdBV6b8ImpNfZdD07A7-lxcZXdYlxYCHobFRSmNYdkhD6Hx_7bOk58qhiaBy9u57wvicrtX8ym9_006SAJQ4Uui4-gf9I3Fho2MVUGCLIfcsTwhS07jmYVcnX7GVbYDJm0JZNlG4sjhdO5vL3jPes5sjxSa1DiJ8njrVJj_K98_o7O6opE02DUnylly_W_ftU6ijzYp8ZT8uWSYk6EKEJ9xYyap7cZmFMacSODV5iOVS8w4gwOU-Wfvw5ip9NAodEft3UwrQSRd8a2p6U_rA27va-OXTLKMso5XiT_4NgCPAyb5cu9oxmuLW2G4QeTvzBTVrmh1ZfIY42NQ", "kty": "RSA"}}', NULL),
	('00000000-0000-7000-8000-000000005161', 2, 'key_set', 'key_set.scheduled', 1, '00000000-0000-7000-8000-000000000000', NULL, '{"type": "system"}', '3499d90c-2986-42fb-8e74-ade6469ddefd', '2026-12-26 21:29:01.416+00', '{"kid": "Mi60Wsjc2adNoqImvhEtgEIkgtxVpiO2pN-pS1LlL64", "activatedAt": "2026-12-26T21:29:01.416Z"}', NULL),
	('01a2b441-d278-76ea-b484-a8cc9e8c2ea9', 1, 'organization', 'organization.created', 1, '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', NULL, '{"id": "01a2b441-cc5a-7169-bc60-060cda62d216", "type": "admin_token"}', '1a9c0214-83f1-41e8-a260-964d3f5aa9e1', '2026-12-26 21:29:02.331+00', '{"name": "Test bf63218f-ec66", "plan": null, "slug": "test-bf63218f-ec66", "registration": "open", "defaultLocale": "en", "brandingLogoUrl": null, "twoFactorPolicy": "optional", "brandingCustomCss": null, "auditRetentionDays": null, "brandingFaviconUrl": null, "brandingCompanyName": null, "defaultLoginMethods": ["passkey", "qr", "password", "magic_link"], "brandingPrimaryColor": null, "onboardingReturnUrls": [], "publishClientDetails": false}', '{"contactEmail": null}'),
	('01a2b441-d2d1-7158-b5e7-a63608b59a0f', 1, 'application', 'application.created', 1, '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', NULL, '{"id": "01a2b441-cc5a-7169-bc60-060cda62d216", "type": "admin_token"}', 'e5ff329a-7d8c-4e1b-bc1b-add21c930f0b', '2026-12-26 21:29:02.422+00', '{"name": "Test bf63218f-ec66", "rpId": "localhost", "slug": "test-bf63218f-ec66", "iosApps": [], "createdBy": "operator", "qrEnabled": true, "androidApps": [], "apiAudience": null, "description": null, "bridgeEnabled": true, "profileClaims": false, "allowedAaguids": [], "allowedOrigins": ["http://localhost:3000"], "organizationId": "01a2b441-d278-76ea-b484-a8cc9e8c2ea9", "publishableKey": "cli_b7973558e7ec37f7e3b8062aadf5a433", "claimsNamespace": "https://trymellon.dev/claims", "attestationRoots": [], "primaryQrBaseUrl": null, "qrNumberMatching": false, "userVerification": "required", "emailCodesEnabled": true, "enrollmentEnabled": false, "qrSameNetworkOnly": false, "otpRecoveryEnabled": true, "enrollmentMaxTickets": 100, "enrollmentTtlSeconds": 300, "sessionLifetimeSeconds": 86400, "authenticatorAttachment": null}', NULL),
	('01a2b441-d2d1-7158-b5e7-a63608b59a0f', 2, 'application', 'application.secret_key_issued', 1, '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', NULL, '{"id": "01a2b441-cc5a-7169-bc60-060cda62d216", "type": "admin_token"}', 'e5ff329a-7d8c-4e1b-bc1b-add21c930f0b', '2026-12-26 21:29:02.422+00', '{"id": "01a2b441-d2d0-77a8-8890-c5548d86337f", "label": null, "expiresAt": null}', NULL),
	('01a2b441-d2d1-7158-b5e7-a63608b59a0f', 3, 'application', 'application.rp_id_fixed', 1, '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', NULL, '{"id": "01a2b441-d34d-78f7-92f0-4e29087057fb", "type": "user"}', 'd9571636-2ce1-42da-ade7-4f4f944ee24a', '2026-12-26 21:29:02.66+00', '{"rpId": "localhost"}', NULL),
	('01a2b441-d34d-78f7-92f0-4e29087057fb', 1, 'user', 'user.created', 1, '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d34d-78f7-92f0-4e29087057fb', '{"id": "01a2b441-d34d-78f7-92f0-4e29087057fb", "type": "user"}', 'd9571636-2ce1-42da-ade7-4f4f944ee24a', '2026-12-26 21:29:02.66+00', '{"origin": "self_registered", "userType": "person", "emailVerified": false, "organizationId": "01a2b441-d278-76ea-b484-a8cc9e8c2ea9"}', NULL),
	('01a2b441-d34d-78f7-92f0-4e29087057fb', 2, 'user', 'user.passkey_added', 1, '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d34d-78f7-92f0-4e29087057fb', '{"id": "01a2b441-d34d-78f7-92f0-4e29087057fb", "type": "user"}', 'd9571636-2ce1-42da-ade7-4f4f944ee24a', '2026-12-26 21:29:02.66+00', '{"by": "sign_up", "rpId": "localhost", "aaguid": "00000000-0000-0000-0000-000000000000", "attested": false, "passkeyId": "01a2b441-d3c4-78ea-8ad2-48c7e08ee242", "publicKey": "pQECAyYgASFYIK0b4Cp6ZVfedEd6dUv0CkkpRxrpePil1y4xgMrX830CIlggYkYxDOsr7cPEtQ_eW5Dmfr81y7r8w8LZBqW1NAfqalU", "transports": [], "userHandle": "h_J-12ikZcjNJXw6SXv51oKxIJFsNJ92H7YLWXsWJ2M", "credentialId": "UcX2L39hZJrfm1yV0uSdeSHbwLBg7BrhuDtFm5CN1uA", "applicationId": "01a2b441-d2d1-7158-b5e7-a63608b59a0f"}', NULL),
	('01a2b441-d3c6-7364-97e3-401596a69bf7', 1, 'session', 'session.opened', 1, '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d34d-78f7-92f0-4e29087057fb', '{"id": "01a2b441-d34d-78f7-92f0-4e29087057fb", "type": "user"}', 'd9571636-2ce1-42da-ade7-4f4f944ee24a', '2026-12-26 21:29:02.66+00', '{"risks": [], "method": "passkey", "userId": "01a2b441-d34d-78f7-92f0-4e29087057fb", "passkey": {"backedUp": true, "passkeyId": "01a2b441-d3c4-78ea-8ad2-48c7e08ee242", "credentialId": "UcX2L39hZJrfm1yV0uSdeSHbwLBg7BrhuDtFm5CN1uA", "userVerified": true, "backupEligible": true}, "occasion": "sign_up", "userType": "person", "expiresAt": "2026-12-27T21:28:57.000Z", "applicationId": "01a2b441-d2d1-7158-b5e7-a63608b59a0f", "organizationId": "01a2b441-d278-76ea-b484-a8cc9e8c2ea9"}', '{"address": "127.0.0.1", "userAgent": "node", "externalUserId": "01a2b441-d34d-78f7-92f0-4e29087057fb"}'),
	('01a2b441-d34d-78f7-92f0-4e29087057fb', 3, 'user', 'user.email_changed', 1, '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d34d-78f7-92f0-4e29087057fb', '{"id": "01a2b441-d2d0-77a8-8890-c5548d86337f", "type": "secret_key"}', '53e63fdd-4075-40f9-bcf9-8d4236b27a69', '2026-12-26 21:29:02.768+00', '{"emailVerified": true}', '{"email": "ebadb8a1@example.com"}'),
	('01a2b441-d2d1-7158-b5e7-a63608b59a0f', 4, 'application', 'definition.created', 1, '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', NULL, '{"id": "01a2b441-cc5a-7169-bc60-060cda62d216", "type": "admin_token"}', '0b9613a6-490d-41e2-9283-73fa4464a4a9', '2026-12-26 21:29:02.81+00', '{"id": "01a2b441-d452-7a98-bac6-7c6f3445e0e5", "kind": "module", "slug": "module", "fields": {"name": "Module", "status": "active", "description": null}}', NULL),
	('01a2b441-d2d1-7158-b5e7-a63608b59a0f', 5, 'application', 'definition.created', 1, '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', NULL, '{"id": "01a2b441-cc5a-7169-bc60-060cda62d216", "type": "admin_token"}', '568bffd9-3972-4e26-bc4b-a1818681fea0', '2026-12-26 21:29:02.841+00', '{"id": "01a2b441-d475-7d38-b2fe-04579f3716d0", "kind": "permission", "slug": "permission", "fields": {"name": "Permission", "moduleId": null, "description": null}}', NULL),
	('01a2b441-d2d1-7158-b5e7-a63608b59a0f', 6, 'application', 'definition.created', 1, '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', NULL, '{"id": "01a2b441-cc5a-7169-bc60-060cda62d216", "type": "admin_token"}', '8bd28914-dd28-4dfe-9686-2e297e98494d', '2026-12-26 21:29:02.873+00', '{"id": "01a2b441-d496-7f2c-a072-b5350eae3c25", "kind": "role", "slug": "role", "fields": {"name": "Role", "description": null, "permissionIds": []}}', NULL),
	('01a2b441-d2d1-7158-b5e7-a63608b59a0f', 7, 'application', 'definition.created', 1, '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', NULL, '{"id": "01a2b441-cc5a-7169-bc60-060cda62d216", "type": "admin_token"}', 'b85fadfe-5ec2-4517-b6c8-c062842d241d', '2026-12-26 21:29:02.904+00', '{"id": "01a2b441-d4b2-749e-8378-79be666223bf", "kind": "claim", "slug": "claim", "fields": {"name": "claim", "claimType": "string", "description": null, "clientSettable": false, "validationRules": {}, "includeInIdToken": false, "includeInUserinfo": true, "includeInAccessToken": true}}', NULL),
	('01a2b441-d34d-78f7-92f0-4e29087057fb', 4, 'user', 'user.claim_set', 1, '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d34d-78f7-92f0-4e29087057fb', '{"id": "01a2b441-cc5a-7169-bc60-060cda62d216", "type": "admin_token"}', '466a755d-c4f2-47c2-8c6e-718a87ff358a', '2026-12-26 21:29:02.954+00', '{"id": "01a2b441-d4b2-749e-8378-79be666223bf", "slug": "claim", "applicationId": "01a2b441-d2d1-7158-b5e7-a63608b59a0f"}', '{"value": "value"}'),
	('01a2b441-d278-76ea-b484-a8cc9e8c2ea9', 2, 'organization', 'organization.image_changed', 1, '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', NULL, '{"id": "01a2b441-cc5a-7169-bc60-060cda62d216", "type": "admin_token"}', '4f0707b9-b05c-4b3f-baeb-3a4c109076c5', '2026-12-26 21:29:03.001+00', '{"image": "logo"}', NULL),
	('01a2b441-d278-76ea-b484-a8cc9e8c2ea9', 3, 'organization', 'organization.image_changed', 1, '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', NULL, '{"id": "01a2b441-cc5a-7169-bc60-060cda62d216", "type": "admin_token"}', '4372d054-8eba-4fb8-af47-db6fd41b3c68', '2026-12-26 21:29:03.102+00', '{"image": "favicon"}', NULL),
	('01a2b441-d5b8-726a-9b9f-2410499cd163', 1, 'client', 'client.created', 1, '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', NULL, '{"id": "01a2b441-cc5a-7169-bc60-060cda62d216", "type": "admin_token"}', '47be75f6-fe7d-4cae-ad6e-93175420ebaf', '2026-12-26 21:29:03.163+00', '{"scope": "openid profile email", "clientId": "0b34c2dba357b218632c8b8c4dc560d3", "clientName": "Client", "clientType": "confidential", "grantTypes": ["authorization_code", "refresh_token"], "requirePkce": true, "skipConsent": false, "loginMethods": null, "redirectUris": ["https://app.example/callback"], "applicationId": "01a2b441-d2d1-7158-b5e7-a63608b59a0f", "responseTypes": ["code"], "allowedOrigins": [], "organizationId": "01a2b441-d278-76ea-b484-a8cc9e8c2ea9", "applicationType": "web", "postLogoutRedirectUris": [], "tokenEndpointAuthMethod": "client_secret_basic"}', NULL),
	('01a2b441-d5b8-726a-9b9f-2410499cd163', 2, 'client', 'client.secret_issued', 1, '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', NULL, '{"id": "01a2b441-cc5a-7169-bc60-060cda62d216", "type": "admin_token"}', '47be75f6-fe7d-4cae-ad6e-93175420ebaf', '2026-12-26 21:29:03.163+00', '{"id": "01a2b441-d5b8-73d3-a5c1-e6fc3f492821", "label": null, "expiresAt": null}', NULL),
	('01a2b441-d664-726f-a013-11cd3eb2271b', 1, 'admin_token', 'admin_token.issued', 1, '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', NULL, '{"id": "01a2b441-cc5a-7169-bc60-060cda62d216", "type": "admin_token"}', '4427d26b-8982-4adf-9cc1-a33b55319c4e', '2026-12-26 21:29:03.339+00', '{"roles": ["super-admin"], "userId": null, "issuedBy": "01a2b441-cc5a-7169-bc60-060cda62d216", "expiresAt": null, "permissions": [], "organizationId": "01a2b441-d278-76ea-b484-a8cc9e8c2ea9"}', '{"name": "test"}'),
	('01a2b441-d693-7d43-a86d-23c262e36782', 1, 'user', 'user.created', 1, '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d693-7d43-a86d-23c262e36782', '{"id": "01a2b441-d2d0-77a8-8890-c5548d86337f", "type": "secret_key"}', '8e8a8ea2-5035-4882-9397-a0fb2220e861', '2026-12-26 21:29:03.379+00', '{"origin": "backend", "userType": "person", "emailVerified": false, "organizationId": "01a2b441-d278-76ea-b484-a8cc9e8c2ea9"}', '{"externalId": "enrollee"}'),
	('01a2b441-d69f-7b2b-9764-c1f6d9ef01b1', 1, 'ticket', 'ticket.issued', 1, '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d693-7d43-a86d-23c262e36782', '{"id": "01a2b441-d2d0-77a8-8890-c5548d86337f", "type": "secret_key"}', '8e8a8ea2-5035-4882-9397-a0fb2220e861', '2026-12-26 21:29:03.388+00', '{"userId": "01a2b441-d693-7d43-a86d-23c262e36782", "purpose": "enrollment", "userType": "person", "expiresAt": "2026-12-26T21:34:03.388Z", "applicationId": "01a2b441-d2d1-7158-b5e7-a63608b59a0f", "organizationId": "01a2b441-d278-76ea-b484-a8cc9e8c2ea9"}', '{"externalUserId": "enrollee"}'),
	('01a2b441-d6f7-7731-aec8-a4c7631893f3', 1, 'user', 'user.created', 1, '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d6f7-7731-aec8-a4c7631893f3', '{"id": "01a2b441-d2d0-77a8-8890-c5548d86337f", "type": "secret_key"}', '48eaf771-f85e-49a9-bc63-29a9923a60a7', '2026-12-26 21:29:03.479+00', '{"origin": "backend", "userType": "person", "emailVerified": false, "organizationId": "01a2b441-d278-76ea-b484-a8cc9e8c2ea9"}', '{"externalId": "bridged"}'),
	('01a2b441-d6ff-76fb-b849-7ed3e0300d9b', 1, 'ticket', 'ticket.issued', 1, '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d6f7-7731-aec8-a4c7631893f3', '{"id": "01a2b441-d2d0-77a8-8890-c5548d86337f", "type": "secret_key"}', '48eaf771-f85e-49a9-bc63-29a9923a60a7', '2026-12-26 21:29:03.486+00', '{"userId": "01a2b441-d6f7-7731-aec8-a4c7631893f3", "purpose": "enrollment", "userType": "person", "expiresAt": "2026-12-26T21:34:03.486Z", "applicationId": "01a2b441-d2d1-7158-b5e7-a63608b59a0f", "organizationId": "01a2b441-d278-76ea-b484-a8cc9e8c2ea9"}', '{"externalUserId": "bridged"}'),
	('01a2b441-d73b-7d1b-a2d5-e5a600569703', 1, 'organization', 'organization.created', 1, '01a2b441-d73b-7d1b-a2d5-e5a600569703', NULL, '{"id": "01a2b441-cc5a-7169-bc60-060cda62d216", "type": "admin_token"}', '6145fa52-739a-49cf-bb1a-864ce2dd9fe0', '2026-12-26 21:29:03.547+00', '{"name": "Test a39d9ad4-f74c", "plan": null, "slug": "test-a39d9ad4-f74c", "registration": "open", "defaultLocale": "en", "brandingLogoUrl": null, "twoFactorPolicy": "optional", "brandingCustomCss": null, "auditRetentionDays": null, "brandingFaviconUrl": null, "brandingCompanyName": null, "defaultLoginMethods": ["passkey", "qr", "password", "magic_link"], "brandingPrimaryColor": null, "onboardingReturnUrls": [], "publishClientDetails": false}', '{"contactEmail": null}'),
	('01a2b441-d74e-7505-a6c2-63d021252f96', 1, 'application', 'application.created', 1, '01a2b441-d73b-7d1b-a2d5-e5a600569703', NULL, '{"id": "01a2b441-cc5a-7169-bc60-060cda62d216", "type": "admin_token"}', '649dd121-57d2-403f-b6f1-f7c9017ca8f8', '2026-12-26 21:29:03.566+00', '{"name": "Test a39d9ad4-f74c", "rpId": "localhost", "slug": "test-a39d9ad4-f74c", "iosApps": [], "createdBy": "operator", "qrEnabled": true, "androidApps": [], "apiAudience": null, "description": null, "bridgeEnabled": true, "profileClaims": false, "allowedAaguids": [], "allowedOrigins": ["http://localhost:3000"], "organizationId": "01a2b441-d73b-7d1b-a2d5-e5a600569703", "publishableKey": "cli_d4f1d55abc58d17e232f8ad51efa47ed", "claimsNamespace": "https://trymellon.dev/claims", "attestationRoots": [], "primaryQrBaseUrl": null, "qrNumberMatching": false, "userVerification": "required", "emailCodesEnabled": true, "enrollmentEnabled": false, "qrSameNetworkOnly": false, "otpRecoveryEnabled": true, "enrollmentMaxTickets": 100, "enrollmentTtlSeconds": 300, "sessionLifetimeSeconds": 86400, "authenticatorAttachment": null}', NULL),
	('01a2b441-d74e-7505-a6c2-63d021252f96', 2, 'application', 'application.secret_key_issued', 1, '01a2b441-d73b-7d1b-a2d5-e5a600569703', NULL, '{"id": "01a2b441-cc5a-7169-bc60-060cda62d216", "type": "admin_token"}', '649dd121-57d2-403f-b6f1-f7c9017ca8f8', '2026-12-26 21:29:03.566+00', '{"id": "01a2b441-d74d-7123-9682-585e9e1164df", "label": null, "expiresAt": null}', NULL),
	('01a2b441-d74e-7505-a6c2-63d021252f96', 3, 'application', 'application.rp_id_fixed', 1, '01a2b441-d73b-7d1b-a2d5-e5a600569703', NULL, '{"id": "01a2b441-d78b-7885-ab22-5098bb6e8c0f", "type": "user"}', '05ff56f3-baba-447d-881f-8414b77583b2', '2026-12-26 21:29:03.646+00', '{"rpId": "localhost"}', NULL),
	('01a2b441-d78b-7885-ab22-5098bb6e8c0f', 1, 'user', 'user.created', 1, '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '{"id": "01a2b441-d78b-7885-ab22-5098bb6e8c0f", "type": "user"}', '05ff56f3-baba-447d-881f-8414b77583b2', '2026-12-26 21:29:03.646+00', '{"origin": "self_registered", "userType": "person", "emailVerified": false, "organizationId": "01a2b441-d73b-7d1b-a2d5-e5a600569703"}', '{"externalId": "holder"}'),
	('01a2b441-d78b-7885-ab22-5098bb6e8c0f', 4, 'user', 'user.second_factor_set', 1, '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '{"id": "01a2b441-d78b-7885-ab22-5098bb6e8c0f", "type": "user"}', '33a5858d-d020-4260-b2b6-361aee1e741b', '2026-12-26 21:29:05.013+00', '{"factor": "totp", "applicationId": "01a2b441-d74e-7505-a6c2-63d021252f96"}', NULL),
	('01a2b441-d78b-7885-ab22-5098bb6e8c0f', 2, 'user', 'user.passkey_added', 1, '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '{"id": "01a2b441-d78b-7885-ab22-5098bb6e8c0f", "type": "user"}', '05ff56f3-baba-447d-881f-8414b77583b2', '2026-12-26 21:29:03.646+00', '{"by": "sign_up", "rpId": "localhost", "aaguid": "00000000-0000-0000-0000-000000000000", "attested": false, "passkeyId": "01a2b441-d79e-7e1d-9eed-fc237fed1322", "publicKey": "pQECAyYgASFYIMEvksxak74SV2FrWBHuW1ThdyXBeEzJ1i95ii7vP-rbIlggARj7ur3JTTyl_kDtQL1_hhkS9z0YOMoFvZX15FoqP3s", "transports": [], "userHandle": "mjf-fZpZiDe_QO4ayLmYQteg_m4p-smdpVluSU5Mt84", "credentialId": "5EInkakE_n07V2eWTtL536Z-HxU-dbqjvfIIP2YZz5c", "applicationId": "01a2b441-d74e-7505-a6c2-63d021252f96"}', NULL),
	('01a2b441-d79f-7942-860a-503ff988b7bc', 1, 'session', 'session.opened', 1, '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '{"id": "01a2b441-d78b-7885-ab22-5098bb6e8c0f", "type": "user"}', '05ff56f3-baba-447d-881f-8414b77583b2', '2026-12-26 21:29:03.646+00', '{"risks": [], "method": "passkey", "userId": "01a2b441-d78b-7885-ab22-5098bb6e8c0f", "passkey": {"backedUp": true, "passkeyId": "01a2b441-d79e-7e1d-9eed-fc237fed1322", "credentialId": "5EInkakE_n07V2eWTtL536Z-HxU-dbqjvfIIP2YZz5c", "userVerified": true, "backupEligible": true}, "occasion": "sign_up", "userType": "person", "expiresAt": "2026-12-27T21:28:58.000Z", "applicationId": "01a2b441-d74e-7505-a6c2-63d021252f96", "organizationId": "01a2b441-d73b-7d1b-a2d5-e5a600569703"}', '{"address": "127.0.0.1", "userAgent": "node", "externalUserId": "holder"}'),
	('01a2b441-d74e-7505-a6c2-63d021252f96', 4, 'application', 'definition.created', 1, '01a2b441-d73b-7d1b-a2d5-e5a600569703', NULL, '{"id": "01a2b441-cc5a-7169-bc60-060cda62d216", "type": "admin_token"}', '902c56fe-15e3-46cb-a4bb-f4730b27e0a0', '2026-12-26 21:29:03.677+00', '{"id": "01a2b441-d7bb-73d3-b46f-383f6cdc770d", "kind": "role", "slug": "clerk", "fields": {"name": "Clerk", "description": null, "permissionIds": []}}', NULL),
	('01a2b441-d78b-7885-ab22-5098bb6e8c0f', 3, 'user', 'user.role_assigned', 1, '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '{"id": "01a2b441-cc5a-7169-bc60-060cda62d216", "type": "admin_token"}', '5f382e9b-f6a4-4dbe-89f9-e32bc34cdc18', '2026-12-26 21:29:03.707+00', '{"id": "01a2b441-d7bb-73d3-b46f-383f6cdc770d", "slug": "clerk", "applicationId": "01a2b441-d74e-7505-a6c2-63d021252f96"}', NULL),
	('01a2b441-d869-7dbb-ae5f-e4169d8e0e96', 1, 'session', 'session.opened', 1, '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '{"id": "01a2b441-d78b-7885-ab22-5098bb6e8c0f", "type": "user"}', '5891f433-464f-4955-9c15-664f7576682d', '2026-12-26 21:29:03.843+00', '{"risks": [], "method": "passkey", "userId": "01a2b441-d78b-7885-ab22-5098bb6e8c0f", "passkey": {"backedUp": true, "passkeyId": "01a2b441-d79e-7e1d-9eed-fc237fed1322", "credentialId": "5EInkakE_n07V2eWTtL536Z-HxU-dbqjvfIIP2YZz5c", "userVerified": true, "backupEligible": true}, "occasion": "sign_in", "userType": "person", "expiresAt": "2026-12-27T21:28:58.000Z", "applicationId": "01a2b441-d74e-7505-a6c2-63d021252f96", "organizationId": "01a2b441-d73b-7d1b-a2d5-e5a600569703"}', '{"address": "127.0.0.1", "userAgent": "node", "externalUserId": "holder"}'),
	('01a2b441-d869-7dbb-ae5f-e4169d8e0e96', 2, 'session', 'session.revoked', 1, '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '{"id": "01a2b441-cc5a-7169-bc60-060cda62d216", "type": "admin_token"}', '23103221-289d-4813-bc94-17c19502b4a6', '2026-12-26 21:29:03.942+00', '{"by": "administrator"}', NULL),
	('01a2b441-d8fd-7fde-bff5-42276a757a02', 1, 'code', 'code.issued', 1, '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '{"id": "01a2b441-d74d-7123-9682-585e9e1164df", "type": "secret_key"}', 'ffc58650-eb69-434c-a95d-5e435069f6f0', '2026-12-26 21:29:04.01+00', '{"userId": "01a2b441-d78b-7885-ab22-5098bb6e8c0f", "purpose": "sign_in", "userType": "person", "expiresAt": "2026-12-26T21:39:04.010Z", "applicationId": "01a2b441-d74e-7505-a6c2-63d021252f96", "organizationId": "01a2b441-d73b-7d1b-a2d5-e5a600569703"}', '{"externalUserId": "holder"}'),
	('01a2b441-de5b-7c60-bde5-fe9c76e55632', 1, 'session', 'session.opened', 1, '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '{"id": "01a2b441-d78b-7885-ab22-5098bb6e8c0f", "type": "user"}', 'a35fdae0-2db0-49de-83fa-885dfd39d65a', '2026-12-26 21:29:05.368+00', '{"risks": [], "method": "passkey", "userId": "01a2b441-d78b-7885-ab22-5098bb6e8c0f", "passkey": {"backedUp": true, "passkeyId": "01a2b441-d79e-7e1d-9eed-fc237fed1322", "credentialId": "5EInkakE_n07V2eWTtL536Z-HxU-dbqjvfIIP2YZz5c", "userVerified": true, "backupEligible": true}, "occasion": "sign_in", "userType": "person", "expiresAt": "2026-12-27T21:29:00.000Z", "applicationId": "01a2b441-d74e-7505-a6c2-63d021252f96", "organizationId": "01a2b441-d73b-7d1b-a2d5-e5a600569703"}', '{"address": "127.0.0.1", "userAgent": "node", "externalUserId": "holder"}'),
	('01a2b441-deab-79c4-8a0f-9e0368a0e34a', 1, 'client', 'client.created', 1, '01a2b441-d73b-7d1b-a2d5-e5a600569703', NULL, '{"id": "01a2b441-cc5a-7169-bc60-060cda62d216", "type": "admin_token"}', 'f26e444f-d21c-4c35-94e5-0eea0e368906', '2026-12-26 21:29:05.452+00', '{"scope": "openid profile email", "clientId": "67ffc765f3d42defe3342173dcbd2f00", "clientName": "Client-fa9473b8", "clientType": "confidential", "grantTypes": ["authorization_code", "refresh_token", "client_credentials"], "requirePkce": true, "skipConsent": false, "loginMethods": null, "redirectUris": ["http://localhost:3000/callback"], "applicationId": "01a2b441-d74e-7505-a6c2-63d021252f96", "responseTypes": ["code"], "allowedOrigins": [], "organizationId": "01a2b441-d73b-7d1b-a2d5-e5a600569703", "applicationType": "web", "postLogoutRedirectUris": [], "tokenEndpointAuthMethod": "client_secret_basic"}', NULL),
	('01a2b441-deab-79c4-8a0f-9e0368a0e34a', 2, 'client', 'client.secret_issued', 1, '01a2b441-d73b-7d1b-a2d5-e5a600569703', NULL, '{"id": "01a2b441-cc5a-7169-bc60-060cda62d216", "type": "admin_token"}', 'f26e444f-d21c-4c35-94e5-0eea0e368906', '2026-12-26 21:29:05.452+00', '{"id": "01a2b441-deab-7b68-b3c6-ed7bd5fcfc3f", "label": null, "expiresAt": null}', NULL),
	('01a2b441-dfd6-7ede-a667-b3476388719b', 1, 'session', 'session.opened', 1, '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '{"id": "01a2b441-d78b-7885-ab22-5098bb6e8c0f", "type": "user"}', '53180461-beba-4343-bf5f-1c06e5c06fee', '2026-12-26 21:29:05.742+00', '{"risks": [], "method": "passkey", "userId": "01a2b441-d78b-7885-ab22-5098bb6e8c0f", "passkey": {"backedUp": true, "passkeyId": "01a2b441-d79e-7e1d-9eed-fc237fed1322", "credentialId": "5EInkakE_n07V2eWTtL536Z-HxU-dbqjvfIIP2YZz5c", "userVerified": true, "backupEligible": true}, "clientId": "67ffc765f3d42defe3342173dcbd2f00", "occasion": "sign_in", "userType": "person", "expiresAt": "2027-01-25T22:29:00.000Z", "applicationId": "01a2b441-d74e-7505-a6c2-63d021252f96", "organizationId": "01a2b441-d73b-7d1b-a2d5-e5a600569703"}', '{"address": "127.0.0.1", "userAgent": "node", "externalUserId": "holder"}'),
	('00000000-0000-7000-8000-000000005161', 3, 'key_set', 'key_set.published', 1, '00000000-0000-7000-8000-000000000000', NULL, '{"id": "01a2b441-cc5a-7169-bc60-060cda62d216", "type": "admin_token"}', '1d2bc38c-3b8a-40ed-8241-665345e88aad', '2026-12-26 21:29:06.333+00', '{"kid": "eidcmzlxop2LSMjUogGytWmYBCxmr-jxGHgn1b0mv-0", "algorithm": "RS256", "publicJwk": {"e": "AQAB", "n": "uAeM28wk-nWI1rPP4GY4URcqjfc_KwKlkytpll1OvILlo442idnWyehdYEDNBA1EOxO-EvSa_DKYx6g5Qo_YSRQRRNPh_7mL4_FFQsB8ZjJRHH7VYbFnCA9DGfbW2zBaYrd-uVTnic93L6RFNSVDGYwTeooVZzkFfYtwckn-SJS0_ekszufOZt3habndd0r_Je7q2ZnGfvYLMmD1GqBtP57jlGY8CUwpRnhkweO2JUrsINRm6EyqObtDZ2P-9XompxpItnpkA1fEG4Z2kjJeP3rckhQVBQpMiwLYOscTk6ERhmZfs6kjlOwlnIUoeDAo9ttr84gg5vktaHMF1Lx_-Q", "kty": "RSA"}}', NULL),
	('00000000-0000-7000-8000-000000005161', 4, 'key_set', 'key_set.scheduled', 1, '00000000-0000-7000-8000-000000000000', NULL, '{"id": "01a2b441-cc5a-7169-bc60-060cda62d216", "type": "admin_token"}', '1d2bc38c-3b8a-40ed-8241-665345e88aad', '2026-12-26 21:29:06.333+00', '{"kid": "eidcmzlxop2LSMjUogGytWmYBCxmr-jxGHgn1b0mv-0", "activatedAt": "2026-12-26T21:29:06.333Z"}', NULL),
	('01a2b441-d78b-7885-ab22-5098bb6e8c0f', 5, 'user', 'user.email_changed', 1, '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '{"id": "01a2b441-cc5a-7169-bc60-060cda62d216", "type": "admin_token"}', '5b7c8c2e-846c-4944-9f39-fe0a8428ac72', '2026-12-26 21:29:05.187+00', '{"emailVerified": true}', '{"email": "holder@example.com"}'),
	('01a2b441-d8fd-7fde-bff5-42276a757a02', 2, 'code', 'code.voided', 1, '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '{"id": "01a2b441-cc5a-7169-bc60-060cda62d216", "type": "admin_token"}', '5b7c8c2e-846c-4944-9f39-fe0a8428ac72', '2026-12-26 21:29:05.187+00', '{}', NULL),
	('01a2b441-d78b-7885-ab22-5098bb6e8c0f', 6, 'user', 'user.password_set', 1, '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '{"id": "01a2b441-cc5a-7169-bc60-060cda62d216", "type": "admin_token"}', 'f1ca8b61-cf4f-4b30-8959-73b2e828cc71', '2026-12-26 21:29:05.287+00', '{"applicationId": "01a2b441-d74e-7505-a6c2-63d021252f96"}', NULL),
	('01a2b441-d79f-7942-860a-503ff988b7bc', 2, 'session', 'session.revoked', 1, '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '{"id": "01a2b441-cc5a-7169-bc60-060cda62d216", "type": "admin_token"}', 'f1ca8b61-cf4f-4b30-8959-73b2e828cc71', '2026-12-26 21:29:05.287+00', '{"by": "administrator"}', NULL),
	('01a2b441-dd10-7d5a-87bf-76a2e599a34e', 1, 'user', 'user.purged', 1, '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-dd10-7d5a-87bf-76a2e599a34e', '{"id": "01a2b441-cc5a-7169-bc60-060cda62d216", "type": "admin_token"}', '7e659e25-3c38-4aaf-b298-3509ebe5b015', '2026-12-26 21:29:06.021+00', '{"organizationId": "01a2b441-d73b-7d1b-a2d5-e5a600569703"}', NULL),
	('00000000-0000-7000-8000-00000000c0f1', 1, 'config', 'config.set', 1, '00000000-0000-7000-8000-000000000000', NULL, '{"id": "01a2b441-cc5a-7169-bc60-060cda62d216", "type": "admin_token"}', 'd3633e1f-0f08-4d35-b3f4-c737da7ea005', '2026-12-26 21:29:06.039+00', '{"key": "max_failed_logins", "value": "6"}', NULL);

INSERT INTO identity.factors (user_id, sealed_secret, last_step, recovery_salt, recovery_hashes) VALUES
	('01a2b441-d78b-7885-ab22-5098bb6e8c0f', 'eyJhbGciOiJkaXIiLCJlbmMiOiJBMjU2R0NNIiwia2lkIjoiUUFuVkxlZXkifQ..uVCQjSo3IFm6fHBd.6R5ZDMlts-p315_hI1K6muzjZgvQbdaCf_k7_gR0yok.aFCbJMl-UW14NFk8kZiQsw', 59944018, '\xb667742efd78e5768ec9c25ed5be99d4', '{"$argon2id$v=19$m=19456,t=2,p=1$tmd0Lv145XaOycJe1b6Z1A$6hzx08GbOWBpVcE+DCyBnK8h65Qa5D9kSDzObSELZc4","$argon2id$v=19$m=19456,t=2,p=1$tmd0Lv145XaOycJe1b6Z1A$nW1aMsQzb6egaffoQz7rvualVz2lca3j1xbqRw4LgRw","$argon2id$v=19$m=19456,t=2,p=1$tmd0Lv145XaOycJe1b6Z1A$KWEVBlMcUVbqX5iJAdcu01z8MNFIDl//z8DJwLKBS24","$argon2id$v=19$m=19456,t=2,p=1$tmd0Lv145XaOycJe1b6Z1A$TsGZcvUqIgwyNu+87TTtLnM1ZGX3OcewPTtp69MW+8A","$argon2id$v=19$m=19456,t=2,p=1$tmd0Lv145XaOycJe1b6Z1A$LghY87gINFN/qLm63HX0dGnFwNIjLuOjBc6J36WSofQ","$argon2id$v=19$m=19456,t=2,p=1$tmd0Lv145XaOycJe1b6Z1A$gdeiy7OBO01hDueONj7gWcRKpO4MnlxLV+L98FxbGLM","$argon2id$v=19$m=19456,t=2,p=1$tmd0Lv145XaOycJe1b6Z1A$SCHXEjfmqQTvFBxqRkgJMTpAYgKkCHIefbi/dbhB1is","$argon2id$v=19$m=19456,t=2,p=1$tmd0Lv145XaOycJe1b6Z1A$MYWadOZmdf0LVNQLMg6cMoUrAYr4zYse0uU4WAf6WT8","$argon2id$v=19$m=19456,t=2,p=1$tmd0Lv145XaOycJe1b6Z1A$Tpa/UHDEiUjkF2QyGLvZ77pUo1rytIVNKEDlMuje26E","$argon2id$v=19$m=19456,t=2,p=1$tmd0Lv145XaOycJe1b6Z1A$ateREvJFjduC2UcEQgbCGnGYNaloZ7BxUzxmIb8/TdU"}');

INSERT INTO identity.inbox (subscriber, event_id, received_at) VALUES
	('audit', '01a2b441-d6c1-7736-98a5-b4de3cb1dcdb', '2026-12-26 21:29:04.118+00'),
	('audit', '01a2b441-d6de-7ef8-aefc-fefdcabb88aa', '2026-12-26 21:29:04.118+00'),
	('audit', '01a2b441-d719-7dad-ad18-19cddc00dc40', '2026-12-26 21:29:04.118+00'),
	('audit', '01a2b441-d60f-7f6b-8f82-954c0aabe33b', '2026-12-26 21:29:04.142+00'),
	('audit', '01a2b441-d778-7bef-aa04-bfada41259f7', '2026-12-26 21:29:04.142+00'),
	('audit', '01a2b441-db39-7788-887e-cd090840f860', '2026-12-26 21:29:04.736+00'),
	('audit', '01a2b441-db62-7a7d-9a93-1152e3b9fae3', '2026-12-26 21:29:04.801+00'),
	('audit', '01a2b441-df4b-7ee0-b68b-a048d2d11245', '2026-12-26 21:29:05.709+00'),
	('audit', '01a2b441-e284-71e8-b925-a87e701ecdee', '2026-12-26 21:29:06.566+00'),
	('audit', '01a2b441-e29b-7399-8bff-d46917ec1cbe', '2026-12-26 21:29:06.566+00');

INSERT INTO identity.key_digests (digest, key_id) VALUES
	('DwzVT4Z-VEzGbri2LHBfkhCrouPqpgOD4BOwvKWdbY0', '01a2b441-cc5a-7169-bc60-060cda62d216'),
	('MiJvCMxLDhQ687vrgMhLjX2p5ZSyWuyrBPaw6hs4p7s', '01a2b441-d2d0-77a8-8890-c5548d86337f'),
	('-FsdvmesmxAHXTGO0f03EYaYjXVxdfjF8uBS5UrQv5M', '01a2b441-d5b8-73d3-a5c1-e6fc3f492821'),
	('e8C8nlxG8ux8GcSeWAyqsynfdDyz2fD9BY8ExuAWx6c', '01a2b441-d664-726f-a013-11cd3eb2271b'),
	('Z31wQw0B8Qx3Hs66HzM-Me6BEsw7yV-BCA0nfW9voBQ', '01a2b441-d74d-7123-9682-585e9e1164df'),
	('vxQBQwkKMZB5UrPHYN5u7awS1bDiqb5fzLFUQtp_cEo', '01a2b441-deab-7b68-b3c6-ed7bd5fcfc3f');

INSERT INTO identity.migrations (id, "timestamp", name) VALUES
	(1, 1798070400000, 'CreateEventStore1798070400000'),
	(2, 1798070400001, 'CreateIdentity1798070400001'),
	(3, 1798070400002, 'CreateCodesAndTickets1798070400002'),
	(4, 1798070400003, 'CreateAccess1798070400003'),
	(5, 1798070400004, 'CreateAuditAndSearch1798070400004'),
	(6, 1798070400005, 'CreateOidc1798070400005');

INSERT INTO identity.organizations (id, name, slug, status, is_super_admin, registration, publish_client_details, default_locale, default_login_methods, two_factor_policy, onboarding_return_urls, audit_retention_days, contact_email, plan, branding_company_name, branding_primary_color, branding_logo_url, branding_favicon_url, branding_custom_css, sessions_ended_at, created_at, updated_at) VALUES
	('00000000-0000-7000-8000-000000000000', 'Mellon operators', 'mellon-admin', 'active', true, 'ticket', false, 'en', '{passkey,qr,password,magic_link}', 'optional', '{}', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '2026-12-26 21:29:00.759+00', '2026-12-26 21:29:00.759+00'),
	('01a2b441-d278-76ea-b484-a8cc9e8c2ea9', 'Test bf63218f-ec66', 'test-bf63218f-ec66', 'active', false, 'open', false, 'en', '{passkey,qr,password,magic_link}', 'optional', '{}', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '2026-12-26 21:29:02.331+00', '2026-12-26 21:29:03.102+00'),
	('01a2b441-d73b-7d1b-a2d5-e5a600569703', 'Test a39d9ad4-f74c', 'test-a39d9ad4-f74c', 'active', false, 'open', false, 'en', '{passkey,qr,password,magic_link}', 'optional', '{}', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '2026-12-26 21:29:03.547+00', '2026-12-26 21:29:03.547+00');

INSERT INTO identity.passkey_usage (passkey_id, sign_count, backup_eligible, backed_up, last_used_at) VALUES
	('01a2b441-d3c4-78ea-8ad2-48c7e08ee242', 0, true, true, '2026-12-26 21:29:02.66+00'),
	('01a2b441-d79e-7e1d-9eed-fc237fed1322', 0, true, true, '2026-12-26 21:29:05.742+00');

INSERT INTO identity.passkeys (id, organization_id, user_id, rp_id, credential_id, public_key, user_handle, aaguid, attested, transports, name, created_at, revoked_at) VALUES
	('01a2b441-d3c4-78ea-8ad2-48c7e08ee242', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d34d-78f7-92f0-4e29087057fb', 'localhost', 'UcX2L39hZJrfm1yV0uSdeSHbwLBg7BrhuDtFm5CN1uA', 'pQECAyYgASFYIK0b4Cp6ZVfedEd6dUv0CkkpRxrpePil1y4xgMrX830CIlggYkYxDOsr7cPEtQ_eW5Dmfr81y7r8w8LZBqW1NAfqalU', 'h_J-12ikZcjNJXw6SXv51oKxIJFsNJ92H7YLWXsWJ2M', '00000000-0000-0000-0000-000000000000', false, '{}', NULL, '2026-12-26 21:29:02.66+00', NULL),
	('01a2b441-d79e-7e1d-9eed-fc237fed1322', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', 'localhost', '5EInkakE_n07V2eWTtL536Z-HxU-dbqjvfIIP2YZz5c', 'pQECAyYgASFYIMEvksxak74SV2FrWBHuW1ThdyXBeEzJ1i95ii7vP-rbIlggARj7ur3JTTyl_kDtQL1_hhkS9z0YOMoFvZX15FoqP3s', 'mjf-fZpZiDe_QO4ayLmYQteg_m4p-smdpVluSU5Mt84', '00000000-0000-0000-0000-000000000000', false, '{}', NULL, '2026-12-26 21:29:03.646+00', NULL);

INSERT INTO identity.passwords (user_id, hash, imported_digest) VALUES
	('01a2b441-d78b-7885-ab22-5098bb6e8c0f', '$argon2id$v=19$m=19456,t=2,p=1$BSi39nS4iV9oSTcGgPdoMA$XZPzuhy7DNxKT5dOAl0s6aHQWcAOt13Sjp8wTtMy7AA', NULL);

INSERT INTO identity.private_keys (kid, sealed_pem) VALUES
	('Mi60Wsjc2adNoqImvhEtgEIkgtxVpiO2pN-pS1LlL64', 'eyJhbGciOiJkaXIiLCJlbmMiOiJBMjU2R0NNIiwia2lkIjoiUUFuVkxlZXkifQ..lZq5XbqvgJjeVIv7.VQk1tmRbp0HOV6b0cUDP_o1azygvRrnWGJd9kpwumO9z3DYM9LQ7_99NyIu8-ni_GiQCd0a_huh1LwwFhPTvjVR1F-VhzqZkgFo_yumajaIBQtkAF5eYabgzJcuPGUubHL_ZrNnIuB6O0aH9Osv4kXhyD7KVpEz_VavNXuMTh9LfM_9cFvPC3aK6jg0tU160NtFiJq3kXvnQCGSL1FM04IuaM-u5xB1BQqeSgLSf67vo-qpnA4y_fS_1ml0CBomsHTsi254aPw1jB2HrMZUEZtFgCGbUmf2Uts1sFH_iKAzcI76jFVjROPlhvEITl8t4v9jAFU-PnZC9jKMRdcwqvD_y4HIdlsgczElLg7fAC65GTSdoxiebduqADXVzyHrId01N6D0NoVfrlQc-zaQ2XV5muhSbZ-PjOgfq1vxKrz1CH19PmUvfG_V5oTjc1iUjXOKIHFRGCgTjDEwxlw30RNJvdSUoDVASboHpxD7G334qNMJ1pkZG01YxTjtHDAPUL61eytU9zAr2yRJyYrGhuvsWLpyUuRljOEXib8EA16UEizplz9UEndF9xh1mr4Xp2fEeTXz-SA9A4VfxasCOvdL7nmkB-_sTgd_T90GEsiM2q79j_qTfRmle59z5yx_t0EcoJp1IAEwQjw77ligD5W8Wvv8GrJ-Y-t7pnH6_XRXPtQkvq2QbkecW-GA884a3zYXKZ8WqIXqiSOw1ydsluS_Get8F8Um6rPOlOB22lOc4jcpZQ2gNeXF6FjEZEZcys0FL8n3G3Dx_owTBQUMV5_y_rjerdjkgw-4awoBLzZniCqlkIVTWgYz3ZN806Rm9gdMw-vvtkmmmu5i1p4-bt8RALNqpB3CYOkw8mgh8CAPe8Ta8sh3fYtSjfLreJvknj1URGvlHQJ6IJ_qOo26B80ug_hruk0yhi6MBbVUgXE06F2dFHcfBpVFLcX78nMAKrydHO0rNGYLX-vHyWGOeettVw6ULFfZMSEq2lgeQHZoyzy5AydT3Beswl7JnqBdJS_mzGByf4aOBmonKbzz1362j6kabGN5r1CXAkWnFIEKe1qIxefdoAs0RjqFGPr3TMndfKAQvPz_bK-eAkoRFCHUKKqGEPLVcRoDPayic-ZLagj_nc6YdtXRXVeRmGJ3jGzMBjk4R_kY_Hbzg7KpCOGqX48w5X5GJtRHp7LMzRviASPai7gu_E_2WKh8WILNKH_caPDnknBXMD_CNbtijQUrYDnz97acJzgVzolZ-eWbNsVVNscfRgFuBWkT7gMh5XhtpX-O8HI-rij_L_SghnT8oczutBtTGLKTtpNvZA1s1hGu7r3bLJ8gcw2yTSBRVysa3JIWrKz1Mx3_BNa_bLeOuR-I4DkI1bSubXCW2fa4ITrw6bwSypEyObbUGVp2Sm67410dCPSOwc5u2LGHVe38jxcEMkkWlbTrLrKB9ShsDRgxirxpHt2oGiJ1mqWyH0uusyyYiMWdq1P4rjrUCHPQTABE_6m7m9AM_tNoPjIo3c1cKZpyHqRUCjVhbkgN44fnUvhk9snNf54TErEnddQhKeFuuh-C0bAEF5fcOJT5TS9MgFK9IFco2PjwMBXWd9MhtzE6rTeYJETB-RDg7x1FZz_GhQsJFdJhb97b_3kOLxFuGLBsYf6iV_lz05RZG2sWo6cu5s6YZSfyEcqK2EgvjJAtn9N4O7qdn9wr7iCVhkoyLBfP80y5BwPyXluhbSSq2Is0s5IcmZzwsfxr4WyKlKX8x9EWemQTtvOv5FBQL86qyyGqAZ07AR0suybdkyaxVTn8fKLBisPWcJGI3ajT7QYDT3MqVt-HvOE2aIK9b94teYayvh1jDIW9eUO_hbjuC61Qgsg9ZTEV-k3noqMB9CuYnPaiq8shxUdIZT63CnRvqxSto8CCXATcsyBztJSVjSxs4X8iAYo5cJ1n3O11LTGAixRsjnv3uyAyhax2ZCExMGhbOT_MusASF0pVlR-7g0Na9gLsoPQXXEmYd9LCNhIjWcbJnKwdHDls_L7N657767ugvGCVmtte81cx7FIRmJ2ymAK0qtAuzGOZLodI9g5yLpxj9Cw6fctHQK1cPrsSMuVPxuEuaJxlo37Nuui4R0LAlMcvWRWujavVByJJZbGuVth3cUm87SZmFc_Ya1_ySQtQuwc5oLfgPseMXauJdRLRycQ3eftexK4aQdGq13rcnYBh11WI_cOqcEy5hc7CK6ySjIx0IqxL8wFLsHMstkrXCzscrA8wPK3vh9f0StJjfj6c.GnSf35hZD77YHQYaAO7GVg'),
	('eidcmzlxop2LSMjUogGytWmYBCxmr-jxGHgn1b0mv-0', 'eyJhbGciOiJkaXIiLCJlbmMiOiJBMjU2R0NNIiwia2lkIjoiUUFuVkxlZXkifQ..l1aIaVD3ldU8-vTv.wJobLMPzYW6msmEAzMvmthANVT6PXrmzb5elrQLUmUeTAmXl8NhBE45eppuBI-Zbhpi9EJwlunX6Nm2DfhiU6z3P6hjf_Fk0UvxvERxah-KLTImD3k2Pntxp3Xtm3Eyz0_qxILtfk7_m8DGF3qNEYhtUEZ08AyWMnXenDPRyJVQ8YvPzc5aqav0FTEdZPQGUk30XTHMZ4hSPbLLI-6VUbR-RNHdp0pvA8P0Wk1ziB4nKPPiQUKAweNQmv-m17ICk58NcL5XEDQ_RPW4C3Fxk-hwz7U5JuUVcAgxdNcmGPam_awIVT3A812QtR_GvB92jfukkyf8LPB938ERg0TRD-SGcaUPI9p0n15kILx9xiMoQ8SmwjMXe9fcQdlPmGotTUQpO5Q21WxBR7t4G5lK6i_E30A1tFBlL0sA9m5DkA6ZkL35hOpSrKuf1ZAXDe-AikMZRoFSrrmqSNHcdPzU2Q4Rxp-ICmzZApW39vWE7bmMg4Vg869kMTXZMGakCUiObsTGBm95m62QhO81wGUPeAxiEiLVU3zaAdHjeEQCD3KyYU_zq68r82_z0zFiv5ZyG5nkVlIBce4WDnx6DZDr3qVROgKlDGqI_gUpWA_0TmDmbt_740gVODXTArAKykIRUoMp3ZVqyoi1ywUnsP2BDFWlsSh884TPBDDM2lLT21HQOcPOg82RFIfNbAMIw8awNDDu_gUtqnoMzXuwaK4_xadLZgeNkFrEtYimxwqhBkiEy7a4ofBqaeDLeTf8GhHXjIEcc_YfZS9kUFg_PgZtOCMcSB0CGtNRC5DF22OUj2aFwTKDkVIDaJssKYo2fmZ8fMB3LunuWC3mhFGxVTo_ubUn6w3wEJzlHkW3nWFTXjtm_QXgmabD9PamVSQ8XaV-CyDSwk75MU9rntlBVCZGgdVYE5_v1H1a_g6TN1HBhBLkSWxHK0wEzu2OMB2pZ_djJBdQz8Xx2fhpDYxNeZaPw4b_R-iVSMBkNSy_q2_dsUNIHtWRsEnTs6ZML1ohErWWgc1jcD5X8XElj8h5zvO-nWgOSV93R8IxdVllAjlBAm4l10KFoy6Y9hrRyrT7hDltgXgt2zz0i0gFI1yPIlRq_qz7RlMEDykPVs9-bi6Ab6RSRnSOP-Ap3-JsHSsU-FGPt25AUGYOW_C3iekWZLWW9flHpA71Sqh6RloaopQyuiCij5aoewK2Es3wvOx1bvQdob_IjrgoV2CMXa-TBaqnPAqD_RX6blN8vkLyc0kN7xebjVKxCapRMH9MBmjXkiqXPYe3yEJt58_IA5uRHOFI5Fs72HD4T33wJpbs2XTHKJ7hf637WBxeNaXweUX-KxXUljXEgRnBn9RAUDD0dktgST7cbmNsQzWpaJFsoaAdeMpwSa1B6rkmeLrgcouN2tegruWJ4KatsRBIHcF64L4Ch3KZLNTvBaRpR9bqNjiE2PO4HaZrukUwP5zdYTpphrClTfbuFgOFKIAcab9_5QzWbUNzUlpa3XY7NShON4mWe3TbeRI0OqVq63gmlDgsFdlQiPRcsRvFDomivuaM4lpa0lZf5qGsLEEDcc10hcqyn3cA_-wsNCQVUzBgDDK-bRY4aa9ftrnn4_Yidiq-RGOHZQSebJ9T0CeQeJXLXD3am7BwxQzwSj-KsZY6984VEuj_HVrua3dNGbslBdgFOWDpU5oJa6zwOZAtwoTwb6azJe0gzNr7catXM3lP3kMqjC9JQ7cw2DdwSn8Jb9N67g5po1HQwLs7YPKX4-cokMM4-a5TlFqXw2CHoONxz6bk2khpOFYB8BptIIrZnQppgzfd0gqcIBNi3BUL0xyLVBuIUD3WtSMFJjp95-wWXWdlGyV6qu_Q8O8QEhyGkqxcMjHwmf7GlWS1TvIPuHqqFMXxNbtfD7LAc_sXowAruJHKPVyuADW-ksr0P7SPEeXpodjCCVWRlxOIWZwls9urUv0ElQjiji-4r4G72tpfu2rDbWug53q0NgnlMjn_pN6CebUUQI9J_2exGaRT_5fFYKEpLDQOD6xVqatS7f5hvwlYFd4PkJ3pwEl-Z6VVzG0Uj7STUwXfmluXReNaImHfTecxxGrBeQvQaFyEgbObVue8UTnIS-MDIQm3aKHEscTR-lJwtdA7QxgF2Grf8Jiepq9xp_TA0olDdCdxzz8aUrxUtqkHkX1ouFpZs2v2hZ-UDLSG-XuZmXG-hh0ZmPf4W9N7pf2lm_yqHpAv2kz0V0wBy-iu-kV-OHe63vJi5Y8lX-QSPJfdvDtwh1-E.osTpDQqs_KbgNjYnvBW34Q');

INSERT INTO identity.refresh_tokens (digest, organization_id, session_id, payload, used_at, expires_at) VALUES
	('-a1uLJiA-D2WTdqAOdbnf7-vCngv3kqqhPPBiyS5_YU', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-dfd6-7ede-a667-b3476388719b', '{"iat":1798320545,"exp":1800912545,"accountId":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","amr":["passkey","mfa"],"authTime":1798320545,"grantId":"01a2b441-dfd6-7ede-a667-b3476388719b","gty":"authorization_code","resource":"urn:mellon:api","rotations":0,"scope":"openid profile email","sessionUid":"7w_62yG8v6BItsBTtMcyYjsFnFCGF3g8BVP33CBRTYT","sid":"01a2b441-dfd6-7ede-a667-b3476388719b","kind":"RefreshToken","clientId":"67ffc765f3d42defe3342173dcbd2f00","iiat":1798320545}', NULL, '2027-01-25 21:29:05.95+00');

INSERT INTO identity.roles (id, application_id, slug, permissions) VALUES
	('01a2b441-d496-7f2c-a072-b5350eae3c25', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', 'role', '{}'),
	('01a2b441-d7bb-73d3-b46f-383f6cdc770d', '01a2b441-d74e-7505-a6c2-63d021252f96', 'clerk', '{}');

INSERT INTO identity.secret_keys (id, application_id, expires_at, revoked_at) VALUES
	('01a2b441-d2d0-77a8-8890-c5548d86337f', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', NULL, NULL),
	('01a2b441-d74d-7123-9682-585e9e1164df', '01a2b441-d74e-7505-a6c2-63d021252f96', NULL, NULL);

INSERT INTO identity.sessions (id, organization_id, application_id, user_id, client_id, method, amr, authenticated_at, passkey_id, address, user_agent, created_at, expires_at, ended_at) VALUES
	('01a2b441-d3c6-7364-97e3-401596a69bf7', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', '01a2b441-d34d-78f7-92f0-4e29087057fb', NULL, 'passkey', '{passkey,mfa}', '2026-12-26 21:29:02.66+00', '01a2b441-d3c4-78ea-8ad2-48c7e08ee242', '127.0.0.1', 'node', '2026-12-26 21:29:02.66+00', '2026-12-27 21:28:57+00', NULL),
	('01a2b441-d869-7dbb-ae5f-e4169d8e0e96', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d74e-7505-a6c2-63d021252f96', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', NULL, 'passkey', '{passkey,mfa}', '2026-12-26 21:29:03.843+00', '01a2b441-d79e-7e1d-9eed-fc237fed1322', '127.0.0.1', 'node', '2026-12-26 21:29:03.843+00', '2026-12-27 21:28:58+00', '2026-12-26 21:29:03.942+00'),
	('01a2b441-d79f-7942-860a-503ff988b7bc', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d74e-7505-a6c2-63d021252f96', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', NULL, 'passkey', '{passkey,mfa}', '2026-12-26 21:29:03.646+00', '01a2b441-d79e-7e1d-9eed-fc237fed1322', '127.0.0.1', 'node', '2026-12-26 21:29:03.646+00', '2026-12-27 21:28:58+00', '2026-12-26 21:29:05.287+00'),
	('01a2b441-de5b-7c60-bde5-fe9c76e55632', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d74e-7505-a6c2-63d021252f96', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', NULL, 'passkey', '{passkey,mfa}', '2026-12-26 21:29:05.368+00', '01a2b441-d79e-7e1d-9eed-fc237fed1322', '127.0.0.1', 'node', '2026-12-26 21:29:05.368+00', '2026-12-27 21:29:00+00', NULL),
	('01a2b441-dfd6-7ede-a667-b3476388719b', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d74e-7505-a6c2-63d021252f96', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '67ffc765f3d42defe3342173dcbd2f00', 'passkey', '{passkey,mfa}', '2026-12-26 21:29:05.742+00', '01a2b441-d79e-7e1d-9eed-fc237fed1322', '127.0.0.1', 'node', '2026-12-26 21:29:05.742+00', '2027-01-25 22:29:00+00', NULL);

INSERT INTO identity.ticket_secrets (id, digest, context_digest) VALUES
	('01a2b441-d69f-7b2b-9764-c1f6d9ef01b1', 'lypvJsXpKwBwbbF-CGvaKUVs82X76ZwvRX8-Tc9HS9o', NULL),
	('01a2b441-d6ff-76fb-b849-7ed3e0300d9b', 'NrM8FouEMzLYhQlupT2XhDlprWzeMvOTLRKXQ2JZlAc', 'bridge');

INSERT INTO identity.tickets (id, application_id, user_id, user_type, purpose, state, expires_at) VALUES
	('01a2b441-d69f-7b2b-9764-c1f6d9ef01b1', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', '01a2b441-d693-7d43-a86d-23c262e36782', 'person', 'enrollment', 'live', '2026-12-26 21:34:03.388+00'),
	('01a2b441-d6ff-76fb-b849-7ed3e0300d9b', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', '01a2b441-d6f7-7731-aec8-a4c7631893f3', 'person', 'enrollment', 'live', '2026-12-26 21:34:03.486+00');

INSERT INTO identity.user_activity (user_id, last_login_at, login_count) VALUES
	('01a2b441-d34d-78f7-92f0-4e29087057fb', '2026-12-26 21:29:02.66+00', 1),
	('01a2b441-d78b-7885-ab22-5098bb6e8c0f', '2026-12-26 21:29:05.742+00', 4);

INSERT INTO identity.user_claims (user_id, claim_id, value) VALUES
	('01a2b441-d34d-78f7-92f0-4e29087057fb', '01a2b441-d4b2-749e-8378-79be666223bf', '"value"');

INSERT INTO identity.user_roles (user_id, role_id, application_id) VALUES
	('01a2b441-d78b-7885-ab22-5098bb6e8c0f', '01a2b441-d7bb-73d3-b46f-383f6cdc770d', '01a2b441-d74e-7505-a6c2-63d021252f96');

INSERT INTO identity.users (id, organization_id, external_id, user_type, email, email_verified, status, status_reason, status_changed_at, origin, profile, has_password, second_factor, admin_roles, search_text, created_at, updated_at) VALUES
	('01a2b441-d34d-78f7-92f0-4e29087057fb', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d34d-78f7-92f0-4e29087057fb', 'person', 'ebadb8a1@example.com', true, 'active', NULL, NULL, 'self_registered', '{}', false, NULL, '{}', '01a2b441-d34d-78f7-92f0-4e29087057fb ebadb8a1@example.com', '2026-12-26 21:29:02.66+00', '2026-12-26 21:29:02.768+00'),
	('01a2b441-d693-7d43-a86d-23c262e36782', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', 'enrollee', 'person', NULL, false, 'active', NULL, NULL, 'backend', '{}', false, NULL, '{}', 'enrollee', '2026-12-26 21:29:03.379+00', '2026-12-26 21:29:03.379+00'),
	('01a2b441-d6f7-7731-aec8-a4c7631893f3', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', 'bridged', 'person', NULL, false, 'active', NULL, NULL, 'backend', '{}', false, NULL, '{}', 'bridged', '2026-12-26 21:29:03.479+00', '2026-12-26 21:29:03.479+00'),
	('01a2b441-d78b-7885-ab22-5098bb6e8c0f', '01a2b441-d73b-7d1b-a2d5-e5a600569703', 'holder', 'person', 'holder@example.com', true, 'active', NULL, NULL, 'self_registered', '{}', true, 'totp', '{}', 'holder holder@example.com', '2026-12-26 21:29:03.646+00', '2026-12-26 21:29:05.187+00');

INSERT INTO notifier.deliveries (id, endpoint_id, event_id, event_type, subject_id, body, traceparent, status, attempts, attempt_log, due_at, created_at) VALUES
	('01a2b441-d62c-7604-b6bf-fbbd23d429c6', '01a2b441-d60d-7498-a600-8e66e26804a2', '01a2b441-d62c-7cbd-a828-bd42207f150d', 'webhook.test', NULL, '{"id":"01a2b441-d62c-7cbd-a828-bd42207f150d","type":"webhook.test","event":"webhook.test","timestamp":"2026-12-26T21:29:03.276Z","created_at":"2026-12-26T21:29:03.276Z","tenant_id":"01a2b441-d278-76ea-b484-a8cc9e8c2ea9","application_id":"01a2b441-d2d1-7158-b5e7-a63608b59a0f","data":{"timestamp":"2026-12-26T21:29:03.276Z","tenant_id":"01a2b441-d278-76ea-b484-a8cc9e8c2ea9","endpoint_id":"01a2b441-d60d-7498-a600-8e66e26804a2","application_id":"01a2b441-d2d1-7158-b5e7-a63608b59a0f"}}', NULL, 'delivered', 1, '[{"at": "2026-12-26T21:29:03.305Z", "reply": "", "outcome": "HTTP 204"}]', NULL, '2026-12-26 21:29:03.276+00'),
	('01a2b441-d9f0-71ba-9e78-e39819e10c83', '01a2b441-d776-7c1f-a1ee-fe5be8de9bf7', '01a2b441-d7be-77a2-a3f9-09ec2656b05a', 'role.created', NULL, '{"id":"01a2b441-d7be-77a2-a3f9-09ec2656b05a","type":"role.created","event":"role.created","timestamp":"2026-12-26T21:29:03.677Z","created_at":"2026-12-26T21:29:03.677Z","tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","data":{"timestamp":"2026-12-26T21:29:03.677Z","tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","id":"01a2b441-d7bb-73d3-b46f-383f6cdc770d","slug":"clerk"}}', NULL, 'delivered', 1, '[{"at": "2026-12-26T21:29:04.351Z", "reply": "", "outcome": "HTTP 204"}]', NULL, '2026-12-26 21:29:04.239+00'),
	('01a2b441-d9f0-7742-8624-17235f091156', '01a2b441-d776-7c1f-a1ee-fe5be8de9bf7', '01a2b441-d8c7-7539-8045-7a660885c976', 'session.revoked', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '{"id":"01a2b441-d8c7-7539-8045-7a660885c976","type":"session.revoked","event":"session.revoked","timestamp":"2026-12-26T21:29:03.942Z","created_at":"2026-12-26T21:29:03.942Z","tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","data":{"timestamp":"2026-12-26T21:29:03.942Z","tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","user_id":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","external_user_id":"holder","user_type":"person","session_id":"01a2b441-d869-7dbb-ae5f-e4169d8e0e96","revoked_at":"2026-12-26T21:29:03.942Z","revoked_by":"administrator"}}', NULL, 'delivered', 1, '[{"at": "2026-12-26T21:29:04.351Z", "reply": "", "outcome": "HTTP 204"}]', NULL, '2026-12-26 21:29:04.239+00'),
	('01a2b441-de9b-712c-9c88-6b9a0198351d', '01a2b441-d776-7c1f-a1ee-fe5be8de9bf7', '01a2b441-de17-7309-ac41-ff6945b34003', 'session.revoked', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '{"id":"01a2b441-de17-7309-ac41-ff6945b34003","type":"session.revoked","event":"session.revoked","timestamp":"2026-12-26T21:29:05.287Z","created_at":"2026-12-26T21:29:05.287Z","tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","data":{"timestamp":"2026-12-26T21:29:05.287Z","tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","user_id":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","external_user_id":"holder","user_type":"person","session_id":"01a2b441-d79f-7942-860a-503ff988b7bc","revoked_at":"2026-12-26T21:29:05.287Z","revoked_by":"administrator"}}', NULL, 'delivered', 1, '[{"at": "2026-12-26T21:29:05.542Z", "reply": "", "outcome": "HTTP 204"}]', NULL, '2026-12-26 21:29:05.433+00'),
	('01a2b441-dfbb-7571-b668-c5365cb54d05', '01a2b441-d776-7c1f-a1ee-fe5be8de9bf7', '01a2b441-df4b-7ee0-b68b-a048d2d11245', 'mail.sent', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '{"id":"01a2b441-df4b-7ee0-b68b-a048d2d11245","type":"mail.sent","event":"mail.sent","timestamp":"2026-12-26T21:29:05.611Z","created_at":"2026-12-26T21:29:05.611Z","tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","data":{"timestamp":"2026-12-26T21:29:05.611Z","tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","user_id":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","mail_id":"01a2b441-de17-7cd7-8bd3-89f658f6c69b","kind":"password_changed"}}', NULL, 'delivered', 1, '[{"at": "2026-12-26T21:29:05.794Z", "reply": "", "outcome": "HTTP 204"}]', NULL, '2026-12-26 21:29:05.721+00'),
	('01a2b441-d9f0-7b86-9cff-1e6642c5fd00', '01a2b441-d776-7c1f-a1ee-fe5be8de9bf7', '01a2b441-d869-77d8-875f-e55352e66538', 'auth.authenticated', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '{"id":"01a2b441-d869-77d8-875f-e55352e66538","type":"auth.authenticated","event":"auth.authenticated","timestamp":"2026-12-26T21:29:03.843Z","created_at":"2026-12-26T21:29:03.843Z","tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","data":{"timestamp":"2026-12-26T21:29:03.843Z","tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","user_id":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","external_user_id":"holder","user_type":"person","session_id":"01a2b441-d869-7dbb-ae5f-e4169d8e0e96","method":"passkey","credential_id":"5EInkakE_n07V2eWTtL536Z-HxU-dbqjvfIIP2YZz5c","user_verified":true,"backup_eligible":true,"backed_up":true}}', NULL, 'delivered', 1, '[{"at": "2026-12-26T21:29:04.351Z", "reply": "", "outcome": "HTTP 204"}]', NULL, '2026-12-26 21:29:04.239+00'),
	('01a2b441-d9f0-78a5-93de-8005356ae438', '01a2b441-d776-7c1f-a1ee-fe5be8de9bf7', '01a2b441-d7e0-7f37-b611-65cccae36852', 'user.role_assigned', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '{"id":"01a2b441-d7e0-7f37-b611-65cccae36852","type":"user.role_assigned","event":"user.role_assigned","timestamp":"2026-12-26T21:29:03.707Z","created_at":"2026-12-26T21:29:03.707Z","tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","data":{"timestamp":"2026-12-26T21:29:03.707Z","tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","user_id":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","external_user_id":"holder","user_type":"person","role_id":"01a2b441-d7bb-73d3-b46f-383f6cdc770d","role":"clerk"}}', NULL, 'delivered', 1, '[{"at": "2026-12-26T21:29:04.352Z", "reply": "", "outcome": "HTTP 204"}]', NULL, '2026-12-26 21:29:04.239+00'),
	('01a2b441-d9f0-7ec7-a236-6e91a8fac49f', '01a2b441-d776-7c1f-a1ee-fe5be8de9bf7', '01a2b441-d79f-7635-ac02-e20a176d3a67', 'auth.registered', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '{"id":"01a2b441-d79f-7635-ac02-e20a176d3a67","type":"auth.registered","event":"auth.registered","timestamp":"2026-12-26T21:29:03.646Z","created_at":"2026-12-26T21:29:03.646Z","tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","data":{"timestamp":"2026-12-26T21:29:03.646Z","tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","user_id":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","external_user_id":"holder","user_type":"person","session_id":"01a2b441-d79f-7942-860a-503ff988b7bc","method":"passkey","credential_id":"5EInkakE_n07V2eWTtL536Z-HxU-dbqjvfIIP2YZz5c","user_verified":true,"backup_eligible":true,"backed_up":true}}', NULL, 'delivered', 1, '[{"at": "2026-12-26T21:29:04.352Z", "reply": "", "outcome": "HTTP 204"}]', NULL, '2026-12-26 21:29:04.239+00'),
	('01a2b441-d9f0-7ab0-873a-d911f903b2c6', '01a2b441-d776-7c1f-a1ee-fe5be8de9bf7', '01a2b441-d79f-7c29-860c-0b48a46d277b', 'credential.added', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '{"id":"01a2b441-d79f-7c29-860c-0b48a46d277b","type":"credential.added","event":"credential.added","timestamp":"2026-12-26T21:29:03.646Z","created_at":"2026-12-26T21:29:03.646Z","tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","data":{"timestamp":"2026-12-26T21:29:03.646Z","tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","user_id":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","external_user_id":"holder","user_type":"person","credential_id":"5EInkakE_n07V2eWTtL536Z-HxU-dbqjvfIIP2YZz5c","rp_id":"localhost","reason":"sign_up","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96"}}', NULL, 'delivered', 1, '[{"at": "2026-12-26T21:29:04.356Z", "reply": "", "outcome": "HTTP 204"}]', NULL, '2026-12-26 21:29:04.239+00'),
	('01a2b441-d9f0-7ad2-99d1-ace8bb2af80c', '01a2b441-d776-7c1f-a1ee-fe5be8de9bf7', '01a2b441-d79f-7909-8be0-6ebec1e936f2', 'user.created', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '{"id":"01a2b441-d79f-7909-8be0-6ebec1e936f2","type":"user.created","event":"user.created","timestamp":"2026-12-26T21:29:03.646Z","created_at":"2026-12-26T21:29:03.646Z","tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","data":{"timestamp":"2026-12-26T21:29:03.646Z","tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","user_id":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","external_user_id":"holder","user_type":"person","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96"}}', NULL, 'delivered', 1, '[{"at": "2026-12-26T21:29:04.357Z", "reply": "", "outcome": "HTTP 204"}]', NULL, '2026-12-26 21:29:04.239+00'),
	('01a2b441-dbf1-7f7e-9d2d-46f67c831181', '01a2b441-d776-7c1f-a1ee-fe5be8de9bf7', '01a2b441-db39-7788-887e-cd090840f860', 'mail.sent', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '{"id":"01a2b441-db39-7788-887e-cd090840f860","type":"mail.sent","event":"mail.sent","timestamp":"2026-12-26T21:29:04.568Z","created_at":"2026-12-26T21:29:04.568Z","tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","data":{"timestamp":"2026-12-26T21:29:04.568Z","tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","user_id":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","mail_id":"01a2b441-d90e-73f0-9490-5d7988031460","kind":"sign_in_code"}}', NULL, 'delivered', 1, '[{"at": "2026-12-26T21:29:04.818Z", "reply": "", "outcome": "HTTP 204"}]', NULL, '2026-12-26 21:29:04.75+00'),
	('01a2b441-defa-76b0-8d7d-2d2171f9003c', '01a2b441-d776-7c1f-a1ee-fe5be8de9bf7', '01a2b441-deac-73b5-a738-bc9547608cc7', 'client.secret_issued', NULL, '{"id":"01a2b441-deac-73b5-a738-bc9547608cc7","type":"client.secret_issued","event":"client.secret_issued","timestamp":"2026-12-26T21:29:05.452Z","created_at":"2026-12-26T21:29:05.452Z","tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","data":{"timestamp":"2026-12-26T21:29:05.452Z","tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","client_id":"67ffc765f3d42defe3342173dcbd2f00","secret_id":"01a2b441-deab-7b68-b3c6-ed7bd5fcfc3f"}}', NULL, 'delivered', 1, '[{"at": "2026-12-26T21:29:05.592Z", "reply": "", "outcome": "HTTP 204"}]', NULL, '2026-12-26 21:29:05.524+00'),
	('01a2b441-dc4c-7ba7-a336-28113b11fd60', '01a2b441-d776-7c1f-a1ee-fe5be8de9bf7', '01a2b441-db62-7a7d-9a93-1152e3b9fae3', 'session.requested', '7e9594de-30f5-4c09-a162-9ea4054479db', '{"id":"01a2b441-db62-7a7d-9a93-1152e3b9fae3","type":"session.requested","event":"session.requested","timestamp":"2026-12-26T21:29:04.610Z","created_at":"2026-12-26T21:29:04.610Z","tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","data":{"timestamp":"2026-12-26T21:29:04.610Z","tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","session_id":"7e9594de-30f5-4c09-a162-9ea4054479db","method":"qr","purpose":"sign_in"}}', NULL, 'delivered', 1, '[{"at": "2026-12-26T21:29:04.901Z", "reply": "", "outcome": "HTTP 204"}]', NULL, '2026-12-26 21:29:04.842+00'),
	('01a2b441-dd73-7d4e-b2ea-472fdc8bf117', '01a2b441-d776-7c1f-a1ee-fe5be8de9bf7', '01a2b441-dcfa-7773-aa27-b846a9d1388b', 'user.updated', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '{"id":"01a2b441-dcfa-7773-aa27-b846a9d1388b","type":"user.updated","event":"user.updated","timestamp":"2026-12-26T21:29:05.013Z","created_at":"2026-12-26T21:29:05.013Z","tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","data":{"timestamp":"2026-12-26T21:29:05.013Z","tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","user_id":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","external_user_id":"holder","user_type":"person","changed":["second_factor"],"application_id":"01a2b441-d74e-7505-a6c2-63d021252f96"}}', NULL, 'delivered', 1, '[{"at": "2026-12-26T21:29:05.206Z", "reply": "", "outcome": "HTTP 204"}]', NULL, '2026-12-26 21:29:05.137+00'),
	('01a2b441-dde3-74a9-86c0-cb6d1da09999', '01a2b441-d776-7c1f-a1ee-fe5be8de9bf7', '01a2b441-ddaa-72eb-a59d-2188bc9a6825', 'user.updated', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '{"id":"01a2b441-ddaa-72eb-a59d-2188bc9a6825","type":"user.updated","event":"user.updated","timestamp":"2026-12-26T21:29:05.187Z","created_at":"2026-12-26T21:29:05.187Z","tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","data":{"timestamp":"2026-12-26T21:29:05.187Z","tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","user_id":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","external_user_id":"holder","user_type":"person","changed":["email"],"application_id":"01a2b441-d74e-7505-a6c2-63d021252f96"}}', NULL, 'delivered', 1, '[{"at": "2026-12-26T21:29:05.313Z", "reply": "", "outcome": "HTTP 204"}]', NULL, '2026-12-26 21:29:05.25+00'),
	('01a2b441-dde3-7d4f-bdcf-6ee9fa949f00', '01a2b441-d776-7c1f-a1ee-fe5be8de9bf7', '01a2b441-dd72-73b2-af6c-ea3266b94acb', 'user.updated', NULL, '{"id":"01a2b441-dd72-73b2-af6c-ea3266b94acb","type":"user.updated","event":"user.updated","timestamp":"2026-12-26T21:29:05.138Z","created_at":"2026-12-26T21:29:05.138Z","tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","data":{"timestamp":"2026-12-26T21:29:05.138Z","tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","user_id":"01a2b441-dd10-7d5a-87bf-76a2e599a34e","external_user_id":"01a2b441-dd10-7d5a-87bf-76a2e599a34e","user_type":"person","changed":["password"],"application_id":"01a2b441-d74e-7505-a6c2-63d021252f96"}}', NULL, 'delivered', 1, '[{"at": "2026-12-26T21:29:05.313Z", "outcome": "HTTP 204"}]', NULL, '2026-12-26 21:29:05.25+00'),
	('01a2b441-dde3-73fa-ba99-50e485c473a9', '01a2b441-d776-7c1f-a1ee-fe5be8de9bf7', '01a2b441-dd72-76af-b1fd-385f4a4aa04c', 'user.created', NULL, '{"id":"01a2b441-dd72-76af-b1fd-385f4a4aa04c","type":"user.created","event":"user.created","timestamp":"2026-12-26T21:29:05.138Z","created_at":"2026-12-26T21:29:05.138Z","tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","data":{"timestamp":"2026-12-26T21:29:05.138Z","tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","user_id":"01a2b441-dd10-7d5a-87bf-76a2e599a34e","external_user_id":"01a2b441-dd10-7d5a-87bf-76a2e599a34e","user_type":"person","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96"}}', NULL, 'delivered', 1, '[{"at": "2026-12-26T21:29:05.313Z", "outcome": "HTTP 204"}]', NULL, '2026-12-26 21:29:05.25+00'),
	('01a2b441-de9b-73da-8f8e-06d32055d83d', '01a2b441-d776-7c1f-a1ee-fe5be8de9bf7', '01a2b441-de17-7621-ad44-daad26748f58', 'user.updated', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '{"id":"01a2b441-de17-7621-ad44-daad26748f58","type":"user.updated","event":"user.updated","timestamp":"2026-12-26T21:29:05.287Z","created_at":"2026-12-26T21:29:05.287Z","tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","data":{"timestamp":"2026-12-26T21:29:05.287Z","tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","user_id":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","external_user_id":"holder","user_type":"person","changed":["password"],"application_id":"01a2b441-d74e-7505-a6c2-63d021252f96"}}', NULL, 'delivered', 1, '[{"at": "2026-12-26T21:29:05.542Z", "reply": "", "outcome": "HTTP 204"}]', NULL, '2026-12-26 21:29:05.433+00'),
	('01a2b441-defa-7399-b121-e69041fd8336', '01a2b441-d776-7c1f-a1ee-fe5be8de9bf7', '01a2b441-deac-74cb-b254-7e8fd40f4211', 'client.created', NULL, '{"id":"01a2b441-deac-74cb-b254-7e8fd40f4211","type":"client.created","event":"client.created","timestamp":"2026-12-26T21:29:05.452Z","created_at":"2026-12-26T21:29:05.452Z","tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","data":{"timestamp":"2026-12-26T21:29:05.452Z","tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","client_id":"67ffc765f3d42defe3342173dcbd2f00"}}', NULL, 'delivered', 1, '[{"at": "2026-12-26T21:29:05.592Z", "reply": "", "outcome": "HTTP 204"}]', NULL, '2026-12-26 21:29:05.524+00'),
	('01a2b441-defa-7c58-855c-b6b6cd39aab8', '01a2b441-d776-7c1f-a1ee-fe5be8de9bf7', '01a2b441-de5c-784e-91ad-fde2e8ebc2dd', 'auth.authenticated', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '{"id":"01a2b441-de5c-784e-91ad-fde2e8ebc2dd","type":"auth.authenticated","event":"auth.authenticated","timestamp":"2026-12-26T21:29:05.368Z","created_at":"2026-12-26T21:29:05.368Z","tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","data":{"timestamp":"2026-12-26T21:29:05.368Z","tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","user_id":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","external_user_id":"holder","user_type":"person","session_id":"01a2b441-de5b-7c60-bde5-fe9c76e55632","method":"passkey","credential_id":"5EInkakE_n07V2eWTtL536Z-HxU-dbqjvfIIP2YZz5c","user_verified":true,"backup_eligible":true,"backed_up":true}}', NULL, 'delivered', 1, '[{"at": "2026-12-26T21:29:05.592Z", "reply": "", "outcome": "HTTP 204"}]', NULL, '2026-12-26 21:29:05.524+00'),
	('01a2b441-e126-7e2c-9555-5aa097203f17', '01a2b441-d776-7c1f-a1ee-fe5be8de9bf7', '01a2b441-e0e5-7259-8f24-392769c55781', 'user.purged', NULL, '{"id":"01a2b441-e0e5-7259-8f24-392769c55781","type":"user.purged","event":"user.purged","timestamp":"2026-12-26T21:29:06.021Z","created_at":"2026-12-26T21:29:06.021Z","tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","data":{"timestamp":"2026-12-26T21:29:06.021Z","tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","user_id":"01a2b441-dd10-7d5a-87bf-76a2e599a34e","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96"}}', NULL, 'delivered', 1, '[{"at": "2026-12-26T21:29:06.203Z", "reply": "", "outcome": "HTTP 204"}]', NULL, '2026-12-26 21:29:06.084+00'),
	('01a2b441-e126-788b-96f5-b7774ab9fc7d', '01a2b441-d776-7c1f-a1ee-fe5be8de9bf7', '01a2b441-e0d2-7a3d-95c8-8f6dc3c979ac', 'user.deleted', NULL, '{"id":"01a2b441-e0d2-7a3d-95c8-8f6dc3c979ac","type":"user.deleted","event":"user.deleted","timestamp":"2026-12-26T21:29:05.999Z","created_at":"2026-12-26T21:29:05.999Z","tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","data":{"timestamp":"2026-12-26T21:29:05.999Z","tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","user_id":"01a2b441-dd10-7d5a-87bf-76a2e599a34e","external_user_id":"01a2b441-dd10-7d5a-87bf-76a2e599a34e","user_type":"person","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96"}}', NULL, 'delivered', 1, '[{"at": "2026-12-26T21:29:06.203Z", "reply": "", "outcome": "HTTP 204"}]', NULL, '2026-12-26 21:29:06.084+00'),
	('01a2b441-e04a-7d97-88ea-2aa3887ef3ae', '01a2b441-d776-7c1f-a1ee-fe5be8de9bf7', '01a2b441-dfd7-7724-9f55-e7ac62ae70ef', 'auth.authenticated', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '{"id":"01a2b441-dfd7-7724-9f55-e7ac62ae70ef","type":"auth.authenticated","event":"auth.authenticated","timestamp":"2026-12-26T21:29:05.742Z","created_at":"2026-12-26T21:29:05.742Z","tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","data":{"timestamp":"2026-12-26T21:29:05.742Z","tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","user_id":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","external_user_id":"holder","user_type":"person","session_id":"01a2b441-dfd6-7ede-a667-b3476388719b","method":"passkey","credential_id":"5EInkakE_n07V2eWTtL536Z-HxU-dbqjvfIIP2YZz5c","user_verified":true,"backup_eligible":true,"backed_up":true,"client_id":"67ffc765f3d42defe3342173dcbd2f00"}}', NULL, 'delivered', 1, '[{"at": "2026-12-26T21:29:05.901Z", "reply": "", "outcome": "HTTP 204"}]', NULL, '2026-12-26 21:29:05.865+00');

INSERT INTO notifier.endpoint_secrets (id, endpoint_id, sealed_secret, expires_at) VALUES
	('01a2b441-d617-7b60-a682-aee3521ef845', '01a2b441-d60d-7498-a600-8e66e26804a2', 'eyJhbGciOiJkaXIiLCJlbmMiOiJBMjU2R0NNIiwia2lkIjoiR1NMdmRQZC0ifQ..G49qeaY4lD90Wnx1.F3hvhLcyqSRY288MtkKFVG_6fsaZ4WazjFhfQNSKiGWgWQS_Qa32-KWsiO4UFaf9Mcw.qMp1QH_QUuKs_xjdxm4AFQ', NULL),
	('01a2b441-d77b-718f-8351-1c01e28a0f5f', '01a2b441-d776-7c1f-a1ee-fe5be8de9bf7', 'eyJhbGciOiJkaXIiLCJlbmMiOiJBMjU2R0NNIiwia2lkIjoiR1NMdmRQZC0ifQ..bG_970o4yzA056xd.1auuk5so47VjgqgqOI5z_4nmmzgfLS-FWhqtHIGUXQeG_Gv2S8mXMdxBAm3_zU9gIqc.9pt4JBBCsjP7_z7cj2MQRg', NULL);

INSERT INTO notifier.endpoints (id, organization_id, application_id, url, events, status, disabled_reason, created_at) VALUES
	('01a2b441-d60d-7498-a600-8e66e26804a2', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', 'http://127.0.0.1:46563', '{config.updated}', 'paused', NULL, '2026-12-26 21:29:03.247+00'),
	('01a2b441-d776-7c1f-a1ee-fe5be8de9bf7', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d74e-7505-a6c2-63d021252f96', 'http://127.0.0.1:46563', NULL, 'paused', NULL, '2026-12-26 21:29:03.608+00');

INSERT INTO notifier.erased (id, erased_at, pending) VALUES
	('01a2b441-dd10-7d5a-87bf-76a2e599a34e', '2026-12-26 21:29:06.092+00', false);

INSERT INTO notifier.events (stream_id, version, stream_type, type, schema_version, organization_id, user_id, actor, request_id, occurred_at, data, personal) VALUES
	('01a2b441-d60d-7498-a600-8e66e26804a2', 1, 'endpoint', 'endpoint.created', 1, '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', NULL, '{"id": "01a2b441-cc5a-7169-bc60-060cda62d216", "type": "admin_token"}', '393a6d30-74da-43ab-a62e-9d918c858cac', '2026-12-26 21:29:03.247+00', '{"url": "http://127.0.0.1:46563", "events": ["config.updated"], "applicationId": "01a2b441-d2d1-7158-b5e7-a63608b59a0f", "organizationId": "01a2b441-d278-76ea-b484-a8cc9e8c2ea9"}', NULL),
	('01a2b441-d776-7c1f-a1ee-fe5be8de9bf7', 1, 'endpoint', 'endpoint.created', 1, '01a2b441-d73b-7d1b-a2d5-e5a600569703', NULL, '{"id": "01a2b441-cc5a-7169-bc60-060cda62d216", "type": "admin_token"}', '18e3c43b-febe-41e2-9344-de6bd538dffc', '2026-12-26 21:29:03.608+00', '{"url": "http://127.0.0.1:46563", "events": null, "applicationId": "01a2b441-d74e-7505-a6c2-63d021252f96", "organizationId": "01a2b441-d73b-7d1b-a2d5-e5a600569703"}', NULL),
	('01a2b441-d90e-73f0-9490-5d7988031460', 1, 'mail', 'mail.settled', 1, '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '{"type": "system"}', 'ffc58650-eb69-434c-a95d-5e435069f6f0', '2026-12-26 21:29:04.568+00', '{"fate": "sent", "kind": "sign_in_code", "reason": null, "userId": "01a2b441-d78b-7885-ab22-5098bb6e8c0f", "expiresAt": "2026-12-26T21:39:04.010Z", "applicationId": "01a2b441-d74e-7505-a6c2-63d021252f96", "organizationId": "01a2b441-d73b-7d1b-a2d5-e5a600569703"}', NULL),
	('01a2b441-de17-7cd7-8bd3-89f658f6c69b', 1, 'mail', 'mail.settled', 1, '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '{"type": "system"}', 'f1ca8b61-cf4f-4b30-8959-73b2e828cc71', '2026-12-26 21:29:05.611+00', '{"fate": "sent", "kind": "password_changed", "reason": null, "userId": "01a2b441-d78b-7885-ab22-5098bb6e8c0f", "expiresAt": "2026-12-27T21:29:05.287Z", "applicationId": "01a2b441-d74e-7505-a6c2-63d021252f96", "organizationId": "01a2b441-d73b-7d1b-a2d5-e5a600569703"}', NULL),
	('01a2b441-d60d-7498-a600-8e66e26804a2', 2, 'endpoint', 'endpoint.updated', 1, '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', NULL, '{"id": "01a2b441-cc5a-7169-bc60-060cda62d216", "type": "admin_token"}', 'dd340ca8-fa3e-4a2a-8ab6-5a4c7aa64de2', '2026-12-26 21:29:06.436+00', '{"status": "paused"}', NULL),
	('01a2b441-d776-7c1f-a1ee-fe5be8de9bf7', 2, 'endpoint', 'endpoint.updated', 1, '01a2b441-d73b-7d1b-a2d5-e5a600569703', NULL, '{"id": "01a2b441-cc5a-7169-bc60-060cda62d216", "type": "admin_token"}', '6ef77938-2d83-42c0-b1bc-c3bc8daadb65', '2026-12-26 21:29:06.459+00', '{"status": "paused"}', NULL);

INSERT INTO notifier.feed ("position", event_id, organization_id, audience_id, subject_id, received_at, event) VALUES
	(1, '01a2b441-cc5d-72e0-8f42-3dc0dc223569', '00000000-0000-7000-8000-000000000000', '00000000-0000-7000-8000-000000000000', NULL, '2026-12-26 21:29:04.124+00', '{"specversion":"1.0","id":"01a2b441-cc5d-72e0-8f42-3dc0dc223569","source":"/mellon/identity","type":"organization.created","time":"2026-12-26T21:29:00.759Z","subject":"00000000-0000-7000-8000-000000000000","datacontenttype":"application/json","dataversion":1,"requestid":"35b51262-69e1-449a-9261-bf64fdf4b9f6","actortype":"system","data":{"tenant_id":"00000000-0000-7000-8000-000000000000","slug":"mellon-admin"}}'),
	(2, '01a2b441-cee9-7030-b0ca-4a356c5a1351', '00000000-0000-7000-8000-000000000000', '00000000-0000-7000-8000-000000000000', NULL, '2026-12-26 21:29:04.124+00', '{"specversion":"1.0","id":"01a2b441-cee9-7030-b0ca-4a356c5a1351","source":"/mellon/identity","type":"signing_key.published","time":"2026-12-26T21:29:01.416Z","subject":"00000000-0000-7000-8000-000000005161","datacontenttype":"application/json","dataversion":1,"requestid":"3499d90c-2986-42fb-8e74-ade6469ddefd","actortype":"system","data":{"tenant_id":"00000000-0000-7000-8000-000000000000","kid":"Mi60Wsjc2adNoqImvhEtgEIkgtxVpiO2pN-pS1LlL64"}}'),
	(3, '01a2b441-cee9-7a89-9cd2-a8c3e918dee9', '00000000-0000-7000-8000-000000000000', '00000000-0000-7000-8000-000000000000', NULL, '2026-12-26 21:29:04.124+00', '{"specversion":"1.0","id":"01a2b441-cee9-7a89-9cd2-a8c3e918dee9","source":"/mellon/identity","type":"signing_key.rotated","time":"2026-12-26T21:29:01.416Z","subject":"00000000-0000-7000-8000-000000005161","datacontenttype":"application/json","dataversion":1,"requestid":"3499d90c-2986-42fb-8e74-ade6469ddefd","actortype":"system","data":{"tenant_id":"00000000-0000-7000-8000-000000000000","kid":"Mi60Wsjc2adNoqImvhEtgEIkgtxVpiO2pN-pS1LlL64","signs_from":"2026-12-26T21:29:01.416Z"}}'),
	(4, '01a2b441-d6f7-7a92-b7bc-aa542896ae79', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d6f7-7731-aec8-a4c7631893f3', '2026-12-26 21:29:04.124+00', '{"specversion":"1.0","id":"01a2b441-d6f7-7a92-b7bc-aa542896ae79","source":"/mellon/identity","type":"user.created","time":"2026-12-26T21:29:03.479Z","subject":"01a2b441-d6f7-7731-aec8-a4c7631893f3","datacontenttype":"application/json","dataversion":1,"requestid":"48eaf771-f85e-49a9-bc63-29a9923a60a7","actortype":"secret_key","actorid":"01a2b441-d2d0-77a8-8890-c5548d86337f","data":{"tenant_id":"01a2b441-d278-76ea-b484-a8cc9e8c2ea9","user_id":"01a2b441-d6f7-7731-aec8-a4c7631893f3","external_user_id":"bridged","user_type":"person"}}'),
	(5, '01a2b441-d6ff-70f4-ab84-8a2ac072609f', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', '01a2b441-d6f7-7731-aec8-a4c7631893f3', '2026-12-26 21:29:04.124+00', '{"specversion":"1.0","id":"01a2b441-d6ff-70f4-ab84-8a2ac072609f","source":"/mellon/identity","type":"enrollment.issued","time":"2026-12-26T21:29:03.486Z","subject":"01a2b441-d6f7-7731-aec8-a4c7631893f3","datacontenttype":"application/json","dataversion":1,"requestid":"48eaf771-f85e-49a9-bc63-29a9923a60a7","actortype":"secret_key","actorid":"01a2b441-d2d0-77a8-8890-c5548d86337f","data":{"tenant_id":"01a2b441-d278-76ea-b484-a8cc9e8c2ea9","application_id":"01a2b441-d2d1-7158-b5e7-a63608b59a0f","user_id":"01a2b441-d6f7-7731-aec8-a4c7631893f3","external_user_id":"bridged","user_type":"person","enrollment_id":"01a2b441-d6ff-76fb-b849-7ed3e0300d9b","expires_at":"2026-12-26T21:34:03.486Z"}}'),
	(6, '01a2b441-d66b-77ee-bb64-124fa314c2fe', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', NULL, '2026-12-26 21:29:04.124+00', '{"specversion":"1.0","id":"01a2b441-d66b-77ee-bb64-124fa314c2fe","source":"/mellon/identity","type":"admin_token.issued","time":"2026-12-26T21:29:03.339Z","subject":"01a2b441-d664-726f-a013-11cd3eb2271b","datacontenttype":"application/json","dataversion":1,"requestid":"4427d26b-8982-4adf-9cc1-a33b55319c4e","actortype":"admin_token","actorid":"01a2b441-cc5a-7169-bc60-060cda62d216","data":{"tenant_id":"01a2b441-d278-76ea-b484-a8cc9e8c2ea9","key_id":"01a2b441-d664-726f-a013-11cd3eb2271b","roles":["super-admin"],"permissions":[]}}'),
	(7, '01a2b441-cc5d-714b-8e64-cdb8557eadd7', '00000000-0000-7000-8000-000000000000', '00000000-0000-7000-8000-000000000000', NULL, '2026-12-26 21:29:04.124+00', '{"specversion":"1.0","id":"01a2b441-cc5d-714b-8e64-cdb8557eadd7","source":"/mellon/identity","type":"admin_token.issued","time":"2026-12-26T21:29:00.759Z","subject":"01a2b441-cc5a-7169-bc60-060cda62d216","datacontenttype":"application/json","dataversion":1,"requestid":"35b51262-69e1-449a-9261-bf64fdf4b9f6","actortype":"system","data":{"tenant_id":"00000000-0000-7000-8000-000000000000","key_id":"01a2b441-cc5a-7169-bc60-060cda62d216","roles":["super-admin"],"permissions":[]}}'),
	(8, '01a2b441-d2d6-7d97-bc36-1b5696138e84', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', NULL, '2026-12-26 21:29:04.124+00', '{"specversion":"1.0","id":"01a2b441-d2d6-7d97-bc36-1b5696138e84","source":"/mellon/identity","type":"application.created","time":"2026-12-26T21:29:02.422Z","subject":"01a2b441-d2d1-7158-b5e7-a63608b59a0f","datacontenttype":"application/json","dataversion":1,"requestid":"e5ff329a-7d8c-4e1b-bc1b-add21c930f0b","actortype":"admin_token","actorid":"01a2b441-cc5a-7169-bc60-060cda62d216","data":{"tenant_id":"01a2b441-d278-76ea-b484-a8cc9e8c2ea9","application_id":"01a2b441-d2d1-7158-b5e7-a63608b59a0f","slug":"test-bf63218f-ec66"}}'),
	(9, '01a2b441-d2d6-7677-847f-fbdfc84e1b5a', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', NULL, '2026-12-26 21:29:04.124+00', '{"specversion":"1.0","id":"01a2b441-d2d6-7677-847f-fbdfc84e1b5a","source":"/mellon/identity","type":"application.secret_key_issued","time":"2026-12-26T21:29:02.422Z","subject":"01a2b441-d2d1-7158-b5e7-a63608b59a0f","datacontenttype":"application/json","dataversion":1,"requestid":"e5ff329a-7d8c-4e1b-bc1b-add21c930f0b","actortype":"admin_token","actorid":"01a2b441-cc5a-7169-bc60-060cda62d216","data":{"tenant_id":"01a2b441-d278-76ea-b484-a8cc9e8c2ea9","application_id":"01a2b441-d2d1-7158-b5e7-a63608b59a0f","key_id":"01a2b441-d2d0-77a8-8890-c5548d86337f"}}'),
	(10, '01a2b441-d3c9-7b7b-89dd-dc64727978a5', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d34d-78f7-92f0-4e29087057fb', '2026-12-26 21:29:04.124+00', '{"specversion":"1.0","id":"01a2b441-d3c9-7b7b-89dd-dc64727978a5","source":"/mellon/identity","type":"user.created","time":"2026-12-26T21:29:02.660Z","subject":"01a2b441-d34d-78f7-92f0-4e29087057fb","datacontenttype":"application/json","dataversion":1,"requestid":"d9571636-2ce1-42da-ade7-4f4f944ee24a","actortype":"user","actorid":"01a2b441-d34d-78f7-92f0-4e29087057fb","data":{"tenant_id":"01a2b441-d278-76ea-b484-a8cc9e8c2ea9","user_id":"01a2b441-d34d-78f7-92f0-4e29087057fb","external_user_id":"01a2b441-d34d-78f7-92f0-4e29087057fb","user_type":"person"}}'),
	(11, '01a2b441-d3c9-70ce-ab61-b40d043b9668', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d34d-78f7-92f0-4e29087057fb', '2026-12-26 21:29:04.124+00', '{"specversion":"1.0","id":"01a2b441-d3c9-70ce-ab61-b40d043b9668","source":"/mellon/identity","type":"credential.added","time":"2026-12-26T21:29:02.660Z","subject":"01a2b441-d34d-78f7-92f0-4e29087057fb","datacontenttype":"application/json","dataversion":1,"requestid":"d9571636-2ce1-42da-ade7-4f4f944ee24a","actortype":"user","actorid":"01a2b441-d34d-78f7-92f0-4e29087057fb","data":{"tenant_id":"01a2b441-d278-76ea-b484-a8cc9e8c2ea9","user_id":"01a2b441-d34d-78f7-92f0-4e29087057fb","external_user_id":"01a2b441-d34d-78f7-92f0-4e29087057fb","user_type":"person","credential_id":"UcX2L39hZJrfm1yV0uSdeSHbwLBg7BrhuDtFm5CN1uA","rp_id":"localhost","reason":"sign_up"}}'),
	(12, '01a2b441-d3c9-7dd1-8901-11aafef0a2c9', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', '01a2b441-d34d-78f7-92f0-4e29087057fb', '2026-12-26 21:29:04.124+00', '{"specversion":"1.0","id":"01a2b441-d3c9-7dd1-8901-11aafef0a2c9","source":"/mellon/identity","type":"auth.registered","time":"2026-12-26T21:29:02.660Z","subject":"01a2b441-d34d-78f7-92f0-4e29087057fb","datacontenttype":"application/json","dataversion":1,"requestid":"d9571636-2ce1-42da-ade7-4f4f944ee24a","actortype":"user","actorid":"01a2b441-d34d-78f7-92f0-4e29087057fb","data":{"tenant_id":"01a2b441-d278-76ea-b484-a8cc9e8c2ea9","application_id":"01a2b441-d2d1-7158-b5e7-a63608b59a0f","user_id":"01a2b441-d34d-78f7-92f0-4e29087057fb","external_user_id":"01a2b441-d34d-78f7-92f0-4e29087057fb","user_type":"person","session_id":"01a2b441-d3c6-7364-97e3-401596a69bf7","method":"passkey","credential_id":"UcX2L39hZJrfm1yV0uSdeSHbwLBg7BrhuDtFm5CN1uA","user_verified":true,"backup_eligible":true,"backed_up":true}}'),
	(13, '01a2b441-d438-7f5a-8de0-83181a4064a4', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d34d-78f7-92f0-4e29087057fb', '2026-12-26 21:29:04.124+00', '{"specversion":"1.0","id":"01a2b441-d438-7f5a-8de0-83181a4064a4","source":"/mellon/identity","type":"user.updated","time":"2026-12-26T21:29:02.768Z","subject":"01a2b441-d34d-78f7-92f0-4e29087057fb","datacontenttype":"application/json","dataversion":1,"requestid":"53e63fdd-4075-40f9-bcf9-8d4236b27a69","actortype":"secret_key","actorid":"01a2b441-d2d0-77a8-8890-c5548d86337f","data":{"tenant_id":"01a2b441-d278-76ea-b484-a8cc9e8c2ea9","user_id":"01a2b441-d34d-78f7-92f0-4e29087057fb","external_user_id":"01a2b441-d34d-78f7-92f0-4e29087057fb","user_type":"person","changed":["email"]}}'),
	(14, '01a2b441-d45a-71a0-a780-d53f968a0811', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', NULL, '2026-12-26 21:29:04.124+00', '{"specversion":"1.0","id":"01a2b441-d45a-71a0-a780-d53f968a0811","source":"/mellon/identity","type":"module.created","time":"2026-12-26T21:29:02.810Z","subject":"01a2b441-d2d1-7158-b5e7-a63608b59a0f","datacontenttype":"application/json","dataversion":1,"requestid":"0b9613a6-490d-41e2-9283-73fa4464a4a9","actortype":"admin_token","actorid":"01a2b441-cc5a-7169-bc60-060cda62d216","data":{"tenant_id":"01a2b441-d278-76ea-b484-a8cc9e8c2ea9","application_id":"01a2b441-d2d1-7158-b5e7-a63608b59a0f","id":"01a2b441-d452-7a98-bac6-7c6f3445e0e5","slug":"module"}}'),
	(15, '01a2b441-d479-7f1d-a0bb-dca48920b0c0', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', NULL, '2026-12-26 21:29:04.124+00', '{"specversion":"1.0","id":"01a2b441-d479-7f1d-a0bb-dca48920b0c0","source":"/mellon/identity","type":"permission.created","time":"2026-12-26T21:29:02.841Z","subject":"01a2b441-d2d1-7158-b5e7-a63608b59a0f","datacontenttype":"application/json","dataversion":1,"requestid":"568bffd9-3972-4e26-bc4b-a1818681fea0","actortype":"admin_token","actorid":"01a2b441-cc5a-7169-bc60-060cda62d216","data":{"tenant_id":"01a2b441-d278-76ea-b484-a8cc9e8c2ea9","application_id":"01a2b441-d2d1-7158-b5e7-a63608b59a0f","id":"01a2b441-d475-7d38-b2fe-04579f3716d0","slug":"permission"}}'),
	(16, '01a2b441-d499-77e8-9fb9-ef913640361b', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', NULL, '2026-12-26 21:29:04.124+00', '{"specversion":"1.0","id":"01a2b441-d499-77e8-9fb9-ef913640361b","source":"/mellon/identity","type":"role.created","time":"2026-12-26T21:29:02.873Z","subject":"01a2b441-d2d1-7158-b5e7-a63608b59a0f","datacontenttype":"application/json","dataversion":1,"requestid":"8bd28914-dd28-4dfe-9686-2e297e98494d","actortype":"admin_token","actorid":"01a2b441-cc5a-7169-bc60-060cda62d216","data":{"tenant_id":"01a2b441-d278-76ea-b484-a8cc9e8c2ea9","application_id":"01a2b441-d2d1-7158-b5e7-a63608b59a0f","id":"01a2b441-d496-7f2c-a072-b5350eae3c25","slug":"role"}}'),
	(17, '01a2b441-d4b8-79d8-9928-59db9d5f00de', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', NULL, '2026-12-26 21:29:04.124+00', '{"specversion":"1.0","id":"01a2b441-d4b8-79d8-9928-59db9d5f00de","source":"/mellon/identity","type":"claim.created","time":"2026-12-26T21:29:02.904Z","subject":"01a2b441-d2d1-7158-b5e7-a63608b59a0f","datacontenttype":"application/json","dataversion":1,"requestid":"b85fadfe-5ec2-4517-b6c8-c062842d241d","actortype":"admin_token","actorid":"01a2b441-cc5a-7169-bc60-060cda62d216","data":{"tenant_id":"01a2b441-d278-76ea-b484-a8cc9e8c2ea9","application_id":"01a2b441-d2d1-7158-b5e7-a63608b59a0f","id":"01a2b441-d4b2-749e-8378-79be666223bf","slug":"claim"}}'),
	(18, '01a2b441-d4eb-7f5d-b685-e38aa7340745', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', '01a2b441-d34d-78f7-92f0-4e29087057fb', '2026-12-26 21:29:04.124+00', '{"specversion":"1.0","id":"01a2b441-d4eb-7f5d-b685-e38aa7340745","source":"/mellon/identity","type":"user.claim_set","time":"2026-12-26T21:29:02.954Z","subject":"01a2b441-d34d-78f7-92f0-4e29087057fb","datacontenttype":"application/json","dataversion":1,"requestid":"466a755d-c4f2-47c2-8c6e-718a87ff358a","actortype":"admin_token","actorid":"01a2b441-cc5a-7169-bc60-060cda62d216","data":{"tenant_id":"01a2b441-d278-76ea-b484-a8cc9e8c2ea9","application_id":"01a2b441-d2d1-7158-b5e7-a63608b59a0f","user_id":"01a2b441-d34d-78f7-92f0-4e29087057fb","external_user_id":"01a2b441-d34d-78f7-92f0-4e29087057fb","user_type":"person","claim_id":"01a2b441-d4b2-749e-8378-79be666223bf","claim":"claim"}}'),
	(19, '01a2b441-d5bc-7df1-8a5e-e9b45d5a8da0', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', NULL, '2026-12-26 21:29:04.124+00', '{"specversion":"1.0","id":"01a2b441-d5bc-7df1-8a5e-e9b45d5a8da0","source":"/mellon/identity","type":"client.created","time":"2026-12-26T21:29:03.163Z","subject":"01a2b441-d5b8-726a-9b9f-2410499cd163","datacontenttype":"application/json","dataversion":1,"requestid":"47be75f6-fe7d-4cae-ad6e-93175420ebaf","actortype":"admin_token","actorid":"01a2b441-cc5a-7169-bc60-060cda62d216","data":{"tenant_id":"01a2b441-d278-76ea-b484-a8cc9e8c2ea9","application_id":"01a2b441-d2d1-7158-b5e7-a63608b59a0f","client_id":"0b34c2dba357b218632c8b8c4dc560d3"}}'),
	(20, '01a2b441-d5bc-78d0-8b98-58e37feae11a', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', NULL, '2026-12-26 21:29:04.124+00', '{"specversion":"1.0","id":"01a2b441-d5bc-78d0-8b98-58e37feae11a","source":"/mellon/identity","type":"client.secret_issued","time":"2026-12-26T21:29:03.163Z","subject":"01a2b441-d5b8-726a-9b9f-2410499cd163","datacontenttype":"application/json","dataversion":1,"requestid":"47be75f6-fe7d-4cae-ad6e-93175420ebaf","actortype":"admin_token","actorid":"01a2b441-cc5a-7169-bc60-060cda62d216","data":{"tenant_id":"01a2b441-d278-76ea-b484-a8cc9e8c2ea9","application_id":"01a2b441-d2d1-7158-b5e7-a63608b59a0f","client_id":"0b34c2dba357b218632c8b8c4dc560d3","secret_id":"01a2b441-d5b8-73d3-a5c1-e6fc3f492821"}}'),
	(21, '01a2b441-d73b-7568-8ba1-527929798756', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d73b-7d1b-a2d5-e5a600569703', NULL, '2026-12-26 21:29:04.124+00', '{"specversion":"1.0","id":"01a2b441-d73b-7568-8ba1-527929798756","source":"/mellon/identity","type":"organization.created","time":"2026-12-26T21:29:03.547Z","subject":"01a2b441-d73b-7d1b-a2d5-e5a600569703","datacontenttype":"application/json","dataversion":1,"requestid":"6145fa52-739a-49cf-bb1a-864ce2dd9fe0","actortype":"admin_token","actorid":"01a2b441-cc5a-7169-bc60-060cda62d216","data":{"tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","slug":"test-a39d9ad4-f74c"}}'),
	(22, '01a2b441-d74e-7f9f-a2a4-c48d8f586910', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d74e-7505-a6c2-63d021252f96', NULL, '2026-12-26 21:29:04.124+00', '{"specversion":"1.0","id":"01a2b441-d74e-7f9f-a2a4-c48d8f586910","source":"/mellon/identity","type":"application.created","time":"2026-12-26T21:29:03.566Z","subject":"01a2b441-d74e-7505-a6c2-63d021252f96","datacontenttype":"application/json","dataversion":1,"requestid":"649dd121-57d2-403f-b6f1-f7c9017ca8f8","actortype":"admin_token","actorid":"01a2b441-cc5a-7169-bc60-060cda62d216","data":{"tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","slug":"test-a39d9ad4-f74c"}}'),
	(23, '01a2b441-d74e-7c80-8a52-e25f9d7a753a', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d74e-7505-a6c2-63d021252f96', NULL, '2026-12-26 21:29:04.124+00', '{"specversion":"1.0","id":"01a2b441-d74e-7c80-8a52-e25f9d7a753a","source":"/mellon/identity","type":"application.secret_key_issued","time":"2026-12-26T21:29:03.566Z","subject":"01a2b441-d74e-7505-a6c2-63d021252f96","datacontenttype":"application/json","dataversion":1,"requestid":"649dd121-57d2-403f-b6f1-f7c9017ca8f8","actortype":"admin_token","actorid":"01a2b441-cc5a-7169-bc60-060cda62d216","data":{"tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","key_id":"01a2b441-d74d-7123-9682-585e9e1164df"}}'),
	(24, '01a2b441-d693-7130-9f35-b8ac035f22f0', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d693-7d43-a86d-23c262e36782', '2026-12-26 21:29:04.124+00', '{"specversion":"1.0","id":"01a2b441-d693-7130-9f35-b8ac035f22f0","source":"/mellon/identity","type":"user.created","time":"2026-12-26T21:29:03.379Z","subject":"01a2b441-d693-7d43-a86d-23c262e36782","datacontenttype":"application/json","dataversion":1,"requestid":"8e8a8ea2-5035-4882-9397-a0fb2220e861","actortype":"secret_key","actorid":"01a2b441-d2d0-77a8-8890-c5548d86337f","data":{"tenant_id":"01a2b441-d278-76ea-b484-a8cc9e8c2ea9","user_id":"01a2b441-d693-7d43-a86d-23c262e36782","external_user_id":"enrollee","user_type":"person"}}'),
	(25, '01a2b441-d69f-76f0-9b68-3bc49cad9573', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', '01a2b441-d693-7d43-a86d-23c262e36782', '2026-12-26 21:29:04.124+00', '{"specversion":"1.0","id":"01a2b441-d69f-76f0-9b68-3bc49cad9573","source":"/mellon/identity","type":"enrollment.issued","time":"2026-12-26T21:29:03.388Z","subject":"01a2b441-d693-7d43-a86d-23c262e36782","datacontenttype":"application/json","dataversion":1,"requestid":"8e8a8ea2-5035-4882-9397-a0fb2220e861","actortype":"secret_key","actorid":"01a2b441-d2d0-77a8-8890-c5548d86337f","data":{"tenant_id":"01a2b441-d278-76ea-b484-a8cc9e8c2ea9","application_id":"01a2b441-d2d1-7158-b5e7-a63608b59a0f","user_id":"01a2b441-d693-7d43-a86d-23c262e36782","external_user_id":"enrollee","user_type":"person","enrollment_id":"01a2b441-d69f-7b2b-9764-c1f6d9ef01b1","expires_at":"2026-12-26T21:34:03.388Z"}}'),
	(26, '01a2b441-d27b-79e3-a112-994a64fd99d9', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', NULL, '2026-12-26 21:29:04.124+00', '{"specversion":"1.0","id":"01a2b441-d27b-79e3-a112-994a64fd99d9","source":"/mellon/identity","type":"organization.created","time":"2026-12-26T21:29:02.331Z","subject":"01a2b441-d278-76ea-b484-a8cc9e8c2ea9","datacontenttype":"application/json","dataversion":1,"requestid":"1a9c0214-83f1-41e8-a260-964d3f5aa9e1","actortype":"admin_token","actorid":"01a2b441-cc5a-7169-bc60-060cda62d216","data":{"tenant_id":"01a2b441-d278-76ea-b484-a8cc9e8c2ea9","slug":"test-bf63218f-ec66"}}'),
	(27, '01a2b441-d519-7e26-92ad-98e6b4dcde14', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', NULL, '2026-12-26 21:29:04.124+00', '{"specversion":"1.0","id":"01a2b441-d519-7e26-92ad-98e6b4dcde14","source":"/mellon/identity","type":"organization.updated","time":"2026-12-26T21:29:03.001Z","subject":"01a2b441-d278-76ea-b484-a8cc9e8c2ea9","datacontenttype":"application/json","dataversion":1,"requestid":"4f0707b9-b05c-4b3f-baeb-3a4c109076c5","actortype":"admin_token","actorid":"01a2b441-cc5a-7169-bc60-060cda62d216","data":{"tenant_id":"01a2b441-d278-76ea-b484-a8cc9e8c2ea9","changed":["logo"]}}'),
	(28, '01a2b441-d57e-7105-9c13-8b961db85854', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', NULL, '2026-12-26 21:29:04.124+00', '{"specversion":"1.0","id":"01a2b441-d57e-7105-9c13-8b961db85854","source":"/mellon/identity","type":"organization.updated","time":"2026-12-26T21:29:03.102Z","subject":"01a2b441-d278-76ea-b484-a8cc9e8c2ea9","datacontenttype":"application/json","dataversion":1,"requestid":"4372d054-8eba-4fb8-af47-db6fd41b3c68","actortype":"admin_token","actorid":"01a2b441-cc5a-7169-bc60-060cda62d216","data":{"tenant_id":"01a2b441-d278-76ea-b484-a8cc9e8c2ea9","changed":["favicon"]}}'),
	(29, '01a2b441-d778-7bef-aa04-bfada41259f7', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d74e-7505-a6c2-63d021252f96', NULL, '2026-12-26 21:29:04.155+00', '{"specversion":"1.0","id":"01a2b441-d778-7bef-aa04-bfada41259f7","source":"/mellon/notifier","type":"webhook_endpoint.created","time":"2026-12-26T21:29:03.608Z","subject":"01a2b441-d776-7c1f-a1ee-fe5be8de9bf7","datacontenttype":"application/json","dataversion":1,"requestid":"18e3c43b-febe-41e2-9344-de6bd538dffc","actortype":"admin_token","actorid":"01a2b441-cc5a-7169-bc60-060cda62d216","data":{"tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","endpoint_id":"01a2b441-d776-7c1f-a1ee-fe5be8de9bf7"}}'),
	(30, '01a2b441-d60f-7f6b-8f82-954c0aabe33b', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', NULL, '2026-12-26 21:29:04.155+00', '{"specversion":"1.0","id":"01a2b441-d60f-7f6b-8f82-954c0aabe33b","source":"/mellon/notifier","type":"webhook_endpoint.created","time":"2026-12-26T21:29:03.247Z","subject":"01a2b441-d60d-7498-a600-8e66e26804a2","datacontenttype":"application/json","dataversion":1,"requestid":"393a6d30-74da-43ab-a62e-9d918c858cac","actortype":"admin_token","actorid":"01a2b441-cc5a-7169-bc60-060cda62d216","data":{"tenant_id":"01a2b441-d278-76ea-b484-a8cc9e8c2ea9","application_id":"01a2b441-d2d1-7158-b5e7-a63608b59a0f","endpoint_id":"01a2b441-d60d-7498-a600-8e66e26804a2"}}'),
	(31, '01a2b441-d719-7dad-ad18-19cddc00dc40', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', '6bbb947b-910f-42ba-8637-5f4ee1c04176', '2026-12-26 21:29:04.173+00', '{"specversion":"1.0","id":"01a2b441-d719-7dad-ad18-19cddc00dc40","source":"/mellon/cross-device","type":"session.requested","time":"2026-12-26T21:29:03.513Z","subject":"6bbb947b-910f-42ba-8637-5f4ee1c04176","datacontenttype":"application/json","dataversion":1,"requestid":"48eaf771-f85e-49a9-bc63-29a9923a60a7","actortype":"secret_key","actorid":"01a2b441-d2d0-77a8-8890-c5548d86337f","data":{"tenant_id":"01a2b441-d278-76ea-b484-a8cc9e8c2ea9","application_id":"01a2b441-d2d1-7158-b5e7-a63608b59a0f","session_id":"6bbb947b-910f-42ba-8637-5f4ee1c04176","method":"bridge","purpose":"enroll"}}'),
	(32, '01a2b441-d6c1-7736-98a5-b4de3cb1dcdb', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', '796e5fc9-0835-4f3c-a88b-67546f48c7c2', '2026-12-26 21:29:04.173+00', '{"specversion":"1.0","id":"01a2b441-d6c1-7736-98a5-b4de3cb1dcdb","source":"/mellon/cross-device","type":"session.requested","time":"2026-12-26T21:29:03.424Z","subject":"796e5fc9-0835-4f3c-a88b-67546f48c7c2","datacontenttype":"application/json","dataversion":1,"requestid":"0038383d-d9ae-4fa3-bb2e-4dada14f8cc2","actortype":"visitor","data":{"tenant_id":"01a2b441-d278-76ea-b484-a8cc9e8c2ea9","application_id":"01a2b441-d2d1-7158-b5e7-a63608b59a0f","session_id":"796e5fc9-0835-4f3c-a88b-67546f48c7c2","method":"qr","purpose":"sign_in"}}'),
	(33, '01a2b441-d6de-7ef8-aefc-fefdcabb88aa', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', 'e7ec34ca-9854-4e6a-a5d4-ed0f41c3ac29', '2026-12-26 21:29:04.173+00', '{"specversion":"1.0","id":"01a2b441-d6de-7ef8-aefc-fefdcabb88aa","source":"/mellon/cross-device","type":"session.requested","time":"2026-12-26T21:29:03.454Z","subject":"e7ec34ca-9854-4e6a-a5d4-ed0f41c3ac29","datacontenttype":"application/json","dataversion":1,"requestid":"50fb0a54-4c9e-4c7d-b462-303dc482bd21","actortype":"secret_key","actorid":"01a2b441-d2d0-77a8-8890-c5548d86337f","data":{"tenant_id":"01a2b441-d278-76ea-b484-a8cc9e8c2ea9","application_id":"01a2b441-d2d1-7158-b5e7-a63608b59a0f","session_id":"e7ec34ca-9854-4e6a-a5d4-ed0f41c3ac29","method":"bridge","purpose":"sign_in"}}'),
	(34, '01a2b441-d79f-7909-8be0-6ebec1e936f2', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '2026-12-26 21:29:04.239+00', '{"specversion":"1.0","id":"01a2b441-d79f-7909-8be0-6ebec1e936f2","source":"/mellon/identity","type":"user.created","time":"2026-12-26T21:29:03.646Z","subject":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","datacontenttype":"application/json","dataversion":1,"requestid":"05ff56f3-baba-447d-881f-8414b77583b2","actortype":"user","actorid":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","data":{"tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","user_id":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","external_user_id":"holder","user_type":"person"}}'),
	(35, '01a2b441-d79f-7c29-860c-0b48a46d277b', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '2026-12-26 21:29:04.239+00', '{"specversion":"1.0","id":"01a2b441-d79f-7c29-860c-0b48a46d277b","source":"/mellon/identity","type":"credential.added","time":"2026-12-26T21:29:03.646Z","subject":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","datacontenttype":"application/json","dataversion":1,"requestid":"05ff56f3-baba-447d-881f-8414b77583b2","actortype":"user","actorid":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","data":{"tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","user_id":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","external_user_id":"holder","user_type":"person","credential_id":"5EInkakE_n07V2eWTtL536Z-HxU-dbqjvfIIP2YZz5c","rp_id":"localhost","reason":"sign_up"}}'),
	(47, '01a2b441-de17-7621-ad44-daad26748f58', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '2026-12-26 21:29:05.433+00', '{"specversion":"1.0","id":"01a2b441-de17-7621-ad44-daad26748f58","source":"/mellon/identity","type":"user.updated","time":"2026-12-26T21:29:05.287Z","subject":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","datacontenttype":"application/json","dataversion":1,"requestid":"f1ca8b61-cf4f-4b30-8959-73b2e828cc71","actortype":"admin_token","actorid":"01a2b441-cc5a-7169-bc60-060cda62d216","data":{"tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","user_id":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","external_user_id":"holder","user_type":"person","changed":["password"]}}'),
	(36, '01a2b441-d79f-7635-ac02-e20a176d3a67', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d74e-7505-a6c2-63d021252f96', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '2026-12-26 21:29:04.239+00', '{"specversion":"1.0","id":"01a2b441-d79f-7635-ac02-e20a176d3a67","source":"/mellon/identity","type":"auth.registered","time":"2026-12-26T21:29:03.646Z","subject":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","datacontenttype":"application/json","dataversion":1,"requestid":"05ff56f3-baba-447d-881f-8414b77583b2","actortype":"user","actorid":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","data":{"tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","user_id":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","external_user_id":"holder","user_type":"person","session_id":"01a2b441-d79f-7942-860a-503ff988b7bc","method":"passkey","credential_id":"5EInkakE_n07V2eWTtL536Z-HxU-dbqjvfIIP2YZz5c","user_verified":true,"backup_eligible":true,"backed_up":true}}'),
	(37, '01a2b441-d7e0-7f37-b611-65cccae36852', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d74e-7505-a6c2-63d021252f96', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '2026-12-26 21:29:04.239+00', '{"specversion":"1.0","id":"01a2b441-d7e0-7f37-b611-65cccae36852","source":"/mellon/identity","type":"user.role_assigned","time":"2026-12-26T21:29:03.707Z","subject":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","datacontenttype":"application/json","dataversion":1,"requestid":"5f382e9b-f6a4-4dbe-89f9-e32bc34cdc18","actortype":"admin_token","actorid":"01a2b441-cc5a-7169-bc60-060cda62d216","data":{"tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","user_id":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","external_user_id":"holder","user_type":"person","role_id":"01a2b441-d7bb-73d3-b46f-383f6cdc770d","role":"clerk"}}'),
	(38, '01a2b441-d869-77d8-875f-e55352e66538', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d74e-7505-a6c2-63d021252f96', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '2026-12-26 21:29:04.239+00', '{"specversion":"1.0","id":"01a2b441-d869-77d8-875f-e55352e66538","source":"/mellon/identity","type":"auth.authenticated","time":"2026-12-26T21:29:03.843Z","subject":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","datacontenttype":"application/json","dataversion":1,"requestid":"5891f433-464f-4955-9c15-664f7576682d","actortype":"user","actorid":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","data":{"tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","user_id":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","external_user_id":"holder","user_type":"person","session_id":"01a2b441-d869-7dbb-ae5f-e4169d8e0e96","method":"passkey","credential_id":"5EInkakE_n07V2eWTtL536Z-HxU-dbqjvfIIP2YZz5c","user_verified":true,"backup_eligible":true,"backed_up":true}}'),
	(39, '01a2b441-d8c7-7539-8045-7a660885c976', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d74e-7505-a6c2-63d021252f96', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '2026-12-26 21:29:04.239+00', '{"specversion":"1.0","id":"01a2b441-d8c7-7539-8045-7a660885c976","source":"/mellon/identity","type":"session.revoked","time":"2026-12-26T21:29:03.942Z","subject":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","datacontenttype":"application/json","dataversion":1,"requestid":"23103221-289d-4813-bc94-17c19502b4a6","actortype":"admin_token","actorid":"01a2b441-cc5a-7169-bc60-060cda62d216","data":{"tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","user_id":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","external_user_id":"holder","user_type":"person","session_id":"01a2b441-d869-7dbb-ae5f-e4169d8e0e96","revoked_at":"2026-12-26T21:29:03.942Z","revoked_by":"administrator"}}'),
	(40, '01a2b441-d7be-77a2-a3f9-09ec2656b05a', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d74e-7505-a6c2-63d021252f96', NULL, '2026-12-26 21:29:04.239+00', '{"specversion":"1.0","id":"01a2b441-d7be-77a2-a3f9-09ec2656b05a","source":"/mellon/identity","type":"role.created","time":"2026-12-26T21:29:03.677Z","subject":"01a2b441-d74e-7505-a6c2-63d021252f96","datacontenttype":"application/json","dataversion":1,"requestid":"902c56fe-15e3-46cb-a4bb-f4730b27e0a0","actortype":"admin_token","actorid":"01a2b441-cc5a-7169-bc60-060cda62d216","data":{"tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","id":"01a2b441-d7bb-73d3-b46f-383f6cdc770d","slug":"clerk"}}'),
	(41, '01a2b441-db39-7788-887e-cd090840f860', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d74e-7505-a6c2-63d021252f96', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '2026-12-26 21:29:04.75+00', '{"specversion":"1.0","id":"01a2b441-db39-7788-887e-cd090840f860","source":"/mellon/notifier","type":"mail.sent","time":"2026-12-26T21:29:04.568Z","subject":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","datacontenttype":"application/json","dataversion":1,"requestid":"ffc58650-eb69-434c-a95d-5e435069f6f0","actortype":"system","data":{"tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","user_id":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","mail_id":"01a2b441-d90e-73f0-9490-5d7988031460","kind":"sign_in_code"}}'),
	(42, '01a2b441-db62-7a7d-9a93-1152e3b9fae3', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d74e-7505-a6c2-63d021252f96', '7e9594de-30f5-4c09-a162-9ea4054479db', '2026-12-26 21:29:04.842+00', '{"specversion":"1.0","id":"01a2b441-db62-7a7d-9a93-1152e3b9fae3","source":"/mellon/cross-device","type":"session.requested","time":"2026-12-26T21:29:04.610Z","subject":"7e9594de-30f5-4c09-a162-9ea4054479db","datacontenttype":"application/json","dataversion":1,"requestid":"519007d0-e433-4a2d-98d0-1865151a607d","actortype":"visitor","data":{"tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","session_id":"7e9594de-30f5-4c09-a162-9ea4054479db","method":"qr","purpose":"sign_in"}}'),
	(43, '01a2b441-dcfa-7773-aa27-b846a9d1388b', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '2026-12-26 21:29:05.137+00', '{"specversion":"1.0","id":"01a2b441-dcfa-7773-aa27-b846a9d1388b","source":"/mellon/identity","type":"user.updated","time":"2026-12-26T21:29:05.013Z","subject":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","datacontenttype":"application/json","dataversion":1,"requestid":"33a5858d-d020-4260-b2b6-361aee1e741b","actortype":"user","actorid":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","data":{"tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","user_id":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","external_user_id":"holder","user_type":"person","changed":["second_factor"]}}'),
	(46, '01a2b441-ddaa-72eb-a59d-2188bc9a6825', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '2026-12-26 21:29:05.25+00', '{"specversion":"1.0","id":"01a2b441-ddaa-72eb-a59d-2188bc9a6825","source":"/mellon/identity","type":"user.updated","time":"2026-12-26T21:29:05.187Z","subject":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","datacontenttype":"application/json","dataversion":1,"requestid":"5b7c8c2e-846c-4944-9f39-fe0a8428ac72","actortype":"admin_token","actorid":"01a2b441-cc5a-7169-bc60-060cda62d216","data":{"tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","user_id":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","external_user_id":"holder","user_type":"person","changed":["email"]}}'),
	(48, '01a2b441-de17-7309-ac41-ff6945b34003', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d74e-7505-a6c2-63d021252f96', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '2026-12-26 21:29:05.433+00', '{"specversion":"1.0","id":"01a2b441-de17-7309-ac41-ff6945b34003","source":"/mellon/identity","type":"session.revoked","time":"2026-12-26T21:29:05.287Z","subject":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","datacontenttype":"application/json","dataversion":1,"requestid":"f1ca8b61-cf4f-4b30-8959-73b2e828cc71","actortype":"admin_token","actorid":"01a2b441-cc5a-7169-bc60-060cda62d216","data":{"tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","user_id":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","external_user_id":"holder","user_type":"person","session_id":"01a2b441-d79f-7942-860a-503ff988b7bc","revoked_at":"2026-12-26T21:29:05.287Z","revoked_by":"administrator"}}'),
	(52, '01a2b441-df4b-7ee0-b68b-a048d2d11245', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d74e-7505-a6c2-63d021252f96', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '2026-12-26 21:29:05.721+00', '{"specversion":"1.0","id":"01a2b441-df4b-7ee0-b68b-a048d2d11245","source":"/mellon/notifier","type":"mail.sent","time":"2026-12-26T21:29:05.611Z","subject":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","datacontenttype":"application/json","dataversion":1,"requestid":"f1ca8b61-cf4f-4b30-8959-73b2e828cc71","actortype":"system","data":{"tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","user_id":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","mail_id":"01a2b441-de17-7cd7-8bd3-89f658f6c69b","kind":"password_changed"}}'),
	(53, '01a2b441-dfd7-7724-9f55-e7ac62ae70ef', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d74e-7505-a6c2-63d021252f96', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '2026-12-26 21:29:05.865+00', '{"specversion":"1.0","id":"01a2b441-dfd7-7724-9f55-e7ac62ae70ef","source":"/mellon/identity","type":"auth.authenticated","time":"2026-12-26T21:29:05.742Z","subject":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","datacontenttype":"application/json","dataversion":1,"requestid":"53180461-beba-4343-bf5f-1c06e5c06fee","actortype":"user","actorid":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","data":{"tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","user_id":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","external_user_id":"holder","user_type":"person","session_id":"01a2b441-dfd6-7ede-a667-b3476388719b","method":"passkey","credential_id":"5EInkakE_n07V2eWTtL536Z-HxU-dbqjvfIIP2YZz5c","user_verified":true,"backup_eligible":true,"backed_up":true,"client_id":"67ffc765f3d42defe3342173dcbd2f00"}}'),
	(49, '01a2b441-de5c-784e-91ad-fde2e8ebc2dd', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d74e-7505-a6c2-63d021252f96', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', '2026-12-26 21:29:05.524+00', '{"specversion":"1.0","id":"01a2b441-de5c-784e-91ad-fde2e8ebc2dd","source":"/mellon/identity","type":"auth.authenticated","time":"2026-12-26T21:29:05.368Z","subject":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","datacontenttype":"application/json","dataversion":1,"requestid":"a35fdae0-2db0-49de-83fa-885dfd39d65a","actortype":"user","actorid":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","data":{"tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","user_id":"01a2b441-d78b-7885-ab22-5098bb6e8c0f","external_user_id":"holder","user_type":"person","session_id":"01a2b441-de5b-7c60-bde5-fe9c76e55632","method":"passkey","credential_id":"5EInkakE_n07V2eWTtL536Z-HxU-dbqjvfIIP2YZz5c","user_verified":true,"backup_eligible":true,"backed_up":true}}'),
	(50, '01a2b441-deac-74cb-b254-7e8fd40f4211', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d74e-7505-a6c2-63d021252f96', NULL, '2026-12-26 21:29:05.524+00', '{"specversion":"1.0","id":"01a2b441-deac-74cb-b254-7e8fd40f4211","source":"/mellon/identity","type":"client.created","time":"2026-12-26T21:29:05.452Z","subject":"01a2b441-deab-79c4-8a0f-9e0368a0e34a","datacontenttype":"application/json","dataversion":1,"requestid":"f26e444f-d21c-4c35-94e5-0eea0e368906","actortype":"admin_token","actorid":"01a2b441-cc5a-7169-bc60-060cda62d216","data":{"tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","client_id":"67ffc765f3d42defe3342173dcbd2f00"}}'),
	(51, '01a2b441-deac-73b5-a738-bc9547608cc7', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d74e-7505-a6c2-63d021252f96', NULL, '2026-12-26 21:29:05.524+00', '{"specversion":"1.0","id":"01a2b441-deac-73b5-a738-bc9547608cc7","source":"/mellon/identity","type":"client.secret_issued","time":"2026-12-26T21:29:05.452Z","subject":"01a2b441-deab-79c4-8a0f-9e0368a0e34a","datacontenttype":"application/json","dataversion":1,"requestid":"f26e444f-d21c-4c35-94e5-0eea0e368906","actortype":"admin_token","actorid":"01a2b441-cc5a-7169-bc60-060cda62d216","data":{"tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","client_id":"67ffc765f3d42defe3342173dcbd2f00","secret_id":"01a2b441-deab-7b68-b3c6-ed7bd5fcfc3f"}}'),
	(56, '01a2b441-e0f7-7e17-9e9a-b96093d83411', '00000000-0000-7000-8000-000000000000', '00000000-0000-7000-8000-000000000000', NULL, '2026-12-26 21:29:06.084+00', '{"specversion":"1.0","id":"01a2b441-e0f7-7e17-9e9a-b96093d83411","source":"/mellon/identity","type":"config.updated","time":"2026-12-26T21:29:06.039Z","subject":"00000000-0000-7000-8000-00000000c0f1","datacontenttype":"application/json","dataversion":1,"requestid":"d3633e1f-0f08-4d35-b3f4-c737da7ea005","actortype":"admin_token","actorid":"01a2b441-cc5a-7169-bc60-060cda62d216","data":{"tenant_id":"00000000-0000-7000-8000-000000000000","key":"max_failed_logins","value":"6"}}'),
	(44, '01a2b441-dd72-76af-b1fd-385f4a4aa04c', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d73b-7d1b-a2d5-e5a600569703', NULL, '2026-12-26 21:29:05.25+00', '{"specversion":"1.0","id":"01a2b441-dd72-76af-b1fd-385f4a4aa04c","source":"/mellon/identity","type":"user.created","time":"2026-12-26T21:29:05.138Z","subject":"01a2b441-dd10-7d5a-87bf-76a2e599a34e","datacontenttype":"application/json","dataversion":1,"requestid":"8a797d21-faf3-478b-9b2a-512a18183e11","actortype":"admin_token","actorid":"01a2b441-cc5a-7169-bc60-060cda62d216","data":{"tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","user_id":"01a2b441-dd10-7d5a-87bf-76a2e599a34e","external_user_id":"01a2b441-dd10-7d5a-87bf-76a2e599a34e","user_type":"person"}}'),
	(45, '01a2b441-dd72-73b2-af6c-ea3266b94acb', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d73b-7d1b-a2d5-e5a600569703', NULL, '2026-12-26 21:29:05.25+00', '{"specversion":"1.0","id":"01a2b441-dd72-73b2-af6c-ea3266b94acb","source":"/mellon/identity","type":"user.updated","time":"2026-12-26T21:29:05.138Z","subject":"01a2b441-dd10-7d5a-87bf-76a2e599a34e","datacontenttype":"application/json","dataversion":1,"requestid":"8a797d21-faf3-478b-9b2a-512a18183e11","actortype":"admin_token","actorid":"01a2b441-cc5a-7169-bc60-060cda62d216","data":{"tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","user_id":"01a2b441-dd10-7d5a-87bf-76a2e599a34e","external_user_id":"01a2b441-dd10-7d5a-87bf-76a2e599a34e","user_type":"person","changed":["password"]}}'),
	(54, '01a2b441-e0d2-7a3d-95c8-8f6dc3c979ac', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d73b-7d1b-a2d5-e5a600569703', NULL, '2026-12-26 21:29:06.084+00', '{"specversion":"1.0","id":"01a2b441-e0d2-7a3d-95c8-8f6dc3c979ac","source":"/mellon/identity","type":"user.deleted","time":"2026-12-26T21:29:05.999Z","subject":"01a2b441-dd10-7d5a-87bf-76a2e599a34e","datacontenttype":"application/json","dataversion":1,"requestid":"7e659e25-3c38-4aaf-b298-3509ebe5b015","actortype":"admin_token","actorid":"01a2b441-cc5a-7169-bc60-060cda62d216","data":{"tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","user_id":"01a2b441-dd10-7d5a-87bf-76a2e599a34e","external_user_id":"01a2b441-dd10-7d5a-87bf-76a2e599a34e","user_type":"person"}}'),
	(55, '01a2b441-e0e5-7259-8f24-392769c55781', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d73b-7d1b-a2d5-e5a600569703', NULL, '2026-12-26 21:29:06.084+00', '{"specversion":"1.0","id":"01a2b441-e0e5-7259-8f24-392769c55781","source":"/mellon/identity","type":"user.purged","time":"2026-12-26T21:29:06.021Z","subject":"01a2b441-dd10-7d5a-87bf-76a2e599a34e","datacontenttype":"application/json","dataversion":1,"requestid":"7e659e25-3c38-4aaf-b298-3509ebe5b015","actortype":"admin_token","actorid":"01a2b441-cc5a-7169-bc60-060cda62d216","data":{"tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","user_id":"01a2b441-dd10-7d5a-87bf-76a2e599a34e"}}'),
	(57, '01a2b441-e21e-7b60-934c-77e524ff3469', '00000000-0000-7000-8000-000000000000', '00000000-0000-7000-8000-000000000000', NULL, '2026-12-26 21:29:06.408+00', '{"specversion":"1.0","id":"01a2b441-e21e-7b60-934c-77e524ff3469","source":"/mellon/identity","type":"signing_key.published","time":"2026-12-26T21:29:06.333Z","subject":"00000000-0000-7000-8000-000000005161","datacontenttype":"application/json","dataversion":1,"requestid":"1d2bc38c-3b8a-40ed-8241-665345e88aad","actortype":"admin_token","actorid":"01a2b441-cc5a-7169-bc60-060cda62d216","data":{"tenant_id":"00000000-0000-7000-8000-000000000000","kid":"eidcmzlxop2LSMjUogGytWmYBCxmr-jxGHgn1b0mv-0"}}'),
	(58, '01a2b441-e21e-7be1-bd9f-b9b6d39f62cb', '00000000-0000-7000-8000-000000000000', '00000000-0000-7000-8000-000000000000', NULL, '2026-12-26 21:29:06.408+00', '{"specversion":"1.0","id":"01a2b441-e21e-7be1-bd9f-b9b6d39f62cb","source":"/mellon/identity","type":"signing_key.rotated","time":"2026-12-26T21:29:06.333Z","subject":"00000000-0000-7000-8000-000000005161","datacontenttype":"application/json","dataversion":1,"requestid":"1d2bc38c-3b8a-40ed-8241-665345e88aad","actortype":"admin_token","actorid":"01a2b441-cc5a-7169-bc60-060cda62d216","data":{"tenant_id":"00000000-0000-7000-8000-000000000000","kid":"eidcmzlxop2LSMjUogGytWmYBCxmr-jxGHgn1b0mv-0","signs_from":"2026-12-26T21:29:06.333Z"}}'),
	(59, '01a2b441-e284-71e8-b925-a87e701ecdee', '01a2b441-d278-76ea-b484-a8cc9e8c2ea9', '01a2b441-d2d1-7158-b5e7-a63608b59a0f', NULL, '2026-12-26 21:29:06.585+00', '{"specversion":"1.0","id":"01a2b441-e284-71e8-b925-a87e701ecdee","source":"/mellon/notifier","type":"webhook_endpoint.updated","time":"2026-12-26T21:29:06.436Z","subject":"01a2b441-d60d-7498-a600-8e66e26804a2","datacontenttype":"application/json","dataversion":1,"requestid":"dd340ca8-fa3e-4a2a-8ab6-5a4c7aa64de2","actortype":"admin_token","actorid":"01a2b441-cc5a-7169-bc60-060cda62d216","data":{"tenant_id":"01a2b441-d278-76ea-b484-a8cc9e8c2ea9","application_id":"01a2b441-d2d1-7158-b5e7-a63608b59a0f","endpoint_id":"01a2b441-d60d-7498-a600-8e66e26804a2","changed":["status"]}}'),
	(60, '01a2b441-e29b-7399-8bff-d46917ec1cbe', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d74e-7505-a6c2-63d021252f96', NULL, '2026-12-26 21:29:06.585+00', '{"specversion":"1.0","id":"01a2b441-e29b-7399-8bff-d46917ec1cbe","source":"/mellon/notifier","type":"webhook_endpoint.updated","time":"2026-12-26T21:29:06.459Z","subject":"01a2b441-d776-7c1f-a1ee-fe5be8de9bf7","datacontenttype":"application/json","dataversion":1,"requestid":"6ef77938-2d83-42c0-b1bc-c3bc8daadb65","actortype":"admin_token","actorid":"01a2b441-cc5a-7169-bc60-060cda62d216","data":{"tenant_id":"01a2b441-d73b-7d1b-a2d5-e5a600569703","application_id":"01a2b441-d74e-7505-a6c2-63d021252f96","endpoint_id":"01a2b441-d776-7c1f-a1ee-fe5be8de9bf7","changed":["status"]}}');

INSERT INTO notifier.feed_head ("position", event_id, expired_position, expired_event_id) VALUES
	(60, '01a2b441-e29b-7399-8bff-d46917ec1cbe', 0, '00000000-0000-0000-0000-000000000000');

INSERT INTO notifier.inbox (subscriber, event_id, received_at) VALUES
	('events', '01a2b441-cc5d-72e0-8f42-3dc0dc223569', '2026-12-26 21:29:04.117+00'),
	('events', '01a2b441-cee9-7030-b0ca-4a356c5a1351', '2026-12-26 21:29:04.117+00'),
	('events', '01a2b441-cee9-7a89-9cd2-a8c3e918dee9', '2026-12-26 21:29:04.117+00'),
	('events', '01a2b441-d6f7-7a92-b7bc-aa542896ae79', '2026-12-26 21:29:04.117+00'),
	('events', '01a2b441-d6ff-70f4-ab84-8a2ac072609f', '2026-12-26 21:29:04.117+00'),
	('events', '01a2b441-d66b-77ee-bb64-124fa314c2fe', '2026-12-26 21:29:04.117+00'),
	('events', '01a2b441-cc5d-714b-8e64-cdb8557eadd7', '2026-12-26 21:29:04.117+00'),
	('events', '01a2b441-d2d6-7d97-bc36-1b5696138e84', '2026-12-26 21:29:04.117+00'),
	('events', '01a2b441-d2d6-7677-847f-fbdfc84e1b5a', '2026-12-26 21:29:04.117+00'),
	('events', '01a2b441-d3c9-7b7b-89dd-dc64727978a5', '2026-12-26 21:29:04.117+00'),
	('events', '01a2b441-d3c9-70ce-ab61-b40d043b9668', '2026-12-26 21:29:04.117+00'),
	('events', '01a2b441-d3c9-7dd1-8901-11aafef0a2c9', '2026-12-26 21:29:04.117+00'),
	('events', '01a2b441-d438-7f5a-8de0-83181a4064a4', '2026-12-26 21:29:04.117+00'),
	('events', '01a2b441-d45a-71a0-a780-d53f968a0811', '2026-12-26 21:29:04.117+00'),
	('events', '01a2b441-d479-7f1d-a0bb-dca48920b0c0', '2026-12-26 21:29:04.117+00'),
	('events', '01a2b441-d499-77e8-9fb9-ef913640361b', '2026-12-26 21:29:04.117+00'),
	('events', '01a2b441-d4b8-79d8-9928-59db9d5f00de', '2026-12-26 21:29:04.117+00'),
	('events', '01a2b441-d4eb-7f5d-b685-e38aa7340745', '2026-12-26 21:29:04.117+00'),
	('events', '01a2b441-d5bc-7df1-8a5e-e9b45d5a8da0', '2026-12-26 21:29:04.117+00'),
	('events', '01a2b441-d5bc-78d0-8b98-58e37feae11a', '2026-12-26 21:29:04.117+00'),
	('events', '01a2b441-d73b-7568-8ba1-527929798756', '2026-12-26 21:29:04.117+00'),
	('events', '01a2b441-d74e-7f9f-a2a4-c48d8f586910', '2026-12-26 21:29:04.117+00'),
	('events', '01a2b441-d74e-7c80-8a52-e25f9d7a753a', '2026-12-26 21:29:04.117+00'),
	('events', '01a2b441-d693-7130-9f35-b8ac035f22f0', '2026-12-26 21:29:04.117+00'),
	('events', '01a2b441-d69f-76f0-9b68-3bc49cad9573', '2026-12-26 21:29:04.117+00'),
	('events', '01a2b441-d27b-79e3-a112-994a64fd99d9', '2026-12-26 21:29:04.117+00'),
	('events', '01a2b441-d519-7e26-92ad-98e6b4dcde14', '2026-12-26 21:29:04.117+00'),
	('events', '01a2b441-d57e-7105-9c13-8b961db85854', '2026-12-26 21:29:04.117+00'),
	('events', '01a2b441-d778-7bef-aa04-bfada41259f7', '2026-12-26 21:29:04.152+00'),
	('events', '01a2b441-d60f-7f6b-8f82-954c0aabe33b', '2026-12-26 21:29:04.152+00'),
	('events', '01a2b441-d719-7dad-ad18-19cddc00dc40', '2026-12-26 21:29:04.171+00'),
	('events', '01a2b441-d6c1-7736-98a5-b4de3cb1dcdb', '2026-12-26 21:29:04.171+00'),
	('events', '01a2b441-d6de-7ef8-aefc-fefdcabb88aa', '2026-12-26 21:29:04.171+00'),
	('mail', '01a2b441-d90e-73f0-9490-5d7988031460', '2026-12-26 21:29:04.189+00'),
	('events', '01a2b441-d79f-7909-8be0-6ebec1e936f2', '2026-12-26 21:29:04.237+00'),
	('events', '01a2b441-d79f-7c29-860c-0b48a46d277b', '2026-12-26 21:29:04.237+00'),
	('events', '01a2b441-d79f-7635-ac02-e20a176d3a67', '2026-12-26 21:29:04.237+00'),
	('events', '01a2b441-d7e0-7f37-b611-65cccae36852', '2026-12-26 21:29:04.237+00'),
	('events', '01a2b441-d869-77d8-875f-e55352e66538', '2026-12-26 21:29:04.237+00'),
	('events', '01a2b441-d8c7-7539-8045-7a660885c976', '2026-12-26 21:29:04.237+00'),
	('events', '01a2b441-d7be-77a2-a3f9-09ec2656b05a', '2026-12-26 21:29:04.237+00'),
	('events', '01a2b441-db39-7788-887e-cd090840f860', '2026-12-26 21:29:04.741+00'),
	('events', '01a2b441-db62-7a7d-9a93-1152e3b9fae3', '2026-12-26 21:29:04.84+00'),
	('events', '01a2b441-dcfa-7773-aa27-b846a9d1388b', '2026-12-26 21:29:05.134+00'),
	('events', '01a2b441-dd72-76af-b1fd-385f4a4aa04c', '2026-12-26 21:29:05.249+00'),
	('events', '01a2b441-dd72-73b2-af6c-ea3266b94acb', '2026-12-26 21:29:05.249+00'),
	('events', '01a2b441-ddaa-72eb-a59d-2188bc9a6825', '2026-12-26 21:29:05.249+00'),
	('mail', '01a2b441-de17-7cd7-8bd3-89f658f6c69b', '2026-12-26 21:29:05.35+00'),
	('events', '01a2b441-de17-7621-ad44-daad26748f58', '2026-12-26 21:29:05.432+00'),
	('events', '01a2b441-de17-7309-ac41-ff6945b34003', '2026-12-26 21:29:05.432+00'),
	('events', '01a2b441-de5c-784e-91ad-fde2e8ebc2dd', '2026-12-26 21:29:05.516+00'),
	('events', '01a2b441-deac-74cb-b254-7e8fd40f4211', '2026-12-26 21:29:05.516+00'),
	('events', '01a2b441-deac-73b5-a738-bc9547608cc7', '2026-12-26 21:29:05.516+00'),
	('events', '01a2b441-df4b-7ee0-b68b-a048d2d11245', '2026-12-26 21:29:05.717+00'),
	('events', '01a2b441-dfd7-7724-9f55-e7ac62ae70ef', '2026-12-26 21:29:05.856+00'),
	('events', '01a2b441-e0d2-7a3d-95c8-8f6dc3c979ac', '2026-12-26 21:29:06.08+00'),
	('events', '01a2b441-e0e5-7259-8f24-392769c55781', '2026-12-26 21:29:06.08+00'),
	('events', '01a2b441-e0f7-7e17-9e9a-b96093d83411', '2026-12-26 21:29:06.08+00'),
	('events', '01a2b441-e21e-7b60-934c-77e524ff3469', '2026-12-26 21:29:06.4+00'),
	('events', '01a2b441-e21e-7be1-bd9f-b9b6d39f62cb', '2026-12-26 21:29:06.4+00'),
	('events', '01a2b441-e284-71e8-b925-a87e701ecdee', '2026-12-26 21:29:06.581+00'),
	('events', '01a2b441-e29b-7399-8bff-d46917ec1cbe', '2026-12-26 21:29:06.581+00');

INSERT INTO notifier.mails (id, organization_id, application_id, user_id, kind, fate, reason, settled_at, expires_at) VALUES
	('01a2b441-d90e-73f0-9490-5d7988031460', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d74e-7505-a6c2-63d021252f96', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', 'sign_in_code', 'sent', NULL, '2026-12-26 21:29:04.568+00', '2026-12-26 21:39:04.01+00'),
	('01a2b441-de17-7cd7-8bd3-89f658f6c69b', '01a2b441-d73b-7d1b-a2d5-e5a600569703', '01a2b441-d74e-7505-a6c2-63d021252f96', '01a2b441-d78b-7885-ab22-5098bb6e8c0f', 'password_changed', 'sent', NULL, '2026-12-26 21:29:05.611+00', '2026-12-27 21:29:05.287+00');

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

