import { MellonError } from '@mellon/contracts';
import { createBrokerLease, createEventStore, type Schema } from '@mellon/event-store';
import { adminTokenStream } from './back-office/admin-tokens/stream.js';
import { setupLinkStream } from './flows/setup-links/stream.js';
import { SetupLinkSecretRow } from './flows/setup-links/tables.js';
import { actStream } from './kernel/audit/acts.js';
import { auditRowOf } from './kernel/audit/entry.js';
import { AuditRow } from './kernel/audit/tables.js';
import { configStream } from './kernel/config/decider.js';
import { AddClientAccess } from './kernel/migrations/add-client-access.js';
import { AddClientProtocolSettings } from './kernel/migrations/add-client-protocol-settings.js';
import { AddClientSubject } from './kernel/migrations/add-client-subject.js';
import { AddCutOffClient } from './kernel/migrations/add-cut-off-client.js';
import { AddDynamicClients } from './kernel/migrations/add-dynamic-clients.js';
import { AddImportFacts } from './kernel/migrations/add-import-facts.js';
import { AddOwnDomains } from './kernel/migrations/add-own-domains.js';
import { AddPasskeyWait } from './kernel/migrations/add-passkey-wait.js';
import { AddSamlClients } from './kernel/migrations/add-saml-clients.js';
import { AddSignUpRules } from './kernel/migrations/add-sign-up-rules.js';
import { CreateAccess } from './kernel/migrations/create-access.js';
import { CreateApprovals } from './kernel/migrations/create-approvals.js';
import { CreateAudiences } from './kernel/migrations/create-audiences.js';
import { CreateAuditAndSearch } from './kernel/migrations/create-audit-and-search.js';
import { CreateCodesAndTickets } from './kernel/migrations/create-codes-and-tickets.js';
import { CreateCompanies } from './kernel/migrations/create-companies.js';
import { CreateSamlConnections } from './kernel/migrations/create-saml-connections.js';
import { CreateConnections } from './kernel/migrations/create-connections.js';
import { CreateCutOffsAndPurges } from './kernel/migrations/create-cut-offs-and-purges.js';
import { CreateDirectories } from './kernel/migrations/create-directories.js';
import { CreateHooks } from './kernel/migrations/create-hooks.js';
import { CreateIdentity } from './kernel/migrations/create-identity.js';
import { CreateOidc } from './kernel/migrations/create-oidc.js';
import { CreateRevocations } from './kernel/migrations/create-revocations.js';
import { CreateSettingsVersions } from './kernel/migrations/create-settings-versions.js';
import { CreateSetupLinks } from './kernel/migrations/create-setup-links.js';
import { IndexPasswordCosts } from './kernel/migrations/index-password-costs.js';
import { applicationStream } from './tenancy/applications/stream.js';
import { clientStream } from './tenancy/clients/stream.js';
import { companyStream } from './tenancy/companies/stream.js';
import { connectionStream } from './tenancy/connections/stream.js';
import { ConnectionSecretRow } from './tenancy/connections/tables.js';
import { HookSecretRow } from './tenancy/hooks/tables.js';
import { organizationStream } from './tenancy/organizations/stream.js';
import { KeyDigestRow } from './tenancy/secrets/tables.js';
import { revocationRowsOf } from './tokens/revocation-feed/consequences.js';
import { RevocationRow } from './tokens/revocations/tables.js';
import { SamlKeyRow } from './tokens/saml-keys/tables.js';
import { sessionStream } from './tokens/sessions/stream.js';
import { keySetStream } from './tokens/signing-keys/stream.js';
import { PrivateKeyRow } from './tokens/signing-keys/tables.js';
import { approvalStream } from './users/approvals/stream.js';
import { codeStream } from './users/codes/stream.js';
import { companyInvitationStream } from './users/company-invitations/stream.js';
import { directoryGroupStream, directoryStream, directoryUserStream } from './users/directories/streams.js';
import { groupStream } from './users/groups/stream.js';
import { membershipStream } from './users/memberships/stream.js';
import { ticketStream } from './users/tickets/stream.js';
import { TicketSecretRow } from './users/tickets/tables.js';
import { userAlreadyExists } from './users/user/decider.js';
import { primaryDataOfUser } from './users/user/primary-data.js';
import { userStream } from './users/user/stream.js';
import { PasskeyUsageRow, PasswordRow } from './users/user/tables.js';

const clientIdTaken = (): MellonError =>
  new MellonError('already_exists', 'Another client has this client id.');

const groupSlugTaken = (): MellonError =>
  new MellonError('slug_taken', 'There is a group with this slug already.');

