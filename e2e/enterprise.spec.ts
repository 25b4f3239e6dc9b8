import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { adminPermissions, routes } from '@mellon/contracts';
import { callRoute } from '@mellon/testing';
import { decodeJwt } from 'jose';
import {
  enroll,
  newAddress,
  prepareRecovery,
  recoveryCode,
  signInCode,
  signUpByEmail,
} from './support/accounts.js';
import { adminWith, refusal } from './support/admin.js';
import { runCli } from './support/cli.js';
import { comeBack, connect, newSubject, pastOffer, useProvider } from './support/connections.js';
import { connectEnterprise, passTest, proveDomain, useDns } from './support/enterprise.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { errorOf, oidcTenant } from './support/oidc.js';
import { startUpstream } from './support/upstream.js';

const mellon = useMellon(withoutKafka);
const dns = useDns();
const domain = 'corp.example';
let upstream;
beforeAll(async () => void (upstream = await startUpstream()));
afterAll(() => upstream.close());

const admin = async (route, input) => (await mellon.admin.call(route, input)).data;
const employee = (claims = {}) => newSubject({ email: newAddress(domain), ...claims });

async function company() {
  const tenant = await oidcTenant(mellon);
  const [named, client] = [
    await connectEnterprise(mellon, tenant, upstream, domain),
    await tenant.addClient({ access: 'everyone' }),
  ];
  const arrive = async (claims) => useProvider(await client.visit(), upstream, claims);
  const signIn = async (claims) => (await pastOffer(await arrive(claims))).tokens();
  async function enforce(more = {}) {
    await passTest(mellon, named, upstream);
    await admin(routes.setSsoOnly, { ...named, enabled: true, ...more });
  }
  async function addHolder(email = newAddress(domain)) {
    const holder = await tenant.addPasskeyHolder();
    await tenant.app.backend(routes.updateUser, { user: holder.userId, email });
    return { ...holder, email };
  }
  return { ...tenant, named, client, arrive, signIn, enforce, addHolder };
}

describe('a domain', () => {
  let acme;
  beforeAll(async () => void (acme = await company()));

  it('is proved only by its own record, and routes nobody before', async () => {
    const wanted = { ...acme.named, domain: 'pending.example' };
    const { recordName } = (await admin(routes.addConnectionDomain, wanted)).domains.at(-1);
    expect(recordName).toBe('_mellon-challenge.pending.example');
    for (const [records, message] of [
      [undefined, /no TXT record/],
      [[['mellon-domain=other']], /no TXT record/],
      ['ETIMEOUT', /no answer/],
    ]) {
      dns.set(recordName, records);
      await expect(admin(routes.verifyConnectionDomain, wanted)).rejects.toMatchObject(
        refusal('domain_not_proved', message),
      );
    }
    expect((await acme.client.visit({ login_hint: 'ana@pending.example' })).page).toBe('login');
  });

  it("is one enterprise connection's, and no public mail service's", async () => {
    const add = async (wishes, wanted) =>
      proveDomain(
        mellon,
        { orgId: acme.orgId, connectionId: (await connect(mellon, acme, upstream, wishes)).id },
        wanted,
      );
    await expect(add({ slug: 'second', name: 'Second', enterprise: true }, domain)).rejects.toMatchObject(
      refusal('already_exists'),
    );
    await expect(add({ slug: 'social', name: 'Social' }, 'other.example')).rejects.toThrow(
      'only for an enterprise',
    );
    await expect(proveDomain(mellon, acme.named, 'gmail.com')).rejects.toThrow('public mail');
  });

  it.each([
    ['the login page', 'password', {}],
    ['a request for a link', 'magic-link', {}],
    ['the sign-up page', 'sign-up', { prompt: 'create' }],
  ])('leads from %s to its provider, with the address as the hint', async (_, action, parameters) => {
    const email = `Ana@${domain.toUpperCase()}`;
    const { url } = await (await acme.client.visit(parameters)).submit(action, { email });
    expect([url.origin, url.searchParams.get('login_hint')]).toEqual([upstream.origin, `ana@${domain}`]);
  });

  it('routes a login_hint, but not a subdomain, and leaves a password open', async () => {
    expect((await acme.client.visit({ login_hint: `ana@${domain}` })).url.origin).toBe(upstream.origin);
    expect((await acme.client.visit({ login_hint: `ana@eu.${domain}` })).page).toBe('login');
    const visitor = await (
      await acme.client.visit()
    ).usePassword(await acme.addPerson({ email: newAddress(domain) }));
    expect((await visitor.tokens()).claims().amr).toEqual(['password']);
  });

  it.each([
    [employee(), true],
    [employee({ email_verified: false }), false],
    [newSubject({ email: newAddress('other.example'), email_verified: true }), false],
  ])('makes the address of %j verified: %s', async (claims, email_verified) => {
    expect((await acme.signIn(claims)).claims()).toMatchObject({ email: claims.email, email_verified });
  });
});

