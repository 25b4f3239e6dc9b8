import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { eventually } from '@mellon/testing';
import { decodeJwt } from 'jose';
import * as oidc from 'openid-client';
import { newAddress, signUpByEmail } from './support/accounts.js';
import { refusal } from './support/admin.js';
import { b2bTenant } from './support/companies.js';
import { comeBack, connect, newSubject, pastOffer } from './support/connections.js';
import { useDns } from './support/enterprise.js';
import { everyTable } from './support/every-table.js';
import { startHookService } from './support/hooks.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { deviceGrant, errorOf, Visitor } from './support/oidc.js';
import { times } from './support/outcomes.js';
import { startQr } from './support/qr.js';
import { exchange, exchanging, isActive } from './support/token-exchange.js';
import { startUpstream } from './support/upstream.js';

const mellon = useMellon(withoutKafka);
const dns = useDns();
let upstream;
beforeAll(async () => void (upstream = await startUpstream()));
afterAll(() => upstream.close());

const rightsIn = (token) => {
  const { company, roles } = decodeJwt(token);
  return [company?.slug, ...roles];
};
const rightsOf = async (visitor) => rightsIn((await visitor.tokens()).access_token);

/** Ana has a role of her own, and another in each of two companies. */
async function scene(settings = {}) {
  const acme = await b2bTenant(mellon, { settings });
  const [globex, initech, ana] = [
    await acme.addCompany('globex'),
    await acme.addCompany('initech'),
    await acme.addUser(),
  ];
  await acme.admin(routes.assignRoles, { userId: ana.userId, roleIds: ['staff'] });
  await globex.put(ana, ['owner']);
  await initech.put(ana, ['viewer']);
  const client = await acme.addClient({
    grantTypes: [...exchanging.grantTypes, 'refresh_token', deviceGrant],
  });
  return { ...acme, globex, initech, ana, client };
}

async function proveDomain(company, domain) {
  const [{ recordName, recordValue }] = (await company.call(routes.addCompanyDomain, { domain })).domains;
  dns.set(recordName, [[recordValue]]);
  await company.call(routes.verifyCompanyDomain, { domain });
}

