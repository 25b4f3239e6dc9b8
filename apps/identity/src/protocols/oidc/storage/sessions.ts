import Provider, { type Adapter, type AdapterPayload } from 'oidc-provider';
import { BrowserSessions, type Site } from '../../../sign-in/browser-sessions/store.js';
import { requestOf } from '../../relay/request.js';
import { currentDomain } from './one-issuer.js';

/** What oidc-provider calls a session is stored within one of Mellon's browser sessions, which the request then holds. */
export function sessionsOf(store: BrowserSessions, organizationId: string): Partial<Adapter> {
  const site = (): Site => ({ organizationId, domain: currentDomain() });
  return {
    async find(secret) {
      const browser = await store.find(site(), secret);
      if (!browser) return undefined;
      const request = requestOf(Provider.ctx);
      request.browser = browser;
      const { user } = browser;
      const own: AdapterPayload = { ...browser.protocolState, jti: secret };
      if (!user || (user.id === own.accountId && user.signedInAt === own.loginTs)) return own;
      // The latest login was made for another protocol.
      const exp = Math.floor(Date.now() / 1000) + request.config.session_ttl;
      return { ...own, kind: 'Session', accountId: user.id, loginTs: user.signedInAt, exp };
    },
    upsert(secret, payload, expiresIn = 0) {
      const { accountId: id, loginTs: signedInAt = 0 } = payload;
      const user = id === undefined ? undefined : { id, signedInAt };
      const browser = {
        ...requestOf(Provider.ctx).browser,
        user,
        protocolState: { ...payload, jti: undefined },
      };
      return store.save(site(), secret, browser, expiresIn);
    },
    destroy: (secret) => store.delete(site(), secret),
  };
}
