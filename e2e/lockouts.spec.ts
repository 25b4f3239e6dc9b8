import { beforeAll, describe, expect, it } from '@jest/globals';
import { operators, routes } from '@mellon/contracts';
import { callRoute } from '@mellon/testing';
import { enroll, newAddress } from './support/accounts.js';
import { adminWith, refusal } from './support/admin.js';
import { passkeyFrom } from './support/administrators.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { codeOf, linkIn, oidcTenant, password, Visitor } from './support/oidc.js';
import { outcomesOf } from './support/outcomes.js';

const mellon = useMellon(withoutKafka);
const call = (route, input) => mellon.admin.call(route, input);
let acme;
beforeAll(async () => void (acme = await oidcTenant(mellon)));

async function withPasskey({ app, addPerson }, wishes?) {
  const person = await addPerson(wishes);
  return {
    ...person,
    ...(await enroll(app, await app.backend(routes.issueTicket, { external_user_id: person.userId }))),
  };
}
const accountPage = ({ issuer }) => new Visitor(mellon.url).open(`${issuer}/account`);
const passkeysOf = async ({ userId }) => (await call(routes.listPasskeysOfUser, { userId })).data;

describe('the last way in', () => {
  const removers = {
    user: (_, { session_token, passkey }) =>
      callRoute(mellon.url, routes.revokeOwnPasskey, { passkey: passkey.id }, session_token),
    backend: ({ app }, { userId, passkey }) =>
      app.backend(routes.revokeUserPasskey, { user: userId, passkey: passkey.id }),
    administrator: (_, { userId, passkey }) =>
      call(routes.revokePasskeyOfUser, { userId, passkeyId: passkey.id }),
    async page(tenant, { passkey }) {
      const visitor = await (await accountPage(tenant)).usePasskey(passkey);
      if ((await visitor.submit('remove-passkey', { confirmed: 'yes' })).problem)
        throw new Error('last_way_in');
    },
  };
  const onlyPasskeys = {
    organization: { defaultLoginMethods: ['passkey'] },
    settings: { emailCodesEnabled: false },
  };

  it.each([
    ['a password that no login takes', onlyPasskeys, {}, 'last_way_in'],
    [
      'a password and no address to use it with',
      {},
      { email: undefined, externalUserId: undefined },
      'last_way_in',
    ],
    ['a password', {}, { emailVerified: false }, 'ok'],
    ['a mailbox', {}, { password: undefined }, 'ok'],
  ])(
    'is judged alike, whoever asks, for a user with one passkey and %s',
    async (_, options, wishes, outcome) => {
      const tenant = await oidcTenant(mellon, options);
      const removals = Object.entries(removers).map(async ([name, remove]) =>
        remove(tenant, await withPasskey(tenant, { ...wishes, externalUserId: name })),
      );
      expect(await outcomesOf(removals)).toEqual({ [outcome]: 4 });
    },
  );

  it('may be a password too, or the address that it is used with', async () => {
    const { userId } = await acme.addPerson({ emailVerified: false });
    await expect(call(routes.removeUserPassword, { userId })).rejects.toMatchObject(
      refusal('last_way_in', /password/),
    );
    expect(
      await outcomesOf([
        call(routes.updateOrganizationUser, { userId, email: null }),
        acme.app.backend(routes.updateUser, { user: userId, email: null }),
      ]),
    ).toEqual({ last_way_in: 2 });
    const { results } = await acme.app.backend(routes.importUsers, {
      mode: 'update',
      users: [{ external_user_id: userId, email: null }],
    });
    expect(results).toMatchObject([{ status: 'failed', error: { code: 'last_way_in' } }]);
    await call(routes.removeUserPassword, { userId, force: true });
    await call(routes.updateOrganizationUser, { userId, email: null });
  });

  it('is taken only by an administrator who could give a recovery link', async () => {
    const support = await adminWith(mellon, { roles: ['support'] });
    const [alone, withMail] = [await acme.addPasskeyHolder(), await withPasskey(acme)];
    const revoke = (by, { userId, passkey }) =>
      by.call(routes.revokePasskeyOfUser, { userId, passkeyId: passkey.id, force: true });
    await expect(revoke(support, alone)).rejects.toMatchObject(refusal('forbidden', /user:recover/));
    await revoke(support, withMail);
    await revoke(await adminWith(mellon, { roles: ['user-admin'] }), alone);
  });
});

