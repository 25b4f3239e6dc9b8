import { beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { callRoute } from '@mellon/testing';
import * as oidc from 'openid-client';
import { newAddress } from './support/accounts.js';
import { behindProxy, fromNewAddress } from './support/addresses.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { callback, deviceGrant, oidcTenant, Visitor } from './support/oidc.js';
import { outcomesOf, times } from './support/outcomes.js';

const mellon = useMellon({
  ...withoutKafka,
  ...behindProxy,
  MELLON_RATE_LIMIT_SIGN_UPS: '2',
  MELLON_RATE_LIMIT_MAILS: '2',
  MELLON_RATE_LIMIT_QR_SESSIONS: '2',
  MELLON_RATE_LIMIT_LOGIN_REQUESTS: '4',
  MELLON_RATE_LIMIT_STORED_KB: '10',
});

let acme, spa, web;
beforeAll(async () => {
  acme = await oidcTenant(mellon);
  spa = await acme.addClient({ clientType: 'public', grantTypes: ['authorization_code', deviceGrant] });
  web = await acme.addClient({ loginMethods: ['password', 'magic_link'] });
});

const parameters = (more) => ({
  ...{ client_id: spa.clientId, redirect_uri: callback, response_type: 'code', scope: 'openid' },
  ...{ code_challenge: 'c'.repeat(43), code_challenge_method: 'S256' },
  ...more,
});

async function send(path, headers, form?) {
  const body = form && new URLSearchParams(form);
  const response = await fetch(acme.issuer + path, {
    method: form ? 'POST' : 'GET',
    headers,
    body,
    redirect: 'manual',
  });
  return {
    status: response.status,
    retryAfter: response.headers.get('retry-after'),
    text: await response.text(),
  };
}

const authorize = (address, more = {}) => send(`/auth?${new URLSearchParams(parameters(more))}`, address);
const push = (address, more = {}) => send('/request', address, parameters(more));
const signOut = (address, more = {}) =>
  send(`/session/end?${new URLSearchParams(more)}`, { accept: 'text/html', ...address });

async function statusesOf(count, request) {
  const statuses = [];
  while (statuses.length < count) statuses.push((await request()).status);
  return statuses;
}

describe('what a publishable key creates', () => {
  it.each([
    ['startSignUp', {}, 'sign-ups an hour'],
    ['startQrSignIn', {}, 'QR sessions a minute'],
    ['startQrSignUp', {}, 'QR sessions a minute'],
    ['sendEmailCode', { user_id: 'nobody' }, 'requests for mail an hour'],
  ])('%s is limited for each address', async (id, input, what) => {
    const address = fromNewAddress();
    const ask = (from = address) => acme.app.browser(routes[id], input, from);
    expect(await outcomesOf(times(3, () => ask()))).toEqual({ ok: 2, rate_limit_exceeded: 1 });
    await expect(ask()).rejects.toMatchObject({
      status: 429,
      message: `More than 2 ${what} from this address.`,
    });
    expect(await outcomesOf([ask(fromNewAddress())])).toEqual({ ok: 1 });
  });

  it('an application gets as much as a hundred addresses, which one address cannot use up', async () => {
    const app = await mellon.admin.createTenant();
    const flooder = fromNewAddress();
    const start = (from) => app.browser(routes.startSignUp, {}, from);
    expect(await outcomesOf(times(10, () => start(flooder)))).toEqual({ ok: 2, rate_limit_exceeded: 8 });
    for (let batch = 0; batch < 9; batch++) await Promise.all(times(22, () => start(fromNewAddress())));

    await expect(start(fromNewAddress())).rejects.toMatchObject({
      message: 'More than 200 sign-ups an hour for this application.',
    });
    expect(
      await outcomesOf([
        app.backend(routes.startSignUp, {}),
        acme.app.browser(routes.startSignUp, {}, fromNewAddress()),
      ]),
    ).toEqual({ ok: 2 });
  });
});

it('the login page sends only so many mails for an address, whoever they are for', async () => {
  const visitor = await web.visit({}, new Visitor(mellon.url, fromNewAddress()));
  const ask = () => visitor.copy().submit('magic-link', { email: newAddress() });
  expect(await statusesOf(3, ask)).toEqual([200, 200, 429]);
  expect((await ask()).html).toContain('Too many requests');
});

describe('login requests', () => {
  it('are limited for each address, by whichever endpoint they come', async () => {
    const address = fromNewAddress();
    const device = () => send('/device/auth', address, { client_id: spa.clientId, scope: 'openid' });
    const [page, pushed] = [() => authorize(address), () => push(address)];
    const admitted = await Promise.all([page(), page(), pushed(), device()]);
    expect(admitted.map(({ status }) => status)).toEqual([200, 200, 201, 200]);

    for (const request of [page, pushed, device])
      expect(await request()).toEqual({
        status: 429,
        retryAfter: expect.stringMatching(/^\d+$/),
        text: expect.stringContaining('More than 4 login requests a minute from this address.'),
      });
    expect((await authorize(fromNewAddress())).status).toBe(200);
  });

  it('that have begun go on to their end, and their user can sign out', async () => {
    const address = fromNewAddress();
    const asksConsent = await acme.addClient({ skipConsent: false });
    const visitor = await asksConsent.visit({}, new Visitor(mellon.url, address));
    expect(await statusesOf(4, () => authorize(address))).toEqual([200, 200, 200, 429]);
    expect(await statusesOf(2, () => signOut(address, { state: 's'.repeat(4096) }))).toContain(429);

    expect((await visitor.usePasskey((await acme.addPasskeyHolder()).passkey)).page).toBe('consent');
    expect((await visitor.submit('consent')).page).toBe('elsewhere');
    expect((await visitor.open(`${acme.issuer}/session/end`)).page).toBe('logout');
  });

  it('are not limited for a backend that pushes them with its secret', async () => {
    expect(await outcomesOf(times(6, () => web.request({}, oidc.buildAuthorizationUrlWithPAR)))).toEqual({
      ok: 6,
    });
  });

  it.each([
    ['state', 4096],
    ['nonce', 1024],
    ['login_hint', 2048],
  ])('take a %s of %i bytes, and no longer one', async (name, most) => {
    for (const [request, status] of [
      [authorize, 200],
      [push, 201],
    ]) {
      expect((await request(fromNewAddress(), { [name]: 'x'.repeat(most) })).status).toBe(status);
      for (const longer of ['x'.repeat(most + 1), '\u0001'.repeat(most / 4)])
        expect(await request(fromNewAddress(), { [name]: longer })).toMatchObject({
          status: 400,
          text: expect.stringContaining(`${name} is longer than ${most} bytes`),
        });
    }
  });
});

describe('what an address leaves in the short-lived store', () => {
  const state = 's'.repeat(4096);

  it.each([
    ['login requests', authorize, [200, 429]],
    ['pushed requests', push, [201, 429]],
    ['pages for signing out', signOut, [200, 200, 429]],
  ])('is limited by its size, for %s', async (_, request, statuses) => {
    const address = fromNewAddress();
    expect(await statusesOf(statuses.length, () => request(address, { state }))).toEqual(statuses);
  });

  it('includes the state of a sign-out, which has the same size as any other', async () => {
    expect(await signOut(fromNewAddress(), { state: `${state}s` })).toMatchObject({
      status: 400,
      text: expect.stringContaining('state is longer than 4096 bytes'),
    });
  });

  it('includes challenges, also those of a signed-in user, but not those of a backend', async () => {
    const { session_token } = await acme.app.signUp();
    const headers = { ...fromNewAddress(), origin: acme.app.origin };
    const start = () => callRoute(mellon.url, routes.startAddingPasskey, {}, session_token, headers);
    expect(Object.keys(await outcomesOf(times(30, start))).toSorted()).toEqual(['ok', 'rate_limit_exceeded']);
    expect(await outcomesOf(times(30, () => acme.app.backend(routes.startSignIn, {})))).toEqual({ ok: 30 });
  });
});
