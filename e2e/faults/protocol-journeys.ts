import { decodeJwt } from 'jose';
import { newAddress } from './mailbox.js';

const liveAmong = (things) => things.findLast(({ state }) => state === 'live');

/** What a person does at an OIDC client, and what a directory does over SCIM. */
export function protocolJourneys({ app, visit, redeem, refresh, revoke, scim }, codeFor, ledger) {
  return {
    async signUpAtClient(user) {
      const email = newAddress();
      const visitor = await (await visit({ prompt: 'create' })).submit('sign-up', { email });
      const code = await codeFor(email);
      if (!code) return 'not now';
      await visitor.submit('code', { code });
      const passkey = await visitor.createPasskey(app.newPasskey());
      const tokens = await redeem(visitor);
      Object.assign(user, { id: decodeJwt(tokens.id_token).sub, sessions: [], grants: [], mailed: true });
      ledger.passkey(user, passkey);
      ledger.event('credential.added', passkey.id, user);
      ledger.grant(user, tokens);
    },

    async signInAtClient(user) {
      const tokens = await redeem(await (await visit()).usePasskey(user.key.passkey));
      ledger.event('auth.authenticated', ledger.grant(user, tokens).id, user);
    },

    async refresh(user) {
      const grant = liveAmong(user.grants);
      if (!grant) return 'not now';
      // If the answer is lost, the token may have been used, and showing it later would end the session.
      grant.state = 'unknown';
      const { refresh_token } = await refresh(grant.token);
      Object.assign(grant, {
        state: 'live',
        token: refresh_token,
        used: { token: grant.token, at: Date.now() },
      });
    },

    async logOut(user) {
      const grant = liveAmong(user.grants);
      if (!grant) return 'not now';
      await ledger.revoking([grant], () => revoke(grant.token));
    },

    async provision(user) {
      const userName = newAddress();
      const { id } = await ledger.spend("a directory's user name", () =>
        scim('POST', '/Users', { userName }),
      );
      user.colleague = { id, state: 'live' };
      ledger.staff.push(user.colleague);
    },

    async deprovision({ colleague }) {
      if (colleague?.state !== 'live') return 'not now';
      const Operations = [{ op: 'replace', value: { active: false } }];
      await ledger.revoking([colleague], () => scim('PATCH', `/Users/${colleague.id}`, { Operations }));
    },
  };
}
