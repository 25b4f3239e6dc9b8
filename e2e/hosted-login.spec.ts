import { beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { callRoute, eventually } from '@mellon/testing';
import { enroll, newAddress, otherCode, signInCode } from './support/accounts.js';
import { adminWith, refusal } from './support/admin.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { somebodyWaits, transaction } from './support/locks.js';
import { codeOf, errorOf, linkIn, oidcTenant, password, Visitor } from './support/oidc.js';
import { times } from './support/outcomes.js';

const mellon = useMellon(withoutKafka);
let acme, web;
beforeAll(async () => {
  acme = await oidcTenant(mellon);
  web = await acme.addClient();
});

const amrOf = async (visitor) => (await visitor.tokens()).claims().amr;
const withPassword = async (person, client = web, typed?) =>
  (await client.visit()).usePassword(person, typed);
const givePasskey = async ({ app }, { userId }) =>
  enroll(app, await app.backend(routes.issueTicket, { external_user_id: userId }));
const eventsOf = async ({ userId }, type) =>
  (
    await mellon.query(
      'select metadata from identity.audit_entries where target_id = $1 and event_type = $2',
      [userId, type],
    )
  ).map(({ metadata }) => metadata);
const nextStep = () => mellon.clock.advance(30);

describe('a password', () => {
  it('signs in whatever the case of the address, and only by a form from its own page', async () => {
    const person = await acme.addPerson();
    const visitor = await web.visit();
    const { url, html } = visitor;
    expect((await visitor.submit('password', { email: person.email, password, csrf: 'forged' })).status).toBe(
      403,
    );
    expect((await Object.assign(new Visitor(mellon.url), { url, html }).usePassword(person)).status).toBe(
      400,
    );
    await (await visitor.open(url)).usePassword({ email: ` ${person.email.toUpperCase()}` });
    expect(await amrOf(visitor)).toEqual(['password']);
  });

  it('is refused alike for a stranger, a suspended user and a wrong guess', async () => {
    const [person, suspended] = [await acme.addPerson(), await acme.addPerson()];
    await mellon.admin.call(routes.changeUserStatus, { userId: suspended.userId, action: 'suspend' });
    const visitor = await web.visit();
    const pages = [];
    for (const [{ email }, typed] of [
      [person, 'not the password'],
      [suspended, password],
      [{ email: newAddress() }, password],
    ])
      pages.push((await visitor.usePassword({ email }, typed)).html.replace(email, ''));
    expect([new Set(pages).size, visitor.status, visitor.page]).toEqual([1, 400, 'login']);
  });

  it('is refused no sooner for a stranger than the slowest imported hash takes', async () => {
    const tenant = await oidcTenant(mellon);
    const password_hash = `$2b$12$${'a'.repeat(21)}e${'b'.repeat(31)}`;
    await tenant.app.backend(routes.importUsers, { users: [{ email: newAddress(), password_hash }] });
    const visitor = await (await tenant.addClient()).visit();
    await visitor.usePassword({ email: newAddress() });
    // No machine checks that hash in 125 ms. Only a lower bound is asked for, which a slow one cannot miss.
    const startedAt = performance.now();
    await visitor.usePassword({ email: newAddress() });
    expect([performance.now() - startedAt > 250, visitor.page]).toEqual([true, 'login']);
  });

  it('is given to no entity by a provisioning file', async () => {
    const entity = {
      organization_slug: acme.slug,
      external_user_id: 'kiosk',
      user_type: 'entity',
      password_hash: `$2b$04$${'a'.repeat(53)}`,
    };
    await expect(
      mellon.admin.call(routes.importManifest, {
        mode: 'merge',
        manifest: { version: '1.0', users: [entity] },
      }),
    ).rejects.toMatchObject(refusal('validation_error', /entity has no password/));
  });

  it('is locked for 15 minutes after five guesses, however many come at once, while a passkey still works', async () => {
    const person = await acme.addPerson();
    const { passkey } = await givePasskey(acme, person);
    await Promise.all(times(9, () => withPassword(person, web, 'not the password')));
    expect((await eventsOf(person, 'auth.failed')).length).toBe(5);
    expect(await eventsOf(person, 'user.locked')).toMatchObject([{ lockout_level: 'soft' }]);
    expect((await withPassword(person)).page).toBe('login');
    expect(await errorOf(web.signIn({ passkey }))).toBe('ok');
    mellon.clock.advance(900);
    expect((await withPassword(person)).page).toBe('elsewhere');

    await Promise.all(times(5, () => withPassword(person, web, 'not the password')));
    await mellon.admin.call(routes.changeUserStatus, { userId: person.userId, action: 'unlock' });
    expect((await withPassword(person)).page).toBe('elsewhere');
  });

  it('is reset by a link that a scanner does not spend, and that ends every session', async () => {
    const person = await acme.addPerson();
    const tokens = await (await withPassword(person)).tokens();
    const visitor = await web.visit();
    const forgot = `${visitor.url}/forgot-password`;
    const ask = async (email) => (await (await visitor.open(forgot)).submit('', { email })).html;
    expect(await ask(newAddress())).toBe(await ask(person.email));

    const link = linkIn(await mellon.mail.received(person.email));
    await Promise.all([fetch(link), fetch(link, { method: 'HEAD' })]);
    const other = await new Visitor(mellon.url).open(link);
    for (const [weak, problem] of [
      ['short', /8 to 128/],
      ['password123', /too easy/],
      [person.email, /too easy/],
    ])
      expect((await other.submit('', { password: weak })).problem).toMatch(problem);
    expect((await other.submit('', { password: 'new plum kettle' })).html).toContain('Password saved');
    expect((await other.open(link)).status).toBe(410);
    expect(await errorOf(web.refresh(tokens))).toBe('invalid_grant');
    expect([
      (await withPassword(person)).page,
      (await withPassword(person, web, 'new plum kettle')).page,
    ]).toEqual(['login', 'elsewhere']);
    expect((await mellon.mail.received(person.email, 1)).subject).toMatch(/password was changed/);
    expect(
      JSON.stringify(await mellon.query('select * from identity.events')) + mellon.log.join(),
    ).not.toMatch(/plum kettle|argon2|token=/);
  });

  it('is set and removed by an administrator, and is not taken where the client has it off', async () => {
    const person = await acme.addPerson({ password: undefined });
    const { userId } = person;
    await expect(
      mellon.admin.call(routes.setUserPassword, { userId, password: 'qwertyuiop' }),
    ).rejects.toMatchObject(refusal('validation_error', /too common/));
    await mellon.admin.call(routes.setUserPassword, { userId, password });
    const tokens = await (await withPassword(person)).tokens();

    const visitor = await (await acme.addClient({ loginMethods: ['magic_link'] })).visit();
    expect(visitor.html).not.toMatch(/type="password"|use-passkey/);
    await visitor.open(`${visitor.url}/password`, {
      csrf: visitor.find(/name="csrf" value="([^"]*)/),
      email: person.email,
      password,
    });
    expect(visitor.page).toBe('login');
    await expect(visitor.usePasskey((await acme.addPasskeyHolder()).passkey)).rejects.toMatchObject({
      code: 'forbidden',
    });

    await mellon.admin.call(routes.removeUserPassword, { userId });
    expect([(await withPassword(person)).page, await errorOf(web.refresh(tokens))]).toEqual([
      'login',
      'invalid_grant',
    ]);
  });
});

