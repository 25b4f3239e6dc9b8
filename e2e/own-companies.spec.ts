import { describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { decodeJwt } from 'jose';
import { newAddress } from './support/accounts.js';
import { refusal } from './support/admin.js';
import { b2bTenant } from './support/companies.js';
import { pastOffer } from './support/connections.js';
import { deny, startHookService } from './support/hooks.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { linkIn, password, Visitor } from './support/oidc.js';
import { outcomesOf } from './support/outcomes.js';

const mellon = useMellon(withoutKafka);
const company = 'globex';

/** Ana administers Globex and holds two of its roles. Bob is an ordinary member. */
async function scene(options?) {
  const acme = await b2bTenant(mellon, options);
  const [globex, ana, bob] = [await acme.addCompany(company), await acme.addUser(), await acme.addUser()];
  await acme.admin(routes.assignRoles, { userId: ana.userId, roleIds: ['staff'] });
  await globex.put(ana, ['editor', 'viewer'], { admin: true });
  await globex.put(bob, ['owner']);
  const invite = (email, more = {}) =>
    acme.openInvitation(email, () =>
      ana.call(routes.inviteOwnMember, { company, email, roles: ['viewer'], ...more }),
    );
  return { ...acme, globex, ana, bob, invite };
}

describe('creating a company', () => {
  const settings = { companyCreationEnabled: true, companyCreatorRoles: ['owner'] };

  it('is off by default, and takes only roles that exist', async () => {
    const { admin, bob } = await scene();
    await expect(bob.call(routes.createOwnCompany, { name: 'Mine' })).rejects.toMatchObject(
      refusal('forbidden', /companyCreationEnabled/),
    );
    await expect(admin(routes.updateApplication, { companyCreatorRoles: ['onwer'] })).rejects.toMatchObject(
      refusal('validation_error', /onwer/),
    );
  });

  it('makes its creator the administrator, and lets no stranger into a closed client or onto the login page', async () => {
    const { addUser, addClient } = await scene({ settings });
    const stranger = await addUser();
    const { slug, ...mine } = await stranger.call(routes.createOwnCompany, { name: 'Globex' });
    expect([slug, mine]).toMatchObject([
      expect.stringMatching(/^globex-\w{8}$/),
      { admin: true, roles: ['owner'] },
    ]);
    for (const access of ['vouched', 'assigned']) {
      const visitor = await (await addClient({ access })).visit({ company: slug });
      expect(visitor.html).not.toContain('Globex');
      expect((await visitor.usePasskey(stranger.passkey)).page).toBe('no-access');
    }
  });

  it('makes no lasting voucher of somebody who is vouched for only as a member', async () => {
    const { admin, addUser, invite } = await scene({ settings });
    const guest = await addUser();
    await (await invite(guest.email)).submitTwice();
    expect((await guest.call(routes.listOwnCompanies)).companies).toHaveLength(1);
    const { slug: companyId } = await guest.call(routes.createOwnCompany, { name: 'Mine' });
    expect(await admin(routes.getCompany, { companyId })).toMatchObject({ vouches: false });
  });

  it('follows a hosted sign-up where a company is required', async () => {
    const { addClient } = await scene({ settings: { ...settings, companyRequired: true } });
    const visitor = await (await addClient({ access: 'everyone' })).visit({ prompt: 'create' });
    await visitor.submit('code', {
      code: (await visitor.sendFor(mellon, 'sign-up', { email: newAddress() })).code,
    });
    await pastOffer(await visitor.submit('finish', { way: 'password', password }));
    expect((await visitor.submit('new-company', { name: ' ' })).problem).toMatch(/Enter a name/);
    expect(
      (await (await visitor.submit('new-company', { name: '株式会社' })).tokens()).claims(),
    ).toMatchObject({ company: { slug: 'company' }, roles: ['owner'] });
  });
});

describe("a company's administrator", () => {
  it('gives and takes only the roles that they hold in it', async () => {
    const { ana, bob } = await scene();
    const set = ({ userId: user_id }, roles) => ana.call(routes.updateOwnMember, { company, user_id, roles });
    expect(await set(bob, ['owner', 'editor'])).toMatchObject({ roles: ['editor', 'owner'] });
    for (const attempt of [
      () => set(bob, ['editor']),
      () => set(bob, ['owner', 'staff']),
      () => set(ana, ['editor', 'viewer', 'owner']),
      () => ana.call(routes.inviteOwnMember, { company, email: newAddress(), roles: ['owner'] }),
    ])
      await expect(attempt()).rejects.toMatchObject(refusal('forbidden', /only the roles that they hold/));
  });

  it('cannot put out an administrator who holds more', async () => {
    const { globex, ana, bob } = await scene();
    await globex.put(bob, ['owner'], { admin: true });
    for (const [route, input] of [
      [routes.removeOwnMember, {}],
      [routes.updateOwnMember, { admin: false }],
    ])
      await expect(ana.call(route, { company, user_id: bob.userId, ...input })).rejects.toMatchObject(
        refusal('forbidden'),
      );
  });

  it('does not see the address that a former member takes later', async () => {
    const { app, ana, bob } = await scene();
    await ana.call(routes.removeOwnMember, { company, user_id: bob.userId });
    const named = async () =>
      (await ana.call(routes.readCompanyTrail, { company, limit: 1 })).entries[0].user.email;
    expect(await named()).toBe(bob.email);
    mellon.clock.advance(1);
    await app.backend(routes.updateUser, { user: bob.userId, email: newAddress() });
    expect(await named()).toBeNull();
  });

  it('cannot add somebody without an invitation', async () => {
    const { ana, addUser } = await scene();
    await expect(
      ana.call(routes.updateOwnMember, { company, user_id: (await addUser()).userId, admin: true }),
    ).rejects.toMatchObject(refusal('not_found'));
  });

  it('cannot be the last to go, even when two go at once', async () => {
    const { ana, bob } = await scene();
    const user_id = ana.userId;
    for (const [route, input] of [
      [routes.leaveCompany, {}],
      [routes.removeOwnMember, { user_id }],
      [routes.updateOwnMember, { user_id, admin: false }],
    ])
      await expect(ana.call(route, { company, ...input })).rejects.toMatchObject(
        refusal('last_administrator'),
      );
    await ana.call(routes.updateOwnMember, { company, user_id: bob.userId, admin: true });
    expect(await outcomesOf([ana, bob].map((each) => each.call(routes.leaveCompany, { company })))).toEqual({
      ok: 1,
      last_administrator: 1,
    });
  });

  it("removes a member who is one of the organization's administrators too", async () => {
    const { admin, ana, bob } = await scene();
    await admin(routes.setAdminRoles, { userId: bob.userId, roles: ['auditor'] });
    await ana.call(routes.removeOwnMember, { company, user_id: bob.userId });
    expect((await ana.call(routes.listOwnMembers, { company })).members).toMatchObject([
      { user_id: ana.userId },
    ]);
  });

  it("reads that company's trail and no other, page by page", async () => {
    const { addCompany, ana, bob, signInTo } = await scene();
    await (await addCompany('initech')).put(bob);
    await signInTo('initech', bob);
    await signInTo(company, bob);
    await ana.call(routes.updateOwnMember, { company, user_id: bob.userId, roles: ['owner', 'viewer'] });
    const first = await ana.call(routes.readCompanyTrail, { company, limit: 2 });
    expect(first.entries).toMatchObject([
      {
        type: 'company.member_updated',
        actor: { email: ana.email },
        user: { email: bob.email },
        roles: ['owner', 'viewer'],
      },
      { type: 'auth.authenticated', user: { email: bob.email } },
    ]);
    const rest = await ana.call(routes.readCompanyTrail, { company, cursor: first.next_cursor });
    expect(rest.entries.map(({ type, actor }) => [type, actor])).toEqual([
      ['company.member_added', null],
      ['company.member_added', null],
      ['company.created', null],
    ]);
  });

  it("must meet the company's policy, through which the hosted page leads them", async () => {
    const { issuer, globex, addPerson } = await scene();
    const person = await addPerson();
    await globex.put(person, [], { admin: true });
    const visitor = await (
      await new Visitor(mellon.url).open(`${issuer}/account/companies/globex`)
    ).usePassword(person);
    expect(visitor.page).toBe('company');
    await globex.call(routes.updateCompany, { twoFactorPolicy: 'required_email' });
    await (await visitor.open(visitor.url)).usePassword(person);
    await visitor.submit('second-factor', { code: (await mellon.mail.received(person.email)).code });
    expect((await pastOffer(visitor)).page).toBe('company');
  });

  it('does all of it on the hosted page, which shows an ordinary member nothing of it', async () => {
    const { issuer, admin, globex, ana, bob, openInvitation } = await scene();
    const open = async ({ passkey }) =>
      (await new Visitor(mellon.url).open(`${issuer}/account/companies/globex`)).usePasskey(passkey);
    const [page, asMember] = [await open(ana), await open(bob)];
    expect([asMember.page, asMember.text.includes(ana.email)]).toEqual(['companies', false]);
    const { id: viewer } = await admin(routes.getRole, { roleId: 'viewer' });
    const email = newAddress();
    const invited = await openInvitation(email, () =>
      page.submit('invite', { email, [`role-${viewer}`]: 'on' }),
    );
    expect(await globex.call(routes.listCompanyInvitations)).toMatchObject([
      { email, roleIds: [viewer], admin: false },
    ]);
    await page.submit('revoke');
    expect((await invited.submit()).status).toBe(410);
    expect((await page.submit('invite', { email: bob.email })).problem).toMatch(/member already/);

    await (await page.follow(`<bdi>${bob.email}`)).submit('save', { [`role-${viewer}`]: 'on' });
    expect((await globex.call(routes.getMember, { userId: bob.userId })).roles).toMatchObject([
      { slug: 'owner' },
      { slug: 'viewer' },
    ]);
    expect((await (await page.follow(`<bdi>${ana.email}`)).submit('remove')).problem).toMatch(
      /no administrator/,
    );
    expect((await (await page.follow('Back')).follow('Activity')).text).toContain(
      `The rights of ${bob.email} were changed. owner, viewer`,
    );

    await (await asMember.submit('leave-company', { company })).submit('leave-company', { confirmed: 'yes' });
    expect(asMember.text).toContain('You are not in any company.');
  });
});

describe('an invitation', () => {
  it('adds somebody who is in another company, by its button and once, and signs nobody in', async () => {
    const { app, issuer, addCompany, addUser, invite, signInTo } = await scene();
    const eve = await addUser();
    await (await addCompany('initech')).put(eve, ['owner']);
    const visitor = await invite(eve.email, { return_url: `${app.origin}/welcome` });
    await expect(signInTo(company, eve)).rejects.toMatchObject({ code: 'access_denied' });
    for (const half of await visitor.submitTwice())
      expect(half.html).toContain(`href="${app.origin}/welcome"`);
    expect(decodeJwt((await signInTo(company, eve)).session_token).roles).toEqual(['viewer']);
    expect((await visitor.open(`${issuer}/account`)).page).toBe('login');
  });

  it("makes a newcomer's account under the organization's terms, where nobody can sign up", async () => {
    const { addClient, invite } = await scene();
    const email = newAddress();
    const client = await addClient();
    await mellon.admin.call(routes.updateOrganization, {
      orgId: client.organizationId,
      registration: 'ticket',
      termsUrl: 'https://acme.example/terms',
    });
    const visitor = await invite(email);
    const link = visitor.url;
    expect((await visitor.submit()).status).toBe(400);
    expect((await visitor.submit(undefined, { terms: 'yes' })).page).toBe('invitation');
    await (await visitor.open(link)).submit(undefined, { way: 'password', password });
    expect((await visitor.open(link)).text).toContain('You have joined');
    expect(
      (await (await (await client.visit({ company })).usePassword({ email })).tokens()).claims(),
    ).toMatchObject({ email_verified: true, roles: ['viewer'] });
    expect(mellon.mail.to(email)).toHaveLength(1);
  });

  it('asks the sign_up hook about a newcomer', async () => {
    const { app, invite } = await scene();
    await using service = await startHookService(mellon);
    const hook = await service.add(app, 'sign_up', deny('Not from there.'));
    const email = newAddress();
    expect(await (await invite(email)).submit()).toMatchObject({
      status: 403,
      text: expect.stringContaining('Not from there.'),
    });
    expect(hook.asked()).toMatchObject([{ company: { slug: company }, user: { email } }]);
    expect((await app.backend(routes.listUsers, { email })).users).toEqual([]);
  });

  it('is not for an account that only claims its address', async () => {
    const { addPerson, invite } = await scene();
    expect((await invite((await addPerson({ emailVerified: false })).email)).status).toBe(409);
  });

  it('ends with the next one, with its time, and with the rights of its sender', async () => {
    const { globex, ana, invite } = await scene();
    const email = newAddress();
    const [first, second, third] = [
      await invite(email),
      await invite(email),
      await invite(newAddress(), { roles: ['editor'] }),
    ];
    await globex.put(ana, ['viewer']);
    const statuses = () =>
      Promise.all([first, second, third].map(async (each) => (await each.open(each.url)).status));
    expect(await statuses()).toEqual([410, 200, 410]);
    mellon.clock.advance(8 * 86_400);
    expect(await statuses()).toEqual([410, 410, 410]);
  });

  it('brings nobody back who has been removed, and is good again once another administrator resends it', async () => {
    const { globex, ana, bob, addUser, invite } = await scene();
    const guest = await addUser();
    const [unused, orphaned] = [await invite(guest.email), await invite(newAddress())];
    const statusOf = async (page) => (await page.open(page.url)).status;
    await globex.put(guest);
    await globex.call(routes.removeMember, { userId: guest.userId });
    expect(await statusOf(unused)).toBe(410);

    await globex.put(bob, ['viewer'], { admin: true });
    await ana.call(routes.leaveCompany, { company });
    const [{ invitation_id, email }] = (await bob.call(routes.listOwnInvitations, { company })).invitations;
    expect(await statusOf(orphaned)).toBe(410);
    await bob.call(routes.resendOwnInvitation, { company, invitation_id });
    expect((await new Visitor(mellon.url).open(linkIn(await mellon.mail.received(email, 1)))).status).toBe(
      200,
    );
  });

  it('goes to one mailbox five times a day at most', async () => {
    const { ana } = await scene();
    const attempts = ['a', 'b', 'c', 'd', 'e', 'f'].map((tag) =>
      ana.call(routes.inviteOwnMember, { company, email: `victim+${tag}@example.com` }),
    );
    expect(await outcomesOf(attempts)).toEqual({ ok: 5, rate_limit_exceeded: 1 });
  });
});
