import { MellonError } from '@mellon/contracts';
import { createEventStore, type Schema } from '@mellon/event-store';
import { adminTokenStream } from './admin-tokens/stream.js';
import { applicationStream } from './applications/stream.js';
import { codeStream } from './codes/stream.js';
import { KeyDigestRow } from './keys/tables.js';
import { CreateCodesAndTickets } from './migrations/create-codes-and-tickets.js';
import { CreateIdentity } from './migrations/create-identity.js';
import { organizationStream } from './organizations/stream.js';
import { sessionStream } from './sessions/stream.js';
import { ticketStream } from './tickets/stream.js';
import { TicketSecretRow } from './tickets/tables.js';
import { SigningKeyRow } from './tokens/tables.js';
import { userAlreadyExists } from './users/decider.js';
import { userStream } from './users/stream.js';
import { PasskeyUsageRow } from './users/tables.js';

export const identitySchema: Schema = {
  service: 'identity',
  streams: [
    organizationStream,
    applicationStream,
    adminTokenStream,
    userStream,
    sessionStream,
    codeStream,
    ticketStream,
  ],
  primaryTables: [KeyDigestRow, PasskeyUsageRow, SigningKeyRow, TicketSecretRow],
  migrations: [createEventStore('identity'), CreateIdentity, CreateCodesAndTickets],
  uniqueIndexes: {
    organizations_slug: () => new MellonError('slug_taken', 'An organization with this slug exists already.'),
    applications_slug: () =>
      new MellonError('slug_taken', 'The organization has an application with this slug already.'),
    users_external_id: userAlreadyExists,
    users_email: () =>
      new MellonError('email_already_taken', 'Another user of the organization has this address.'),
    passkeys_credential_id: () =>
      new MellonError('credential_already_registered', 'This passkey is registered already.'),
  },
};
