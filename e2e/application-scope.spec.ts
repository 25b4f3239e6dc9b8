import { beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { callRoute, Tenant } from '@mellon/testing';
import { refusal } from './support/admin.js';
import { auditOf } from './support/audit.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { oidcTenant } from './support/oidc.js';
import { outcomesOf, times } from './support/outcomes.js';

const mellon = useMellon(withoutKafka);
let first, second;
beforeAll(async () => {
  const organizations = times(20, (index) => ({ name: `Tenant ${index}`, registration: 'open' }));
  await mellon.admin.call(routes.importManifest, {
    mode: 'merge',
    manifest: { version: '1.0', organizations },
  });
  first = await mellon.admin.createTenant({ organizationId: 'tenant-0' });
  second = await mellon.admin.createTenant({ organizationId: 'tenant-1' });
});

describe('validation that names no application', () => {
  const validate = ({ session_token }) =>
    outcomesOf([callRoute(mellon.url, routes.validateSession, {}, session_token)]);
  const setDefault = async (value) =>
    (await mellon.admin.call(routes.setConfig, { key: 'default_organization', value })).data;

  it("takes the first organization's ana and no other, until the operator chooses another", async () => {
    const [ours, theirs] = [await first.signUp('ana'), await second.signUp('ana')];
    expect([await validate(ours), await validate(theirs)]).toEqual([{ ok: 1 }, { invalid_session_token: 1 }]);

    expect(await setDefault(second.organizationId)).toMatchObject({ value: 'tenant-1', default: 'tenant-0' });
    expect([await validate(ours), await validate(theirs)]).toEqual([{ invalid_session_token: 1 }, { ok: 1 }]);
    await expect(setDefault('nobody')).rejects.toMatchObject({ code: 'organization_not_found' });
    const fromFile = (default_organization) =>
      mellon.admin.call(routes.importManifest, {
        mode: 'merge',
        manifest: { version: '1.0', config: { default_organization } },
      });
    await expect(fromFile('nobody')).rejects.toMatchObject(
      refusal('validation_error', /no organization "nobody"/),
    );
    await fromFile('tenant-2');
    expect(await setDefault('')).toMatchObject({ value: 'tenant-0' });
  });
});

it('an export keeps the default organization first, and names none that it does not hold', async () => {
  const { id: orgId } = (await mellon.admin.call(routes.createOrganization, { name: 'Archived' })).data;
  await mellon.admin.call(routes.createOrganization, { name: 'Before the first' });
  await mellon.admin.call(routes.setConfig, { key: 'default_organization', value: orgId });
  await mellon.admin.call(routes.archiveOrganization, { orgId, action: 'archive' });
  const { data, warnings } = await mellon.admin.call(routes.exportSetUp, { users: false });
  expect([data.organizations[0].slug, data.config, warnings]).toEqual([
    'tenant-0',
    undefined,
    [expect.stringMatching(/^default_organization/)],
  ]);
});

describe('/apps/{app_id}', () => {
  const under = (id, app) => new Tenant(`${mellon.url}/apps/${id}`, app);

  it('serves /v1 and the keys, so that a base URL can name the application', async () => {
    const app = under(second.id, second);
    const { session_token } = await app.signIn((await app.signUp()).passkey);
    expect((await callRoute(app.url, routes.validateSession, {}, session_token)).app_id).toBe(second.id);
    expect((await app.backend(routes.listUsers, {})).users.length).toBeGreaterThan(0);
    expect(await (await fetch(`${app.url}/.well-known/jwks.json`)).json()).toHaveProperty('keys');
    const preflight = await fetch(`${app.url}//v1/passkeys/auth/start`, {
      method: 'OPTIONS',
      headers: { origin: app.origin },
    });
    expect([preflight.status, preflight.headers.get('access-control-allow-origin')]).toEqual([
      204,
      app.origin,
    ]);
  });

  it("takes no other application's key or token, and leads to no administration", async () => {
    const { session_token } = await first.signUp();
    const { url } = under(second.id, second);
    expect(
      await outcomesOf([
        callRoute(url, routes.validateSession, {}, session_token),
        callRoute(url, routes.validateSession, { app_id: first.id }, session_token),
        callRoute(url, routes.getMe, {}, session_token),
        callRoute(url, routes.getMe, {}, 'no.token.at-all'),
        under(second.id, first).signUp(),
        under(second.id, first).backend(routes.listUsers, {}),
      ]),
    ).toEqual({ invalid_session_token: 4, invalid_config: 1, unauthorized: 1 });
    const headers = { authorization: `Bearer ${mellon.adminToken}` };
    expect((await fetch(`${url}/api/admin/whoami`, { headers })).status).toBe(404);
  });
});

it('an application with no origin takes no call with its publishable key, and a native one does', async () => {
  const start = ({ publishableKey }, route, input = {}, headers = {}) =>
    callRoute(mellon.url, route, input, publishableKey, headers);
  const closed = await mellon.admin.createTenant({ origins: [] });
  expect(
    await outcomesOf([
      start(closed, routes.startSignUp),
      start(closed, routes.startQrSignUp),
      start(closed, routes.startQrSignUp, {}, { origin: mellon.url }),
      start(closed, routes.sendEmailCode, { user_id: 'ana' }),
    ]),
  ).toEqual({ origin_not_allowed: 4 });
  await expect(start(closed, routes.startSignIn)).rejects.toMatchObject(
    refusal('origin_not_allowed', /no allowed origin/),
  );

  const native = await mellon.admin.createTenant({
    origins: [],
    settings: { iosApps: ['ABCDE12345.com.acme.shop'] },
  });
  expect(await start(native, routes.startSignUp)).toHaveProperty('challenge');
});

describe('the audit trail', () => {
  it("has an attempt with a revoked passkey in its user's timeline", async () => {
    const { user, passkey } = await first.signUp('bo');
    await first.backend(routes.revokeUserPasskey, { user: 'bo', passkey: passkey.id, force: 'true' });
    await expect(first.signIn(passkey)).rejects.toMatchObject({ code: 'credential_not_found' });
    await expect(first.signIn(passkey, { as: 'bo' })).rejects.toMatchObject({ code: 'no_credentials' });
    expect(await auditOf(mellon, user.user_id, 'auth.failed', 2)).toMatchObject([
      { reason: 'credential_not_found', credential_id: passkey.id },
      { reason: 'no_credentials' },
    ]);
  });

  it('has refusals for a wrong origin, but no flood of them', async () => {
    const app = await mellon.admin.createTenant();
    const elsewhere = () => app.browser(routes.startSignIn, {}, { origin: 'https://shop.example' });
    expect(await outcomesOf(times(15, elsewhere))).toEqual({ origin_not_allowed: 15 });
    expect(await auditOf(mellon, app.id, 'auth.failed')).toMatchObject(
      times(10, () => ({
        reason: 'origin_not_allowed',
        method: 'passkey',
        description: 'From https://shop.example',
      })),
    );
  });

  it('has refusals for an inactive application, at /v1 and at the issuer', async () => {
    const { app, addClient } = await oidcTenant(mellon);
    const client = await addClient();
    await mellon.admin.call(routes.switchApplication, { appId: app.id, action: 'deactivate' });
    await expect(app.browser(routes.startQrSignIn, {})).rejects.toMatchObject({
      code: 'application_not_found',
    });
    expect((await client.visit()).status).toBe(400);
    expect([
      ...(await auditOf(mellon, app.id, 'auth.failed')),
      ...(await auditOf(mellon, client.clientId, 'auth.failed')),
    ]).toMatchObject([
      { reason: 'application_not_found', method: 'qr' },
      { reason: 'application_not_found', method: 'oidc' },
    ]);
  });
});