async function withMagicLink({ email }, client = web) {
  const earlier = mellon.mail.to(email).length;
  const visitor = await (await client.visit()).submit('magic-link', { email });
  const link = linkIn(await eventuallyMailed(email, earlier, /^Sign in to/));
  return Object.assign(await visitor.open(link), { link });
}

async function eventuallyMailed(email, from, subject) {
  for (let nth = from; ; nth++) {
    const mail = await mellon.mail.received(email, nth);
    if (subject.test(mail.subject)) return mail;
  }
}

it('a magic link works once, in the browser that asked for it, and only for a verified address', async () => {
  const [person, unverified] = [await acme.addPerson(), await acme.addPerson({ emailVerified: false })];
  await (await web.visit()).submit('magic-link', { email: unverified.email });
  const visitor = await withMagicLink(person);
  const stranger = await web.visit();
  expect((await stranger.open(`${stranger.url}/link${new URL(visitor.link).search}`)).status).toBe(410);
  expect((await stranger.open(visitor.link)).status).toBe(400);

  expect((await (await visitor.open(visitor.link)).submit()).page).toBe('offer');
  expect((await visitor.open(visitor.link)).status).toBe(410);
  expect(await amrOf(await visitor.open(visitor.link.replace(/\/link.*/, '')))).toEqual(['magic_link']);
  expect(mellon.mail.to(unverified.email)).toEqual([]);
});

