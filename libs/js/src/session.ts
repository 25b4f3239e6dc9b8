import type { Api } from './api.js';
import { attempt, type Result } from './errors.js';
import { OfflineVerifier, type OfflineSession } from './offline.js';
import { sandboxSession } from './sandbox.js';

export interface ValidSession {
  valid: true;
  userId: string;
  externalUserId: string;
  tenantId: string;
  appId: string;
  /** The company that the session is in, if it is in one. */
  company?: { id: string; slug: string };
}

type WireSession = Record<'user_id' | 'external_user_id' | 'tenant_id' | 'app_id', string> &
  Pick<ValidSession, 'company'>;

export class Sessions {
  readonly #offline: OfflineVerifier;

  constructor(private readonly api: Api) {
    this.#offline = new OfflineVerifier(api);
  }

  /** Asks Mellon whether the token is good now, and for this application. */
  verify(token: string): Promise<Result<ValidSession>> {
    return attempt(async () => {
      const sandbox = sandboxSession(this.api.config, token);
      if (sandbox) return sandbox;
      const path = `/v1/sessions/validate?app_id=${encodeURIComponent(this.api.config.appId)}`;
      const { user_id, external_user_id, tenant_id, app_id, company } = await this.api.request<WireSession>(
        path,
        {
          token,
        },
      );
      return {
        valid: true,
        userId: user_id,
        externalUserId: external_user_id,
        tenantId: tenant_id,
        appId: app_id,
        company,
      };
    });
  }

  /** Checks the signature, the application and the expiry. It cannot know that a session has been ended. */
  verifyOffline(token: string): Promise<Result<OfflineSession>> {
    const sandbox = sandboxSession(this.api.config, token);
    const iat = Math.floor(Date.now() / 1000);
    return attempt(async () =>
      sandbox ? { ...sandbox, iat, exp: iat + 3600 } : this.#offline.verify(token),
    );
  }

  /** Ends the token's session. */
  logOut(token: string): Promise<Result<void>> {
    return attempt(async () => {
      if (token === this.api.sessionToken) this.api.sessionToken = undefined;
      if (!sandboxSession(this.api.config, token))
        await this.api.request('/v1/sessions/current/logout', { token, body: {} });
    });
  }
}
