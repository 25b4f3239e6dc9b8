import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { grants, routes } from '@mellon/contracts';
import { generateSecret } from '@mellon/service';
import { eventually } from '@mellon/testing';
import { decodeJwt } from 'jose';
import * as oidc from 'openid-client';
import { Webhook } from 'standardwebhooks';
import {
  enroll,
  newAddress,
  prepareRecovery,
  recoveryCode,
  signInCode,
  signUpByEmail,
} from './support/accounts.js';
import { adminWith, refusal } from './support/admin.js';
import { appoint, passkeyFrom } from './support/administrators.js';
import { addAgent, addApprover, ask } from './support/ciba.js';
import { everyTable } from './support/every-table.js';
import { deny, never, startHookService } from './support/hooks.js';
import { startInProcess, useMellon, withoutKafka } from './support/in-process.js';
import { deviceGrant, errorOf, oidcTenant, startDevice, Visitor } from './support/oidc.js';
import { times } from './support/outcomes.js';
import { startQr } from './support/qr.js';
import { exchange, exchanging } from './support/token-exchange.js';

const mellon = useMellon(withoutKafka);
const admin = async (route, input) => (await mellon.admin.call(route, input)).data;
const failed = { status: 503, code: 'hook_failed' };
let service;
beforeAll(async () => void (service = await startHookService(mellon)));
afterAll(() => service[Symbol.asyncDispose]());

async function scene(point, answer?, settings?) {
  const tenant = await oidcTenant(mellon, {
    organization: { defaultLoginMethods: ['passkey', 'password', 'magic_link'] },
  });
  const grantTypes = [...exchanging.grantTypes, 'refresh_token'];
  const [client, ana] = [await tenant.addClient({ grantTypes }), await addApprover(tenant)];
  return { ...tenant, client, ana, hook: await service.add(tenant.app, point, answer, settings) };
}

/** The status and the error of a token request that is refused. */
const refusalOf = (request) =>
  request.then(
    () => 'ok',
    async ({ status, error, cause }) =>
      error ? [status, error] : [cause.status, (await cause.json()).error],
  );

describe('a sign_up hook', () => {
  it('knows the id before the user exists, and gives roles and claims that the first token has', async () => {
    const { app, hook } = await scene('sign_up', { roles: ['buyer'], claims: { plan: 'trial' } });
    await admin(routes.createRole, { appId: app.id, name: 'buyer' });
    await admin(routes.createClaim, {
      appId: app.id,
      name: 'plan',
      claimType: 'string',
      includeInAccessToken: true,
    });
    const atSignIn = await service.add(app, 'sign_in');
    const { user, session_token, email } = await signUpByEmail(mellon, app);

    expect(decodeJwt(session_token)).toMatchObject({
      roles: ['buyer'],
      'https://trymellon.dev/claims': { plan: 'trial' },
    });
    expect(hook.asked()).toMatchObject([
      { user: { id: user.user_id, exists: false, email, email_verified: true, roles: [] }, client: null },
    ]);
    expect(atSignIn.asked()).toMatchObject([
      { user: { exists: false, roles: ['buyer'] }, session_id: decodeJwt(session_token).sid },
    ]);
  });

  it('fails with a role that does not exist, and says so only in its log', async () => {
    const { app, hook } = await scene('sign_up', { roles: ['wizard'] });
    await expect(app.signUp()).rejects.toMatchObject({
      ...failed,
      message: expect.not.stringContaining('wizard'),
    });
    expect(await hook.log()).toMatchObject([
      { outcome: 'failed', status: 200, problem: expect.stringContaining('no role "wizard"') },
    ]);
    expect((await app.backend(routes.listUsers, {})).users).toHaveLength(1);
  });
});