describe('a second factor', () => {
  async function tenantWith(twoFactorPolicy) {
    const tenant = await oidcTenant(mellon, { organization: { twoFactorPolicy } });
    return { ...tenant, client: await tenant.addClient(), person: await tenant.addPerson() };
  }

  async function setUpApp(visitor) {
    const secret = visitor.find(/id="secret">(\w+)/);
    const firstCode = codeOf(secret, mellon.clock);
    await visitor.submit('authenticator', { code: firstCode });
    const recoveryCodes = [...visitor.html.matchAll(/<code>([\w-]{11})</g)].map(([, code]) => code);
    await visitor.open(visitor.find(/class="button primary" href="([^"]*)/));
    return { secret, firstCode, recoveryCodes };
  }

  it('is set up at the first sign-in where it is required, and each code then works once', async () => {
    const { client, person } = await tenantWith('required');
    const first = await withPassword(person, client);
    expect((await first.submit('authenticator', { code: 'wrong' })).problem).toMatch(/wrong/);
    const { secret, firstCode, recoveryCodes } = await setUpApp(first);
    expect([await amrOf(first), recoveryCodes.length]).toEqual([['password', 'totp', 'mfa'], 10]);
    expect(JSON.stringify(await mellon.query('select * from identity.factors'))).not.toMatch(
      new RegExp([secret, ...recoveryCodes].join('|')),
    );

    const pageAfter = async (code) =>
      (await (await withPassword(person, client)).submit('second-factor', { code })).page;
    expect(await pageAfter(firstCode)).toBe('two-factor-verify');
    nextStep();
    const code = codeOf(secret, mellon.clock);
    expect((await Promise.all(times(3, () => pageAfter(code)))).sort()).toEqual([
      'offer',
      'two-factor-verify',
      'two-factor-verify',
    ]);
    expect([await pageAfter(recoveryCodes[0].toUpperCase()), await pageAfter(recoveryCodes[0])]).toEqual([
      'offer',
      'two-factor-verify',
    ]);
    expect((await mellon.admin.call(routes.getUserFactor, { userId: person.userId })).data).toEqual({
      enabled: true,
      method: 'totp',
      totpConfigured: true,
      recoveryCodesRemaining: 9,
      lockedOutUntil: null,
    });

    const guesser = await withPassword(person, client);
    for (let guess = 0; guess < 4; guess++) await guesser.submit('second-factor', { code: 'abc' });
    expect((await guesser.submit('second-factor', { code: recoveryCodes[1] })).problem).toMatch(/too many/);

    await mellon.admin.call(routes.removeUserFactor, { userId: person.userId, action: 'reset' });
    expect((await withPassword(person, client)).page).toBe('two-factor-setup');
  });

  it('is not reached by a login whose password has been changed meanwhile', async () => {
    const { client, person } = await tenantWith('required_email');
    const visitor = await withPassword(person, client);
    const { code } = await mellon.mail.received(person.email);
    await mellon.admin.call(routes.setUserPassword, { userId: person.userId, password: 'new plum kettle' });
    expect((await visitor.submit('second-factor', { code })).page).toBe('login');
  });

  it('is still reached by a login whose user has got another name meanwhile', async () => {
    const { client, person } = await tenantWith('required_email');
    const visitor = await withPassword(person, client);
    const { code } = await mellon.mail.received(person.email);
    await mellon.admin.call(routes.updateOrganizationUser, { userId: person.userId, givenName: 'Ana' });
    expect((await visitor.submit('second-factor', { code })).page).toBe('offer');
  });

  it('is a mailed code where the policy says so, but not after a link in the same mailbox', async () => {
    const { client, person } = await tenantWith('required_email');
    const visitor = await withPassword(person, client);
    const { code } = await mellon.mail.received(person.email);
    expect((await visitor.submit('second-factor', { code: otherCode(code) })).problem).toMatch(/wrong/);
    await visitor.submit('second-factor', { code });
    expect(await amrOf(await visitor.open(visitor.url.href.replace('/offer', '')))).toEqual([
      'password',
      'email',
      'mfa',
    ]);
    const linked = await (await withMagicLink(person, client)).submit();
    expect(linked.html).toContain('Sign in with your password');
    expect((await linked.open(`${linked.url}/authenticator`)).html).not.toContain('id="secret"');
  });

  it('is not the mailbox that has just reset the password', async () => {
    const { client, person } = await tenantWith('required_email');
    const visitor = await client.visit();
    await (await visitor.open(`${visitor.url}/forgot-password`)).submit(undefined, { email: person.email });
    await visitor.open(linkIn(await mellon.mail.received(person.email)));
    expect([visitor.status, visitor.html]).toEqual([403, expect.stringContaining('Ask an administrator')]);
    expect((await visitor.submit(undefined, { password: 'new plum kettle' })).status).toBe(403);
    expect((await withPassword(person, client)).page).toBe('two-factor-verify');
  });

  it('is what a verified passkey already is, and no route gets round it', async () => {
    const tenant = await oidcTenant(mellon, {
      organization: { twoFactorPolicy: 'required_any' },
      settings: { userVerification: 'preferred' },
    });
    const [{ app }, client, person] = [tenant, await tenant.addClient(), await tenant.addPerson()];
    const { passkey } = await givePasskey(tenant, person);
    expect((await client.signIn({ passkey })).claims().amr).toEqual(['passkey', 'mfa']);

    const needed = { code: 'second_factor_required' };
    await expect(app.signIn(passkey, { userVerified: false })).rejects.toMatchObject(needed);
    await expect((await client.visit()).usePasskey(passkey, { userVerified: false })).rejects.toMatchObject(
      needed,
    );
    await expect(
      app.browser(routes.verifyEmailCode, {
        user_id: person.userId,
        code: await signInCode(mellon, app, person.userId),
      }),
    ).rejects.toMatchObject(needed);
    await expect(app.backend(routes.startRecovery, { external_id: person.userId })).rejects.toMatchObject(
      needed,
    );
    expect((await withPassword(person, client)).html).toContain('Your passkey counts as both');
  });

  it('is suggested where it is encouraged, and then guards single sign-on from before it too', async () => {
    const { client, person, orgId } = await tenantWith('encouraged');
    const earlier = await withPassword(person, client);
    const visitor = await (await client.visit()).submit('password', { email: person.email, password });
    await setUpApp(await visitor.open(visitor.find(/href="([^"]*authenticator)"/)));
    expect(await amrOf(visitor)).toEqual(['password']);
    expect((await client.visit({}, earlier)).page).toBe('login');
    expect((await mellon.admin.call(routes.summarizeTwoFactor, { orgId })).data).toMatchObject({
      totalUsers: 1,
      totpCount: 1,
      disabledCount: 0,
    });
  });

  it('is not set up with a password alone, at a client where the passkey is not offered', async () => {
    const tenant = await oidcTenant(mellon, { organization: { twoFactorPolicy: 'required' } });
    const person = await tenant.addPerson();
    await givePasskey(tenant, person);
    const visitor = await withPassword(person, await tenant.addClient({ loginMethods: ['password'] }));
    expect([visitor.page, visitor.html.includes('Your passkey counts as both')]).toEqual([
      'two-factor-verify',
      true,
    ]);
  });

  it('ends older sessions, and if it is mail, has a reset ask for a recovery code', async () => {
    const person = await acme.addPerson();
    const older = await (await withPassword(person)).tokens();
    const visitor = await (await new Visitor(mellon.url).open(`${acme.issuer}/account`)).usePassword(person);
    const codes = [...(await visitor.submit('mail-factor')).html.matchAll(/<li><code>([\w-]+)/g)].map(
      ([, code]) => code,
    );
    expect(await errorOf(web.refresh(older))).toBe('invalid_grant');

    const stranger = await web.visit();
    await (await stranger.open(`${stranger.url}/forgot-password`)).submit('', { email: person.email });
    const reset = () => mellon.mail.to(person.email).find(({ text }) => text.includes('/reset-password'));
    const link = linkIn(await eventually('the reset link', reset));
    await stranger.open(link);
    const fresh = { password: 'quince ladder comet' };
    expect((await stranger.submit('', fresh)).problem).toMatch(/code is wrong/);

    // A code that is spent elsewhere after it was checked is wrong, and leaves the link alive.
    await using elsewhere = await transaction(mellon);
    await elsewhere.query(
      'update identity.factors set recovery_hashes = recovery_hashes[:9] where user_id = $1',
      [person.userId],
    );
    const late = stranger.submit('', { ...fresh, code: codes[9] });
    await somebodyWaits(mellon, elsewhere);
    await elsewhere.query('commit');
    expect((await late).problem).toMatch(/code is wrong/);

    // Two tabs submit at once. The one that finds the link used keeps its code.
    const tabs = [stranger, await new Visitor(mellon.url).open(link)];
    await Promise.all(tabs.map((tab, nth) => tab.submit('', { ...fresh, code: codes[nth] })));
    expect(tabs.map(({ response }) => response.status).toSorted()).toEqual([200, 410]);
    const status = await mellon.admin.call(routes.getUserFactor, { userId: person.userId });
    expect(status.data.recoveryCodesRemaining).toBe(8);
  });

  it('survives a change of master key', async () => {
    const { client, person } = await tenantWith('required_totp');
    const { secret } = await setUpApp(await withPassword(person, client));
    const next = 'n'.repeat(43);
    await mellon.restart({ MELLON_MASTER_KEY: `${next},${mellon.environment.MELLON_MASTER_KEY}` });
    await mellon.admin.call(routes.reencryptSigningKeys, {});
    await mellon.restart({ MELLON_MASTER_KEY: next });
    nextStep();
    expect(
      (
        await (
          await withPassword(person, client)
        ).submit('second-factor', { code: codeOf(secret, mellon.clock) })
      ).page,
    ).toBe('offer');
  });
});

