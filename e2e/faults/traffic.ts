import { setTimeout as sleep } from 'node:timers/promises';
import { routes } from '@mellon/contracts';
import { eventually } from '@mellon/testing';
import * as fc from 'fast-check';
import { newAddress, prepareEnrollment, prepareRecovery } from '../support/accounts.js';
import { times } from '../support/outcomes.js';
import { startQr } from '../support/qr.js';

const clients = 6;
const pauseMs = 120;
// Longer than a request may wait for what has fallen silent, and shorter than the long outages.
const hangsAfterMs = 30_000;

function watched(app, ledger) {
  const watch =
    (method) =>
    (route, ...rest) => {
      const hang = setTimeout(() => ledger.failed(route.id, new Error('It hangs.')), hangsAfterMs);
      return app[method](route, ...rest).finally(() => clearTimeout(hang));
    };
  return Object.assign(Object.create(app), { browser: watch('browser'), backend: watch('backend') });
}

function journeys(app, mail, ledger) {
  const recover = async (user, complete) => {
    const recovered = await ledger.revoking([user.key, ...user.sessions], () =>
      ledger.spend('a recovery', complete),
    );
    ledger.passkey(user, recovered.passkey);
    ledger.session(user, recovered, null);
    ledger.event('recovery.completed', { credential_id: recovered.passkey.id });
  };

  return {
    async signUp(user) {
      const passkey = app.newPasskey();
      const { session_id, challenge } = await app.browser(routes.startSignUp, {});
      const credential = passkey.attest(challenge);
      const signedUp = await ledger.spend('a sign-up', () =>
        app.browser(routes.finishSignUp, { session_id, credential }),
      );
      Object.assign(user, { id: signedUp.user.user_id, sessions: [], mailed: false });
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

    async qr(user) {
      const qr = await startQr(app);
      await ledger.spend('a QR approval', await qr.prepare(user.key.passkey));
      ledger.event('session.approved', { session_id: qr.session_id });
      // While `identity` is away the status stays "approved", and a desktop keeps asking.
      let status = await qr.status();
      while (!status.session_token) status = await sleep(pauseMs).then(qr.status);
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
      // No mail goes out while Kafka is away, and a person would give up.
      const received = await eventually('the mail', () => mail.to(email)[0], 3000).catch(() => undefined);
      return received ? recover(user, await prepareRecovery(app, user.id, received.code)) : 'not now';
    },

    async revokeSession(user) {
      const session = user.sessions.findLast(({ state }) => state === 'live');
      if (!session) return 'not now';
      await ledger.revoking([session], () => app.backend(routes.revokeSession, { session_id: session.id }));
      ledger.event('session.revoked', { session_id: session.id });
    },

    async revokePasskey({ id, key, sessions }) {
      await ledger.revoking([key, ...sessions], () =>
        app.backend(routes.revokeUserPasskey, { user: id, passkey: key.passkey.id, force: true }),
      );
      ledger.event('credential.revoked', { credential_id: key.passkey.id });
    },
  };
}

/** Each client is one person at a time, who does one thing after another, chosen by the seed. */
export function startTraffic(app, mail, ledger, seed) {
  const journey = journeys(watched(app, ledger), mail, ledger);
  const mix = [...Object.keys(journey), 'signIn', 'signIn', 'qr'];
  const done = [];
  let stopping = false;

  const client = async (number) => {
    const choices = await fc.sample(fc.noBias(fc.constantFrom(...mix)), {
      seed: seed + number,
      numRuns: 1000,
    });
    const user = {};
    for (let step = 0; !stopping; step++) {
      const name = user.key?.state === 'live' ? choices[step % choices.length] : 'signUp';
      await journey[name](user).then(
        (outcome) => outcome ?? done.push(name),
        (error) => ledger.failed(name, error),
      );
      await sleep(pauseMs);
    }
  };
  let next = 0;
  const running = Promise.all(times(clients, () => client(next++)));

  return {
    done,
    /** Resolves once every journey has succeeded since this was called. */
    async everyJourney() {
      const from = done.length;
      await eventually(
        'every journey to succeed again',
        () => new Set(done.slice(from)).size === Object.keys(journey).length,
        120_000,
      );
    },
    async [Symbol.asyncDispose]() {
      stopping = true;
      await running;
    },
  };
}