describe('the account page', () => {
  it('asks before it removes the last passkey, and takes a double click', async () => {
    const ana = await withPasskey(acme);
    const visitor = await (await (await accountPage(acme)).usePasskey(ana.passkey)).submit('remove-passkey');
    expect([visitor.page, (await passkeysOf(ana)).length]).toEqual(['remove-passkey', 1]);
    const clicks = await visitor.submitTwice('remove-passkey', { confirmed: 'yes' });
    expect(clicks.map(({ page, problem }) => [page, problem])).toEqual([
      ['account', ''],
      ['account', ''],
    ]);
    expect(await passkeysOf(ana)).toEqual([]);
  });

  it('says that a change from a stale session was not saved', async () => {
    const ana = await withPasskey(acme);
    const visitor = await (await accountPage(acme)).usePasskey(ana.passkey);
    mellon.clock.advance(301);
    await (await visitor.submit('password', { password: 'new plum kettle' })).usePasskey(ana.passkey);
    expect([visitor.page, visitor.problem]).toEqual(['account', expect.stringMatching(/not saved/)]);
    expect((await visitor.submit('password', { password: 'new plum kettle' })).html).toContain('Saved.');
  });
});

describe('the last super-admin', () => {
  async function superAdmin(orgId) {
    const { id: userId } = (await call(routes.createOrganizationUser, { orgId, email: newAddress() })).data;
    await call(routes.setAdminRoles, { userId, roles: ['super-admin'] });
    return { userId, api: await adminWith(mellon, { organizationId: orgId, userId }) };
  }
  const stepDown = ({ api, userId }) => api.call(routes.setAdminRoles, { userId, roles: ['auditor'] });

  it('of the server keeps the role, even when two step down at once', async () => {
    const both = [await superAdmin(operators.id), await superAdmin(operators.id)];
    expect(await outcomesOf(both.map(stepDown))).toEqual({ ok: 1, last_way_in: 1 });
  });

  it('of a tenant is removed only by an operator', async () => {
    const boss = await superAdmin((await mellon.admin.createTenant()).organizationId);
    const { userId, api } = boss;
    expect(
      await outcomesOf([
        stepDown(boss),
        api.call(routes.changeUserStatus, { userId, action: 'suspend' }),
        api.call(routes.purgeUser, { userId, confirmPurge: true }),
      ]),
    ).toEqual({ last_way_in: 3 });
    await call(routes.setAdminRoles, { userId, roles: [] });
  });
});

it("a recovery stays under the RP ID of the user's passkeys", async () => {
  const tenant = await oidcTenant(mellon);
  const other = await mellon.admin.createTenant({
    organizationId: tenant.orgId,
    settings: { rpId: 'other.localhost' },
  });
  const { userId } = await withPasskey(tenant);
  const elsewhere = { userId, applicationId: other.id };
  for (const attempt of [
    () => call(routes.issueUserLink, { ...elsewhere, purpose: 'recovery' }),
    () => call(routes.mailRecoveryCode, elsewhere),
    () => other.backend(routes.issueRecoveryLink, { user: userId }),
    () => other.backend(routes.startRecovery, { external_id: userId }),
  ])
    await expect(attempt()).rejects.toMatchObject(refusal('wrong_rp_id', /under localhost/));
  await call(routes.issueUserLink, { ...elsewhere, purpose: 'enrollment' });
  await call(routes.issueUserLink, { userId, applicationId: tenant.app.id, purpose: 'recovery' });
});

describe('recovery codes', () => {
  const codesOn = ({ html }) => [...html.matchAll(/<code>([\w-]{11})</g)].map(([, code]) => code);
  const appCode = (visitor) => ({ code: codeOf(visitor.find(/id="secret">(\w+)/), mellon.clock) });

  /** Both halves of a double click, the form sent once more, and a reload must all show one set that works. */
  async function expectOneSet(visitor, action, fields, { client, person }) {
    const form = visitor.copy();
    const [one, two] = await visitor.submitTwice(action, fields);
    const codes = codesOn(two);
    expect([codes.length, codesOn(one), codesOn(await two.open(two.url))]).toEqual([10, codes, codes]);
    if (fields.code) expect(codesOn(await form.submit(action, fields))).toEqual(codes);
    const next = await (await client.visit()).usePassword(person);
    expect((await next.submit('second-factor', { code: codes[0] })).page).toBe('offer');
    return two;
  }

  it('outlast a double click and a reload where a login demands an app', async () => {
    const tenant = await oidcTenant(mellon, { organization: { twoFactorPolicy: 'required' } });
    const [client, person] = [await tenant.addClient(), await tenant.addPerson()];
    const visitor = await (await client.visit()).usePassword(person);
    const shown = await expectOneSet(visitor, 'authenticator', appCode(visitor), { client, person });
    expect(
      (await shown.open(shown.find(/class="button primary" href="([^"]*)/))).url.searchParams.has('code'),
    ).toBe(true);
  });

  it('are shown by the next page if their own answer never arrived', async () => {
    const tenant = await oidcTenant(mellon, { organization: { twoFactorPolicy: 'required' } });
    const visitor = await (await (await tenant.addClient()).visit()).usePassword(await tenant.addPerson());
    await Object.assign(visitor.copy(), { follows: false }).submit('authenticator', appCode(visitor));
    expect(codesOn(await visitor.open(visitor.url))).toHaveLength(10);
  });

  it('outlast them on the account page', async () => {
    const [client, person] = [await acme.addClient(), await acme.addPerson()];
    const visitor = await (await (await accountPage(acme)).usePassword(person)).submit('authenticator');
    await expectOneSet(visitor, 'authenticator', appCode(visitor), { client, person });

    const renewed = await (await visitor.open(`${acme.issuer}/account`)).submit('recovery-codes');
    const codes = codesOn(renewed);
    expect([codes.length, codesOn(await renewed.open(renewed.url))]).toEqual([10, codes]);
  });

  it('are given again to a program that repeats its request', async () => {
    const { session_token } = await acme.addPasskeyHolder();
    const own = (route, input = {}) => callRoute(mellon.url, route, input, session_token);
    const code = codeOf((await own(routes.startTotp)).secret, mellon.clock);
    expect(await own(routes.confirmTotp, { code })).toEqual(await own(routes.confirmTotp, { code }));
    await expect(
      own(routes.confirmTotp, { code: code === '000000' ? '000001' : '000000' }),
    ).rejects.toMatchObject({ code: 'invalid_or_expired_code' });
  });
});

