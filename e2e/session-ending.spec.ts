import { describe, expect, it } from '@jest/globals';
import { operators, routes } from '@mellon/contracts';
import { AdminApi, callRoute } from '@mellon/testing';
import { enroll, signInCode } from './support/accounts.js';
import { adminWith } from './support/admin.js';
import { appoint, passkeyFrom } from './support/administrators.js';
import { auditOf } from './support/audit.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { somebodyWaits, transaction } from './support/locks.js';
import { deviceGrant, errorOf, oidcTenant, startDevice, Visitor } from './support/oidc.js';
import { outcomesOf } from './support/outcomes.js';

const mellon = useMellon(withoutKafka);

describe('a stricter second-factor policy', () => {
  const setPolicy = ({ orgId }, twoFactorPolicy) =>
    mellon.admin.call(routes.setTwoFactorPolicy, { orgId, twoFactorPolicy });

  it('ends the sessions and refresh tokens that it would not give, for good', async () => {
    const tenant = await oidcTenant(mellon);
    const [client, person, holder] = [
      await tenant.addClient(),
      await tenant.addPerson(),
      await tenant.addPasskeyHolder(),
    ];
    const byPassword = await (await (await client.visit()).usePassword(person)).tokens();
    const byPasskey = await client.signIn(holder);
    const code = await signInCode(mellon, tenant.app, person.userId);
    const byMail = await tenant.app.browser(routes.verifyEmailCode, { user_id: person.userId, code });

    await setPolicy(tenant, 'required');
    expect([await errorOf(client.refresh(byPassword)), await errorOf(client.refresh(byPasskey))]).toEqual([
      'invalid_grant',
      'ok',
    ]);
    await expect(tenant.app.validate(byMail.session_token)).rejects.toMatchObject({
      code: 'invalid_session_token',
    });
    await tenant.app.validate(holder.session_token);

    await auditOf(mellon, person.userId, 'session.revoked', 2);
    await setPolicy(tenant, 'optional');
    expect(await errorOf(client.refresh(byPassword))).toBe('invalid_grant');
  });

  it('takes a mailed code for too little once it demands an app', async () => {
    const tenant = await oidcTenant(mellon, { organization: { twoFactorPolicy: 'required_email' } });
    const [client, person] = [
      await tenant.addClient({ loginMethods: ['password'] }),
      await tenant.addPerson(),
    ];
    const visitor = await (await client.visit()).usePassword(person);
    const tokens = await (
      await visitor.submit(
        'second-factor',
        await mellon.mail.received(person.email).then(({ code }) => ({ code })),
      )
    ).tokens();
    await setPolicy(tenant, 'required_totp');
    expect(await errorOf(client.refresh(tokens))).toBe('invalid_grant');
    expect((await client.visit({}, visitor)).page).toBe('login');
  });
});

it('single sign-on that is under way opens no session once all have been ended', async () => {
  const tenant = await oidcTenant(mellon);
  const [web, wiki, ana] = [
    await tenant.addClient(),
    await tenant.addClient(),
    await tenant.addPasskeyHolder(),
  ];
  const visitor = await (await web.visit()).usePasskey(ana.passkey);

  // The request has judged the browser's login, and waits to read its stream, when the cut-off commits.
  await using race = await transaction(mellon);
  await race.query('lock table identity.events');
  const arrival = wiki.visit({}, visitor);
  await somebodyWaits(mellon, race, 'select%from identity.events%');
  await race.query('update identity.organizations set sessions_ended_at = $2 where id = $1', [
    tenant.orgId,
    mellon.clock.now(),
  ]);
  mellon.clock.advance(1);
  await race.query('commit');
  const { page } = await arrival;
  // The event that the row above lacks.
  await mellon.admin.call(routes.endOrganizationSessions, { orgId: tenant.orgId });
  expect(page).toBe('login');
});

it('a logout ends the session of a client, or of an application, that is switched off at that moment', async () => {
  const tenant = await oidcTenant(mellon);
  const other = await mellon.admin.createTenant({ organizationId: tenant.orgId });
  const [web, paused, ofPausedApplication] = [
    await tenant.addClient(),
    await tenant.addClient(),
    await tenant.addClient({ applicationId: other.id }),
  ];
  const visitor = await (await web.visit()).usePasskey((await tenant.addPasskeyHolder()).passkey);
  const tokens = [
    await (await paused.visit({}, visitor)).tokens(),
    await (await ofPausedApplication.visit({}, visitor)).tokens(),
  ];
  const switchBoth = async (action) => {
    await mellon.admin.call(routes.switchClient, { id: paused.id, action });
    await mellon.admin.call(routes.switchApplication, { appId: other.id, action });
  };

  await switchBoth('deactivate');
  await (await visitor.open(`${tenant.issuer}/session/end`)).submit('confirm', { logout: 'yes' });
  await switchBoth('activate');
  expect([
    await errorOf(paused.refresh(tokens[0])),
    await errorOf(ofPausedApplication.refresh(tokens[1])),
  ]).toEqual(['invalid_grant', 'invalid_grant']);
});

