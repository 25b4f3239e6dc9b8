import { isDeepStrictEqual } from 'node:util';
import {
  checkNewNames,
  grants,
  isLoopback,
  MellonError,
  samlClientDefaults,
  sharedWithSaml,
  type SamlClientSettings,
  type ClientRegistrar,
  type ClientSettings,
  type ClientType,
} from '@mellon/contracts';
import { changedFields, existing, withoutUndefined, type Recorded } from '@mellon/event-store';
import { nextStatus, type Transitions } from '../../kernel/admin-api/transitions.js';
import { needsRevoking, newSecret, withRevoked, type Secret, type SecretFacts } from '../secrets/secret.js';
import { checkSamlSettings } from './saml-rules.js';

export type ClientStatus = 'active' | 'inactive' | 'revoked';
export type ClientAction = 'activate' | 'deactivate' | 'revoke';

export interface ClientIdentity {
  organizationId: string;
  applicationId: string;
  clientId: string;
  clientType: ClientType;
  registeredBy: ClientRegistrar;
}

interface Protocol {
  /** A client that has none speaks OpenID Connect. */
  saml: SamlClientSettings | null;
}

/** Only a metadata document changes the type of its client. */
type ClientChanges = Partial<ClientSettings & Pick<ClientIdentity, 'clientType'> & Protocol>;

export type ClientEvent =
  | { type: 'client.created'; data: ClientIdentity & ClientSettings & Partial<Protocol> }
  | { type: 'client.updated'; data: ClientChanges }
  | { type: 'client.status_changed'; data: { status: ClientStatus } }
  | { type: 'client.secret_issued'; data: SecretFacts }
  | { type: 'client.secret_revoked'; data: { id: string } };

export interface Client extends ClientIdentity, ClientSettings, Protocol {
  id: string;
  status: ClientStatus;
  secrets: Secret[];
  createdAt: string;
  updatedAt: string;
}

export const clientDefaults: Omit<ClientSettings, 'clientName'> = {
  applicationType: 'web',
  redirectUris: [],
  postLogoutRedirectUris: [],
  grantTypes: ['authorization_code', 'refresh_token'],
  responseTypes: ['code'],
  scope: 'openid profile email',
  tokenEndpointAuthMethod: 'client_secret_basic',
  jwks: null,
  jwksUri: null,
  backchannelLogoutUri: null,
  resources: [],
  claimMappings: [],
  allowedOrigins: [],
  access: 'vouched',
  subject: 'id',
  requirePkce: true,
  nonceReplacesPkce: true,
  requirePar: false,
  requireDpop: false,
  skipConsent: false,
  connections: null,
  loginMethods: null,
};

/** The OIDC settings that every SAML client has. They allow nothing, and cannot be changed. */
const idleOidcSettings = {
  ...clientDefaults,
  clientType: 'public',
  tokenEndpointAuthMethod: 'none',
  grantTypes: ['authorization_code'],
  skipConsent: true,
} satisfies ClientChanges;

const transitions: Transitions<ClientAction, ClientStatus> = {
  activate: { from: ['inactive'], to: 'active' },
  deactivate: { from: ['active'], to: 'inactive' },
  revoke: { from: ['active', 'inactive'], to: 'revoked' },
};

export function evolve(state: Client | undefined, event: Recorded<ClientEvent>): Client {
  const { occurredAt: now } = event;
  switch (event.type) {
    case 'client.created':
      return {
        saml: null,
        ...event.data,
        id: event.streamId,
        status: 'active',
        secrets: [],
        createdAt: now,
        updatedAt: now,
      };
    case 'client.updated':
    case 'client.status_changed':
      return { ...existing(state), ...event.data, updatedAt: now };
    case 'client.secret_issued':
      return {
        ...existing(state),
        secrets: [...existing(state).secrets, { ...event.data, createdAt: now, revokedAt: null }],
      };
    case 'client.secret_revoked':
      return { ...existing(state), secrets: withRevoked(existing(state).secrets, event.data.id, now) };
  }
}

function checkConsistent(client: ClientSettings & Pick<Client, 'clientType'> & Partial<Protocol>): void {
  const refuse = (path: string, message: string): never => {
    throw MellonError.invalid([{ path, message }]);
  };
  if (client.saml) {
    for (const [field, idle] of Object.entries(idleOidcSettings))
      if (!(field in sharedWithSaml) && !isDeepStrictEqual(Reflect.get(client, field), idle))
        refuse(
          field,
          field === 'clientType' ? 'must be public for a SAML client' : 'is only for an OIDC client',
        );
    return checkSamlSettings(client.saml);
  }
  const isPublic = client.clientType === 'public';
  if (isPublic !== (client.tokenEndpointAuthMethod === 'none'))
    refuse('tokenEndpointAuthMethod', 'must be none for a public client, and for no other');
  if (isPublic && client.grantTypes.includes('client_credentials'))
    refuse('grantTypes', 'a public client has no credentials for client_credentials');
  const forBackends = client.grantTypes.find((type) => type === grants.tokenExchange || type === grants.ciba);
  if (isPublic && forBackends) refuse('grantTypes', `${forBackends} is only for a confidential client`);
  if (client.jwks && client.jwksUri) refuse('jwks', 'cannot be given beside jwksUri');
  if (client.tokenEndpointAuthMethod === 'private_key_jwt' && !client.jwks && !client.jwksUri)
    refuse('jwks', 'or jwksUri is required for private_key_jwt');
  const misfits = (url: URL): boolean => url.protocol === (isLoopback(url.hostname) ? 'https:' : 'http:');
  if (
    client.applicationType === 'native' &&
    [...client.redirectUris, ...client.postLogoutRedirectUris].some((uri) => misfits(new URL(uri)))
  )
    refuse('redirectUris', 'of a native client must use http on loopback, and not elsewhere');
  if (
    client.applicationType !== 'native' &&
    [...client.redirectUris, ...client.postLogoutRedirectUris].some((uri) => !/^https?:/i.test(uri))
  )
    refuse('redirectUris', 'only a client whose application type is native may have a scheme of its own');
}