describe('a session in a company', () => {
  let acme;
  beforeAll(async () => void (acme = await scene()));

  it("has the user's own roles and that membership's in every kind of token", async () => {
    const { app, client, ana, globex, signInTo } = acme;
    const tokens = await client.signIn(ana, { company: 'globex' });
    const qr = await startQr(app, { input: { company: 'globex' } });
    await qr.approve(ana.passkey);
    const { session_token } = await signInTo('globex', ana);
    const issued = [
      tokens.access_token,
      tokens.id_token,
      (await client.refresh(tokens)).access_token,
      (await exchange(client, tokens.access_token)).access_token,
      session_token,
      (await qr.status()).session_token,
    ];
    expect(issued.map(rightsIn)).toEqual(Array(6).fill(['globex', 'owner', 'staff']));

    const company = { id: globex.id, slug: 'globex' };
    for (const answer of [
      await oidc.fetchUserInfo(client.config, tokens.access_token, ana.userId),
      await oidc.tokenIntrospection(client.config, tokens.access_token),
      await app.validate(session_token),
    ])
      expect(answer.company).toEqual(company);
    expect(rightsIn((await client.signIn(ana)).access_token)).toEqual([undefined, 'staff']);
  });

  it('is opened for a device that names it', async () => {
    const { client, ana } = acme;
    const { device_code, user_code, verification_uri } = await oidc.initiateDeviceAuthorization(
      client.config,
      { scope: 'openid', company: 'initech' },
    );
    const visitor = await (
      await new Visitor(mellon.url).open(verification_uri)
    ).submit('device', { user_code });
    await (await visitor.submit('device', { confirm: 'yes' })).usePasskey(ana.passkey);
    expect(
      rightsIn((await oidc.genericGrantRequest(client.config, deviceGrant, { device_code })).access_token),
    ).toEqual(['initech', 'staff', 'viewer']);
  });

  it('is refused to somebody who is no member', async () => {
    const { client, addPasskeyHolder, signInTo } = acme;
    const stranger = await addPasskeyHolder();
    const visitor = await (await client.visit({ company: 'globex' })).usePasskey(stranger.passkey);
    expect(visitor).toMatchObject({ status: 403, text: expect.stringContaining('must be a member') });
    expect((await visitor.submit('cancel')).url.searchParams.get('error')).toBe('access_denied');
    expect(
      (await client.visit({ company: 'globex', prompt: 'none' }, visitor)).url.searchParams.get('error'),
    ).toBe('access_denied');
    expect((await client.visit({ company: 'nowhere' })).url.searchParams.get('error')).toBe(
      'invalid_request',
    );
    for (const slug of ['globex', 'nowhere'])
      await expect(signInTo(slug, stranger)).rejects.toMatchObject({ status: 403, code: 'access_denied' });
  });

  it('is switched with no new ceremony, and never by a refresh', async () => {
    const { client, ana } = acme;
    const browser = await (await client.visit({ company: 'globex' })).usePasskey(ana.passkey);
    const first = await browser.tokens();
    expect(await rightsOf(await client.visit({ company: 'initech' }, browser))).toEqual([
      'initech',
      'staff',
      'viewer',
    ]);
    expect(await rightsOf(await client.visit({}, browser))).toEqual([undefined, 'staff']);
    expect(
      await errorOf(oidc.refreshTokenGrant(client.config, first.refresh_token, { company: 'initech' })),
    ).toBe('invalid_request');
    expect(rightsIn((await client.refresh(first)).access_token)).toEqual(['globex', 'owner', 'staff']);
  });

  it('is switched on /v1 to one that lasts no longer, which ends the first', async () => {
    const { app, ana, signInTo } = acme;
    const { session_token: first } = await signInTo('globex', ana);
    await expect(ana.call(routes.switchCompany, { company: 'nowhere' }, first)).rejects.toMatchObject({
      code: 'access_denied',
    });
    mellon.clock.advance(60);
    const { session_token } = await ana.call(routes.switchCompany, { company: 'initech' }, first);
    expect(rightsIn(session_token)).toEqual(['initech', 'staff', 'viewer']);
    const { exp, auth_time, amr } = decodeJwt(first);
    expect(decodeJwt(session_token)).toMatchObject({ exp, auth_time, amr });
    await expect(app.validate(first)).rejects.toMatchObject({ status: 401 });
    expect(
      rightsIn((await ana.call(routes.switchCompany, { company: null }, session_token)).session_token),
    ).toEqual([undefined, 'staff']);
  });

  it('is named to hooks', async () => {
    const { app, client, ana, globex } = await scene();
    await using service = await startHookService(mellon);
    const hooks = [await service.add(app, 'sign_in'), await service.add(app, 'token')];
    await client.signIn(ana, { company: 'globex' });
    for (const hook of hooks)
      expect(hook.asked()).toMatchObject([
        { company: { id: globex.id, slug: 'globex' }, user: { roles: ['owner', 'staff'] } },
      ]);
  });
});

