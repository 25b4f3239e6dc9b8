import { describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { Mellon } from '@mellon/js';
import { Companies, needsCompany } from '@mellon/js/companies';
import { createApi } from '@mellon/node';
import { enroll, newAddress, signInCode } from './support/accounts.js';
import { b2bTenant } from './support/companies.js';
import { useMellon, withoutKafka } from './support/in-process.js';

const mellon = useMellon(withoutKafka);

const outcome = (result) => (result.ok ? result.value : result.error.code);

/** Ana administers Globex, and is an ordinary member of Initech. */
async function scene(settings = {}) {
  const acme = await b2bTenant(mellon, { settings });
  const { id: appId, publishableKey, origin } = acme.app;
  const client = new Mellon({ appId, publishableKey, origin, apiBaseUrl: mellon.url });
  const [ana, globex] = [await acme.addUser(), await acme.addCompany('globex')];
  await globex.put(ana, ['editor', 'viewer'], { admin: true });
  await (await acme.addCompany('initech')).put(ana);
  const companyOf = async ({ value }) =>
    outcome(await client.session.verify(value.sessionToken)).company?.slug;
  return {
    ...acme,
    client,
    companies: new Companies(client),
    ana,
    token: ana.session_token,
    globex,
    companyOf,
  };
}

describe('the browser SDK', () => {
  it('signs in to a company, or says that one must be chosen', async () => {
    const { app, client, companies, ana, globex, companyOf } = await scene({ companyRequired: true });
    const signIn = async (company?) =>
      client.otp.verify({ userId: ana.userId, code: await signInCode(mellon, app, ana.userId), company });
    const { sessionToken } = outcome(await signIn('globex'));
    for (const verify of ['verify', 'verifyOffline'])
      expect(outcome(await client.session[verify](sessionToken)).company).toEqual({
        id: globex.id,
        slug: 'globex',
      });

    const undecided = outcome(await signIn());
    expect([undecided.companyRequired, needsCompany(undecided.sessionToken)]).toEqual([true, true]);
    expect(await companyOf(await companies.switch(undecided.sessionToken, 'initech'))).toBe('initech');

    const byTicket = await enroll(app, await app.backend(routes.issueTicket, { external_user_id: 'bob' }));
    expect([byTicket.session_token, sessionToken, 'rubbish'].map(needsCompany)).toEqual([true, false, false]);
  });

  it.each([
    [
      ['globex', 'globex'],
      ['globex', 'globex'],
    ],
    [
      ['globex', 'initech'],
      ['ABORT_ERROR', 'initech'],
    ],
    [
      ['globex', 'unknown'],
      ['globex', 'FORBIDDEN'],
    ],
    [
      ['unknown', 'globex', null],
      ['FORBIDDEN', 'ABORT_ERROR', undefined],
    ],
  ])('hands out only a live token when switches to %j overlap', async (wanted, expected) => {
    const { client, token, companyOf } = await scene();
    const results = await Promise.all(wanted.map((company) => new Companies(client).switch(token, company)));
    expect(await Promise.all(results.map((each) => (each.ok ? companyOf(each) : outcome(each))))).toEqual(
      expected,
    );
    expect((await client.session.verify(results.findLast(({ ok }) => ok).value.sessionToken)).ok).toBe(true);
    expect(outcome(await new Companies(client).switch(token, 'globex'))).toBe('SESSION_EXPIRED');
  });

  it('lists, creates and leaves', async () => {
    const { companies, token } = await scene({ companyCreationEnabled: true });
    const first = outcome(await companies.list(token, { limit: 1 }));
    expect(first).toMatchObject({ canCreate: true, companies: [{ slug: 'globex', admin: true }] });
    expect(outcome(await companies.list(token, { cursor: first.nextCursor })).companies).toMatchObject([
      { slug: 'initech' },
    ]);
    expect(outcome(await companies.create(token, { name: 'Hooli' }))).toMatchObject({
      companyId: expect.any(String),
      slug: 'hooli',
    });
    expect(outcome(await companies.create(token, { name: 'Other', slug: 'hooli' }))).toBe('SLUG_TAKEN');
    expect(outcome(await companies.leave(token, 'hooli'))).toBe('LAST_ADMINISTRATOR');
    expect(await companies.leave(token, 'initech')).toEqual({ ok: true, value: undefined });
    expect(outcome(await companies.list(token, { search: 'init' })).companies).toEqual([]);
  });

  it("does what a company's administrator may", async () => {
    const { companies, token, globex, addUser } = await scene();
    const call = async (method, ...rest) => outcome(await companies[method](token, 'globex', ...rest));
    const bob = await addUser();
    await globex.put(bob);
    expect(await call('members', { search: bob.email })).toMatchObject({
      members: [{ userId: bob.userId, roles: [] }],
      grantableRoles: [{ slug: 'editor' }, { slug: 'viewer' }],
    });
    expect(await call('updateMember', bob.userId, { roles: ['viewer'] })).toMatchObject({
      roles: ['viewer'],
    });
    expect(await call('updateMember', bob.userId, { roles: ['owner'] })).toBe('FORBIDDEN');
    expect(await call('invite', { email: bob.email })).toBe('ALREADY_MEMBER');
    expect(await call('removeMember', '..')).toBe('INVALID_ARGUMENT');
    await call('removeMember', bob.userId);
    expect((await call('audit', { limit: 1 })).entries).toMatchObject([
      { type: 'company.member_removed', user: { userId: bob.userId } },
    ]);

    const email = newAddress();
    const { invitationId } = await call('invite', { email, roles: ['viewer'] });
    expect(await call('resendInvitation', invitationId)).toMatchObject({ email });
    expect(await call('invitations')).toMatchObject([{ invitationId, roles: ['viewer'] }]);
    await call('revokeInvitation', invitationId);
    expect(await call('invitations')).toEqual([]);
  });
});

it('the Node SDK keeps a company, its members and its invitations', async () => {
  const { app } = await b2bTenant(mellon);
  const api = createApi({ url: mellon.url, secretKey: app.secretKey });
  const [company, user] = ['globex', 'auth0|a/b'];
  await api.createUser({ external_user_id: user });
  const { company_id } = await api.createBackendCompany({ name: 'Globex' });
  await api.updateBackendCompany({ company, name: 'Globex Ltd' });
  expect(await api.getBackendCompany({ company: company_id })).toMatchObject({
    slug: company,
    name: 'Globex Ltd',
  });
  expect((await api.listBackendCompanies({ search: 'ltd' })).companies).toHaveLength(1);

  await api.putBackendMember({ company, user, roles: ['owner'], admin: true });
  expect((await api.listBackendMembers({ company })).members).toMatchObject([
    { external_user_id: user, roles: ['owner'] },
  ]);
  expect((await api.listBackendMemberships({ user })).companies).toMatchObject([{ company_id, admin: true }]);
  await api.removeBackendMember({ company, user });
  expect((await api.listBackendMemberships({ user })).companies).toEqual([]);

  const { invitation_id } = await api.inviteBackendMember({ company, email: newAddress() });
  expect((await api.listBackendInvitations({ company })).invitations).toMatchObject([{ invitation_id }]);
  await api.revokeBackendInvitation({ company, invitation_id });
  expect((await api.listBackendInvitations({ company })).invitations).toEqual([]);

  await api.deleteBackendCompany({ company });
  await expect(api.getBackendCompany({ company })).rejects.toMatchObject({
    name: 'ApiError',
    code: 'not_found',
  });
});
