import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { adminPermissions, operatorsOnly, routes, toHttpRequest, variantsOf } from '@mellon/contracts';
import { decodeJwt } from 'jose';
import { newAddress, newContext } from './support/accounts.js';
import { adminWith, unique } from './support/admin.js';
import { useMellon } from './support/in-process.js';
import { startQr } from './support/qr.js';
import { startReceiver } from './support/receiver.js';

const unlimited = { MELLON_RATE_LIMIT_ADMIN: '1000000' };
let receiver, own, stranger;
afterAll(() => receiver[Symbol.asyncDispose]());
const mellon = useMellon(unlimited);

const png = Buffer.from('89504e470d0a1a0a', 'hex').toString('base64');

/** A tenant that has one of everything, its credentials, and a value for each field that a route can need. */
async function furnishedTenant() {
  const app = await mellon.admin.createTenant();
  const [orgId, appId] = [app.organizationId, app.id];
  const make = async (route, input) =>
    (await mellon.admin.call(route, { ...(route.input.shape.appId && { appId }), ...input })).data;
  const { user, passkey, session_token } = await app.signUp();
  const userId = user.user_id;
  await app.backend(routes.updateUser, { user: userId, email: newAddress() });
  const [module, permission, role, claim] = [
    await make(routes.createModule, { name: 'Module' }),
    await make(routes.createPermission, { name: 'Permission' }),
    await make(routes.createRole, { name: 'Role' }),
    await make(routes.createClaim, { name: 'claim', claimType: 'string' }),
  ];
  await make(routes.setUserClaim, { userId, claimId: claim.id, value: 'value' });
  await make(routes.putBrandingImage, { orgId, image: 'logo', data: png, contentType: 'image/png' });
  await make(routes.putBrandingImage, { orgId, image: 'favicon', data: png, contentType: 'image/png' });
  const redirectUris = ['https://app.example/callback'];
  const { client, secret } = await make(routes.createClient, {
    applicationId: appId,
    clientName: 'Client',
    clientType: 'confidential',
    redirectUris,
  });
  const endpoint = await make(routes.createEndpoint, { url: receiver.url, events: ['config.updated'] });
  const { deliveryId } = await make(routes.testEndpoint, { endpointId: endpoint.id });
  const admin = await adminWith(mellon, { organizationId: orgId, roles: ['super-admin'] });
  const ticket = await app.backend(routes.issueTicket, { external_user_id: 'enrollee' });
  const [qr, bridge, enrollmentBridge] = [
    await startQr(app),
    await app.backend(routes.startAuthBridge, {}),
    await app.backend(routes.startEnrollmentBridge, { external_user_id: 'bridged' }),
  ];
  const sessionId = decodeJwt(session_token).sid;

  const ids = {
    ...{ orgId, organizationId: orgId, org: orgId, appId, applicationId: appId, app_id: appId },
    ...{
      userId,
      user: userId,
      user_id: userId,
      external_id: userId,
      passkey: passkey.id,
      passkeyId: passkey.id,
    },
    ...{
      moduleId: module.id,
      permissionId: permission.id,
      permissionIds: [permission.id],
      roleId: role.id,
      roleIds: [role.id],
      claimId: claim.id,
    },
    ...{
      id: client.id,
      secretId: secret.id,
      tokenId: admin.id,
      keyId: (await make(routes.listSecretKeys))[0].id,
      sessionId,
    },
    ...{ endpointId: endpoint.id, endpoint_id: endpoint.id, deliveryId, delivery_id: deliveryId },
    ...{ ticket_id: ticket.ticket_id, enrollment_id: ticket.enrollment_id },
  };
  const sessionFor = ({ path }) =>
    [
      ['cross-device', qr.session_id],
      ['auth-bridge', bridge.session_id],
      ['enrollment-bridge', enrollmentBridge.session_id],
      ['', sessionId],
    ].find(([part]) => path.includes(part))[1];
  const bearers = {
    'admin-token': admin.token,
    'secret-key': app.secretKey,
    'publishable-key': app.publishableKey,
    'session-token': session_token,
  };
  return { ids, sessionFor, bearers, pollingToken: qr.polling_token };
}

