import Provider, { type Adapter } from 'oidc-provider';
import { BrowserSessions } from '../../../sign-in/browser-sessions/store.js';
import { requestOf } from '../../relay/request.js';

/** What oidc-provider calls a session is stored within one of Mellon's browser sessions, which the request then holds. */
export function sessionsOf(store: BrowserSessions, organizationId: string): Partial<Adapter> {
  return {
    async find(secret) {
      const browser = await store.find(organizationId, secret);
      if (!browser) return undefined;
      requestOf(Provider.ctx).browser = browser;
      return { ...browser.protocolState, jti: secret };
    },
    upsert(secret, payload, expiresIn = 0) {
      const browser = { ...requestOf(Provider.ctx).browser, protocolState: { ...payload, jti: undefined } };
      return store.save(organizationId, secret, browser, expiresIn);
    },
    destroy: (secret) => store.delete(organizationId, secret),
  };
}
