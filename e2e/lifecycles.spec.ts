import { describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { eventually } from '@mellon/testing';
import { enroll, newAddress } from './support/accounts.js';
import { adminWith, rawAdmin, refusal } from './support/admin.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { outcomesOf, times } from './support/outcomes.js';

const mellon = useMellon(withoutKafka);
const call = (route, input) => mellon.admin.call(route, input);

describe('suspending', () => {
  it('an organization stops its sign-ins, tokens, keys and administrators at once, until it is activated', async () => {
    const app = await mellon.admin.createTenant();
    const orgId = app.organizationId;
    const own = await adminWith(mellon, { organizationId: orgId, roles: ['super-admin'] });
    const { passkey, session_token } = await app.signUp();
    const everything = () =>
      outcomesOf([
        app.signIn(passkey),
        app.backend(routes.listUsers, {}),
        own.call(routes.whoAmI, {}),
        app.validate(session_token),
      ]);

    await call(routes.suspendOrganization, { orgId, action: 'suspend', reason: 'Unpaid' });
    expect(await everything()).toEqual({ tenant_inactive: 3, invalid_session_token: 1 });
    await expect(call(routes.archiveOrganization, { orgId, action: 'restore' })).rejects.toMatchObject({
      status: 400,
      ...refusal('invalid_transition', /is suspended/),
    });
    await call(routes.suspendOrganization, { orgId, action: 'activate' });
    expect(await everything()).toEqual({ ok: 4 });
    expect(
      (await call(routes.organizationHistory, { orgId, event_type: 'organization.suspended' })).data,
    ).toMatchObject([{ description: 'Unpaid' }]);
  });

  it('a user ends their sessions and tickets for good, even those of sign-ins under way', async () => {
    const app = await mellon.admin.createTenant();
    const { passkey } = await app.signUp('ana');
    const ticket = await app.backend(routes.issueTicket, { external_user_id: 'ana', vouched: true });
    const named = { orgId: app.organizationId, userId: 'ana' };
    const racing = Promise.allSettled(times(20, () => app.signIn(passkey)));
    await call(routes.changeUserStatus, { ...named, action: 'suspend' });
    const tokens = (await racing).flatMap(({ value }) => value?.session_token ?? []);
    await expect(app.signIn(passkey)).rejects.toMatchObject({ code: 'user_inactive' });
    await expect(call(routes.changeUserStatus, { ...named, action: 'unlock' })).rejects.toMatchObject({
      code: 'invalid_transition',
    });

    await call(routes.changeUserStatus, { ...named, action: 'unsuspend' });
    expect((await outcomesOf(tokens.map((token) => app.validate(token)))).ok).toBeUndefined();
    await expect(enroll(app, ticket)).rejects.toMatchObject({ code: 'ticket_expired' });
    await app.signIn(passkey);
    expect((await call(routes.getOrganizationUser, named)).data.loginCount).toBe(tokens.length + 2);
  });

  it('in bulk reports on each', async () => {
    const app = await mellon.admin.createTenant();
    await app.signUp('ana');
    expect(
      await call(routes.changeUserStatuses, {
        organizationId: app.organizationId,
        ids: ['ana', 'nobody', 'ana'],
        action: 'deactivate',
      }),
    ).toMatchObject({
      total: 3,
      succeeded: 1,
      failed: 2,
      results: [
        { success: true, previousStatus: 'active', newStatus: 'inactive' },
        { success: false },
        { error: expect.stringContaining('inactive') },
      ],
    });
  });
});

describe('secret keys', () => {
  const works = (app, secretKey) =>
    Object.assign(Object.create(app), { secretKey })
      .backend(routes.listUsers, {})
      .then(
        () => true,
        ({ status }) => status,
      );

  it('overlap when rotated, and stop when revoked', async () => {
    const app = await mellon.admin.createTenant();
    const { secret_key } = await app.backend(routes.rotateOwnSecretKey, {
      app_id: 'current',
      overlap_seconds: 60,
    });
    expect([await works(app, app.secretKey), await works(app, secret_key)]).toEqual([true, true]);
    mellon.clock.advance(66);
    expect([await works(app, app.secretKey), await works(app, secret_key)]).toEqual([401, true]);

    const { data } = await call(routes.listSecretKeys, { appId: app.id });
    expect(data.map(({ status }) => status)).toEqual(['expired', 'active']);
    await call(routes.revokeSecretKey, { appId: app.id, keyId: data[1].id });
    expect(await works(app, secret_key)).toBe(401);
  });

  it("read their organization's applications, and change only their own", async () => {
    const app = await mellon.admin.createTenant();
    const made = await app.backend(routes.createOwnApplication, { name: 'Second', rp_id: 'example.com' });
    expect(await works(app, made.secret_key)).toBe(true);
    const first = await app.backend(routes.listOwnApplications, { limit: 1 });
    expect(
      (await app.backend(routes.listOwnApplications, { cursor: first.next_cursor })).applications,
    ).toMatchObject([{ slug: 'second', rp_id: 'example.com' }]);
    expect(
      (await app.backend(routes.updateOwnApplication, { app_id: 'current', qr_enabled: false })).qr_enabled,
    ).toBe(false);
    await expect(
      app.backend(routes.updateOwnApplication, { app_id: 'second', name: 'Mine' }),
    ).rejects.toMatchObject({ code: 'forbidden' });
  });
});

describe('ending all sessions', () => {
  it("of an application takes effect at once, publishes each, and spares its neighbour's and later ones", async () => {
    const app = await mellon.admin.createTenant();
    const neighbour = await mellon.admin.createTenant({ organizationId: app.organizationId });
    const { passkey, session_token } = await app.signUp();
    const elsewhere = (await neighbour.signIn(passkey)).session_token;

    expect(await call(routes.endApplicationSessions, { appId: app.id })).toEqual({ revoked: 1 });
    const later = (await app.signIn(passkey)).session_token;
    expect(
      await outcomesOf([app.validate(session_token), neighbour.validate(elsewhere), app.validate(later)]),
    ).toEqual({ invalid_session_token: 1, ok: 2 });

    expect(await call(routes.endOrganizationSessions, { orgId: app.organizationId })).toEqual({ revoked: 2 });
    await eventually(
      'each event',
      async () =>
        (await call(routes.listAudit, { org: app.organizationId, event: 'session.revoked' })).total === 3,
    );
    expect((await call(routes.listSessions, { organizationId: app.organizationId })).total).toBe(0);
  });

  it('refuses one that the sweep has not reached', async () => {
    const app = await mellon.admin.createTenant();
    const { session_token } = await app.signUp();
    await using _busy = await mellon.holdLock('mellon.identity.session sweep');
    await call(routes.endApplicationSessions, { appId: app.id });
    const listed = async (activeOnly) =>
      (await call(routes.listSessions, { applicationId: app.id, activeOnly })).data;
    expect(await listed(false)).toMatchObject([{ revokedAt: null }]);
    expect(await listed(true)).toEqual([]);
    await expect(app.validate(session_token)).rejects.toMatchObject({ code: 'invalid_session_token' });
  });

  it('of a user, by their id alone, really ends them', async () => {
    const app = await mellon.admin.createTenant();
    const { user, session_token } = await app.signUp();
    expect(await (await rawAdmin(mellon, 'DELETE', `/users/${user.user_id}/sessions`)).json()).toEqual({
      revoked: 1,
    });
    await expect(app.validate(session_token)).rejects.toMatchObject({ status: 401 });
  });
});

describe('clients', () => {
  const wanted = {
    clientName: 'Web',
    clientType: 'confidential',
    redirectUris: ['https://app.example/callback'],
  };

  it("show a secret once, inherit their organization's login methods, and stay revoked", async () => {
    const { id: applicationId } = await mellon.admin.createTenant();
    const { client, secret } = (await call(routes.createClient, { ...wanted, applicationId })).data;
    expect(client).toMatchObject({
      loginMethods: null,
      effectiveLoginMethods: ['passkey', 'qr', 'password', 'magic_link'],
      requirePkce: true,
    });
    expect(JSON.stringify(await call(routes.listClientSecrets, { id: client.clientId }))).not.toContain(
      secret.plaintext,
    );
    await expect(call(routes.createClient, { ...wanted, applicationId })).rejects.toMatchObject({
      status: 409,
    });

    await call(routes.revokeClient, { id: client.id });
    await expect(call(routes.switchClient, { id: client.id, action: 'activate' })).rejects.toMatchObject({
      code: 'invalid_transition',
    });
    expect(
      (await call(routes.clientHistory, { id: client.id })).data.map(({ eventType }) => eventType).sort(),
    ).toEqual(['client.created', 'client.revoked', 'client.secret_issued']);
  });

  it.each([
    [{ redirectUris: ['javascript:alert(1)'] }, /redirectUris/],
    [{ redirectUris: ['https://*.example/callback'] }, /wildcard/],
    [{ redirectUris: ['com.example:/callback'] }, /native/],
    [{ clientType: 'public', grantTypes: ['client_credentials'] }, /public/],
    [{ responseTypes: ['token'] }, /implicit/],
  ])('are refused with %j', async (fields, message) => {
    const { id: applicationId } = await mellon.admin.createTenant();
    await expect(call(routes.createClient, { ...wanted, applicationId, ...fields })).rejects.toMatchObject(
      refusal('validation_error', message),
    );
  });
});

it('a stale If-Match is a 409 with the current entity', async () => {
  const { organizationId } = await mellon.admin.createTenant();
  const { id } = (await call(routes.createOrganizationUser, { orgId: organizationId, email: newAddress() }))
    .data;
  for (const [path, body] of [
    [`/organizations/${organizationId}`, (name) => ({ name })],
    [`/users/${id}`, (givenName) => ({ givenName })],
  ]) {
    const headers = { 'if-match': (await rawAdmin(mellon, 'GET', path)).headers.get('etag') };
    const first = await rawAdmin(mellon, 'PUT', path, { headers, body: body('First') });
    const second = await rawAdmin(mellon, 'PUT', path, { headers, body: body('Second') });
    expect([first.status, second.status]).toEqual([200, 409]);
    expect(await second.json()).toMatchObject({
      currentEntity: body('First'),
      currentETag: first.headers.get('etag'),
    });
  }
});

it('a logo is served as what it is, and is never an SVG', async () => {
  const { organizationId: orgId } = await mellon.admin.createTenant();
  const bytes = Buffer.concat([Buffer.from('89504e470d0a1a0a', 'hex'), Buffer.alloc(400_000, 7)]);
  const upload = (data, contentType) =>
    call(routes.putBrandingImage, { orgId, image: 'logo', data: data.toString('base64'), contentType });
  await upload(bytes, 'image/png');
  const served = await rawAdmin(mellon, 'GET', `/organizations/${orgId}/branding/logo`);
  expect([served.headers.get('content-type'), bytes.equals(Buffer.from(await served.arrayBuffer()))]).toEqual(
    ['image/png', true],
  );
  for (const type of ['image/svg+xml', 'image/png'])
    await expect(upload(Buffer.from('<svg onload="x()"/>'), type)).rejects.toMatchObject({ status: 400 });
});
