import { afterAll, beforeAll, beforeEach, expect, it, jest } from '@jest/globals';
import { identityCalls, routes } from '@mellon/contracts';
import { Peers } from '@mellon/service';
import { AdminApi, TestClock, type Tenant } from '@mellon/testing';
import { startInProcess, withoutKafka } from './support/in-process.js';

/** Nothing in the cache expires, so only a write can remove an entry. */
class StoppedClock extends TestClock {
  readonly #now = new Date();

  override now(): Date {
    return this.#now;
  }
}

const calls = jest.spyOn(Peers.prototype, 'call');
let mellon: Awaited<ReturnType<typeof startInProcess>>;
let acme: Tenant;
let globex: Tenant;

beforeAll(async () => void (mellon = await startInProcess(withoutKafka, { clock: new StoppedClock() })));
afterAll(async () => {
  calls.mockRestore();
  await mellon[Symbol.asyncDispose]();
});
beforeEach(async () => {
  acme = await mellon.admin.createTenant();
  globex = await mellon.admin.createTenant();
  await evicted();
});

/** Uses both tenants' keys and the operator's token, and names those that the gateway had to look up. */
async function evicted(): Promise<string[]> {
  calls.mockClear();
  for (const tenant of [acme, globex]) {
    await tenant.backend(routes.listUsers, {});
    await tenant.browser(routes.startSignIn, {});
  }
  await mellon.admin.call(routes.whoAmI, {});
  const names = new Map([
    [acme.secretKey, 'acme secret'],
    [acme.publishableKey, 'acme publishable'],
    [globex.secretKey, 'globex secret'],
    [globex.publishableKey, 'globex publishable'],
    [mellon.adminToken, 'operator'],
  ]);
  return calls.mock.calls
    .filter(([operation]) => operation.id === identityCalls.findKeyHolder.id)
    .flatMap(([, input]) => names.get((input as { key: string }).key) ?? []);
}

async function issueToken(
  organizationId?: string,
  issuer = mellon.admin,
): Promise<AdminApi & { id: string }> {
  const { data } = await issuer.call(routes.issueAdminToken, {
    name: 'test',
    organizationId,
    roles: ['super-admin'],
  });
  const admin = new AdminApi({ url: mellon.url, adminToken: data.plaintext });
  await admin.call(routes.whoAmI, {});
  return Object.assign(admin, { id: data.id });
}

const acmeKeys = ['acme secret', 'acme publishable'];
const allKeys = [...acmeKeys, 'globex secret', 'globex publishable', 'operator'];

it.each<[string, () => Promise<unknown>]>([
  [
    "an operator's write to its application",
    () => mellon.admin.call(routes.updateApplication, { appId: acme.id, name: 'Renamed' }),
  ],
  [
    "an operator's write that names it by its slug",
    async () => {
      const { data } = await mellon.admin.call(routes.getOrganization, { orgId: acme.organizationId });
      await mellon.admin.call(routes.updateOrganization, { orgId: data.slug, name: 'Renamed' });
    },
  ],
  [
    'a write with its secret key',
    () => acme.backend(routes.updateOwnApplication, { app_id: acme.id, name: 'Renamed' }),
  ],
  [
    "its own administrator's write that changes nothing",
    async () => {
      const admin = await issueToken(acme.organizationId);
      await evicted();
      await admin.call(routes.updateApplication, { appId: acme.id });
    },
  ],
])('evicts only one tenant after %s', async (_, write) => {
  await write();
  expect(await evicted()).toEqual(acmeKeys);
});

it.each<[string, () => Promise<unknown>]>([
  ['a server setting', () => mellon.admin.call(routes.setConfig, { key: 'session_ttl', value: '3600' })],
  ['the end of all sessions', () => mellon.admin.call(routes.endAllSessions, {})],
  [
    "an operator's write that changes nothing",
    () => mellon.admin.call(routes.updateApplication, { appId: acme.id }),
  ],
])('evicts every tenant after %s', async (_, write) => {
  await write();
  expect(await evicted()).toEqual(allKeys);
});

it('refuses a revoked secret key and a removed origin at once', async () => {
  const [key] = (await mellon.admin.call(routes.listSecretKeys, { appId: acme.id })).data;
  await mellon.admin.call(routes.revokeSecretKey, { appId: acme.id, keyId: key.id });
  await expect(acme.backend(routes.listUsers, {})).rejects.toMatchObject({ code: 'unauthorized' });

  const allowedOrigins = ['http://localhost:3001'];
  await mellon.admin.call(routes.updateApplication, { appId: globex.id, allowedOrigins });
  await expect(globex.browser(routes.startSignIn, {})).rejects.toMatchObject({ code: 'origin_not_allowed' });
});

it('refuses every token that a cascade revokes at once, in whichever organization', async () => {
  const operator = await issueToken();
  const descendant = await issueToken(acme.organizationId, operator);
  await mellon.admin.call(routes.revokeAdminToken, { tokenId: operator.id, cascade: true });
  for (const admin of [operator, descendant])
    await expect(admin.call(routes.whoAmI, {})).rejects.toMatchObject({ code: 'unauthorized' });
});

it('refuses the keys and tokens of every organization in a bulk suspension at once', async () => {
  const admin = await issueToken(acme.organizationId);
  await evicted();
  const ids = [acme.organizationId, globex.organizationId];
  await mellon.admin.call(routes.changeOrganizationStatuses, { ids, action: 'suspend' });

  await expect(admin.call(routes.whoAmI, {})).rejects.toMatchObject({ code: 'tenant_inactive' });
  for (const tenant of [acme, globex])
    await expect(tenant.backend(routes.listUsers, {})).rejects.toMatchObject({ code: 'tenant_inactive' });
});
