import { beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { eventually } from '@mellon/testing';
import { decodeJwt } from 'jose';
import {
  enroll,
  newAddress,
  otherCode,
  prepareRecovery,
  recoveryCode,
  signInCode,
} from './support/accounts.js';
import { everyTable } from './support/every-table.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { outcomesOf, times } from './support/outcomes.js';

let app, events;
const mellon = useMellon({ ...withoutKafka, MELLON_TRUSTED_PROXIES: '127.0.0.1' });
beforeAll(async () => {
  app = await mellon.admin.createTenant();
  events = mellon.listen('identity', 'notifier');
});

function newUser(fields = {}, tenant = app) {
  const email = newAddress();
  return tenant.backend(routes.createUser, { external_user_id: email.slice(0, 8), email, ...fields });
}

const send = ({ user_id }, email?) => app.browser(routes.sendEmailCode, { user_id, email });
const verify = ({ user_id }, code, more = {}, headers?) =>
  app.browser(routes.verifyEmailCode, { user_id, code, ...more }, headers);

describe('signing in with a mailed code', () => {
  it('works by either id, whatever the case of the address, and once', async () => {
    const user = await newUser({ email: ' Ana@Example.COM ' });
    await app.browser(routes.sendEmailCode, { user_id: user.external_user_id, email: 'ANA@example.com' });
    const { code } = await mellon.mail.received('ana@example.com');

    const results = await Promise.allSettled(times(50, () => verify(user, code)));
    const [{ value }, ...others] = results.filter(({ status }) => status === 'fulfilled');
    expect(others).toEqual([]);
    expect(decodeJwt(value.session_token).amr).toEqual(['email_code']);
    expect((await app.validate(value.session_token)).user_id).toBe(user.user_id);
    await events.heard('auth.authenticated', { user_id: user.user_id, method: 'email_code' });
  });

  it('gives a browser one answer, mails only the verified address on file, and records why not', async () => {
    const [verified, unverified, without] = [
      await newUser(),
      await newUser({ email_verified: false }),
      await newUser({ email: undefined }),
    ];
    const chosen = newAddress();
    const answers = [
      send(verified, chosen),
      send(unverified, unverified.email),
      send(without, chosen),
      send({ user_id: 'nobody' }, chosen),
    ];
    expect(await Promise.all(answers)).toEqual([{}, {}, {}, {}]);

    await events.heard('mail.withheld', { user_id: verified.user_id, reason: 'not_the_address_on_file' });
    await events.heard('mail.withheld', { user_id: unverified.user_id, reason: 'no_verified_address' });
    await events.heard('mail.withheld', { user_id: without.user_id, reason: 'no_verified_address' });
    expect([chosen, verified.email, unverified.email].flatMap((address) => mellon.mail.to(address))).toEqual(
      [],
    );

    const refusals = await Promise.all(
      [verified, { user_id: 'nobody' }].map((user) => verify(user, '000000').catch(({ message }) => message)),
    );
    expect(new Set(refusals).size).toBe(1);
  });

  it('counts guesses from many addresses together, and a refused claim is no free guess', async () => {
    const user = await newUser();
    const code = await signInCode(mellon, app, user.user_id);
    const withClaim = [code, otherCode(code)].map((guess) =>
      verify(user, guess, { custom_claims: { a: 1 } }),
    );
    expect(await outcomesOf(withClaim)).toEqual({ session_custom_claim_not_whitelisted: 2 });

    await outcomesOf(
      times(100, (index) =>
        verify(user, otherCode(code, index), {}, { 'x-forwarded-for': `198.51.100.${index}` }),
      ),
    );
    expect(
      await mellon.query('select misses from identity.codes where user_id = $1', [user.user_id]),
    ).toEqual([{ misses: 5 }]);
    await expect(verify(user, code)).rejects.toMatchObject({ code: 'invalid_or_expired_code' });
  });

  it("sends three codes an hour, and a stranger's further requests do not void the last", async () => {
    const user = await newUser();
    for (let count = 0; count < 3; count++) {
      await send(user);
      await mellon.mail.received(user.email, count);
    }
    expect(await outcomesOf(times(50, () => send(user)))).toEqual({ ok: 50 });
    expect(await mellon.query('select from identity.codes where user_id = $1', [user.user_id])).toHaveLength(
      10,
    );
    await events.heard('mail.withheld', { user_id: user.user_id, reason: 'too_many_codes' });
    expect(mellon.mail.to(user.email)).toHaveLength(3);
    await verify(user, mellon.mail.to(user.email)[2].code);
  });

  it('stops with a change of address, and with the switch', async () => {
    const user = await newUser();
    const { session_token } = await verify(user, await signInCode(mellon, app, user.user_id));
    const code = await signInCode(mellon, app, user.user_id);
    await app.backend(routes.updateUser, { user: user.user_id, email: newAddress() });
    await expect(app.validate(session_token)).rejects.toMatchObject({ status: 401 });
    await expect(verify(user, code)).rejects.toMatchObject({ code: 'invalid_or_expired_code' });

    const closed = await mellon.admin.createTenant({ settings: { emailCodesEnabled: false } });
    await expect(closed.browser(routes.sendEmailCode, { user_id: 'anybody' })).rejects.toMatchObject({
      code: 'forbidden',
    });
  });
});

describe('mail', () => {
  it("has the organization's name and colour, in which nothing is markup or a header", async () => {
    const tenant = await mellon.admin.createTenant({ settings: { name: '<img src=x> {{code}} Shöp' } });
    const companyName = 'Acme" <evil@example.org>, <b>Bcc: x@example.org';
    await mellon.admin.call(routes.updateOrganization, {
      orgId: tenant.organizationId,
      branding: { companyName, primaryColor: '#123abc' },
    });
    const user = await newUser({}, tenant);
    await tenant.browser(routes.sendEmailCode, { user_id: user.user_id });

    const mail = await mellon.mail.received(user.email);
    expect(mail.recipients).toEqual([user.email]);
    expect(mail.from.value).toEqual([{ name: companyName, address: 'mellon@example.com' }]);
    expect(mail.subject).toBe('Your sign-in code for <img src=x> {{code}} Shöp');
    expect(mail.text).toContain(companyName);
    expect(mail.html).toContain('#123abc');
    expect(mail.html).toContain(mail.code);
    expect(mail.html).not.toMatch(/<img|<b>/);
  });

  it('refuses names, colours and addresses that would be', async () => {
    const user = await newUser();
    const addresses = [
      'a@example.com\r\nBcc: b@example.com',
      'a@example.com, b@example.com',
      '"<b>"@example.com',
      'A <a@example.com>',
    ];
    const brandings = [
      { companyName: 'Acme\r\nBcc: b@example.com' },
      { primaryColor: 'red;background:url(x)' },
    ];
    expect(
      await outcomesOf([
        ...addresses.map((email) => app.backend(routes.startRecovery, { external_id: user.user_id, email })),
        ...brandings.map((branding) =>
          mellon.admin.call(routes.updateOrganization, { orgId: app.organizationId, branding }),
        ),
      ]),
    ).toEqual({ validation_error: 6 });
  });

  it('tells the address on file of a new passkey and of a recovery', async () => {
    const user = await newUser();
    await enroll(app, await app.backend(routes.issueTicket, { external_user_id: user.external_user_id }));
    expect((await mellon.mail.received(user.email)).subject).toContain('A passkey was added');
    await (
      await prepareRecovery(app, user.user_id, await recoveryCode(mellon, app, user.user_id))
    )();
    expect((await mellon.mail.received(user.email, 1)).subject).toContain('was recovered');
  });

  it('that the server refuses is recorded as failed, without its words', async () => {
    const { user_id } = await newUser();
    await app.backend(routes.startRecovery, { external_id: user_id, email: newAddress('refused.example') });
    await events.heard('mail.failed', { user_id, kind: 'recovery_code', reason: 'smtp_550' });
    expect((await everyTable(mellon)) + mellon.log.join('')).not.toContain('refused.example');
  });

  describe('while the server is down', () => {
    const failedOnce = (count) =>
      eventually(
        'attempts to fail',
        async () =>
          (await mellon.query('select from notifier.mail_queue where last_failure is not null')).length ===
          count,
      );

    it('arrives once it is back, but for a code that was voided meanwhile', async () => {
      const { user_id } = await newUser();
      const [first, second] = [newAddress(), newAddress()];
      await mellon.mail[Symbol.asyncDispose]();
      await app.backend(routes.startRecovery, { external_id: user_id, email: first });
      await failedOnce(1);
      await app.backend(routes.startRecovery, { external_id: user_id, email: second });
      await events.heard('mail.withheld', { user_id, reason: 'code_voided' });
      await failedOnce(1);
      await mellon.mail.listen();

      await prepareRecovery(app, user_id, (await mellon.mail.received(second)).code);
      await events.heard('mail.sent', { user_id });
      expect(mellon.mail.to(first)).toEqual([]);
    });

    it('is given up when its code expires', async () => {
      const user = await newUser();
      await mellon.mail[Symbol.asyncDispose]();
      await send(user);
      await failedOnce(1);
      mellon.clock.advance(600);
      await mellon.mail.listen();
      expect((await events.heard('mail.failed', { user_id: user.user_id })).data.reason).toMatch(/^smtp_/);
      expect(mellon.mail.to(user.email)).toEqual([]);
    });
  });
});