describe('an invitation', () => {
  it('gives roles, speaks its language, proves the address and works once', async () => {
    const { data: role } = await mellon.admin.call(routes.createRole, { appId: acme.app.id, name: 'Guest' });
    const invitation = {
      orgId: acme.orgId,
      email: newAddress(),
      locale: 'es',
      personalMessage: 'Hola <b>',
      roles: [{ applicationId: acme.app.id, roleId: role.slug }],
    };
    const inviter = await adminWith(mellon, { permissions: ['user:invite'] });
    await expect(inviter.call(routes.inviteUser, invitation)).rejects.toMatchObject(
      refusal('forbidden', /role:assign/),
    );
    await expect(
      mellon.admin.call(routes.inviteUser, {
        ...invitation,
        roles: [{ applicationId: acme.app.id, roleId: 'none' }],
      }),
    ).rejects.toMatchObject({ code: 'not_found' });
    expect((await mellon.admin.call(routes.inviteUser, invitation)).data.created).toBe(true);

    const mail = await mellon.mail.received(invitation.email);
    expect(mail.subject).toBe((await inviter.call(routes.previewInvitation, invitation)).data.subject);
    expect(mail.html).toMatch(/lang="es".*Hola &lt;b&gt;/s);
    const visitor = await (
      await new Visitor(mellon.url).open(linkIn(mail))
    ).submit('', { way: 'password', password });
    expect([visitor.status, (await visitor.open(linkIn(mail))).status]).toEqual([200, 410]);
    expect((await (await withPassword(invitation)).tokens()).claims()).toMatchObject({
      roles: ['guest'],
      email_verified: true,
    });
  });

  it('can end in a passkey', async () => {
    const email = newAddress();
    const { userId } = (await mellon.admin.call(routes.inviteUser, { orgId: acme.orgId, email })).data;
    const { url } = await (
      await new Visitor(mellon.url).open(linkIn(await mellon.mail.received(email)))
    ).submit('', { way: 'passkey' });
    expect((await enroll(acme.app, { ticket_id: url.hash.split('=')[1] })).user_id).toBe(userId);
  });
});

