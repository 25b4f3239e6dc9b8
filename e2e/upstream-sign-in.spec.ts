import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { newAddress } from './support/accounts.js';
import { answerOf, comeBack, connect, newSubject, pastOffer, useProvider } from './support/connections.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { codeOf, oidcTenant, Visitor } from './support/oidc.js';
import { startUpstream } from './support/upstream.js';

const mellon = useMellon(withoutKafka);
let upstream, acme;
beforeAll(async () => {
  upstream = await startUpstream();
  acme = await connected();
});
afterAll(() => upstream.close());

async function connected({ organization = {}, connection: wishes = {}, access = 'everyone' } = {}) {
  const tenant = await oidcTenant(mellon, { organization });
  const [connection, client] = [
    await connect(mellon, tenant, upstream, wishes),
    await tenant.addClient({ access }),
  ];
  const arrive = async (claims, parameters?) => useProvider(await client.visit(parameters), upstream, claims);
  const signIn = async (claims) => (await (await pastOffer(await arrive(claims))).tokens()).claims();
  const users = async () =>
    (await mellon.admin.call(routes.listOrganizationUsers, { orgId: tenant.orgId })).data;
  return { ...tenant, connection, client, arrive, signIn, users };
}

const answerTo = ({ url }) => Object.fromEntries(url.searchParams);

describe('a first sign-in', () => {
  it('creates the user, offers a passkey, and finds them again whatever their address is then', async () => {
    const ana = newSubject({ email: newAddress(), email_verified: true, given_name: 'Ana' });
    const visitor = await acme.arrive(ana);
    expect(visitor.page).toBe('offer');
    const first = (await (await pastOffer(visitor)).tokens()).claims();
    expect(first).toMatchObject({
      amr: ['federated'],
      given_name: 'Ana',
      email: ana.email,
      email_verified: false,
    });
    expect((await acme.signIn({ ...ana, email: newAddress() })).sub).toBe(first.sub);
    expect((await mellon.admin.call(routes.getOrganizationUser, { userId: first.sub })).data).toMatchObject({
      ...{ email: null, claimedEmail: ana.email, vouched: false, loginCount: 2 },
    });
  });

  it('is offered on the sign-up page too', async () => {
    expect((await acme.arrive(newSubject(), { prompt: 'create' })).page).toBe('offer');
  });

  it('makes one user of several callbacks at once', async () => {
    const [tenant, ana] = [await connected(), newSubject({ email: newAddress() })];
    const visitors = await Promise.all([1, 2, 3, 4].map(() => tenant.arrive(ana)));
    expect(visitors.map(({ page }) => page)).toEqual(['offer', 'offer', 'offer', 'offer']);
    expect(await tenant.users()).toHaveLength(1);
  });

  it.each([
    ['a client for people who are vouched for', { access: 'vouched' }, /No account here/],
    ['registration by ticket', { organization: { registration: 'ticket' } }, /No account here/],
    [
      'allowed domains, which an unproved address does not meet',
      { organization: { allowedEmailDomains: ['example.com'] } },
      /domain/,
    ],
    ['a blocked domain', { organization: { blockedEmailDomains: ['example.com'] } }, /domain/],
  ])('creates nobody with %s', async (_, wishes, problem) => {
    const tenant = await connected(wishes);
    expect((await tenant.arrive(newSubject({ email: newAddress() }))).problem).toMatch(problem);
    expect(await tenant.users()).toEqual([]);
  });

  it('creates a user who is vouched for through an enterprise connection, although sign-up is closed', async () => {
    const tenant = await connected({
      access: 'vouched',
      organization: { registration: 'ticket' },
      connection: { enterprise: true },
    });
    const { sub } = await tenant.signIn(newSubject());
    expect(await tenant.users()).toMatchObject([{ id: sub, vouched: true }]);
  });

  it('asks for the terms and for names that are missing', async () => {
    const termsUrl = 'https://acme.example/terms';
    const tenant = await connected({ organization: { termsUrl, signUpNames: 'required' } });
    const visitor = await tenant.arrive(newSubject({ given_name: 'Ana' }));
    expect(visitor.html).toContain('value="Ana"');
    const names = { given_name: 'Ana', family_name: 'Núñez' };
    expect((await visitor.submit('welcome', names)).problem).toMatch(/Accept the terms/);
    expect((await visitor.submit('welcome', { given_name: 'Ana', terms: 'yes' })).problem).toMatch(
      /last name/,
    );
    expect(await tenant.users()).toEqual([]);
    expect((await visitor.submit('welcome', { ...names, terms: 'yes' })).page).toBe('offer');
    expect(await tenant.users()).toMatchObject([{ termsUrl, familyName: 'Núñez' }]);
  });
});

