// The least that a server built on oidc-provider can do: no gateway, database, passkey, limit or log.
import { generateKeyPairSync, randomUUID } from 'node:crypto';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import Provider, { type Adapter, type AdapterPayload, type ClientMetadata } from 'oidc-provider';

const { PORT = '', CLIENT = '' } = process.env;
const api = 'urn:bench:api';
const scope = 'openid profile email';

/** The library's own memory forgets all but the last thousand entries. */
function inMemory(): Adapter {
  const stored = new Map<string | undefined, AdapterPayload>();
  const nothing = (): Promise<undefined> => Promise.resolve(undefined);
  return {
    upsert: (id, payload) => Promise.resolve(void stored.set(id, payload).set(payload.uid, payload)),
    find: (id) => Promise.resolve(stored.get(id)),
    findByUid: (uid) => Promise.resolve(stored.get(uid)),
    consume: (id) => Promise.resolve(void stored.delete(id)),
    destroy: (id) => Promise.resolve(void stored.delete(id)),
    findByUserCode: nothing,
    revokeByGrantId: nothing,
  };
}

const provider = new Provider(`http://127.0.0.1:${PORT}`, {
  adapter: inMemory,
  clients: [JSON.parse(CLIENT) as ClientMetadata],
  jwks: { keys: [generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({ format: 'jwk' })] },
  cookies: { keys: [randomUUID()] },
  claims: { openid: ['sub'], profile: ['name'], email: ['email'] },
  findAccount: (_, accountId) => ({ accountId, claims: () => ({ sub: accountId }) }),
  expiresWithSession: () => false,
  issueRefreshToken: () => true,
  rotateRefreshToken: true,
  features: {
    clientCredentials: { enabled: true },
    devInteractions: { enabled: false },
    resourceIndicators: {
      defaultResource: () => api,
      useGrantedResource: () => true,
      getResourceServerInfo: () => ({ scope: '', accessTokenFormat: 'jwt' }),
    },
  },
});

/** Believes whoever says who they are. */
async function logIn(request: IncomingMessage, response: ServerResponse, accountId: string): Promise<void> {
  const grant = new provider.Grant({ accountId, clientId: (JSON.parse(CLIENT) as ClientMetadata).client_id });
  grant.addOIDCScope(scope);
  await provider.interactionFinished(request, response, {
    login: { accountId },
    consent: { grantId: await grant.save() },
  });
}

const handle = provider.callback();
createServer((request, response) => {
  const { user } = request.headers;
  void (typeof user === 'string' ? logIn(request, response, user) : handle(request, response));
}).listen(Number(PORT), '127.0.0.1');
