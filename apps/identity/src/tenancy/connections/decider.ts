import {
  checkNewNames,
  MellonError,
  type ConnectionProvider,
  type ConnectionSettings,
  type ConnectionType,
} from '@mellon/contracts';
import { changedFields, existing, withoutUndefined, type Recorded } from '@mellon/event-store';
import type { ClaimedDomain } from '../domains/claims.js';
import type { CertificateFacts } from './saml-certificates.js';
import { checkConsistent, type Described } from './consistency.js';
import { otherEntity, trustFields } from './saml-settings.js';

interface ConnectionIdentity extends ConnectionProvider {
  organizationId: string;
  slug: string;
}

export type ConnectionEvent =
  | { type: 'connection.created'; data: ConnectionIdentity & ConnectionSettings }
  | { type: 'connection.updated'; data: Partial<ConnectionSettings> }
  | { type: 'connection.domains_changed'; data: Pick<Connection, 'domains'> }
  | { type: 'connection.enforcement_changed'; data: Partial<Pick<Connection, 'ssoOnly' | 'exemptUserIds'>> }
  | { type: 'connection.tested'; data: Pick<Connection, 'testedAt'> }
  | {
      type: 'connection.metadata_refreshed';
      data: Partial<ConnectionSettings & Pick<Connection, 'metadataProblem'>>;
    }
  | { type: 'connection.certificate_expiring'; data: CertificateFacts & { days: number } }
  | { type: 'connection.secret_replaced' | 'connection.deleted'; data: object };

/** An upstream provider at which an organization's users can sign in. */
export interface Connection extends ConnectionIdentity, ConnectionSettings {
  id: string;
  isDeleted: boolean;
  domains: ClaimedDomain[];
  ssoOnly: boolean;
  /** They may still use a passkey. */
  exemptUserIds: string[];
  testedAt: string | null;
  metadataProblem: string | null;
  /** By a certificate's fingerprint, the last stage at which its expiry was announced. */
  warnedDays: Record<string, number>;
  createdAt: string;
  updatedAt: string;
}

export type NewConnection = Partial<Described> &
  Pick<Connection, 'organizationId' | 'slug' | 'name' | 'type'>;

export const connectionDefaults: Omit<Described, 'name' | 'type'> = {
  ...{
    company: null,
    issuer: null,
    authorizationUrl: null,
    tokenUrl: null,
    userinfoUrl: null,
    subjectClaim: null,
  },
  ...{
    enabled: true,
    enterprise: false,
    scopes: [],
    hostedDomains: [],
    tenantIds: [],
    profileMappings: {},
    roleMappings: [],
    teamId: null,
    keyId: null,
  },
  ...{ clientId: null, metadataUrl: null, idpEntityId: null, idpSsoUrl: null, idpCertificates: [] },
  ...{ emailAttribute: null, signRequests: null, idpInitiatedUrl: null },
};

/** A SAML provider is always some company's own. */
export const defaultsOf = (type: ConnectionType): typeof connectionDefaults =>
  type === 'saml' ? { ...connectionDefaults, enterprise: true, signRequests: true } : connectionDefaults;

/** A test says nothing of the connection once one of these has changed. */
const testedFields = [
  'clientId',
  'teamId',
  'keyId',
  'scopes',
  'tenantIds',
  'hostedDomains',
  'signRequests',
  ...trustFields,
];

export function evolve(state: Connection | undefined, event: Recorded<ConnectionEvent>): Connection {
  const { occurredAt: updatedAt } = event;
  if (event.type === 'connection.created')
    return {
      // An older event lacks the newer settings.
      ...connectionDefaults,
      ...event.data,
      ...{
        domains: [],
        ssoOnly: false,
        exemptUserIds: [],
        testedAt: null,
        metadataProblem: null,
        warnedDays: {},
      },
      id: event.streamId,
      isDeleted: false,
      createdAt: updatedAt,
      updatedAt,
    };
  if (event.type === 'connection.certificate_expiring') {
    const { warnedDays, ...rest } = existing(state);
    return { ...rest, warnedDays: { ...warnedDays, [event.data.fingerprint]: event.data.days } };
  }
  if (event.type === 'connection.metadata_refreshed') return { ...existing(state), ...event.data, updatedAt };
  const outdatesTest =
    event.type === 'connection.secret_replaced' || testedFields.some((field) => field in event.data);
  return {
    ...existing(state),
    ...event.data,
    ...(outdatesTest && { testedAt: null }),
    ...(trustFields.some((field) => field in event.data) && { metadataProblem: null }),
    isDeleted: event.type === 'connection.deleted',
    updatedAt,
  };
}

export function createConnection(wanted: NewConnection): ConnectionEvent[] {
  const data = { ...defaultsOf(wanted.type), ...withoutUndefined(wanted) };
  checkNewNames(data);
  checkConsistent(data);
  return [{ type: 'connection.created', data }];
}

export function updateConnection(
  connection: Connection,
  wanted: Partial<ConnectionSettings>,
): ConnectionEvent[] {
  checkNotDeleted(connection);
  // Otherwise the next reading of the URL would undo what has been set by hand.
  const { metadataUrl = (wanted.idpCertificates ?? wanted.idpSsoUrl) ? null : undefined } = wanted;
  const data = changedFields<ConnectionSettings>(connection, { ...wanted, metadataUrl });
  if (Object.keys(data).length === 0) return [];
  checkNewNames(data);
  if (connection.idpEntityId && 'idpEntityId' in data)
    throw MellonError.invalid([{ path: 'idpEntityId', message: otherEntity(connection.idpEntityId) }]);
  checkConsistent({ ...connection, ...data });
  if (data.enterprise === false && connection.domains.length > 0)
    throw new MellonError('in_use', 'Only an enterprise connection has domains. Remove them first.');
  if (data.enabled === false) checkNotEnforced(connection);
  return [{ type: 'connection.updated', data }];
}

export const replaceSecret = (): ConnectionEvent[] => [{ type: 'connection.secret_replaced', data: {} }];

/** `stranded` are those of the linked users who have no passkey, password or other provider. */
export function deleteConnection(
  connection: Connection,
  { linked, stranded, force }: { linked: number; stranded: number; force: boolean },
): ConnectionEvent[] {
  checkNotDeleted(connection);
  checkNotEnforced(connection);
  if (linked > 0 && !force)
    throw new MellonError(
      'in_use',
      `Users are linked to this connection: ${linked}, of whom ${stranded} have no passkey, password or other provider.`,
      {
        hint: 'Switch it off instead, or add force=true, or --force.',
      },
    );
  return [{ type: 'connection.deleted', data: {} }];
}

function checkNotEnforced({ ssoOnly }: Connection): void {
  if (ssoOnly)
    throw new MellonError(
      'in_use',
      'This connection is the only way in for its domains. Switch "SSO only" off first.',
    );
}

export function checkNotDeleted({ isDeleted, slug }: Connection): void {
  if (isDeleted) throw noSuchConnection(slug);
}

export const noSuchConnection = (reference: string): MellonError =>
  new MellonError('not_found', `The organization has no connection "${reference}".`);