describe('claims', () => {
  let acme, ids;
  const rolesAfter = async (claims) => decodeJwt((await acme.signIn(claims)).access_token).roles.toSorted();

  beforeAll(async () => {
    acme = await company();
    const role = async (slug) =>
      (await admin(routes.createRole, { appId: acme.app.id, name: slug, slug })).id;
    ids = { ops: await role('ops'), editor: await role('editor') };
    const { slug: application } = await admin(routes.getApplication, { appId: acme.app.id });
    await admin(routes.updateConnection, {
      ...acme.named,
      profileMappings: { nickname: 'https://corp.example/alias' },
      roleMappings: [
        { claim: 'groups', value: '/staff/ops', application, role: 'ops' },
        { claim: 'realm_access.roles', value: 'writer', application, role: 'editor' },
      ],
    });
  });

  it('set the profile at each sign-in, and one that does not fit is passed over', async () => {
    const ana = employee({ given_name: 'Ana', 'https://corp.example/alias': 'ani' });
    expect((await acme.signIn(ana)).claims()).toMatchObject({ given_name: 'Ana', nickname: 'ani' });
    const later = { ...ana, given_name: 'Anna', 'https://corp.example/alias': { not: 'text' } };
    expect((await acme.signIn(later)).claims()).toMatchObject({ given_name: 'Anna', nickname: 'ani' });
  });

  it('give roles, and withdraw only those that they gave', async () => {
    const ana = employee();
    expect(await rolesAfter({ ...ana, groups: ['/staff/ops'], realm_access: { roles: ['writer'] } })).toEqual(
      ['editor', 'ops'],
    );
    expect(await rolesAfter({ ...ana, groups: '/staff/ops' })).toEqual(['ops']);
    await admin(routes.assignRoles, { orgId: acme.orgId, userId: ana.email, roleIds: [ids.editor] });
    expect(await rolesAfter({ ...ana, groups: [] })).toEqual(['editor']);
  });

  it('withdraw nothing when the provider says that the list was too long to send', async () => {
    const ana = employee();
    await acme.signIn({ ...ana, groups: ['/staff/ops'] });
    expect(await rolesAfter({ ...ana, _claim_names: { groups: 'src1' } })).toEqual(['ops']);
  });

  it('withdraw nothing when the list is too long for Mellon', async () => {
    const ana = employee();
    await acme.signIn({ ...ana, groups: ['/staff/ops'] });
    expect(
      await rolesAfter({ ...ana, groups: Array.from({ length: 2000 }, (_, index) => `/group/${index}`) }),
    ).toEqual(['ops']);
  });

  it('give roles when an account is linked, which go when it is unlinked', async () => {
    const { userId, email, passkey } = await acme.addHolder();
    const tokens = await (
      await (await acme.arrive(newSubject({ email, groups: ['/staff/ops'] }))).usePasskey(passkey)
    ).tokens();
    expect(decodeJwt(tokens.access_token).roles).toEqual(['ops']);
    await admin(routes.unlinkUserIdentity, { ...acme.named, userId });
    expect(await admin(routes.listUserRoles, { userId })).toEqual([]);
  });

  it('are mapped only to roles that exist, by somebody who may assign roles', async () => {
    const roleMappings = [{ claim: 'groups', value: 'x', application: 'nowhere', role: 'ops' }];
    await expect(admin(routes.updateConnection, { ...acme.named, roleMappings })).rejects.toThrow(
      'names no role',
    );
    const { token } = await adminWith(mellon, {
      permissions: adminPermissions.filter((each) => each !== 'role:assign'),
    });
    for (const changes of [{ roleMappings: [] }, { clientId: 'another' }])
      await expect(
        callRoute(mellon.url, routes.updateConnection, { ...acme.named, ...changes }, token),
      ).rejects.toThrow('role:assign');
  });
});

