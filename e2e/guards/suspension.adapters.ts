import { afterAll, beforeAll, expect, it, jest } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { AdminApi, eventually, startCluster } from '@mellon/testing';
import { oidcTenant } from '../support/oidc.js';
import { adapters, startServer, unusedSettings } from './servers.js';

jest.setTimeout(180_000);
const owned = new AsyncDisposableStack();
let cluster, admin, other, acme, web;

// A suspension goes to one replica of `identity`, and the guards reach only the other, each through its own gateway.
beforeAll(async () => {
  cluster = owned.use(await startCluster(process.env));
  const identity = await cluster.addReplica('identity');
  other = await cluster.addReplica('gateway', {
    MELLON_IDENTITY_URL: identity.url.replace('localhost', '127.0.0.1'),
  });
  admin = new AdminApi(cluster);
  acme = await oidcTenant(cluster, { admin });
  web = await acme.addClient();
});
afterAll(() => owned.disposeAsync());

it.each(Object.entries(adapters))(
  '%s refuses within 5 seconds of a suspension, and asks nothing per request',
  async (_, command) => {
    const [ana, bob] = [await acme.addPasskeyHolder(), await acme.addPasskeyHolder()];
    const tokens = [ana.session_token, (await web.signIn(ana)).access_token, bob.session_token];
    await using server = await startServer(command, other, {
      MELLON_ISSUER: acme.issuer,
      MELLON_AUDIENCE: acme.app.publishableKey,
      ...unusedSettings,
    });
    const statuses = () => Promise.all(tokens.map(async (token) => (await server.ask('/me', token)).status));
    expect(await statuses()).toEqual([200, 200, 200]);

    const start = Date.now();
    await admin.call(routes.changeUserStatus, { userId: ana.userId, action: 'suspend' });
    await eventually('a refusal', async () => String(await statuses()) === '401,401,200');
    expect(Date.now() - start).toBeLessThan(5000);

    await admin.call(routes.changeUserStatus, { userId: ana.userId, action: 'unsuspend' });
    tokens.push((await acme.app.signIn(ana.passkey)).session_token);
    expect(await statuses()).toEqual([401, 401, 200, 200]);
    expect(server.line.validations).toBe(0);
    expect(server.line.polls).toBeLessThanOrEqual(2 + (Date.now() - start) / 1000);
  },
);