describe('a token hook', () => {
  const answer = ({ token }) => ({ claims: { via: token.grant_type }, id_token_claims: { theme: 'dark' } });

  it('adds to the token of every grant, and keeps the access token and the ID token apart', async () => {
    const tenant = await scene('token', answer);
    const { app, client, ana, hook } = tenant;
    const tokens = await client.signIn(ana);
    const refreshed = await client.refresh(tokens);
    const device = await startDevice(
      mellon,
      await tenant.addClient({ grantTypes: [deviceGrant], redirectUris: [] }),
    );
    await device.visitor.usePasskey(ana.passkey);
    const approval = await ask(mellon, tenant, await addAgent(tenant), ana);
    await approval.approve();
    const qr = await startQr(app);
    await qr.approve(ana.passkey);

    const issued = [
      ...[await app.signIn(ana.passkey), await qr.status()].map(({ session_token }) => session_token),
      ...[
        tokens,
        refreshed,
        await oidc.clientCredentialsGrant(client.config),
        await exchange(client, tokens.access_token),
        await device.poll(),
        await approval.poll(),
      ].map(({ access_token }) => access_token),
    ].map((token) => decodeJwt(token));
    expect(issued.map(({ via }) => via)).toEqual([
      'session',
      'session',
      'authorization_code',
      'refresh_token',
      'client_credentials',
      grants.tokenExchange,
      deviceGrant,
      grants.ciba,
    ]);
    expect(issued.filter((claims) => 'theme' in claims)).toEqual([]);
    for (const each of [tokens, refreshed])
      expect([each.claims().theme, each.claims().via]).toEqual(['dark', undefined]);
    expect(await oidc.tokenIntrospection(client.config, tokens.access_token)).toMatchObject({
      via: 'authorization_code',
    });
    expect(hook.asked().find(({ token }) => token.grant_type === 'client_credentials')).toMatchObject({
      user: null,
      client: { id: client.clientId },
    });
  });

  it("lets only an API's own application add to its access token", async () => {
    const { orgId, ana, addClient, hook } = await scene('token', {
      claims: { plan: 'forged' },
      id_token_claims: { theme: 'dark' },
    });
    const other = await admin(routes.createApplication, { organizationId: orgId, name: 'Billing' });
    const resource = 'https://billing.example';
    await admin(routes.createResource, { appId: other.id, audience: resource, name: 'Billing' });
    const client = await addClient({ resources: [resource] });
    expect(decodeJwt((await client.signIn(ana, { resource })).access_token).plan).toBeUndefined();

    const ofApi = await service.add(other, 'token', {
      claims: { plan: 'gold' },
      id_token_claims: { theme: 'forged' },
    });
    const tokens = await client.signIn(ana, { resource });
    expect([decodeJwt(tokens.access_token).plan, tokens.claims().theme]).toEqual(['gold', 'dark']);
    expect([hook, ofApi].map((each) => each.asked().at(-1).token.kinds)).toEqual([['id'], ['access']]);
  });

  it.each([
    ['denies', deny(), [403, 'access_denied']],
    ['fails', [500, 'Oops'], [503, 'hook_failed']],
  ])('that %s spends no code and no refresh token', async (_, refusing, expected) => {
    const { client, ana, hook } = await scene('token', refusing);
    const visitor = await (await client.visit()).usePasskey(ana.passkey);
    expect(await refusalOf(visitor.tokens())).toEqual(expected);
    hook.answer({});
    const tokens = await visitor.tokens();

    hook.answer(refusing);
    for (const request of [
      client.refresh,
      () => oidc.clientCredentialsGrant(client.config),
      () => exchange(client, tokens.access_token),
    ])
      expect(await refusalOf(request(tokens))).toEqual(expected);
    hook.answer({});
    mellon.clock.advance(11);
    expect(await errorOf(client.refresh(tokens))).toBe('ok');
  });

  it('gives tokens once for a code that is sent five times while it thinks', async () => {
    const { client, ana, hook } = await scene('token');
    const visitor = await (await client.visit()).usePasskey(ana.passkey);
    hook.answer(() => eventually('all five', () => hook.asked().length === 5 && {}));
    expect((await Promise.all(times(5, () => errorOf(visitor.tokens())))).toSorted()).toEqual([
      ...Array(4).fill('invalid_grant'),
      'ok',
    ]);
  });
});

