import type { Api } from './api.js';
import { bytesOf, hex } from './encoding.js';
import { attempt, MellonError, type Result } from './errors.js';
import { checkOptions } from './options.js';
import { requireSupport, usePasskey, type RequestOptions } from './webauthn.js';

export type ActionOptions = ({ payload: string | BufferSource } | { payloadHash: string }) & {
  /** Two lower-case words joined by a colon, such as `payment:send`. */
  actionType: string;
  rpId?: string;
  /** How long the user has, from 60 to 900. */
  ttlSeconds?: number;
  /** By default, that of this client's latest sign-in. */
  sessionToken?: string;
  signal?: AbortSignal;
};

export interface ActionResult {
  /** Send it to your backend with the payload. It lasts two minutes. */
  token: string;
  verifiedAt: string;
  actionType: string;
  credentialId: string;
}

export class Actions {
  constructor(private readonly api: Api) {}

  /** Has the signed-in user approve one payload with a passkey. The prompt does not show the payload: your page must. */
  sign(options: ActionOptions): Promise<Result<ActionResult>> {
    return attempt(async () => {
      checkOptions(options, [
        'payload' in options ? 'payload' : 'payloadHash',
        'actionType',
        'rpId',
        'ttlSeconds',
        'sessionToken',
        'signal',
      ]);
      const { actionType, rpId: rp_id, sessionToken: token = this.api.sessionToken, signal } = options;
      if (!token) throw new MellonError('INVALID_STATE', 'Give sessionToken, or sign in.');
      requireSupport();
      const payload_hash =
        'payload' in options
          ? hex(new Uint8Array(await crypto.subtle.digest('SHA-256', bytesOf(options.payload))))
          : options.payloadHash;

      const { challenge_id, webauthn_options } = await this.api.request<{
        challenge_id: string;
        webauthn_options: RequestOptions;
      }>('/v1/actions/challenges', {
        token,
        signal,
        body: { action_type: actionType, payload_hash, rp_id, ttl_seconds: options.ttlSeconds },
      });
      const body = { authentication_response: await usePasskey(webauthn_options, { signal }), rp_id };
      const signed = await this.api.request<Record<'token' | 'verified_at' | 'credential_id', string>>(
        `/v1/actions/${challenge_id}/verify`,
        { token, body },
      );
      return {
        token: signed.token,
        verifiedAt: signed.verified_at,
        actionType,
        credentialId: signed.credential_id,
      };
    });
  }
}