const response = { clientDataJSON: 'e30', attestationObject: 'AA', authenticatorData: 'AA', signature: 'AA' };
const credential = { id: 'AA', rawId: 'AA', type: 'public-key', response };

function requestFor({ route, fixed }, { ids, sessionFor, pollingToken }) {
  const needed = {
    ...{
      name: unique('name'),
      slug: 'free',
      clientName: 'Another',
      clientType: 'public',
      value: route.id === 'setConfig' ? '5' : 'other',
      roles: [],
    },
    ...{
      url: receiver.url,
      since: '2020-01-01',
      data: png,
      contentType: 'image/png',
      key: 'max_failed_logins',
      kid: 'none',
      action: 'suspend',
    },
    ...{
      credential,
      registration_response: credential,
      pin: '0000',
      code: '000000',
      otp: '000000',
      context_hash: newContext(),
      entity_id: 'kiosk',
    },
    ...{
      external_user_id: 'newcomer',
      recovery_session_id: 'none',
      session_id: sessionFor(route),
      manifest: { version: '1.0' },
      ids: [ids.userId],
    },
  };
  const special = {
    createClaim: { name: 'another', claimType: 'string' },
    createClient: { redirectUris: ['https://app.example/callback'] },
    createOrganizationUser: { email: newAddress() },
    issueAdminToken: { roles: ['auditor'], userId: undefined },
    issueTicket: { external_user_id: 'newcomer' },
    startEnrollmentBridge: { external_user_id: 'enrollee' },
    changeUserStatus: { reason: 'Because.' },
    changeOrganizationStatuses: { ids: [ids.orgId] },
    revokePasskeyOfUser: { force: true },
    purgeUser: { confirmPurge: true },
    cancelQr: { polling_token: pollingToken },
  }[route.id];
  const fields = Object.entries(route.input.shape).flatMap(([name, schema]) => {
    if (name in ids) return [[name, ids[name]]];
    return schema.safeParse(undefined).success ? [] : [[name, needed[name]]];
  });
  return toHttpRequest(route, { ...Object.fromEntries(fields), ...special, ...fixed });
}

async function send(variant, tenant, bearer) {
  const { path, body } = requestFor(variant, tenant);
  const headers = {
    'content-type': 'application/json',
    ...(bearer && { authorization: `Bearer ${bearer}` }),
  };
  const answer = await fetch(mellon.url + path, { method: variant.route.method, headers, body });
  return { status: answer.status, text: await answer.text(), sent: path + (body ?? '') };
}

const variants = Object.values(routes).flatMap((route) =>
  variantsOf(route).map(({ path, fixed }) => ({ line: `${route.method} ${path}`, route, fixed })),
);
const guarded = variants.filter(({ route }) => !route.access.includes('nobody'));
const ofAdmins = guarded.filter(({ route }) => route.access.includes('admin-token'));

const lacking = new Map();
beforeAll(async () => {
  receiver = await startReceiver();
  [own, stranger] = [await furnishedTenant(), await furnishedTenant()];
  for (const permission of adminPermissions)
    lacking.set(
      permission,
      (await adminWith(mellon, { permissions: adminPermissions.filter((each) => each !== permission) }))
        .token,
    );
});