describe('removal', () => {
  it("ends the member's sessions in that company for good, and no others", async () => {
    const { app, client, ana, globex, signInTo } = await scene();
    const [there, elsewhere] = [
      await client.signIn(ana, { company: 'globex' }),
      await client.signIn(ana, { company: 'initech' }),
    ];
    const { session_token } = await signInTo('globex', ana);
    const events = mellon.listen('identity');
    await globex.call(routes.removeMember, { userId: ana.userId });
    await events.heard('session.revoked', {
      company_id: globex.id,
      session_id: decodeJwt(session_token).sid,
    });

    expect((await globex.call(routes.putMember, { userId: ana.userId })).roleIds).toEqual([]);
    expect([
      await errorOf(client.refresh(there)),
      await isActive(client, there),
      await errorOf(client.refresh(elsewhere)),
    ]).toEqual(['invalid_grant', false, 'ok']);
    await expect(app.validate(session_token)).rejects.toMatchObject({ status: 401 });
  });

  it('leaves no live session of the sign-ins that race with it', async () => {
    const { ana, globex, signInTo } = await scene();
    const signIns = times(12, () => signInTo('globex', ana).catch(() => undefined));
    await Promise.race(signIns);
    await globex.call(routes.removeMember, { userId: ana.userId });
    await Promise.all(signIns);
    expect(
      await mellon.query('select from identity.sessions where company_id = $1 and ended_at is null', [
        globex.id,
      ]),
    ).toEqual([]);
  });

  it('of a company ends its sessions at once, clears its members and groups, and frees its slug', async () => {
    const { admin, addCompany, client, ana, globex, signInTo } = await scene();
    await admin(routes.createGroup, { name: 'Finance', company: 'globex' });
    const tokens = await client.signIn(ana, { company: 'globex' });
    const events = mellon.listen('identity');
    await globex.call(routes.deleteCompany);
    expect(await errorOf(client.refresh(tokens))).toBe('invalid_grant');
    await addCompany('globex');
    await expect(signInTo('globex', ana)).rejects.toMatchObject({ code: 'access_denied' });

    for (const type of ['company.member_removed', 'session.revoked', 'group.deleted'])
      await events.heard(type, { company_id: globex.id });
    await eventually(
      'the clearing',
      async () =>
        (await mellon.query('select from identity.companies where id = $1', [globex.id])).length === 0,
    );
  });

  it('of a user takes their memberships, and a purge their invitations', async () => {
    const { admin, addCompany, ana, globex } = await scene();
    await (await addCompany('hooli')).call(routes.inviteToCompany, { email: ana.email });
    expect((await admin(routes.exportUser, { userId: ana.userId })).companies).toHaveLength(2);
    await admin(routes.purgeUser, { userId: ana.userId, confirmPurge: true });
    expect(await globex.call(routes.listMembers)).toEqual([]);
    await eventually('the erasure', async () => !(await everyTable(mellon)).includes(ana.email));
  });
});

describe('an application that requires a company', () => {
  let acme;
  beforeAll(async () => void (acme = await scene({ companyRequired: true })));

  it('shows a chooser to a member of several, takes only their own, and keeps the choice', async () => {
    const { client, ana, addCompany } = acme;
    await addCompany('hooli');
    const visitor = await (await client.visit()).usePasskey(ana.passkey);
    expect([visitor.page, visitor.text]).toEqual([
      'choose-company',
      expect.stringMatching(/GLOBEX INITECH (?!HOOLI)/),
    ]);
    expect(
      (await visitor.copy().open((await client.request({ prompt: 'none' })).url)).url.searchParams.get(
        'error',
      ),
    ).toBe('interaction_required');
    expect((await visitor.submit('company', { company: 'hooli' })).page).toBe('no-access');
    expect(
      await rightsOf(await (await client.visit({}, visitor)).submit('company', { company: 'initech' })),
    ).toEqual(['initech', 'staff', 'viewer']);
    expect(await rightsOf(await client.visit({ prompt: 'none' }, visitor))).toEqual([
      'initech',
      'staff',
      'viewer',
    ]);
  });

  it('signs a member of one in to it with one session, and refuses a member of none but for their account page', async () => {
    const { app, issuer, client, globex, addUser, addPasskeyHolder } = acme;
    const [bob, loner] = [await addUser(), await addPasskeyHolder()];
    await globex.put(bob, ['editor']);
    expect(rightsIn((await client.signIn(bob)).access_token)).toEqual(['globex', 'editor']);
    expect(
      await mellon.query('select from identity.sessions where user_id = $1 and client_id is not null', [
        bob.userId,
      ]),
    ).toHaveLength(1);
    expect(rightsIn((await app.signIn(bob.passkey)).session_token)).toEqual(['globex', 'editor']);
    const visitor = await (await client.visit()).usePasskey(loner.passkey);
    expect([visitor.page, (await visitor.open(`${issuer}/account`)).page]).toEqual(['no-access', 'account']);
  });

  it('gives a member of several a token on /v1 that is good only for choosing', async () => {
    const { app, ana } = acme;
    const { session_token, company_required } = await app.signIn(ana.passkey);
    expect([company_required, decodeJwt(session_token).aud]).toEqual([true, [mellon.url]]);
    await expect(app.validate(session_token)).rejects.toMatchObject({ code: 'invalid_token_type' });
    expect((await ana.call(routes.listOwnCompanies, {}, session_token)).companies).toMatchObject([
      { slug: 'globex', roles: ['owner'] },
      { slug: 'initech' },
    ]);
    await expect(ana.call(routes.switchCompany, { company: null }, session_token)).rejects.toMatchObject(
      refusal('validation_error'),
    );
    const chosen = await ana.call(routes.switchCompany, { company: 'globex' }, session_token);
    expect((await app.validate(chosen.session_token)).company.slug).toBe('globex');
  });

  it('refreshes no session from before that was set', async () => {
    const { admin, client, ana } = await scene();
    const tokens = await client.signIn(ana);
    await admin(routes.updateApplication, { companyRequired: true });
    expect(await errorOf(client.refresh(tokens))).toBe('invalid_grant');
  });
});