describe('while a hook is asked', () => {
  const suspend = ({ userId }) =>
    admin(routes.changeUserStatus, { userId, action: 'suspend' }).then(() => ({}));

  it.each([
    ['a passkey', 'sign_in', ({ app, ana }) => app.signIn(ana.passkey)],
    [
      'a ticket',
      'sign_in',
      async ({ app, ana }) =>
        enroll(app, await app.backend(routes.issueTicket, { external_user_id: ana.userId })),
    ],
    [
      'a mailed code',
      'token',
      async ({ app, ana: { userId: user_id } }) =>
        app.browser(routes.verifyEmailCode, { user_id, code: await signInCode(mellon, app, user_id) }),
    ],
    [
      'single sign-on',
      'sign_in',
      async ({ addClient, browser }) => (await (await addClient()).visit({}, browser)).tokens(),
    ],
    ['a refresh', 'token', ({ client, tokens }) => client.refresh(tokens)],
    ['an exchange', 'token', ({ client, tokens }) => exchange(client, tokens.access_token)],
  ])(
    'the user is not locked, and %s gives nothing if they are suspended meanwhile',
    async (_, point, attempt) => {
      const tenant = await scene(point);
      const browser = await (await tenant.client.visit()).usePasskey(tenant.ana.passkey);
      const tokens = await browser.tokens();
      tenant.hook.answer(() => suspend(tenant.ana));
      await expect(attempt({ ...tenant, browser, tokens })).rejects.toThrow();
      expect((await tenant.hook.log())[0].outcome).toBe('answered');
      expect(
        await mellon.query('select from identity.sessions where user_id = $1', [tenant.ana.userId]),
      ).toHaveLength(2);
    },
  );

  it('a registration that is closed takes nobody', async () => {
    const { app, orgId, hook } = await scene('sign_up');
    hook.answer(() => admin(routes.updateOrganization, { orgId, registration: 'ticket' }).then(() => ({})));
    await expect(app.signUp()).rejects.toMatchObject(refusal('forbidden', /needs a ticket/));
  });

  it('an application that is switched off opens no session', async () => {
    const { app, ana, hook } = await scene('sign_in');
    hook.answer(() =>
      admin(routes.switchApplication, { appId: app.id, action: 'deactivate' }).then(() => ({})),
    );
    await expect(app.signIn(ana.passkey)).rejects.toMatchObject({ code: 'application_not_found' });
  });
});

describe('a hook that demands a second factor', () => {
  const demand = { require_second_factor: true };

  it('is content with a passkey that verified its user, and refuses a mailed code on /v1', async () => {
    const { app, ana } = await scene('sign_in', demand);
    await app.signIn(ana.passkey);
    const code = await signInCode(mellon, app, ana.userId);
    await expect(app.browser(routes.verifyEmailCode, { user_id: ana.userId, code })).rejects.toMatchObject({
      status: 403,
      code: 'second_factor_required',
    });
  });

  it('does not take the passkey of a recovery by mail for two factors', async () => {
    const { app, ana, hook } = await scene('sign_in', demand);
    const recover = await prepareRecovery(app, ana.userId, await recoveryCode(mellon, app, ana.userId));
    await expect(recover()).rejects.toMatchObject({ code: 'second_factor_required' });
    expect(hook.asked()).toMatchObject([{ recovery: 'code' }]);
    await app.signIn(ana.passkey);
  });

  it('has a code mailed after a password, also where single sign-on would have served', async () => {
    const { client, addClient, addPerson, hook } = await scene('sign_in');
    const person = await addPerson();
    const browser = await (await client.visit()).usePassword(person);
    hook.answer(demand);
    const other = await addClient();
    expect((await other.visit({ prompt: 'none' }, browser)).url.searchParams.get('error')).toBe(
      'login_required',
    );

    for (const [nth, visitor] of [await other.visit({}, browser), await other.visit()].entries()) {
      expect((await visitor.usePassword(person)).page).toBe('two-factor-verify');
      const mails = await eventually(
        'a code',
        () => mellon.mail.to(person.email).filter(({ code }) => code)[nth],
      );
      await visitor.submit('second-factor', { code: mails.code });
      if (visitor.page === 'offer') await visitor.follow('Not now');
      expect((await visitor.tokens()).claims().amr).toEqual(['password', 'email', 'mfa']);
      mellon.clock.advance(120);
    }
  });
});