describe("a user's own account", () => {
  it('is changed through the API while the session is fresh', async () => {
    const { passkey, session_token, userId } = await acme.addPasskeyHolder();
    const call = (route, input = {}) => callRoute(mellon.url, route, input, session_token);
    const other = await acme.app.signIn(passkey);
    expect(await call(routes.updateMe, { given_name: 'Ana' })).toMatchObject({
      user_id: userId,
      given_name: 'Ana',
      has_password: false,
    });
    const { sessions } = await call(routes.listOwnSessions);
    await expect(
      call(routes.endOwnSession, {
        session_id: (await acme.app.validate((await acme.addPasskeyHolder()).session_token)).session_id,
      }),
    ).rejects.toMatchObject({ status: 404 });
    await call(routes.endOwnSession, { session_id: sessions.find(({ current }) => !current).session_id });
    await expect(acme.app.validate(other.session_token)).rejects.toMatchObject({ status: 401 });

    await call(routes.setOwnPassword, { password });
    await expect(call(routes.useEmailFactor)).rejects.toMatchObject(refusal('forbidden', /verified address/));
    await call(routes.confirmTotp, { code: codeOf((await call(routes.startTotp)).secret, mellon.clock) });
    expect((await call(routes.renewOwnRecoveryCodes)).recovery_codes.length).toBe(10);
    expect(await call(routes.getMe)).toMatchObject({
      has_password: true,
      second_factor: 'totp',
      recovery_codes_left: 10,
    });

    mellon.clock.advance(301);
    for (const route of [routes.removeOwnFactor, routes.removeOwnPassword, routes.startTotp])
      await expect(call(route)).rejects.toMatchObject({ code: 'session_not_fresh' });
  });

  it('is not changed on its page by a forged form, or by a password where there is a passkey', async () => {
    const person = await acme.addPerson();
    const { passkey } = await givePasskey(acme, person);
    const visitor = await (await new Visitor(mellon.url).open(`${acme.issuer}/account`)).usePassword(person);
    expect((await visitor.submit('profile', { given_name: '<i>Ana', family_name: '' })).html).toContain(
      'value="&lt;i&gt;Ana"',
    );
    expect((await visitor.submit('profile', { csrf: 'forged' })).status).toBe(403);
    expect((await (await visitor.open(`${acme.issuer}/account`)).submit('remove-password')).page).toBe(
      'login',
    );
    await (await visitor.usePasskey(passkey)).submit('remove-password');

    expect(
      (await mellon.admin.call(routes.getOrganizationUser, { userId: person.userId })).data.hasPassword,
    ).toBe(false);
  });

  it("offers no link where the application has mailed codes off, and its page's token is no sign-in", async () => {
    const tenant = await oidcTenant(mellon, { settings: { emailCodesEnabled: false } });
    const visitor = await new Visitor(mellon.url).open(`${tenant.issuer}/account`);
    expect(visitor.html).not.toContain('/magic-link');
    const { email } = await tenant.addPerson();
    const token = (await visitor.submit('password', { email, password })).find(/data-token="([^"]+)/);
    await expect(tenant.app.validate(token)).rejects.toMatchObject({ code: 'invalid_token_type' });
  });

  it('leaves no password, factor, guess, consent or token behind a purge', async () => {
    const tenant = await oidcTenant(mellon);
    const [client, person] = [
      await tenant.addClient({ skipConsent: false }),
      await tenant.addPerson({ externalUserId: 'purged-person' }),
    ];
    const visitor = await (await withPassword(person, client)).submit('consent');
    const { sid } = (await visitor.tokens()).claims();
    await withPassword(person, client, 'not the password');
    expect((await (await visitor.open(`${tenant.issuer}/account`)).submit('mail-factor')).page).toBe(
      'recovery-codes',
    );
    const left = () =>
      Promise.all(
        [
          ...['passwords', 'factors', 'guesses', 'consents'].map(
            (table) => `${table} where user_id = '${person.userId}'`,
          ),
          `refresh_tokens where session_id = '${sid}'`,
          `events e where e::text like '%purged-person%'`,
        ].map(async (rows) => (await mellon.query(`select from identity.${rows}`)).length > 0),
      );
    expect(await left()).toEqual(times(6, () => true));
    await mellon.admin.call(routes.purgeUser, { userId: person.userId, confirmPurge: true });
    expect(await left()).toEqual(times(6, () => false));
  });
});