describe('what a company demands', () => {
  it('is asked at a switch, ends the sessions that fall short, and shows its name on the login', async () => {
    const { client, globex, initech, addPerson } = await scene({ companyRequired: true });
    const person = await addPerson();
    for (const company of [globex, initech]) await company.put(person);
    const weak = await (await (await client.visit({ company: 'globex' })).usePassword(person)).tokens();
    const browser = await (await client.visit()).usePassword(person);
    const events = mellon.listen('identity');
    await globex.call(routes.updateCompany, {
      twoFactorPolicy: 'required_email',
      logoUrl: 'https://globex.example/logo.png',
    });
    expect(await errorOf(client.refresh(weak))).toBe('invalid_grant');
    await events.heard('session.revoked', { company_id: globex.id });

    await browser.submit('company', { company: 'globex' });
    for (const { html, response } of [browser, await client.visit({ company: 'globex' })]) {
      expect(html).toContain('src="https://globex.example/logo.png" alt="GLOBEX"');
      expect(response.headers.get('content-security-policy')).toContain('https://globex.example');
    }
    expect((await browser.usePassword(person)).page).toBe('two-factor-verify');
    await browser.submit('second-factor', { code: (await mellon.mail.received(person.email)).code });
    expect((await (await pastOffer(browser)).tokens()).claims()).toMatchObject({
      company: { slug: 'globex' },
      amr: ['password', 'email', 'mfa'],
    });
  });
});

describe("a company's policy", () => {
  it('keeps a mailed code from replacing the passkey of a member', async () => {
    const { admin, app, ana, globex } = await scene();
    await admin(routes.updateApplication, { otpRecoveryEnabled: true });
    const recover = () => app.backend(routes.startRecovery, { external_id: ana.userId, email: ana.email });
    await recover();
    await globex.call(routes.updateCompany, { twoFactorPolicy: 'required' });
    await expect(recover()).rejects.toMatchObject({ code: 'second_factor_required' });
  });
});