describe('the rules of every sign-in', () => {
  it('keep a suspended user out', async () => {
    const ana = newSubject();
    await mellon.admin.call(routes.changeUserStatus, {
      userId: (await acme.signIn(ana)).sub,
      action: 'suspend',
    });
    expect((await acme.arrive(ana)).problem).toMatch(/cannot sign in now/);
  });

  it('ask for a second factor, whatever the provider says that it checked', async () => {
    const [tenant, ana] = [
      await connected({ organization: { twoFactorPolicy: 'required' } }),
      newSubject({ amr: ['mfa'] }),
    ];
    const visitor = await tenant.arrive(ana);
    await visitor.submit('authenticator', {
      code: codeOf(visitor.find(/id="secret">([^<]*)/), mellon.clock),
    });
    expect((await (await visitor.follow('I have saved')).tokens()).claims().amr).toEqual([
      'federated',
      'totp',
      'mfa',
    ]);
    expect((await tenant.arrive(ana)).page).toBe('two-factor-verify');
  });

  it('give single sign-on only to clients that offer the connection', async () => {
    const visitor = await pastOffer(await acme.arrive(newSubject()));
    const [same, without] = [
      await acme.addClient({ access: 'everyone' }),
      await acme.addClient({ access: 'everyone', connections: [] }),
    ];
    expect(answerTo(await same.visit({}, visitor))).toHaveProperty('code');
    expect((await without.visit({}, visitor)).page).toBe('login');
    expect(visitor.text).not.toContain('Partner');
    expect((await visitor.open(`${visitor.url.pathname}/connect/partner`)).problem).toMatch(/did not work/);
  });

  it('offer no provider where a passkey is demanded', async () => {
    expect((await acme.client.visit({ acr_values: 'phr' })).text).not.toContain('Partner');
  });

  it('refuse somebody whose connection was switched off while they were away', async () => {
    const tenant = await connected();
    const visitor = await (await tenant.client.visit()).follow('Continue with Partner');
    await mellon.admin.call(routes.updateConnection, {
      orgId: tenant.orgId,
      connectionId: 'partner',
      enabled: false,
    });
    expect((await comeBack(visitor, upstream, newSubject())).problem).toMatch(/did not work/);
    expect(await tenant.users()).toEqual([]);
  });

  it("do not take one connection's subject for another's", async () => {
    const [tenant, ana] = [await connected(), newSubject()];
    await connect(mellon, tenant, upstream, { slug: 'other', name: 'Other' });
    await tenant.signIn(ana);
    await useProvider(await tenant.client.visit(), upstream, ana, 'Other');
    expect(await tenant.users()).toHaveLength(2);
  });
});

describe('connection in the authorization request', () => {
  it('goes straight to the provider, with the hint and the wish for a new login', async () => {
    const visitor = await acme.client.visit({
      connection: 'partner',
      login_hint: 'ana@example.com',
      prompt: 'login',
    });
    expect(visitor.url.origin).toBe(upstream.origin);
    expect(answerTo(visitor)).toMatchObject({ login_hint: 'ana@example.com', prompt: 'login' });
    await pastOffer(await comeBack(visitor, upstream, newSubject()));
    expect(answerTo(await acme.client.visit({ connection: 'partner' }, visitor))).toHaveProperty('code');
  });

  it('is not met by a login of another kind', async () => {
    const visitor = await (await acme.client.visit()).usePassword(await acme.addPerson());
    expect(answerTo(await acme.client.visit({ connection: 'partner', prompt: 'none' }, visitor)).error).toBe(
      'login_required',
    );
    expect((await acme.client.visit({ connection: 'partner' }, visitor)).url.origin).toBe(upstream.origin);
  });

  it('must name one that the client offers', async () => {
    expect(answerTo(await acme.client.visit({ connection: 'nowhere' }))).toMatchObject({
      error: 'invalid_request',
      error_description: expect.stringContaining('slug of a connection'),
    });
  });
});

describe('the way back', () => {
  const leave = async () => (await acme.client.visit()).follow('Continue with Partner');

  it('shows the login again to somebody who declined', async () => {
    upstream.deny();
    expect(await comeBack(await leave(), upstream)).toMatchObject({ page: 'login', problem: '' });
  });

  it('says that a provider is down, and leaves the other ways open', async () => {
    const [gone, tenant] = [await startUpstream(), await oidcTenant(mellon)];
    await connect(mellon, tenant, gone);
    await gone.close();
    const visitor = await (await (await tenant.addClient()).visit()).follow('Continue with Partner');
    expect(visitor.problem).toMatch(/not answering/);
    expect(answerTo(await visitor.usePassword(await tenant.addPerson()))).toHaveProperty('code');
  });

  it('signs nobody in when the callback is opened in another browser, or is opened again', async () => {
    const [tenant, ana] = [await connected(), newSubject()];
    upstream.signInAs(ana);
    const first = await (await tenant.client.visit()).follow('Continue with Partner');
    const [callback, other] = [await answerOf(first), await tenant.client.visit()];
    expect(await other.open(callback)).toMatchObject({ page: 'message', status: 400 });
    expect(await first.open(callback)).toMatchObject({ page: 'message', status: 410 });
    expect(await tenant.users()).toEqual([]);
  });

  it("does not let one login use another's result", async () => {
    upstream.signInAs(newSubject());
    const stranger = Object.assign(new Visitor(mellon.url), { follows: false });
    await stranger.open(await answerOf(await leave()));
    const { search } = new URL(stranger.response.headers.get('location'), mellon.url);
    const other = await acme.client.visit();
    expect((await other.open(`${other.url.pathname}/connected${search}`)).problem).toMatch(/has been used/);
  });
});