export const identitySchema: Schema = {
  service: 'identity',
  streams: [
    organizationStream,
    applicationStream,
    clientStream,
    connectionStream,
    companyStream,
    groupStream,
    membershipStream,
    companyInvitationStream,
    directoryStream,
    directoryUserStream,
    directoryGroupStream,
    setupLinkStream,
    adminTokenStream,
    userStream,
    sessionStream,
    codeStream,
    ticketStream,
    approvalStream,
    configStream,
    keySetStream,
    actStream,
  ],
  primaryTables: [
    AuditRow,
    ConnectionSecretRow,
    HookSecretRow,
    KeyDigestRow,
    PasskeyUsageRow,
    PasswordRow,
    PrivateKeyRow,
    RevocationRow,
    SamlKeyRow,
    SetupLinkSecretRow,
    TicketSecretRow,
  ],
  extensions: ['pg_trgm'],
  migrations: [
    createEventStore('identity'),
    createBrokerLease('identity'),
    CreateIdentity,
    CreateCodesAndTickets,
    CreateAccess,
    CreateAuditAndSearch,
    CreateOidc,
    AddClientAccess,
    AddPasskeyWait,
    IndexPasswordCosts,
    CreateCutOffsAndPurges,
    AddSignUpRules,
    AddCutOffClient,
    AddClientProtocolSettings,
    CreateAudiences,
    AddDynamicClients,
    CreateRevocations,
    CreateApprovals,
    CreateConnections,
    CreateHooks,
    CreateCompanies,
    CreateSamlConnections,
    AddSamlClients,
    CreateDirectories,
    CreateSetupLinks,
    AddImportFacts,
    AddClientSubject,
    AddOwnDomains,
    CreateSettingsVersions,
  ],
  uniqueIndexes: {
    connection_domains_domain: () =>
      new MellonError('already_exists', 'Another connection of the organization has proved this domain.'),
    companies_slug: () =>
      new MellonError('slug_taken', 'The organization has a company with this slug already.'),
    company_domains_domain: () =>
      new MellonError('already_exists', 'Another company of the organization has proved this domain.'),
    directory_users_name: () =>
      new MellonError('already_exists', 'Another user of the directory has this userName.'),
    directory_users_user: () =>
      new MellonError('already_exists', 'Another user of the directory has this address.'),
    directory_groups_name: () =>
      new MellonError('already_exists', 'Another group of the directory has this displayName.'),
    groups_slug: groupSlugTaken,
    groups_slug_in_company: groupSlugTaken,
    connections_slug: () =>
      new MellonError('slug_taken', 'The organization has a connection with this slug already.'),
    user_identities_subject: () =>
      new MellonError('already_exists', 'This account at the provider is linked to another user.'),
    organizations_slug: () => new MellonError('slug_taken', 'An organization has this slug, or had it once.'),
    organizations_verified_domain: () =>
      new MellonError('already_exists', 'Another organization has proved this domain.'),
    applications_slug: () =>
      new MellonError('slug_taken', 'The organization has an application with this slug already.'),
    applications_publishable_key: () =>
      new MellonError('already_exists', 'Another application has this publishable key.'),
    audiences_audience: () =>
      new MellonError('already_exists', 'Another API of the organization has this audience.'),
    applications_dynamic_clients: () =>
      new MellonError('already_exists', "Another application takes the organization's dynamic clients.", {
        hint: "Add this application's APIs to that one's dynamicClientResources.",
      }),

    clients_in_organization: clientIdTaken,
    clients_entity_id: () =>
      new MellonError('already_exists', 'Another SAML client of the organization has this entity id.'),
    clients_name: () =>
      new MellonError('already_exists', 'The application has a client with this name already.'),
    users_external_id: userAlreadyExists,
    former_ids_in_organization: userAlreadyExists,
    users_email: () =>
      new MellonError('email_already_taken', 'Another user of the organization has this address.'),
    passkeys_credential_id: () =>
      new MellonError('credential_already_registered', 'This passkey is registered already.'),
  },
  auditRowOf,
  primaryRowsOf: revocationRowsOf,
  ownedPrimaryData: {
    ...Object.fromEntries(Object.entries(primaryDataOfUser).map(([table, { owner }]) => [table, owner])),
    connection_secrets: 'connection_id',
    directory_requests: 'directory_id',
    saml_assertions: 'connection_id',
    saml_checks: 'connection_id',
    hook_secrets: 'application_id',
    key_digests: 'key_id',
    refresh_tokens: 'session_id',
    setup_link_secrets: 'id',
    ticket_secrets: 'id',
  },
  organizationErasers: [
    'delete from identity.branding_images where organization_id = $1',
    'delete from identity.hook_calls where application_id in (select id from identity.applications where organization_id = $1)',
    'delete from identity.saml_signing_keys where organization_id = $1',
    'delete from identity.settings_versions where organization_id = $1',
    'delete from identity.sign_in_counts where organization_id = $1',
    'delete from identity.session_domains where session_id in (select session_id from identity.session_domains where organization_id = $1 limit 5000)',
    'delete from identity.revocations where id in (select id from identity.revocations where organization_id = $1 limit 5000)',
    `delete from identity.audit_entries where (created_at, id) in (
       select created_at, id from identity.audit_entries
       where organization_id = $1 and event_type <> 'organization.deleted' limit 5000)`,
  ],
};