describe('the route table', () => {
  it('leaves open only the routes that are meant to be', () => {
    expect(
      Object.values(routes)
        .filter(({ access }) => access.includes('nobody'))
        .map(({ id }) => id)
        .sort(),
    ).toEqual([
      'describeCrossDeviceSession',
      'describeTicket',
      'getAuthBridgeStatus',
      'getEnrollmentBridgeStatus',
      'getJwks',
      'getQrStatus',
    ]);
  });

  it('gives every admin route its permissions, and nothing but an admin token', () => {
    const admin = Object.values(routes).filter(
      ({ path, access }) => path.startsWith('/api/') || access.includes('admin-token'),
    );
    expect(admin.filter(({ access }) => access.join() !== 'admin-token')).toEqual([]);
    expect(admin.filter(({ permissions }) => !permissions?.length).map(({ id }) => id)).toEqual([
      'whoAmI',
      'listAdminRoles',
    ]);
  });

  it('names each route by its own key, once', () => {
    expect(Object.entries(routes).filter(([key, { id }]) => key !== id)).toEqual([]);
    expect(new Set(variants.map(({ line }) => line)).size).toBe(variants.length);
  });
});

describe.each(guarded)('$line', (variant) => {
  const { route } = variant;

  it('refuses no credential, and each that is too weak', async () => {
    const wrongKinds = Object.entries(own.bearers).filter(([kind]) => !route.access.includes(kind));
    const unknown = [undefined, 'cli_unknown', 'msk_unknown', 'mat_unknown'];
    for (const bearer of [...unknown, ...wrongKinds.map(([, each]) => each)])
      expect((await send(variant, own, bearer)).status).toBe(401);
    for (const permission of route.permissions ?? [])
      expect(await send(variant, own, lacking.get(permission))).toMatchObject({
        status: 403,
        text: expect.stringContaining(permission),
      });
  });

  it("gives another tenant nothing of this one's", async () => {
    const theirs = Object.values(own.ids).flat();
    const kind = ['admin-token', 'secret-key', 'session-token', 'publishable-key'].find((each) =>
      route.access.includes(each),
    );
    const { status, text, sent } = await send(variant, own, stranger.bearers[kind]);

    if (route.permissions?.some((each) => operatorsOnly.includes(each))) expect(status).toBe(403);
    else if (![...theirs, own.sessionFor(route)].some((id) => sent.includes(id)))
      expect(theirs.filter((id) => text.includes(id))).toEqual([]);
    // Where a stranger must not learn whether something exists, the answer is the one for a wrong guess.
    // The audit trail outlasts its users, so for an id that it does not know it is empty.
    else if (status !== 404)
      expect(text).toMatch(
        /"(challenge_not_found|invalid_or_expired_code|invalid_session_token)"|"logs":\[\]/,
      );
    expect(status).toBeLessThan(500);
  });
});

it("none of that has changed anything of the tenant's", async () => {
  const actors = (
    await mellon.query('select distinct actor_id from identity.audit_entries where organization_id = $1', [
      own.ids.orgId,
    ])
  ).map(({ actor_id }) => actor_id);
  expect(
    actors.filter((id) => [stranger.ids.tokenId, stranger.ids.keyId, stranger.ids.userId].includes(id)),
  ).toEqual([]);
});

const undoes = {
  activate: ['deactivate', 'suspend'],
  reactivate: ['deactivate'],
  unsuspend: ['suspend'],
  unlock: ['lock'],
  restore: ['archive'],
};

// Without this, a request that was wrong in itself would pass for one that is kept from strangers.
it.each(ofAdmins.filter(({ route }) => route.id !== 'revokeSigningKey'))(
  '$line works for its own tenant',
  async (variant) => {
    const tenant = variant.route.method === 'GET' ? own : await furnishedTenant();
    const forOperators = variant.route.permissions.some((each) => operatorsOnly.includes(each));
    const bearer = forOperators ? mellon.adminToken : tenant.bearers['admin-token'];
    const undone = undoes[variant.line.split('/').at(-1)];
    if (undone)
      await send(
        variants.find(({ line }) => undone.some((action) => line === variant.line.replace(/\w+$/, action))),
        tenant,
        bearer,
      );
    const { status, text } = await send(variant, tenant, bearer);

    expect([status, status < 300 || text]).toEqual([variant.route.status ?? 200, true]);
    if (text && !variant.route.downloads) variant.route.output.parse(JSON.parse(text));
  },
);