it('a device is listed once, and ending that session signs it out', async () => {
  const tenant = await oidcTenant(mellon);
  const tv = await tenant.addClient({
    clientName: 'TV',
    grantTypes: ['authorization_code', 'refresh_token', deviceGrant],
  });
  const ana = await tenant.addPasskeyHolder();
  const { visitor, poll } = await startDevice(mellon, tv);
  await visitor.usePasskey(ana.passkey);
  const tokens = await poll();
  expect(await errorOf((await tv.visit({}, visitor)).tokens())).toBe('ok');
  await (await visitor.open(`${tenant.issuer}/session/end`)).submit('confirm', { logout: 'yes' });

  const second = await startDevice(mellon, tv);
  await second.visitor.usePasskey(ana.passkey);
  const own = (route, input = {}) => callRoute(mellon.url, route, input, ana.session_token);
  const listed = (await own(routes.listOwnSessions)).sessions.filter(
    ({ application_name }) => application_name === 'TV',
  );
  expect(listed.map(({ method }) => method)).toEqual(['device', 'device']);
  await own(routes.endOwnSession, { session_id: listed[1].session_id });
  expect([await errorOf(tv.refresh(tokens)), await errorOf(second.poll())]).toEqual(['invalid_grant', 'ok']);
});

it('a new second factor signs out a device that a password approved, and none that a passkey did', async () => {
  const tenant = await oidcTenant(mellon);
  const tv = await tenant.addClient({ grantTypes: ['refresh_token', deviceGrant] });
  const person = await tenant.addPerson();
  const { passkey, session_token } = await enroll(
    tenant.app,
    await tenant.app.backend(routes.issueTicket, { external_user_id: person.userId }),
  );
  const [weak, strong] = [await startDevice(mellon, tv), await startDevice(mellon, tv)];
  await weak.visitor.usePassword(person);
  await strong.visitor.usePasskey(passkey);
  const tokens = [await weak.poll(), await strong.poll()];
  await callRoute(mellon.url, routes.useEmailFactor, {}, session_token);
  expect(await Promise.all(tokens.map((each) => errorOf(tv.refresh(each))))).toEqual(['invalid_grant', 'ok']);
});

describe('an operator who has signed in', () => {
  async function signedIn() {
    const { url } = await appoint(mellon, operators.id, ['super-admin']);
    const passkey = await passkeyFrom(mellon, url);
    const visitor = await (await new Visitor(mellon.url).open('/console/auth/login')).usePasskey(passkey);
    const cookie = visitor.cookies
      .values()
      .map(({ pair }) => pair)
      .toArray()
      .join('; ');
    const { data } = await (
      await fetch(`${mellon.url}/console/auth/session`, { headers: { cookie } })
    ).json();
    return (route, input) => callAsConsole(route, input, { cookie, 'x-csrf-token': data.csrfToken });
  }
  async function callAsConsole({ method, path }, input, headers) {
    const body = JSON.stringify(input);
    const response = await fetch(mellon.url + path, {
      method,
      body,
      headers: { ...headers, 'content-type': 'application/json' },
    });
    return { status: response.status, ...(await response.json()) };
  }
  const inDays = (days) => new Date(mellon.clock.now().getTime() + days * 86_400_000).toISOString();

  it('issues tokens that expire, and so do theirs', async () => {
    const call = await signedIn();
    const issue = (expiresAt?) =>
      call(routes.issueAdminToken, { name: 'deploy', roles: ['super-admin'], expiresAt });
    const { data } = await issue();
    expect(Math.round((Date.parse(data.expiresAt) - mellon.clock.now()) / 86_400_000)).toBe(90);
    const holder = new AdminApi({ url: mellon.url, adminToken: data.plaintext });
    expect(
      (await holder.call(routes.issueAdminToken, { name: 'child', roles: ['auditor'] })).data.expiresAt,
    ).toBe(data.expiresAt);
    expect([(await issue(inDays(365))).status, (await issue(inDays(366))).status]).toEqual([201, 400]);
  });

  it("ends every session on the server with one call, which a tenant's administrator cannot", async () => {
    const apps = [await mellon.admin.createTenant(), await mellon.admin.createTenant()];
    const users = await Promise.all(apps.map((app) => app.signUp()));
    const validateAll = () => outcomesOf(apps.map((app, index) => app.validate(users[index].session_token)));
    const confined = await adminWith(mellon, {
      organizationId: apps[0].organizationId,
      roles: ['super-admin'],
    });
    await expect(confined.call(routes.endAllSessions, {})).rejects.toMatchObject({ code: 'forbidden' });
    expect(await validateAll()).toEqual({ ok: 2 });

    const call = await signedIn();
    expect((await call(routes.endAllSessions, {})).revoked).toBeGreaterThan(2);
    expect(await validateAll()).toEqual({ invalid_session_token: 2 });
    expect((await call(routes.whoAmI)).status).toBe(401);
    await apps[0].validate((await apps[0].signIn(users[0].passkey)).session_token);
  });
});