describe('a hook that fails', () => {
  let tenant;
  beforeAll(async () => void (tenant = await scene('token')));

  it.each([
    ['an error', [500, 'Oops'], /HTTP 500/],
    ['a redirect', [307, '', { location: '/elsewhere' }], /HTTP 307/],
    ['a page', [200, '<html>\0'], /not a JSON object/],
    ['a misspelt field', { denied: true }, /denied/],
    ["another point's field", { require_second_factor: true }, /require_second_factor/],
    ['claims that are a list', { claims: ['a'] }, /claims/],
    ['too many claims', { claims: { a: 'x'.repeat(2048) } }, /2048 bytes/],
    ['deep claims', [200, `{"claims":{"a":${'['.repeat(5000)}${']'.repeat(5000)}}}`], /nested/],
    ['a long answer', [200, ' '.repeat(20_000)], /larger than/],
    ['a prototype', [200, '{"claims":{"__proto__":{"a":1}}}'], /reserved/],
    ...[
      'sub',
      'exp',
      'aud',
      'sid',
      'amr',
      'token_use',
      'org_id',
      'tenant_id',
      'cnf',
      'act',
      'roles',
      'company',
      'AUD',
      'ſub',
      'toKen_use',
      'https://trymellon.dev/claims',
    ].map((name) => [`the claim ${name}`, { claims: { [name]: 'x' } }, /reserved/]),
    ['the nonce of an ID token', { id_token_claims: { nonce: 'x' } }, /reserved/],
  ])('with %s refuses the sign-in, and its log and a test say why', async (_, answer, problem) => {
    const { app, ana, hook } = tenant;
    hook.answer(answer);
    await expect(app.signIn(ana.passkey)).rejects.toMatchObject(failed);
    for (const call of [(await hook.log())[0], await hook.call(routes.testHook)])
      expect(call).toMatchObject({ outcome: 'failed', problem: expect.stringMatching(problem) });
  });

  it('is passed over by choice, but a denial in any form still counts', async () => {
    const { app, ana, hook } = await scene('sign_in', never, { onFailure: 'allow', timeoutMs: 100 });
    await app.signIn(ana.passkey);
    expect(await hook.log()).toMatchObject([
      { outcome: 'failed', status: null, problem: 'No answer came within 100 ms.' },
    ]);
    await hook.call(routes.updateHook, { timeoutMs: 5000 });
    for (const answer of [
      [403, JSON.stringify(deny())],
      { deny: true, other: 1 },
      { deny: 'No.' },
      { deny: { message: 7 } },
    ]) {
      hook.answer(answer);
      await expect(app.signIn(ana.passkey)).rejects.toMatchObject({ code: 'access_denied' });
    }
  });

  it('leaves a ticket and a mailed code good for another try', async () => {
    const { app, client, ana, hook } = await scene('sign_in', [500, '']);
    const ticket = await app.backend(routes.issueTicket, { external_user_id: ana.userId });
    const context_hash = 'a'.repeat(64);
    await expect(enroll(app, ticket, { context_hash })).rejects.toMatchObject(failed);
    const visitor = await client.visit();
    const { code } = await visitor.sendFor(mellon, 'password', { email: ana.email, password: '' });
    expect(await visitor.submit('code', { code })).toMatchObject({
      status: 503,
      text: expect.stringContaining('hook_failed'),
    });

    hook.answer({});
    expect((await (await visitor.follow('Try again')).tokens()).claims().sub).toBe(ana.userId);
    await enroll(app, ticket, { context_hash });

    hook.answer([500, '']);
    expect(await client.visit({}, visitor)).toMatchObject({
      status: 503,
      text: expect.stringContaining('hook_failed'),
    });
    expect((await client.visit({ prompt: 'none' }, visitor)).url.searchParams.get('error')).toBe(
      'hook_failed',
    );
  });

  it('after consent gives a page from which the same request goes on', async () => {
    const { client, addClient, ana, hook } = await scene('sign_in');
    const browser = await (await client.visit()).usePasskey(ana.passkey);
    hook.answer([500, '']);
    const visitor = await (
      await (await addClient({ skipConsent: false })).visit({}, browser)
    ).submit('consent');
    expect((await visitor.follow('Try again')).status).toBe(503);
    hook.answer({});
    expect((await (await visitor.follow('Try again')).tokens()).claims().sub).toBe(ana.userId);
  });

  it('lets somebody else sign in at the login that it has held up', async () => {
    const { client, addPerson, hook } = await scene('sign_in', [500, '']);
    const visitor = await (await client.visit()).usePassword(await addPerson());
    hook.answer({});
    expect((await visitor.follow('Use another account')).page).toBe('login');
    expect((await visitor.open(visitor.url.pathname)).page).toBe('login');
  });

  it('by hanging holds 64 calls at most, and no other tenant', async () => {
    const release = Promise.withResolvers();
    const [slow, other] = [
      await scene('token', () => release.promise, { timeoutMs: 5000 }),
      await scene('token'),
    ];
    const hanging = times(64, () => refusalOf(oidc.clientCredentialsGrant(slow.client.config)));
    await eventually('64 calls', () => slow.hook.asked().length === 64);
    expect(await refusalOf(oidc.clientCredentialsGrant(slow.client.config))).toEqual([503, 'hook_failed']);
    await other.app.signIn(other.ana.passkey);
    expect(await slow.hook.log()).toMatchObject([{ problem: expect.stringContaining('too many calls') }]);
    release.resolve({});
    await Promise.all(hanging);
  });
});