describe('"SSO only"', () => {
  it('needs a test that has passed, and an exemption for each administrator in the domain', async () => {
    const acme = await company();
    await expect(admin(routes.setSsoOnly, { ...acme.named, enabled: true })).rejects.toThrow(
      'a test that has passed',
    );
    const { userId, email } = await acme.addHolder();
    await admin(routes.setAdminRoles, { orgId: acme.orgId, userId, roles: ['auditor'] });
    await expect(acme.enforce()).rejects.toMatchObject(refusal('last_way_in', new RegExp(email)));
    await acme.enforce({ exemptUsers: [email] });
    await expect(admin(routes.updateConnection, { ...acme.named, enabled: false })).rejects.toMatchObject(
      refusal('in_use'),
    );
    await expect(admin(routes.deleteConnection, { ...acme.named, force: true })).rejects.toMatchObject(
      refusal('in_use'),
    );
  });

  it('ends the sessions in its domain that came another way or last too long, and publishes that', async () => {
    const acme = await company();
    const [ana, outsider] = [await acme.addHolder(), await acme.addHolder(newAddress())];
    const browser = await (await acme.client.visit()).usePasskey(ana.passkey);
    const tokens = [
      await browser.tokens(),
      await acme.client.signIn(outsider),
      await acme.signIn(employee()),
    ];
    const events = mellon.listen('identity');
    await acme.enforce();

    expect(await Promise.all(tokens.map((each) => errorOf(acme.client.refresh(each))))).toEqual([
      'invalid_grant',
      'ok',
      'invalid_grant',
    ]);
    await expect(callRoute(mellon.url, routes.getMe, {}, ana.session_token)).rejects.toMatchObject(
      refusal('invalid_session_token'),
    );
    expect((await acme.client.visit({}, browser)).page).toBe('login');
    await events.heard('session.revoked', { user_id: ana.userId });
  });

  it('lets a passkey be the second factor after the provider, and not before', async () => {
    const acme = await company();
    const ana = await acme.addHolder();
    const there = newSubject({ email: ana.email });
    await (await acme.arrive(there)).usePasskey(ana.passkey);
    await admin(routes.updateOrganization, { orgId: acme.orgId, twoFactorPolicy: 'required' });
    await acme.enforce();
    await expect(acme.client.signIn(ana)).rejects.toMatchObject(refusal('sso_required'));
    const visitor = await (await acme.arrive(there)).submit('restart');
    expect((await (await visitor.usePasskey(ana.passkey)).tokens()).claims().amr).toEqual(['passkey', 'mfa']);
  });

  it('needs a new test after the secret has changed', async () => {
    const { named } = await company();
    await passTest(mellon, named, upstream);
    await admin(routes.updateConnection, { ...named, clientSecret: 'mistyped' });
    await expect(admin(routes.setSsoOnly, { ...named, enabled: true })).rejects.toThrow(
      'a test that has passed',
    );
  });

  it('binds a linked user whose address is in another domain', async () => {
    const acme = await company();
    const bob = await acme.addHolder(newAddress());
    const there = newSubject({ email: bob.email });
    await (await acme.arrive(there)).usePasskey(bob.passkey);
    await acme.enforce();
    await expect(acme.app.signIn(bob.passkey)).rejects.toMatchObject(refusal('sso_required'));
    await expect(callRoute(mellon.url, routes.getMe, {}, bob.session_token)).rejects.toMatchObject(
      refusal('invalid_session_token'),
    );
    expect(await errorOf(acme.client.refresh(await acme.signIn(there)))).toBe('ok');
  });

  it("does not let an address's next holder into the account of the last", async () => {
    const acme = await company();
    const ana = await acme.addPerson({ email: newAddress(domain) });
    await (await acme.arrive(newSubject({ email: ana.email }))).usePassword(ana);
    await acme.enforce();
    const visitor = await (await acme.arrive(newSubject({ email: ana.email }))).usePassword(ana);
    expect(visitor).toMatchObject({ status: 403, text: expect.stringContaining('own provider') });
  });

  it('takes a step-up to a passkey through the provider first', async () => {
    const acme = await company();
    const ana = await acme.addHolder();
    const there = newSubject({ email: ana.email });
    await (await acme.arrive(there)).usePasskey(ana.passkey);
    await acme.enforce();
    const visitor = await useProvider(await acme.client.visit({ acr_values: 'phr' }), upstream, there);
    await (await visitor.submit('restart')).usePasskey(ana.passkey);
    expect((await visitor.tokens()).claims().acr).toBe('phr');
  });

  describe('once it is on', () => {
    let acme, ana, rescuer, person;
    const closed = refusal('sso_required', /only through Partner/);
    beforeAll(async () => {
      acme = await company();
      [ana, rescuer, person] = [
        await acme.addHolder(),
        await acme.addHolder(),
        await acme.addPerson({ email: newAddress(domain) }),
      ];
      await connect(mellon, acme, upstream, { slug: 'social', name: 'Social' });
      await acme.enforce({ exemptUsers: [rescuer.userId] });
    });

    it.each([
      ['a passkey through /v1', () => acme.app.signIn(ana.passkey)],
      ['a passkey on the hosted login', () => acme.client.signIn(ana)],
      [
        'a ticket',
        async () =>
          enroll(acme.app, await acme.app.backend(routes.issueTicket, { external_user_id: ana.userId })),
      ],
      [
        'a recovery',
        async () =>
          (await prepareRecovery(acme.app, ana.userId, await recoveryCode(mellon, acme.app, ana.userId)))(),
      ],
      ['a sign-up', () => signUpByEmail(mellon, acme.app, { email: newAddress(domain) })],
      ...['ana', 'rescuer'].map((who) => [
        `a mailed code for ${who}`,
        async () => {
          const { userId: user_id } = { ana, rescuer }[who];
          return acme.app.browser(routes.verifyEmailCode, {
            user_id,
            code: await signInCode(mellon, acme.app, user_id),
          });
        },
      ]),
    ])('refuses %s', (_, attempt) => expect(attempt()).rejects.toMatchObject(closed));

    it('leads a password to the provider, and refuses it at a client that offers none', async () => {
      expect((await (await acme.client.visit()).usePassword(person)).url.origin).toBe(upstream.origin);
      const visitor = await (await (await acme.addClient({ connections: [] })).visit()).usePassword(person);
      expect(visitor).toMatchObject({ status: 403, text: expect.stringContaining('own provider') });
    });

    it('refuses another provider', async () => {
      expect((await useProvider(await acme.client.visit(), upstream, employee(), 'Social')).problem).toMatch(
        /own provider/,
      );
    });

    it("takes an exempt user's passkey, and publishes each use", async () => {
      const events = mellon.listen('identity');
      await acme.app.signIn(rescuer.passkey);
      await events.heard('auth.risk_detected', { user_id: rescuer.userId, reason: 'sso_exemption_used' });
    });

    it('lets somebody who comes from the provider prove their account once, and nobody else', async () => {
      const there = newSubject({ email: person.email });
      await expect((await acme.arrive(there)).usePasskey(ana.passkey)).rejects.toMatchObject(closed);
      await expect(
        (await acme.arrive(newSubject({ email: ana.email, email_verified: false }))).usePasskey(ana.passkey),
      ).rejects.toMatchObject(closed);
      const tokens = await (await (await acme.arrive(there)).usePassword(person)).tokens();
      expect(await errorOf(acme.client.refresh(tokens))).toBe('ok');
      expect((await acme.signIn(there)).claims().sub).toBe(person.userId);
    });

    it('keeps a user from changing their address or unlinking the provider', async () => {
      const visitor = await comeBack(
        await acme.client.visit({ connection: 'partner' }),
        upstream,
        employee(),
      );
      await (await pastOffer(visitor)).open(`${acme.issuer}/account`);
      expect((await visitor.submit('email', { email: newAddress() })).problem).toMatch(/does not allow/);
      expect((await visitor.submit('unlink', { connection: 'partner' })).problem).toMatch(/last way/);
    });

    it('ends a session after a day', async () => {
      const tokens = await acme.signIn(employee());
      mellon.clock.advance(86_401);
      expect(await errorOf(acme.client.refresh(tokens))).toBe('invalid_grant');
    });
  });
});

it('the CLI proves a domain, maps claims and sets "SSO only"', async () => {
  const acme = await oidcTenant(mellon);
  const named = {
    orgId: acme.orgId,
    connectionId: (await connect(mellon, acme, upstream, { enterprise: true })).id,
  };
  const run = (line) => runCli(mellon, ['connection', ...line.split(' '), '--org', acme.slug]);
  const { stderr } = await run('domain add partner --domain cli.example');
  const [, name, value] = /(\S+)\. TXT "(.+)"/.exec(stderr);
  dns.set(name, [[value]]);
  await run('domain verify partner --domain cli.example');
  await run('update partner --profile-mappings {"nickname":"alias"}');
  await passTest(mellon, named, upstream);
  const { email, userId } = await acme.addPerson({ email: 'rescue@cli.example' });
  await run(`sso-only partner --enabled on --exempt ${email}`);
  expect(await admin(routes.getConnection, named)).toMatchObject({
    ssoOnly: true,
    exemptUserIds: [userId],
    profileMappings: { nickname: 'alias' },
  });
  await run('domain remove partner --domain cli.example');
  expect((await admin(routes.getConnection, named)).domains).toEqual([]);
});