/** Whoever says only that PKCE is required means no exception. */
export function withPkceRule<Wanted extends Partial<ClientSettings>>(wanted: Wanted): Wanted {
  return wanted.requirePkce === undefined
    ? wanted
    : { ...wanted, nonceReplacesPkce: wanted.nonceReplacesPkce ?? false };
}

function checkNotRevoked({ status }: Pick<Client, 'status'>): void {
  if (status === 'revoked')
    throw new MellonError('invalid_transition', 'The client is revoked, and cannot be changed.');
}

export function createClient({
  saml,
  ...wanted
}: Omit<ClientIdentity, 'registeredBy'> &
  Partial<ClientIdentity & ClientSettings> & {
    clientName: string;
    saml?: Partial<SamlClientSettings> & Pick<SamlClientSettings, 'entityId' | 'acsEndpoints'>;
  }): ClientEvent[] {
  const data = {
    ...clientDefaults,
    registeredBy: 'administrator' as const,
    ...(wanted.clientType === 'public' && { tokenEndpointAuthMethod: 'none' as const }),
    ...(saml && { ...idleOidcSettings, saml: { ...samlClientDefaults, ...withoutUndefined(saml) } }),
    ...withoutUndefined(withPkceRule(wanted)),
  };
  // It is a part of the path of the client's sign-in link.
  if (saml && data.clientId.includes('/'))
    throw MellonError.invalid([{ path: 'clientId', message: 'of a SAML client cannot be a URL' }]);
  checkNewNames(data);
  checkConsistent(data);
  return [{ type: 'client.created', data }];
}

/** The SAML settings that are not given stay as they are. */
export function updateClient(
  client: Client,
  { saml: given, ...wanted }: Omit<ClientChanges, 'saml'> & { saml?: Partial<SamlClientSettings> | null },
): ClientEvent[] {
  if (given && !client.saml)
    throw MellonError.invalid([
      { path: 'saml', message: 'is only for a SAML client, and a client keeps its protocol' },
    ]);
  const saml = client.saml && { ...client.saml, ...withoutUndefined(given ?? {}) };
  const data = changedFields<ClientChanges>(client, withPkceRule({ ...wanted, saml }));
  if (Object.keys(data).length === 0) return [];
  checkNotRevoked(client);
  checkNewNames(data);
  checkConsistent({ ...client, ...data });
  return [{ type: 'client.updated', data }];
}

/** A dynamic client's settings are its own, within what its application allows all of them. */
export function checkAdministered({ registeredBy }: Client): void {
  if (registeredBy !== 'administrator')
    throw new MellonError(
      'invalid_transition',
      'A dynamic client can be deactivated or revoked, and not changed.',
      { hint: "Change the application's settings for dynamic clients." },
    );
}

export function changeClientStatus({ status }: Client, action: ClientAction): ClientEvent[] {
  return [
    { type: 'client.status_changed', data: { status: nextStatus('client', transitions, status, action) } },
  ];
}

export const needsSecret = (client: Pick<Client, 'clientType'> & Partial<ClientSettings>): boolean =>
  client.clientType === 'confidential' && client.tokenEndpointAuthMethod !== 'private_key_jwt';

export function checkTakesSecret(client: Parameters<typeof needsSecret>[0], path: string): void {
  if (!needsSecret(client))
    throw MellonError.invalid([
      { path, message: 'is only for a confidential client without private_key_jwt' },
    ]);
}

export function issueClientSecret(
  client: Pick<Client, 'clientType' | 'status' | 'secrets'>,
  secret: Parameters<typeof newSecret>[1],
  now: string,
): ClientEvent[] {
  checkNotRevoked(client);
  if (client.clientType === 'public')
    throw MellonError.invalid([{ path: '', message: 'A public client has no secrets.' }]);
  return [{ type: 'client.secret_issued', data: newSecret(client.secrets, secret, now) }];
}

export function revokeClientSecret({ secrets }: Client, id: string): ClientEvent[] {
  return needsRevoking(secrets, id) ? [{ type: 'client.secret_revoked', data: { id } }] : [];
}