it("pages speak the browser's or the client's language, and carry branding that can load nothing", async () => {
  const tenant = await oidcTenant(mellon, {
    organization: {
      defaultLocale: 'es',
      branding: { companyName: 'A <b> & Co', primaryColor: '#e11d48', customCss: 'h1 { color: red }' },
    },
  });
  const client = await tenant.addClient();
  const languageFor = async (header, parameters = {}) =>
    (await client.visit(parameters, new Visitor(mellon.url, { 'accept-language': header }))).find(
      /<html lang="(\w+)/,
    );
  expect([
    await languageFor('fr'),
    await languageFor('fr, en-GB;q=0.8'),
    await languageFor('en', { ui_locales: 'de es-MX' }),
  ]).toEqual(['es', 'en', 'es']);

  const { html, response } = await client.visit({ login_hint: '"><script>' });
  expect(html).not.toMatch(/<b>|"><script>/);
  expect(response.headers.get('content-security-policy')).toMatch(
    /^default-src 'none'; script-src 'self'; style-src 'self';/,
  );
  const styleSheet = async (path) => {
    const answer = await fetch(mellon.url + path);
    return [await answer.text(), answer.headers.get('cache-control')];
  };
  const linked = async () => (await client.visit()).find(/href="([^"]*branding\.css[^"]*)/);
  expect((await web.visit()).html).not.toContain('branding.css');
  const first = await linked();
  expect(await styleSheet(first)).toEqual([
    ':root { --primary: #e11d48; }\nh1 { color: red }',
    'public, max-age=31536000, immutable',
  ]);
  await mellon.admin.call(routes.updateOrganization, {
    orgId: tenant.orgId,
    branding: { customCss: 'p {}' },
  });
  expect(await linked()).not.toBe(first);
  expect(await styleSheet(first)).toEqual([':root { --primary: #e11d48; }\np {}', 'public, max-age=60']);
  for (const customCss of [
    'a { background: URL( //x.example) }',
    'a { background: \\75 rl(//x.example) }',
    '@import "x"',
    'a { background: image-set("x" 1x) }',
    '</style>',
  ])
    await expect(
      mellon.admin.call(routes.updateOrganization, { orgId: tenant.orgId, branding: { customCss } }),
    ).rejects.toMatchObject({ code: 'validation_error' });
});
