import { beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { callRoute } from '@mellon/testing';
import {
  enroll,
  newAddress,
  otherCode,
  prepareEmailSignUp,
  prepareRecovery,
  recoveryCode,
  signUpByEmail,
  startEmailSignUp,
} from './support/accounts.js';
import { prepareAction } from './support/actions.js';
import { everyTable } from './support/every-table.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { outcomesOf, times } from './support/outcomes.js';

let app;
const mellon = useMellon(withoutKafka);
beforeAll(async () => void (app = await mellon.admin.createTenant()));

const refused = (code) => expect.objectContaining({ code });
const verify = ({ sign_up_id }, code, tenant = app) =>
  tenant.browser(routes.verifyEmailSignUp, { sign_up_id, code });
const userOf = async ({ user }, { organizationId: orgId } = app) =>
  (await mellon.admin.call(routes.getOrganizationUser, { orgId, userId: user.user_id })).data;

async function tenantWith(settings) {
  const tenant = await mellon.admin.createTenant();
  await mellon.admin.call(routes.updateOrganization, { orgId: tenant.organizationId, ...settings });
  return tenant;
}

describe('signing up by address', () => {
  it('stores nothing of a person until their passkey is made, and then a verified address', async () => {
    const started = await startEmailSignUp(mellon, app, { given_name: 'Zoë', family_name: 'Quillfeather' });
    await expect(prepareEmailSignUp(app, started)).rejects.toEqual(refused('invalid_or_expired_code'));
    await verify(started, ` ${started.code} `);
    // The first prompt is cancelled.
    await prepareEmailSignUp(app, started);
    expect(await everyTable(mellon)).not.toMatch(new RegExp(`${started.email}|Quillfeather`));

    const signedUp = await (await prepareEmailSignUp(app, started))();
    expect(signedUp.challenge.user).toMatchObject({ name: started.email, displayName: 'Zoë Quillfeather' });
    expect(await userOf(signedUp)).toMatchObject({
      email: started.email,
      emailVerified: true,
      givenName: 'Zoë',
      vouched: false,
      termsUrl: null,
    });
    expect((await app.signIn(signedUp.passkey)).user).toEqual(signedUp.user);
  });

  it('makes one user of two prompts that finish at once', async () => {
    const started = await startEmailSignUp(mellon, app);
    await verify(started, started.code);
    const finishes = [await prepareEmailSignUp(app, started), await prepareEmailSignUp(app, started)];
    expect(await outcomesOf(finishes.map((finish) => finish()))).toEqual({ ok: 1, email_already_taken: 1 });
  });

  it('tells only the reader of the mail that an address has an account', async () => {
    const { email } = await signUpByEmail(mellon, app);
    const again = await startEmailSignUp(mellon, app, { email });
    expect(again.mail.subject).toMatch(/already have an account/);
    await expect(verify(again, otherCode(again.code))).rejects.toEqual(refused('invalid_or_expired_code'));
    await expect(prepareEmailSignUp(app, again)).rejects.toEqual(refused('invalid_or_expired_code'));
    await expect(verify(again, again.code)).rejects.toEqual(refused('email_already_taken'));
    await expect(prepareEmailSignUp(app, again)).rejects.toEqual(refused('email_already_taken'));
  });

  it('judges five guesses, for ten minutes, in one application', async () => {
    const [guessed, late] = [await startEmailSignUp(mellon, app), await startEmailSignUp(mellon, app)];
    await outcomesOf(times(5, (index) => verify(guessed, otherCode(guessed.code, index))));
    await expect(verify(guessed, guessed.code)).rejects.toEqual(refused('invalid_or_expired_code'));
    const { logs } = await app.backend(routes.listAuditLogs, { event: 'auth.failed', limit: 5 });
    expect(logs.map(({ metadata }) => metadata.purpose)).toEqual(times(5, () => 'sign_up'));
    await expect(verify(late, late.code, await mellon.admin.createTenant())).rejects.toEqual(
      refused('invalid_or_expired_code'),
    );
    mellon.clock.advance(600);
    await expect(verify(late, late.code)).rejects.toEqual(refused('invalid_or_expired_code'));
  });

  it('mails an address five codes an hour and ten a day, and a mailbox fifteen an hour however it is spelt', async () => {
    const ask = (email) => app.browser(routes.startEmailSignUp, { email });
    const inTurn = async (addresses) => {
      const outcomes = [];
      for (const email of addresses)
        outcomes.push(
          await ask(email).then(
            () => 'ok',
            ({ code }) => code,
          ),
        );
      return outcomes.filter((each) => each === 'ok').length;
    };
    const email = newAddress();
    for (const sent of [5, 5, 0]) {
      expect(await inTurn(times(7, () => email))).toBe(sent);
      mellon.clock.advance(3600);
    }
    await expect(ask(email)).rejects.toEqual(refused('rate_limit_exceeded'));
    const mailbox = newAddress();
    expect(await inTurn(times(17, (index) => mailbox.replace('@', `+${index}@`)))).toBe(15);
    const rushed = newAddress();
    expect((await outcomesOf(times(20, () => ask(rushed)))).ok).toBeLessThanOrEqual(5);
  });

  it("writes in the browser's language", async () => {
    const email = newAddress();
    await app.browser(routes.startEmailSignUp, { email }, { 'accept-language': 'fr, es-MX;q=0.8, *' });
    expect((await mellon.mail.received(email)).subject).toMatch(/^Tu código de registro/);
  });
});

describe("an organization's rules", () => {
  it('demands and records its terms, with or without an address', async () => {
    const termsUrl = 'https://acme.example/terms';
    const strict = await tenantWith({ termsUrl, signUpNames: 'required' });
    expect(await strict.browser(routes.describeSignUp, {})).toEqual({
      open: true,
      takes_email: true,
      needs_email: false,
      name_fields: 'required',
      terms_url: termsUrl,
      privacy_url: null,
    });
    const names = { given_name: 'Ana', family_name: 'Ruiz' };
    await expect(startEmailSignUp(mellon, strict, names)).rejects.toEqual(refused('terms_not_accepted'));
    await expect(strict.signUp()).rejects.toEqual(refused('terms_not_accepted'));
    await expect(
      startEmailSignUp(mellon, strict, { terms_accepted: true, given_name: 'Ana' }),
    ).rejects.toThrow('family_name: is required');

    const signedUp = await signUpByEmail(mellon, strict, { ...names, terms_accepted: true });
    expect(await userOf(signedUp, strict)).toMatchObject({
      termsUrl,
      termsAcceptedAt: expect.any(String),
    });
    const { logs } = await strict.backend(routes.listAuditLogs, { event: 'user.terms_accepted' });
    expect(logs).toMatchObject([{ target_id: signedUp.user.user_id, metadata: { terms_url: termsUrl } }]);
  });

  it('lets only its own domains sign up, until the very last step', async () => {
    const closed = await tenantWith({ allowedEmailDomains: [' @Acme.Example', 'bücher.example'] });
    await expect(startEmailSignUp(mellon, closed)).rejects.toEqual(refused('email_domain_not_allowed'));
    await expect(closed.signUp()).rejects.toEqual(refused('email_domain_not_allowed'));
    await closed.browser(routes.startEmailSignUp, { email: 'ana@bücher.example' });

    const started = await startEmailSignUp(mellon, closed, { email: newAddress('acme.example') });
    await verify(started, started.code, closed);
    const finish = await prepareEmailSignUp(closed, started);
    await mellon.admin.call(routes.updateOrganization, {
      orgId: closed.organizationId,
      blockedEmailDomains: ['acme.example'],
    });
    await expect(finish()).rejects.toEqual(refused('email_domain_not_allowed'));
  });

  it.each(['*.acme.example', 'ana@acme.example', 'acme.example, other.example', '', 'https://acme.example'])(
    'does not take "%s" for a domain',
    async (domain) => {
      await expect(tenantWith({ blockedEmailDomains: [domain] })).rejects.toThrow('must be a domain');
    },
  );

  it('mails nobody for an application that has switched codes off', async () => {
    const quiet = await mellon.admin.createTenant({ settings: { emailCodesEnabled: false } });
    expect(await quiet.browser(routes.describeSignUp, {})).toMatchObject({ open: true, takes_email: false });
    await expect(startEmailSignUp(mellon, quiet)).rejects.toEqual(refused('forbidden'));
  });

  it('mails nobody while sign-up needs a ticket', async () => {
    const closed = await tenantWith({ registration: 'ticket' });
    expect((await closed.browser(routes.describeSignUp, {})).open).toBe(false);
    await expect(startEmailSignUp(mellon, closed)).rejects.toEqual(refused('forbidden'));
  });
});

describe('somebody who knows only their address', () => {
  async function signInByCode(email, tenant = app) {
    const nth = mellon.mail.to(email).length;
    await tenant.browser(routes.sendEmailCode, { user_id: email.toUpperCase() });
    return tenant.browser(routes.verifyEmailCode, {
      user_id: email,
      code: (await mellon.mail.received(email, nth)).code,
    });
  }
  const ticketFor = ({ session_token }) => callRoute(mellon.url, routes.recoverOwnAccount, {}, session_token);

  it('signs in by code, and replaces the lost passkey on the terms of a recovery', async () => {
    const lost = await signUpByEmail(mellon, app);
    await expect(ticketFor(lost)).rejects.toEqual(refused('session_not_fresh'));
    const byCode = await signInByCode(lost.email);
    expect(byCode).toMatchObject({ user: lost.user, add_passkey: 'replace' });

    const { passkey, session_token } = await enroll(app, await ticketFor(byCode));
    await expect(prepareAction(app, session_token, passkey)).rejects.toEqual(refused('passkey_too_new'));
    expect((await app.signIn(passkey)).user).toEqual(lost.user);
    await expect(app.signIn(lost.passkey)).rejects.toEqual(refused('credential_not_found'));
    await expect(ticketFor(byCode)).rejects.toEqual(refused('invalid_session_token'));
    expect((await mellon.mail.received(lost.email, 2)).subject).toMatch(/was recovered/);
  });

  it.each(['otpRecoveryEnabled', 'selfRecoveryEnabled'])(
    'cannot replace it late, or once %s is off',
    async (setting) => {
      const tenant = await mellon.admin.createTenant();
      const { email } = await signUpByEmail(mellon, tenant);
      const late = await signInByCode(email, tenant);
      mellon.clock.advance(300);
      await expect(ticketFor(late)).rejects.toEqual(refused('session_not_fresh'));

      const ticket = await ticketFor(await signInByCode(email, tenant));
      await mellon.admin.call(routes.updateApplication, { appId: tenant.id, [setting]: false });
      await expect(enroll(tenant, ticket)).rejects.toEqual(refused('forbidden'));
      const byCode = await signInByCode(email, tenant);
      expect(byCode.add_passkey).toBeNull();
      await expect(ticketFor(byCode)).rejects.toEqual(refused('forbidden'));
    },
  );

  it('recovers with a code that outlasts a cancelled prompt, and not the recovery', async () => {
    const { email, user } = await signUpByEmail(mellon, app);
    await app.backend(routes.startRecovery, { external_id: email });
    const { code } = await mellon.mail.received(email, 1);
    await prepareRecovery(app, email, code);
    expect((await (await prepareRecovery(app, email, code))()).user).toEqual(user);
    await expect(prepareRecovery(app, email, code)).rejects.toEqual(refused('invalid_or_expired_code'));
  });

  it('gives the address that their backend had the code sent to, although it is not on file', async () => {
    const [{ user }, email] = [await app.signUp(), newAddress()];
    const code = await recoveryCode(mellon, app, user.user_id, email);
    await expect(prepareRecovery(app, newAddress(), code)).rejects.toEqual(
      refused('invalid_or_expired_code'),
    );
    expect((await (await prepareRecovery(app, email.toUpperCase(), code))()).user).toEqual(user);
  });

  it('is not taken for a stranger who chose that address as their id', async () => {
    const open = await tenantWith({ registration: 'open' });
    const { email, user } = await signUpByEmail(mellon, open);
    await open.signUp(email);
    expect((await signInByCode(email, open)).user).toEqual(user);
  });

  it("does not have their code sent to a backend's address for such a stranger", async () => {
    const open = await tenantWith({ registration: 'open' });
    const { email: external_id } = await signUpByEmail(mellon, open);
    const email = newAddress();
    await expect(open.backend(routes.startRecovery, { external_id, email })).rejects.toEqual(
      refused('recovery_user_not_found'),
    );
    await expect(open.backend(routes.sendEmailCode, { user_id: external_id, email })).rejects.toEqual(
      refused('not_found'),
    );

    const stranger = await open.signUp(external_id);
    const code = await recoveryCode(mellon, open, external_id);
    expect((await (await prepareRecovery(open, external_id, code))()).user).toEqual(stranger.user);
  });

  it('is told when a limit holds the code back, as somebody without an account is', async () => {
    const answersTo = async (user_id) => {
      const answers = [];
      while (answers.length < 4) answers.push(await app.browser(routes.sendEmailCode, { user_id }));
      return answers;
    };
    const expected = [{}, {}, {}, { retry_after_seconds: expect.closeTo(3600, -2) }];
    expect(
      await Promise.all([(await signUpByEmail(mellon, app)).email, newAddress()].map(answersTo)),
    ).toEqual([expected, expected]);
  });
});
