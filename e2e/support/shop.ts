import { once } from 'node:events';
import { freePort } from '@mellon/service';

const express = globalThis.outsideJest.require('express');
const { auth } = globalThis.outsideJest.require('express-openid-connect');

/** The app of docs/logout.md. Every setting that is not named here has its default. */
export async function startShop(tenant, authorizationParams = {}) {
  const port = await freePort();
  const baseURL = `http://127.0.0.1:${port}`;
  const client = await tenant.addClient({
    redirectUris: [`${baseURL}/callback`],
    backchannelLogoutUri: `${baseURL}/backchannel-logout`,
  });
  const entries = new Map();
  const store = {
    get: async (key) => entries.get(key),
    set: async (key, value) => void entries.set(key, value),
    destroy: async (key) => void entries.delete(key),
  };
  const server = express()
    .use(
      auth({
        issuerBaseURL: tenant.issuer,
        baseURL,
        clientID: client.clientId,
        clientSecret: client.secret.plaintext,
        secret: 'what the app encrypts its cookie with',
        authorizationParams: { response_type: 'code', ...authorizationParams },
        backchannelLogout: { store },
      }),
    )
    .get('/', (request, response) => response.json(request.oidc.user))
    .listen(port, '127.0.0.1');
  await once(server, 'listening');
  return {
    baseURL,
    client,
    async [Symbol.asyncDispose]() {
      server.closeAllConnections();
      await once(server.close(), 'close');
    },
  };
}