describe('a proved domain', () => {
  it('lets its people join once, with the roles for that, and vouches for them while they are members', async () => {
    const { app, client, globex, initech, addClient, addUser } = await scene();
    const [earlier, other] = [
      await addUser(newAddress('globex.example')),
      await addUser(newAddress('globex.example')),
    ];
    const browser = await (
      await (await addClient({ access: 'everyone' })).visit()
    ).usePasskey(earlier.passkey);
    expect((await client.visit({}, browser)).page).toBe('no-access');
    await globex.call(routes.updateCompany, { joinRoleIds: ['viewer'] });
    await proveDomain(globex, 'globex.example');
    await expect(proveDomain(initech, 'globex.example')).rejects.toMatchObject(refusal('already_exists'));

    const newcomer = await signUpByEmail(mellon, app, { email: newAddress('globex.example') });
    expect(await globex.call(routes.getMember, { userId: newcomer.user.user_id })).toMatchObject({
      roles: [{ slug: 'viewer' }],
      admin: false,
    });
    expect(await rightsOf(await client.visit({ company: 'globex' }, browser))).toEqual(['globex', 'viewer']);

    expect(rightsIn((await client.signIn(other, { company: 'globex' })).access_token)).toEqual([
      'globex',
      'viewer',
    ]);

    await globex.call(routes.removeMember, { userId: earlier.userId });
    expect((await (await client.visit()).usePasskey(earlier.passkey)).page).toBe('no-access');
  });

  it('vouches for nobody from whom an administrator has withdrawn that', async () => {
    const { admin, client, globex, addUser } = await scene();
    await proveDomain(globex, 'doubted.example');
    const user = await addUser(newAddress('doubted.example'));
    await client.signIn(user);
    await admin(routes.updateOrganizationUser, { userId: user.userId, vouched: false });
    expect((await (await client.visit()).usePasskey(user.passkey)).page).toBe('no-access');
  });

  it('lists no role for joining that has been deleted', async () => {
    const { admin, globex } = await scene();
    await globex.call(routes.updateCompany, { joinRoleIds: ['editor'] });
    await admin(routes.deleteRole, { roleId: 'editor' });
    expect((await globex.call(routes.getCompany)).joinRoleIds).toEqual([]);
  });

  it('takes no address that is unverified, and nobody while autoJoin is off', async () => {
    const { app, globex, addUser, signInTo } = await scene();
    await proveDomain(globex, 'unverified.example');
    const user = await addUser(newAddress('unverified.example'));
    await app.backend(routes.updateUser, { user: user.userId, email_verified: false });
    await expect(signInTo('globex', user)).rejects.toMatchObject({ code: 'access_denied' });
    await app.backend(routes.updateUser, { user: user.userId, email_verified: true });
    await globex.call(routes.updateCompany, { autoJoin: false });
    await expect(signInTo('globex', user)).rejects.toMatchObject({ code: 'access_denied' });
    await globex.call(routes.updateCompany, { autoJoin: true });
    await signInTo('globex', user);
  });
});

