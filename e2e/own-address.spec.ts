import { beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { callRoute } from '@mellon/testing';
import {
  addOwnPasskey,
  enroll,
  newAddress,
  otherCode,
  prepareRecovery,
  recoveryCode,
} from './support/accounts.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { codeOf, linkIn, oidcTenant, password, Visitor } from './support/oidc.js';
import { askForAddress, changeAddress, nextMail } from './support/own-address.js';

const mellon = useMellon(withoutKafka);
let acme, client;
beforeAll(async () => {
  acme = await oidcTenant(mellon, { organization: { blockedEmailDomains: ['spam.example'] } });
  client = await acme.addClient();
});

const as = ({ session_token }, route, input = {}) => callRoute(mellon.url, route, input, session_token);
const ask = ({ session_token }, email) => askForAddress(mellon, session_token, email);
const change = ({ session_token }, old, email?) => changeAddress(mellon, session_token, old, email);
const stored = async ({ userId }) => (await mellon.admin.call(routes.getOrganizationUser, { userId })).data;
const codeOfRefusal = (promise) =>
  promise.then(
    () => 'ok',
    ({ code }) => code,
  );
const open = (link) => new Visitor(mellon.url).open(link);
const undo = async (link, fields = {}) => (await open(link)).submit('', fields);

async function owner(tenant = acme) {
  const [holder, email] = [await tenant.addPasskeyHolder(), newAddress()];
  await tenant.app.backend(routes.updateUser, { user: holder.userId, email });
  return { ...holder, email };
}

describe('through the API', () => {
  it('a user with no address adds one, and nothing changes before the right code', async () => {
    const [ana, email] = [await acme.app.signUp(), newAddress()];
    const code = await ask(ana, email);
    expect(await codeOfRefusal(as(ana, routes.confirmOwnEmail, { code: otherCode(code) }))).toBe(
      'invalid_or_expired_code',
    );
    expect(await as(ana, routes.getMe)).toMatchObject({ email: null, pending_email: email });
    expect(await as(ana, routes.confirmOwnEmail, { code })).toMatchObject({
      email,
      email_verified: true,
      pending_email: null,
    });
    expect(await codeOfRefusal(as(ana, routes.confirmOwnEmail, { code }))).toBe('invalid_or_expired_code');
  });

  it('an unverified address is verified, and one that is left is mailed no link', async () => {
    const [ana, ben] = [await owner(), await owner()];
    for (const { userId } of [ana, ben])
      await acme.app.backend(routes.updateUser, { user: userId, email_verified: false });
    const verified = await as(ana, routes.confirmOwnEmail, { code: await ask(ana, ana.email) });
    expect(verified).toMatchObject({ email: ana.email, email_verified: true });
    expect(await codeOfRefusal(ask(ana, ana.email))).toBe('already_exists');

    await as(ben, routes.confirmOwnEmail, { code: await ask(ben, newAddress()) });
    const { addresses } = await acme.app.backend(routes.exportUserData, { user: ben.userId });
    expect(addresses).toMatchObject([{ purpose: 'email_verification', state: 'spent' }]);
  });

  it('a code is for its own address and user, and dies after five wrong ones', async () => {
    const [ana, ben, second] = [await owner(), await owner(), newAddress()];
    const replaced = await ask(ana, newAddress());
    const code = await ask(ana, second);
    expect(await codeOfRefusal(as(ben, routes.confirmOwnEmail, { code }))).toBe('invalid_or_expired_code');
    for (const wrong of [replaced, ...[1, 2, 3, 4].map((n) => otherCode(code, n)), code])
      expect(await codeOfRefusal(as(ana, routes.confirmOwnEmail, { code: wrong }))).toBe(
        'invalid_or_expired_code',
      );
    expect(await as(ana, routes.getMe)).toMatchObject({ email: ana.email, pending_email: null });
  });

  it('asking needs a fresh session, and typing the code does not', async () => {
    const [ana, email] = [await owner(), newAddress()];
    const code = await ask(ana, email);
    mellon.clock.advance(301);
    expect(await codeOfRefusal(ask(ana, newAddress()))).toBe('session_not_fresh');
    expect((await as(ana, routes.confirmOwnEmail, { code })).email).toBe(email);
  });

  it("only the code shows that an address is somebody else's", async () => {
    const [ana, ben] = [await owner(), await owner()];
    const code = await ask(ana, ben.email);
    expect((await as(ana, routes.getMe)).pending_email).toBe(ben.email);
    expect(await codeOfRefusal(as(ana, routes.confirmOwnEmail, { code: otherCode(code) }))).toBe(
      'invalid_or_expired_code',
    );
    expect(await codeOfRefusal(as(ana, routes.confirmOwnEmail, { code }))).toBe('email_already_taken');
    expect(await as(ana, routes.getMe)).toMatchObject({ email: ana.email, pending_email: null });
  });

  it('one mailbox gets five codes an hour from a user, and eight from all', async () => {
    const [ana, ben, email] = [await owner(), await owner(), newAddress()];
    const outcomes = [];
    for (const user of [...Array(6).fill(ana), ...Array(4).fill(ben)])
      outcomes.push(await codeOfRefusal(ask(user, email)));
    const held = 'rate_limit_exceeded';
    expect(outcomes).toEqual([...Array(5).fill('ok'), held, ...Array(3).fill('ok'), held]);
    expect(mellon.mail.to(email)).toHaveLength(8);
  });

  it('a blocked domain is refused unless the user is vouched for, and an administrator is refused', async () => {
    const [stranger, ana] = [await acme.app.signUp(), await owner()];
    expect(await codeOfRefusal(ask(stranger, newAddress('spam.example')))).toBe('email_domain_not_allowed');
    expect(await codeOfRefusal(ask(ana, newAddress('spam.example')))).toBe('ok');
    await mellon.admin.call(routes.setAdminRoles, { userId: ana.userId, roles: ['auditor'] });
    expect(await codeOfRefusal(ask(await acme.app.signIn(ana.passkey), newAddress()))).toBe('forbidden');
  });

  it('the session that makes the change survives it, and others from the old mailbox end', async () => {
    const { userId, email } = await acme.addPerson({ password: undefined });
    const byMail = async () => {
      const mail = nextMail(mellon, email, /sign-in code/);
      await acme.app.backend(routes.sendEmailCode, { user_id: userId });
      return acme.app.browser(routes.verifyEmailCode, { user_id: userId, code: (await mail()).code });
    };
    const [other, own] = [await byMail(), await byMail()];
    const changed = await change(own, email);
    expect(changed.mail.text).toContain(changed.email);
    expect((await as(own, routes.getMe)).email).toBe(changed.email);
    expect(await codeOfRefusal(as(other, routes.getMe))).toBe('invalid_session_token');
  });
});

describe('on the account page', () => {
  const signedIn = async ({ passkey }) => (await open(`${acme.issuer}/account`)).usePasskey(passkey);

  it('each step ends in a GET, and a double click shows no failure', async () => {
    const [ana, email] = [await owner(), `zoë.${newAddress('bücher.example')}`];
    const visitor = await signedIn(ana);
    expect((await visitor.submit('email', { email: 'no address' })).problem).toMatch(/one e-mail address/);
    expect(visitor.html).toContain('value="no address"');

    await visitor.submit('email', { email });
    expect([visitor.url.pathname, visitor.html.includes(`sent to ${email}`)]).toEqual([
      `/${acme.slug}/account`,
      true,
    ]);
    const { code } = await mellon.mail.received(email);
    expect((await visitor.submit('confirm-email', { code: otherCode(code) })).problem).toMatch(
      /code is wrong/,
    );
    for (const each of await visitor.submitTwice('confirm-email', { code }))
      expect([each.url.search, each.problem, each.html.includes(`Your address is ${email}`)]).toEqual([
        '?saved',
        '',
        true,
      ]);
    await mellon.mail.received(ana.email);
    const { addresses } = await acme.app.backend(routes.exportUserData, { user: ana.userId });
    expect(addresses.filter(({ purpose }) => purpose === 'email_undo')).toMatchObject([{ email: ana.email }]);
  });

  it('says when a limit holds the code back, and has a stale session sign in first', async () => {
    const ana = await owner();
    for (let asked = 0; asked < 5; asked++) await ask(ana, newAddress());
    const visitor = await (await signedIn(ana)).submit('email', { email: newAddress() });
    expect([visitor.status, visitor.page, visitor.problem]).toEqual([
      429,
      'account',
      expect.stringMatching(/too many.* in \d+ minutes/is),
    ]);
    mellon.clock.advance(301);
    expect((await visitor.submit('email', { email: newAddress() })).page).toBe('login');
  });
});

describe('the undo link', () => {
  it("spends nothing on GET, and then takes away the intruder's address, sessions, passkey, password and factor", async () => {
    const ana = await owner();
    const { link, email } = await change(ana, ana.email);
    const theirs = await addOwnPasskey(acme.app, ana.session_token);
    await as(ana, routes.setOwnPassword, { password });
    const { secret } = await as(ana, routes.startTotp);
    await as(ana, routes.confirmTotp, { code: codeOf(secret, mellon.clock) });
    expect([(await open(link)).page, (await open(link)).page, (await stored(ana)).email]).toEqual([
      'undo-email',
      'undo-email',
      email,
    ]);

    for (const each of await (await open(link)).submitTwice(''))
      expect([each.status, each.page]).toEqual([200, 'email-undone']);
    expect(await stored(ana)).toMatchObject({
      email: ana.email,
      emailVerified: true,
      hasPassword: false,
      twoFactorMethod: null,
    });
    expect(await codeOfRefusal(as(ana, routes.getMe))).toBe('invalid_session_token');
    expect(await codeOfRefusal(acme.app.signIn(theirs.passkey))).toBe('credential_not_found');
    expect((await as(await acme.app.signIn(ana.passkey), routes.getMe)).email).toBe(ana.email);
    const { logs } = await acme.app.backend(routes.listAuditLogs, {
      user: ana.userId,
      event: 'user.email_change',
    });
    expect(logs).toMatchObject([{ metadata: { restored: true } }]);
  });

  it("outlasts a second change, a recovery and the intruder's own undo, and leads to a new passkey", async () => {
    const ana = await owner();
    const first = await change(ana, ana.email);
    const second = await change(ana, first.email);
    const third = await change(ana, second.email);
    await undo(third.link);
    const recovered = await (
      await prepareRecovery(acme.app, ana.userId, await recoveryCode(mellon, acme.app, ana.userId))
    )();

    const visitor = await undo(first.link);
    expect((await stored(ana)).email).toBe(ana.email);
    expect([(await open(second.link)).status, (await open(third.link)).status]).toEqual([410, 410]);
    expect(await codeOfRefusal(acme.app.signIn(recovered.passkey))).toBe('credential_not_found');

    const passkeyAction = visitor.find(/action="([^"]*passkey[^"]*)/);
    const { url } = await visitor.open(passkeyAction, {});
    expect((await enroll(acme.app, { ticket_id: url.hash.split('=')[1] })).user_id).toBe(ana.userId);
    expect((await visitor.open(passkeyAction, { csrf: '~later' })).status).toBe(410);
  });

  it('can remove the older password that the intruder got in with', async () => {
    const ana = await acme.addPerson();
    const visitor = await (await open(`${acme.issuer}/account`)).usePassword(ana);
    const email = newAddress();
    await visitor.submit('email', { email });
    await visitor.submit('confirm-email', { code: (await mellon.mail.received(email)).code });

    const done = await undo(linkIn(await mellon.mail.received(ana.email)), { start_over: 'yes' });
    expect(done.html).toContain('Create a passkey');
    expect((await (await client.visit()).usePassword(ana)).problem).toMatch(/password is wrong/);
    expect((await visitor.open(`${acme.issuer}/account`)).page).toBe('login');
  });

  it('gives a mailbox no way past an older second factor, and ends recovery codes that were renewed', async () => {
    const ana = await owner();
    const { secret } = await as(ana, routes.startTotp);
    await as(ana, routes.confirmTotp, { code: codeOf(secret, mellon.clock) });
    const { link } = await change(ana, ana.email);
    await as(ana, routes.renewOwnRecoveryCodes);
    expect((await open(link)).html).not.toContain('start_over');

    await undo(link, { start_over: 'yes' });
    expect(await as(await acme.app.signIn(ana.passkey), routes.getMe)).toMatchObject({
      second_factor: 'totp',
      recovery_codes_left: 0,
    });
  });

  it('makes no passkey before the undo, or where recovery by mail is off', async () => {
    const strict = await oidcTenant(mellon, { settings: { selfRecoveryEnabled: false } });
    for (const [tenant, undone, page] of [
      [acme, false, 'undo-email'],
      [strict, true, 'email-undone'],
    ]) {
      const ana = await owner(tenant);
      const { link } = await change(ana, ana.email);
      await tenant.app.backend(routes.revokeUserPasskey, {
        user: ana.userId,
        passkey: ana.passkey.id,
        force: true,
      });
      if (undone) await undo(link);
      expect((await new Visitor(mellon.url).open(link.replace('?', '/passkey?'), {})).page).toBe(page);
    }
  });

  it('still shuts the intruder out if another user has the old address by now', async () => {
    const ana = await owner();
    const { link } = await change(ana, ana.email);
    const other = await acme.addPerson({ email: ana.email });
    expect((await undo(link)).html).toContain('Another account has');
    expect([(await stored(ana)).email, (await stored(other)).email]).toEqual([null, ana.email]);
    expect(await codeOfRefusal(as(ana, routes.getMe))).toBe('invalid_session_token');
  });

  it("is not given to the intruder's mailbox when the owner changes the address back", async () => {
    const ana = await owner();
    const first = await change(ana, ana.email);
    const second = await change(ana, first.email);
    await as(ana, routes.confirmOwnEmail, { code: await ask(ana, ana.email) });
    const { addresses } = await acme.app.backend(routes.exportUserData, { user: ana.userId });
    expect(addresses.filter(({ state }) => state === 'live')).toMatchObject([{ email: ana.email }]);
    expect((await open(second.link)).status).toBe(410);
  });

  it("a backend's change leaves only the earliest, and an administrator's none", async () => {
    const ana = await owner();
    const first = await change(ana, ana.email);
    const second = await change(ana, first.email);
    await acme.app.backend(routes.updateUser, { user: ana.userId, email: newAddress() });
    expect([(await open(first.link)).status, (await open(second.link)).status]).toEqual([200, 410]);
    await mellon.admin.call(routes.updateOrganizationUser, { userId: ana.userId, email: newAddress() });
    expect((await open(first.link)).status).toBe(410);
  });

  it('works for a suspended user without lifting that, and not for an administrator or a deleted user', async () => {
    const [suspended, promoted, deleted] = [await owner(), await owner(), await owner()];
    const links = [];
    for (const each of [suspended, promoted, deleted]) links.push((await change(each, each.email)).link);
    await mellon.admin.call(routes.changeUserStatus, { userId: suspended.userId, action: 'suspend' });
    await mellon.admin.call(routes.setAdminRoles, { userId: promoted.userId, roles: ['auditor'] });
    await acme.app.backend(routes.deleteUser, { user: deleted.userId });
    const statuses = await Promise.all(links.map(async (link) => (await undo(link)).status));
    expect(statuses).toEqual([200, 410, 410]);
    expect(await stored(suspended)).toMatchObject({ email: suspended.email, status: 'suspended' });
  });

  it('tells the address that it removes, and ends with a recovery link', async () => {
    const [ana, ben] = [await owner(), await owner()];
    const [first, second] = [await change(ana, ana.email), await change(ben, ben.email)];
    await undo(first.link);
    expect((await mellon.mail.received(first.email, 1)).subject).toMatch(/was removed/);

    await enroll(acme.app, await acme.app.backend(routes.issueRecoveryLink, { user: ben.userId }));
    expect((await open(second.link)).status).toBe(410);
  });

  it('locks an account whose second factor was replaced meanwhile, and says so to both addresses', async () => {
    const ana = await owner();
    const setUpApp = async () =>
      as(ana, routes.confirmTotp, { code: codeOf((await as(ana, routes.startTotp)).secret, mellon.clock) });
    await setUpApp();
    const { link, email } = await change(ana, ana.email);
    const notice = nextMail(mellon, email, /was removed/);
    mellon.clock.advance(30);
    await setUpApp();

    expect((await undo(link)).text).toContain('nobody can sign in to this account');
    expect(await stored(ana)).toMatchObject({ status: 'locked', email: ana.email, twoFactorMethod: 'totp' });
    expect((await notice()).text).toContain('at once');
  });

  it('lasts a week, in its own organization', async () => {
    const [ana, other] = [await owner(), await oidcTenant(mellon)];
    const { link } = await change(ana, ana.email);
    expect((await open(link.replace(acme.slug, other.slug))).status).toBe(410);
    mellon.clock.advance(7 * 86_400 - 60);
    expect((await open(link)).status).toBe(200);
    mellon.clock.advance(61);
    expect(await open(link)).toMatchObject({
      status: 410,
      html: expect.stringContaining(`/${acme.slug}/account`),
    });
  });
});
