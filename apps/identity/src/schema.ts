import { MellonError } from '@mellon/contracts';
import { createEventStore, type Schema } from '@mellon/event-store';
import { adminTokenStream } from './admin-tokens/stream.js';
import { applicationStream } from './applications/stream.js';
import { actStream } from './audit/acts.js';
import { auditRowOf } from './audit/entry.js';
import { AuditRow } from './audit/tables.js';
import { clientStream } from './clients/stream.js';
import { codeStream } from './codes/stream.js';
import { configStream } from './config/decider.js';
import { KeyDigestRow } from './keys/tables.js';
import { AddClientAccess } from './migrations/add-client-access.js';
import { AddPasskeyWait } from './migrations/add-passkey-wait.js';
import { CreateAccess } from './migrations/create-access.js';
import { CreateAuditAndSearch } from './migrations/create-audit-and-search.js';
import { CreateCodesAndTickets } from './migrations/create-codes-and-tickets.js';
import { CreateIdentity } from './migrations/create-identity.js';
import { CreateOidc } from './migrations/create-oidc.js';
import { IndexPasswordCosts } from './migrations/index-password-costs.js';
import { organizationStream } from './organizations/stream.js';
import { sessionStream } from './sessions/stream.js';
import { ticketStream } from './tickets/stream.js';
import { TicketSecretRow } from './tickets/tables.js';
import { keySetStream } from './tokens/stream.js';
import { PrivateKeyRow } from './tokens/tables.js';
import { userAlreadyExists } from './users/decider.js';
import { userStream } from './users/stream.js';
import { PasskeyUsageRow, PasswordRow } from './users/tables.js';

export const identitySchema: Schema = {
  service: 'identity',
  streams: [
    organizationStream,
    applicationStream,
    clientStream,
    adminTokenStream,
    userStream,
    sessionStream,
    codeStream,
    ticketStream,
    configStream,
    keySetStream,
    actStream,
  ],
  primaryTables: [AuditRow, KeyDigestRow, PasskeyUsageRow, PasswordRow, PrivateKeyRow, TicketSecretRow],
  migrations: [
    createEventStore('identity'),
    CreateIdentity,
    CreateCodesAndTickets,
    CreateAccess,
    CreateAuditAndSearch,
    CreateOidc,
    AddClientAccess,
    AddPasskeyWait,
    IndexPasswordCosts,
  ],
  uniqueIndexes: {
    organizations_slug: () => new MellonError('slug_taken', 'An organization has this slug, or had it once.'),
    applications_slug: () =>
      new MellonError('slug_taken', 'The organization has an application with this slug already.'),
    applications_publishable_key: () =>
      new MellonError('already_exists', 'Another application has this publishable key.'),
    applications_api_audience: () =>
      new MellonError('already_exists', 'Another application has this API audience.'),
    clients_client_id: () => new MellonError('already_exists', 'Another client has this client id.'),
    clients_name: () =>
      new MellonError('already_exists', 'The application has a client with this name already.'),
    users_external_id: userAlreadyExists,
    users_email: () =>
      new MellonError('email_already_taken', 'Another user of the organization has this address.'),
    passkeys_credential_id: () =>
      new MellonError('credential_already_registered', 'This passkey is registered already.'),
  },
  auditRowOf,
  ownedPrimaryData: {
    consents: 'user_id',
    factors: 'user_id',
    guesses: 'user_id',
    key_digests: 'key_id',
    refresh_tokens: 'session_id',
    passkey_usage: 'passkey_id',
    passwords: 'user_id',
    ticket_secrets: 'id',
    user_activity: 'user_id',
  },
  organizationErasers: [
    'delete from identity.branding_images where organization_id = $1',
    'delete from identity.sign_in_counts where organization_id = $1',
    `delete from identity.audit_entries where (created_at, id) in (
       select created_at, id from identity.audit_entries
       where organization_id = $1 and event_type <> 'organization.deleted' limit 5000)`,
  ],
};