describe("a company's connection", () => {
  let acme;
  beforeAll(async () => {
    acme = await scene();
    const { slug: application } = await acme.admin(routes.getApplication);
    const roleMappings = [{ claim: 'groups', value: 'writers', application, role: 'editor' }];
    await connect(mellon, acme, upstream, { enterprise: true, company: 'globex', roleMappings });
    await proveDomain(acme.globex, 'sso.example');
  });
  const arrive = async (claims, company = 'globex') =>
    pastOffer(
      await comeBack(
        await (await acme.client.visit({ company })).follow('Continue with Partner'),
        upstream,
        claims,
      ),
    );

  it('is offered only at its own login, and for its domain', async () => {
    const { app, client, globex } = acme;
    for (const parameters of [{}, { company: 'initech' }])
      expect((await client.visit(parameters)).html).not.toContain('Partner');
    expect((await app.browser(routes.listOfferedConnections, {})).connections).toEqual([]);
    expect(
      (await app.browser(routes.listOfferedConnections, { company: 'globex' })).connections,
    ).toHaveLength(1);
    const email = newAddress('sso.example');
    const visitor = await (await client.visit()).submit('password', { email, password: '' });
    await pastOffer(await comeBack(visitor, upstream, newSubject({ email })));
    expect(await rightsOf(await client.visit({ company: 'globex' }, visitor))).toEqual(['globex']);
    await expect(globex.call(routes.deleteCompany)).rejects.toMatchObject(refusal('in_use'));
  });

  it('gives and withdraws roles in its company alone', async () => {
    const there = newSubject({ email: newAddress('sso.example') });
    const visitor = await arrive({ ...there, groups: ['writers'] });
    const { access_token } = await visitor.tokens();
    expect(rightsIn(access_token)).toEqual(['globex', 'editor']);
    expect(await rightsOf(await acme.client.visit({}, visitor))).toEqual([undefined]);
    await acme.globex.put({ userId: decodeJwt(access_token).sub }, ['editor', 'viewer']);
    expect(await rightsOf(await arrive({ ...there, groups: [] }))).toEqual(['globex', 'viewer']);
  });

  it("proves no address outside the company's domains", async () => {
    await proveDomain(acme.initech, 'initech.example');
    const visitor = await arrive(newSubject({ email: newAddress('initech.example'), email_verified: true }));
    expect((await visitor.tokens()).claims().email_verified).toBe(false);
    expect((await acme.client.visit({ company: 'initech' }, visitor)).page).toBe('no-access');
  });

  it('opens no other company of its user, and lets them add no way in that would', async () => {
    const visitor = await arrive(newSubject({ email: newAddress('sso.example') }));
    await acme.initech.put({ userId: (await visitor.tokens()).claims().sub }, ['owner']);
    expect((await acme.client.visit({ company: 'initech' }, visitor)).page).toBe('login');

    const there = newSubject({ email: newAddress('sso.example') });
    const { sub } = (await (await arrive(there)).tokens()).claims();
    const accountPage = async () => (await (await arrive(there)).open(`${acme.issuer}/account`)).html;
    expect(await accountPage()).toContain('id="add-passkey"');
    await acme.initech.put({ userId: sub });
    expect(await accountPage()).not.toContain('id="add-passkey"');
  });

  it('learns nothing of an account outside its domains, and vouches only for members', async () => {
    const stranger = await acme.addUser();
    const { sub } = (await (await arrive(newSubject({ email: stranger.email }))).tokens()).claims();
    expect(sub).not.toBe(stranger.userId);
    expect(await acme.admin(routes.getOrganizationUser, { userId: sub })).toMatchObject({ vouched: false });
  });

  it('can be the only way into its company, and links a member who has an account', async () => {
    const { client, ana, globex, initech, signInTo } = acme;
    await expect(initech.call(routes.updateCompany, { ssoOnly: true })).rejects.toMatchObject(
      refusal('validation_error', /connection/),
    );
    const before = await client.signIn(ana, { company: 'globex' });
    await globex.call(routes.updateCompany, { ssoOnly: true });
    expect(await errorOf(client.refresh(before))).toBe('invalid_grant');
    await expect(signInTo('globex', ana)).rejects.toMatchObject({ code: 'sso_required' });

    const browser = await (await client.visit({ company: 'initech' })).usePasskey(ana.passkey);
    await comeBack(
      await client.visit({ company: 'globex' }, browser),
      upstream,
      newSubject({ email: ana.email }),
    );
    await browser.usePasskey(ana.passkey);
    await comeBack(await browser.follow('Continue with Partner'), upstream);
    const tokens = await (await pastOffer(browser)).tokens();
    expect(rightsIn(tokens.access_token)).toEqual(['globex', 'owner', 'staff']);

    await expect(
      acme.admin(routes.updateConnection, { connectionId: 'partner', enabled: false }),
    ).rejects.toMatchObject(refusal('in_use', /only way into/));
    await expect(
      acme.admin(routes.deleteConnection, { connectionId: 'partner', force: true }),
    ).rejects.toMatchObject(refusal('in_use', /only way into/));
    const refreshed = await client.refresh(tokens);
    mellon.clock.advance(86_401);
    expect(await errorOf(client.refresh(refreshed))).toBe('invalid_grant');
  });
});

