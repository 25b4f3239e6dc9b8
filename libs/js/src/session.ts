import type { Api } from './api.js';
import { attempt, type Result } from './errors.js';

export interface ValidSession {
  valid: true;
  userId: string;
  externalUserId: string;
  tenantId: string;
  appId: string;
}

type WireSession = Record<'user_id' | 'external_user_id' | 'tenant_id' | 'app_id', string>;

export class Sessions {
  constructor(private readonly api: Api) {}

  /** Asks Mellon whether the token is good now, and for this application. */
  verify(token: string): Promise<Result<ValidSession>> {
    return attempt(async () => {
      const path = `/v1/sessions/validate?app_id=${encodeURIComponent(this.api.config.appId)}`;
      const { user_id, external_user_id, tenant_id, app_id } = await this.api.request<WireSession>(path, {
        token,
      });
      return {
        valid: true,
        userId: user_id,
        externalUserId: external_user_id,
        tenantId: tenant_id,
        appId: app_id,
      };
    });
  }

  /** Ends the token's session. */
  logOut(token: string): Promise<Result<void>> {
    return attempt(async () => {
      await this.api.request('/v1/sessions/current/logout', { token, body: {} });
    });
  }
}