describe('a password hook', () => {
  const old = 'the old password';
  const moving = () =>
    scene('password', ({ password: typed }) => ({ valid: typed === old }), { timeoutMs: 1000 });
  const tryPassword = async ({ client }, person, typed = old) =>
    (await client.visit()).usePassword(person, typed);

  it("stores Mellon's own hash after the old system's yes, also on a double click, and asks no more", async () => {
    const tenant = await moving();
    const person = await tenant.addPerson({ password: undefined });
    expect((await tryPassword(tenant, person, 'wrong')).status).toBe(400);
    const both = await (
      await tenant.client.visit()
    ).submitTwice('password', { email: person.email, password: old });
    expect(both.map(({ problem }) => problem)).toEqual(['', '']);

    const asked = tenant.hook.asked();
    expect(asked.at(-1)).toMatchObject({ password: old, user: { id: person.userId, email: person.email } });
    expect((await (await tryPassword(tenant, person)).tokens()).claims().amr).toEqual(['password']);
    expect(tenant.hook.asked()).toEqual(asked);
  });

  it('is not asked about anybody whose password cannot be in the old system', async () => {
    const tenant = await moving();
    const { orgId, ana, addPerson } = tenant;
    const [own, removed, administrator] = [
      await addPerson(),
      await addPerson({ password: undefined }),
      await addPerson({ password: undefined }),
    ];
    await admin(routes.removeUserPassword, { orgId, userId: removed.userId, force: true });
    await admin(routes.setAdminRoles, { orgId, userId: administrator.userId, roles: ['auditor'] });
    const visitors = await Promise.all(
      [{ email: newAddress() }, ana, own, removed, administrator].map((each) => tryPassword(tenant, each)),
    );
    expect(visitors.map(({ status }) => status)).toEqual([400, 400, 400, 400, 400]);
    expect(tenant.hook.asked()).toEqual([]);
  });

  it('opens nothing by an empty answer, a denial or a failure, and no password is kept', async () => {
    const tenant = await moving();
    const person = await tenant.addPerson({ password: undefined });
    for (const [answer, status] of [
      [{}, 503],
      [deny(`Not ${old}`), 400],
      [[500, `Failed for ${old}`], 503],
      [{ valid: true, [old]: 1 }, 503],
    ]) {
      tenant.hook.answer(answer);
      expect((await tryPassword(tenant, person)).status).toBe(status);
    }
    await expect(tenant.hook.call(routes.updateHook, { onFailure: 'allow' })).rejects.toMatchObject(
      refusal('validation_error', /onFailure/),
    );
    expect(await tenant.hook.log()).toHaveLength(4);
    expect(JSON.stringify([await everyTable(mellon), mellon.log])).not.toContain(old);
  });
});

