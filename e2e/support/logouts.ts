import { routes } from '@mellon/contracts';
import { eventually } from '@mellon/testing';
import { decodeJwt } from 'jose';
import { oidcTenant } from './oidc.js';

export const logoutTokensAt = (receiver, sid) =>
  receiver.requests.map(({ json }) => json.logout_token).filter((token) => decodeJwt(token).sid === sid);

/** A tenant of its own, with a user who is signed in at a client whose logout URI is the receiver's. */
export async function signedInAtClient(mellon, receiver, wishes = {}) {
  const tenant = await oidcTenant(mellon);
  const client = await tenant.addClient({ backchannelLogoutUri: receiver.url, ...wishes });
  const user = await tenant.addPasskeyHolder();
  const visitor = await (await client.visit()).usePasskey(user.passkey);
  if (visitor.page === 'consent') await visitor.submit('consent');
  const tokens = await visitor.tokens();
  const { sid } = tokens.claims();
  const log = async (query = {}) =>
    (await mellon.admin.call(routes.listLogouts, { id: client.id, ...query })).data;
  return {
    ...{ tenant, client, user, visitor, tokens, sid, log },
    revoke: () => mellon.admin.call(routes.endSession, { sessionId: sid }),
    logoutToken: (nth = 0) => eventually('a logout token', () => logoutTokensAt(receiver, sid)[nth]),
    /** The newest delivery, once so many attempts have been logged. */
    logged: (attempts) =>
      eventually(`${attempts} logged attempts`, async () => {
        const [delivery] = await log();
        return delivery?.attempts.length >= attempts && delivery;
      }),
  };
}
