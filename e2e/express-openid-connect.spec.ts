import { once } from 'node:events';
import { expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { freePort } from '@mellon/service';
import { eventually } from '@mellon/testing';
import { useMellon, withoutKafka } from './support/in-process.js';
import { oidcTenant, Visitor } from './support/oidc.js';

const express = globalThis.outsideJest.require('express');
const { auth } = globalThis.outsideJest.require('express-openid-connect');

const mellon = useMellon(withoutKafka);

/** The app of docs/logout.md. Every setting that is not named here has its default. */
async function startShop(tenant) {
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
        authorizationParams: { response_type: 'code' },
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

it('express-openid-connect signs a user in, and out again when Mellon ends the session', async () => {
  const tenant = await oidcTenant(mellon);
  const { userId, passkey } = await tenant.addPasskeyHolder();
  await using shop = await startShop(tenant);
  const [atShop, atMellon] = [new Visitor(shop.baseURL), new Visitor(mellon.url)];
  const signIn = async () => {
    await atMellon.open((await atShop.open('/')).url);
    expect(atMellon.page).toBe('login');
    await atMellon.usePasskey(passkey);
    return JSON.parse((await atShop.open(atMellon.url)).html);
  };

  const { sub, sid } = await signIn();
  expect(sub).toBe(userId);
  expect(JSON.parse((await atShop.open('/')).html).sid).toBe(sid);

  await mellon.admin.call(routes.endSession, { sessionId: sid });
  const [delivery] = await eventually('an attempt at the logout', async () => {
    const { data } = await mellon.admin.call(routes.listLogouts, { id: shop.client.id });
    return data[0]?.attempts.length > 0 && data;
  });
  expect(delivery).toMatchObject({
    sessionId: sid,
    status: 'delivered',
    attempts: [{ outcome: 'HTTP 204' }],
  });
  expect((await signIn()).sid).not.toBe(sid);
});