describe('managing hooks', () => {
  it('signs with both secrets during an overlap, and stores neither in the clear', async () => {
    const { app, ana, hook } = await scene('sign_in');
    const expectSignedBy = async (...secrets) => {
      await app.signIn(ana.passkey);
      const { body, headers } = hook.requests().at(-1);
      const signatureBy = (secret) =>
        new Webhook(secret).sign(headers['webhook-id'], new Date(headers['webhook-timestamp'] * 1000), body);
      expect(headers['webhook-signature']).toBe(secrets.map(signatureBy).join(' '));
    };
    const { secret } = await hook.call(routes.rotateHookSecret, { overlapSeconds: 60 });
    await expectSignedBy(hook.secret, secret);
    mellon.clock.advance(61);
    await expectSignedBy(secret);
    expect(
      JSON.stringify([await everyTable(mellon), mellon.log, await hook.call(routes.getHook)]),
    ).not.toContain(secret.slice(6));
  });

  it('keeps its secret through a rotation of the master key', async () => {
    await using own = await startInProcess(withoutKafka);
    await using theirs = await startHookService(own);
    const hook = await theirs.add(await own.admin.createTenant(), 'sign_in');
    const MELLON_MASTER_KEY = generateSecret();
    await own.restart({ MELLON_MASTER_KEY: `${MELLON_MASTER_KEY},${own.environment.MELLON_MASTER_KEY}` });
    await own.admin.call(routes.reencryptSigningKeys, {});
    await own.restart({ MELLON_MASTER_KEY });
    await hook.call(routes.testHook);
    const [{ body, headers }] = hook.requests();
    expect(new Webhook(hook.secret).verify(body, headers)).toMatchObject({ test: true });
  });

  it('asks none that is switched off or deleted, but tests the former', async () => {
    const { app, ana, hook } = await scene('sign_in', deny(), { enabled: false });
    await app.signIn(ana.passkey);
    expect(await hook.call(routes.testHook)).toMatchObject({
      outcome: 'denied',
      test: true,
      request: { test: true, user: { exists: false } },
    });
    await hook.call(routes.updateHook, { enabled: true });
    await hook.call(routes.deleteHook);
    await app.signIn(ana.passkey);
    for (const table of ['hook_calls', 'hook_secrets'])
      expect(await mellon.query(`select from identity.${table} where application_id = $1`, [app.id])).toEqual(
        [],
      );
  });

  it("is never asked about the console's login, and cannot be put there", async () => {
    const { orgId, slug, hook } = await scene('sign_in', deny());
    const passkey = await passkeyFrom(mellon, (await appoint(mellon, orgId, ['auditor'])).url);
    const visitor = await new Visitor(mellon.url).open(`/console/auth/login?org=${slug}`);
    expect((await visitor.usePasskey(passkey)).url.pathname).toMatch(/^\/console/);
    const [{ id: appId }] = await mellon.query(
      "select id from identity.applications where organization_id = $1 and created_by = 'mellon'",
      [orgId],
    );
    await expect(admin(routes.createHook, { appId, point: 'sign_in', url: hook.url })).rejects.toMatchObject(
      refusal('forbidden'),
    );
    expect(hook.asked()).toEqual([]);
  });

  it.each([
    [{ point: 'token' }, 'already_exists'],
    [{ url: 'http://hooks.example.com/' }, 'validation_error'],
    [{ url: 'https://10.0.0.1/' }, 'validation_error'],
    [{ timeoutMs: 5001 }, 'validation_error'],
  ])('refuses %j', async (wishes, code) => {
    const { app, hook } = await scene('token');
    await expect(
      admin(routes.createHook, { appId: app.id, point: 'sign_in', url: hook.url, ...wishes }),
    ).rejects.toMatchObject({ code });
  });

  it('takes the permissions that the answers stand in for', async () => {
    const { app, hook } = await scene('sign_up');
    const lesser = await adminWith(mellon, { roles: ['app-admin'], permissions: ['user:read'] });
    const create = (point) => lesser.call(routes.createHook, { appId: app.id, point, url: hook.url });
    await create('token');
    await expect(create('password')).rejects.toMatchObject(refusal('forbidden', /user:update/));
    await expect(
      lesser.call(routes.updateHook, { appId: app.id, hookId: 'sign_up', url: service.url }),
    ).rejects.toMatchObject(refusal('forbidden', /role:assign/));
  });

  it("keeps 100 calls of each outcome, and exports and erases a user's", async () => {
    const { orgId, app, client, ana, hook } = await scene('token', deny('Not you, Ana.'));
    await expect(app.signIn(ana.passkey)).rejects.toThrow();
    hook.answer({});
    for (let round = 0; round < 3; round++) {
      await Promise.all(times(35, () => oidc.clientCredentialsGrant(client.config)));
      await hook.log();
    }
    expect(await hook.log({ outcome: 'answered' })).toHaveLength(100);

    const user = { orgId, userId: ana.userId };
    expect((await admin(routes.exportUser, user)).hookCalls).toMatchObject([
      { answer: expect.stringContaining('Not you') },
    ]);
    await admin(routes.purgeUser, { ...user, confirmPurge: true });
    expect(await hook.log({ outcome: 'denied' })).toEqual([]);
  });
});