describe('groups', () => {
  it("give their roles, a company's only in it, and replace the roles in the claim", async () => {
    const { admin, addUser, client, ana, globex, signInTo } = await scene();
    const claimsIn = async (company?) =>
      (await client.signIn(ana, { scope: 'openid groups', ...(company && { company }) })).claims();
    for (const company of [undefined, 'globex']) expect((await claimsIn(company)).groups).toEqual(['staff']);
    await admin(routes.createGroup, { name: 'Finance', roleIds: ['viewer'] });
    await admin(routes.createGroup, { name: 'Finance', roleIds: ['editor'], company: 'globex' });
    await expect(admin(routes.createGroup, { name: 'Finance' })).rejects.toMatchObject(refusal('slug_taken'));
    for (const groupId of ['finance', 'globex:finance'])
      await admin(routes.addGroupMember, { groupId, userId: ana.userId });
    await expect(
      admin(routes.addGroupMember, { groupId: 'globex:finance', userId: (await addUser()).userId }),
    ).rejects.toMatchObject(refusal('not_found', /not a member/));

    const inGlobex = { groups: ['finance', 'globex/finance'], roles: ['editor', 'owner', 'staff', 'viewer'] };
    expect(await claimsIn('globex')).toMatchObject(inGlobex);
    expect(decodeJwt((await signInTo('globex', ana)).session_token)).toMatchObject(inGlobex);
    expect(await claimsIn('initech')).toMatchObject({ groups: ['finance'], roles: ['staff', 'viewer'] });
    await expect(admin(routes.deleteRole, { roleId: 'editor' })).rejects.toMatchObject(refusal('in_use'));

    await globex.call(routes.removeMember, { userId: ana.userId });
    await globex.put(ana);
    await admin(routes.deleteGroup, { groupId: 'finance' });
    expect(await claimsIn('globex')).toMatchObject({ roles: ['staff'] });
    expect(await admin(routes.listGroupMembers, { groupId: 'globex:finance' })).toEqual([]);
  });

  it('let their members into a client for those with a role', async () => {
    const { admin, addClient, addUser } = await scene();
    const [client, bob] = [await addClient({ access: 'assigned' }), await addUser()];
    await admin(routes.createGroup, { name: 'Staff', roleIds: ['staff'] });
    await admin(routes.addGroupMember, { groupId: 'staff', userId: bob.userId });
    const tokens = await client.signIn(bob);
    await admin(routes.removeGroupMember, { groupId: 'staff', userId: bob.userId });
    expect(await errorOf(client.refresh(tokens))).toBe('invalid_grant');
  });
});

it("a backend manages companies, vouches for whom it adds, and leaves another application's roles alone", async () => {
  const { orgId, app, admin, addUser } = await b2bTenant(mellon);
  const other = await admin(routes.createApplication, { organizationId: orgId, name: 'Billing' });
  const { id: payer } = await admin(routes.createRole, { appId: other.id, name: 'payer' });
  const [{ slug: company }, { userId: user }] = [
    await app.backend(routes.createBackendCompany, { name: 'Globex & Co' }),
    await addUser(),
  ];
  await app.backend(routes.putBackendMember, { company, user, roles: ['owner'], admin: true });
  expect((await app.backend(routes.getUser, { user })).vouched).toBe(true);
  await admin(routes.putMember, { companyId: company, userId: user, roleIds: ['owner', payer] });

  expect(await app.backend(routes.putBackendMember, { company, user, roles: ['viewer'] })).toMatchObject({
    roles: ['viewer'],
    admin: true,
  });
  expect(
    (await admin(routes.getMember, { companyId: company, userId: user })).roles.map(({ slug }) => slug),
  ).toEqual(['payer', 'viewer']);
  await expect(app.backend(routes.putBackendMember, { company, user, roles: [payer] })).rejects.toMatchObject(
    refusal('not_found'),
  );
  expect((await app.backend(routes.listBackendMemberships, { user })).companies).toMatchObject([
    { slug: 'globex-co' },
  ]);
  await app.backend(routes.removeBackendMember, { company, user });
  expect((await app.backend(routes.listBackendMembers, { company })).members).toEqual([]);
});
