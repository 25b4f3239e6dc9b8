import { setTimeout as sleep } from 'node:timers/promises';
import { routes } from '@mellon/contracts';
import { prepareEnrollment, prepareRecovery } from '../support/accounts.js';
import { startQr } from '../support/qr.js';
import { newAddress } from './mailbox.js';

const tokensAtOnce = 8;

/** What a person does with an application that calls `/v1`. */
export function passkeyJourneys({ app }, codeFor, ledger) {
  let stride = 0;
  const recover = async (user, complete) => {
    const recovered = await ledger.revoking(
      [user.key, ...user.sessions.splice(0), ...user.grants.splice(0)],
      () => ledger.spend('a recovery', complete),
    );
    ledger.passkey(user, recovered.passkey);
    ledger.session(user, recovered, null);
    ledger.event('recovery.completed', recovered.passkey.id, user);
  };

  return {
    async signUp(user) {
      const passkey = app.newPasskey();
      const { session_id, challenge } = await app.browser(routes.startSignUp, {});
      const credential = passkey.attest(challenge);
      const signedUp = await ledger.spend('a sign-up', () =>
        app.browser(routes.finishSignUp, { session_id, credential }),
      );
      Object.assign(user, { id: signedUp.user.user_id, sessions: [], grants: [], mailed: false });
      ledger.passkey(user, passkey);
      ledger.session(user, signedUp, 'auth.registered');
    },

    async signIn(user) {
      const { session_id, challenge } = await app.browser(routes.startSignIn, {});
      const credential = user.key.passkey.assert(challenge);
      ledger.session(
        user,
        await ledger.spend('a challenge', () => app.browser(routes.finishSignIn, { session_id, credential })),
      );
    },

    /** As an API does with the tokens that reach it. They are anybody's, from the whole run, and half of them recent. */
    async validate() {
      const { sessions } = ledger;
      const picked = Array.from({ length: tokensAtOnce }, (_, nth) => {
        stride = (stride + 7919) % 2 ** 31;
        return sessions.at(-1 - (stride % (nth % 2 ? sessions.length : Math.min(sessions.length, 50))));
      });
      await ledger.judging(picked, ({ token }) => app.validate(token));
    },

    async qr(user) {
      const qr = await startQr(app);
      await ledger.spend('a QR approval', await qr.prepare(user.key.passkey));
      ledger.event('session.approved', qr.session_id);
      // While `identity` is away the status stays "approved", and a desktop keeps asking.
      let status = await qr.status();
      while (!status.session_token) status = await sleep(120).then(qr.status);
      ledger.session(user, status);
    },

    async recoverByLink(user) {
      await recover(
        user,
        await prepareEnrollment(app, await app.backend(routes.issueRecoveryLink, { user: user.id })),
      );
    },

    async recoverByCode(user) {
      if (user.mailed) return 'not now';
      user.mailed = true;
      const email = newAddress();
      await app.backend(routes.startRecovery, { external_id: user.id, email });
      const code = await codeFor(email);
      return code ? recover(user, await prepareRecovery(app, user.id, code)) : 'not now';
    },

    async revokeSession(user) {
      const session = user.sessions.findLast(({ state }) => state === 'live');
      if (!session) return 'not now';
      await ledger.revoking([session], () => app.backend(routes.revokeSession, { session_id: session.id }));
      ledger.event('session.revoked', session.id, user);
    },

    async revokePasskey(user) {
      const { id, key, sessions, grants } = user;
      await ledger.revoking([key, ...sessions, ...grants], () =>
        app.backend(routes.revokeUserPasskey, { user: id, passkey: key.passkey.id, force: true }),
      );
      ledger.event('credential.revoked', key.passkey.id, user);
    },
  };
}
