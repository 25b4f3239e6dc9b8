import {
  checkNewNames,
  MellonError,
  type ConnectionProvider,
  type ConnectionSettings,
  type ConnectionType,
} from '@mellon/contracts';
import { changedFields, existing, withoutUndefined, type Recorded } from '@mellon/event-store';
import type { ClaimedDomain } from '../domains/claims.js';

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
  createdAt: string;
  updatedAt: string;
}

type Described = ConnectionProvider & ConnectionSettings;

export type NewConnection = Partial<Described> &
  Pick<Connection, 'organizationId' | 'slug' | 'name' | 'type' | 'clientId'>;

export const connectionDefaults: Omit<Described, 'name' | 'type' | 'clientId'> = {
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
};

/** The fields that only one type has. */
const ownFields: Record<ConnectionType, Partial<Record<keyof Described, 'required' | 'optional'>>> = {
  google: { hostedDomains: 'optional' },
  github: {},
  apple: { teamId: 'required', keyId: 'required' },
  microsoft: { tenantIds: 'optional' },
  oidc: { issuer: 'required' },
  oauth2: {
    authorizationUrl: 'required',
    tokenUrl: 'required',
    userinfoUrl: 'required',
    subjectClaim: 'optional',
  },
};

/** A test says nothing of the connection once one of these has changed. */
const testedFields = ['clientId', 'teamId', 'keyId', 'scopes', 'tenantIds', 'hostedDomains'];

export function evolve(state: Connection | undefined, event: Recorded<ConnectionEvent>): Connection {
  const { occurredAt: updatedAt } = event;
  if (event.type === 'connection.created')
    return {
      ...event.data,
      ...{ domains: [], ssoOnly: false, exemptUserIds: [], testedAt: null },
      id: event.streamId,
      isDeleted: false,
      createdAt: updatedAt,
      updatedAt,
    };
  const outdatesTest =
    event.type === 'connection.secret_replaced' || testedFields.some((field) => field in event.data);
  return {
    ...existing(state),
    ...event.data,
    ...(outdatesTest && { testedAt: null }),
    isDeleted: event.type === 'connection.deleted',
    updatedAt,
  };
}

// Anybody can have an account at these, also when they are connected as plain `oidc`.
const publicIssuer =
  /^https:\/\/(accounts\.google\.com|appleid\.apple\.com|login\.microsoftonline\.com\/(common|organizations|consumers))\b/i;

const personalAccounts = '9188040d-6c67-4c5b-b112-36a304b66dad';

function isOpenToAnybody({ type, issuer, hostedDomains, tenantIds }: Described): boolean {
  if ([issuer, ...tenantIds].some((each) => each?.toLowerCase().includes(personalAccounts))) return true;
  if (type === 'oidc') return publicIssuer.test(issuer ?? '');
  return type !== 'oauth2' && hostedDomains.length + tenantIds.length === 0;
}

function checkConsistent(connection: Described): void {
  const problems = Object.entries(ownFields).flatMap(([type, fields]) =>
    Object.entries(fields).flatMap(([path, need]) => {
      const isGiven = [connection[path as keyof Described] ?? []].flat().length > 0;
      if (type !== connection.type) return isGiven ? [{ path, message: `is only for the type ${type}` }] : [];
      return need === 'required' && !isGiven ? [{ path, message: `is required for the type ${type}` }] : [];
    }),
  );
  if (connection.company && !connection.enterprise)
    problems.push({ path: 'company', message: 'is only for an enterprise connection' });
  if (connection.enterprise && isOpenToAnybody(connection))
    problems.push({
      path: 'enterprise',
      message:
        "would vouch for anybody. Use it with your own provider, Google's hostedDomains or Microsoft's tenantIds",
    });
  for (const path of ['profileMappings', 'roleMappings'] as const)
    if (!connection.enterprise && Object.keys(connection[path]).length > 0)
      problems.push({ path, message: 'is only for an enterprise connection' });
  if (problems.length > 0) throw MellonError.invalid(problems);
}

export function createConnection(wanted: NewConnection): ConnectionEvent[] {
  const data = { ...connectionDefaults, ...withoutUndefined(wanted) };
  checkNewNames(data);
  checkConsistent(data);
  return [{ type: 'connection.created', data }];
}

export function updateConnection(
  connection: Connection,
  wanted: Partial<ConnectionSettings>,
): ConnectionEvent[] {
  checkNotDeleted(connection);
  const data = changedFields<ConnectionSettings>(connection, wanted);
  if (Object.keys(data).length === 0) return [];
  checkNewNames(data);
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