describe('an invitation', () => {
  async function invite() {
    const email = newAddress();
    const { userId } = (await call(routes.inviteUser, { orgId: acme.orgId, email })).data;
    const link = linkIn(await mellon.mail.received(email));
    const open = () => new Visitor(mellon.url).open(link);
    const choosePasskey = async () => (await (await open()).submit(undefined, { way: 'passkey' })).url.href;
    return { userId, open, choosePasskey };
  }

  it('lasts until its passkey exists, and then none of its links does', async () => {
    const { userId, open, choosePasskey } = await invite();
    const abandoned = await choosePasskey();
    await passkeyFrom(mellon, await choosePasskey());
    await expect(passkeyFrom(mellon, abandoned)).rejects.toMatchObject({ code: 'ticket_expired' });
    await call(routes.revokePasskeyOfUser, {
      userId,
      passkeyId: (await passkeysOf({ userId }))[0].id,
      force: true,
    });
    expect((await open()).status).toBe(410);
  });

  it('can still end in a password after the prompt for a passkey was closed', async () => {
    const { open, choosePasskey } = await invite();
    const abandoned = await choosePasskey();
    expect((await (await open()).submit(undefined, { way: 'password', password })).html).toContain(
      'You are all set',
    );
    await expect(passkeyFrom(mellon, abandoned)).rejects.toMatchObject({ code: 'ticket_expired' });
  });

  it('takes an administrator who chose a password on to a passkey', async () => {
    const { userId, open } = await invite();
    await call(routes.setAdminRoles, { userId, roles: ['support'] });
    await passkeyFrom(
      mellon,
      (await (await open()).submit(undefined, { way: 'password', password })).url.href,
    );
    expect([
      (await passkeysOf({ userId })).length,
      (await call(routes.getOrganizationUser, { userId })).data.hasPassword,
    ]).toEqual([1, true]);
  });

  it('outlasts an admin role, and then leads to the console, while a link that is voided is reported', async () => {
    const { userId, choosePasskey } = await invite();
    await call(routes.issueUserLink, { userId, applicationId: acme.app.id, purpose: 'enrollment' });
    expect((await call(routes.setAdminRoles, { userId, roles: ['support'] })).warning).toMatch(/new link/);

    const link = await choosePasskey();
    const { redirect_url } = await callRoute(
      mellon.url,
      routes.describeTicket,
      { ticket_id: link.split('=')[1] },
      '',
    );
    const passkey = await passkeyFrom(mellon, link);
    const visitor = await (await new Visitor(mellon.url).open(redirect_url)).usePasskey(passkey);
    expect([visitor.url.pathname, visitor.url.search]).toEqual([expect.stringMatching(/^\/console\/?$/), '']);
  });
});

it("a ticket's redirect_url reaches its page and its answer, or is refused", async () => {
  const { app } = acme;
  const redirect_url = `${app.origin}/welcome`;
  const ticket = await app.backend(routes.issueTicket, { external_user_id: 'newcomer', redirect_url });
  expect(
    await callRoute(mellon.url, routes.describeTicket, { ticket_id: ticket.ticket_id }, ''),
  ).toMatchObject({ redirect_url });
  expect(await enroll(app, ticket)).toMatchObject({ redirect_url });
  expect(
    await enroll(app, await app.backend(routes.issueRecoveryLink, { user: 'newcomer', redirect_url })),
  ).toMatchObject({ redirect_url });

  const foreign = { external_user_id: 'nobody', redirect_url: 'https://evil.example/' };
  await expect(app.backend(routes.issueTicket, foreign)).rejects.toMatchObject(
    refusal('validation_error', /^redirect_url/),
  );
  await expect(app.backend(routes.getUser, { user: 'nobody' })).rejects.toMatchObject({ code: 'not_found' });
});
