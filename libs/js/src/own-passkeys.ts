import { Actions } from './action.js';
import type { Api } from './api.js';
import { enroll, type EnrollOptions, type EnrollResult } from './enrollment.js';
import { attempt, type Result } from './errors.js';
import type { Events } from './events.js';
import { checkOptions } from './options.js';
import { signedUp, type SignUpResult, type Started } from './passkeys.js';
import { sessionFieldsOf, type SessionOptions } from './session-options.js';
import { forgetPasskey, registerPasskey } from './signals.js';
import { requireSupport, type CreationOptions } from './webauthn.js';

export interface Passkey {
  passkeyId: string;
  credentialId: string;
  name: string;
  /** Whether it was synced when last used. */
  backedUp: boolean;
  createdAt: string;
  lastUsedAt: string;
  /** Until then it signs no action, unless `approve` is called. */
  signsActionsFrom: string | null;
}

export interface RecoverOptions extends SessionOptions {
  /** The user's e-mail address, or your own id for them. */
  externalUserId: string;
  otp: string;
  name?: string;
  signal?: AbortSignal;
}

type WirePasskey = Record<
  'passkey_id' | 'credential_id' | 'name' | 'rp_id' | 'created_at' | 'last_used_at',
  string
> & {
  backed_up: boolean;
  signs_actions_from: string | null;
};

interface Recovery {
  recovery_session_id: string;
  challenge: CreationOptions;
}

const path = '/v1/me/passkeys';

function passkey({
  passkey_id,
  credential_id,
  name,
  backed_up,
  created_at,
  last_used_at,
  signs_actions_from,
}: WirePasskey): Passkey {
  return {
    passkeyId: passkey_id,
    credentialId: credential_id,
    name,
    backedUp: backed_up,
    createdAt: created_at,
    lastUsedAt: last_used_at,
    signsActionsFrom: signs_actions_from,
  };
}

/** A user's own passkeys. A change needs the token of a passkey sign-in in the last five minutes. */
export class OwnPasskeys {
  constructor(
    private readonly api: Api,
    private readonly events: Events,
  ) {}

  /** Exchanges a mailed recovery code for a new passkey, which replaces all the user's others. */
  recover(options: RecoverOptions): Promise<Result<SignUpResult>> {
    return this.events.during('signUp', async () => {
      checkOptions(options, ['externalUserId', 'otp', 'name', 'successUrl', 'company', 'signal']);
      const { externalUserId, otp, name, signal } = options;
      requireSupport();
      const { recovery_session_id, challenge } = await this.api.request<Recovery>(
        '/v1/users/recovery/verify',
        {
          body: { external_id: externalUserId, otp },
          signal,
        },
      );
      return signedUp(
        await registerPasskey(challenge, { signal }, (credential) =>
          this.api.request('/v1/users/recovery/complete', {
            body: { recovery_session_id, credential, name, ...sessionFieldsOf(options) },
          }),
        ),
      );
    });
  }

  /**
   * A recovery for a user whom `otp.verify` has just signed in. The new passkey replaces all their others, and the
   * session that it gives replaces all their sessions, including that of `token`.
   */
  replace(token: string, options: Omit<EnrollOptions, 'ticketId'> = {}): Promise<Result<EnrollResult>> {
    return this.events.during('enroll', async () => {
      checkOptions(options, ['name', 'customClaims', 'signal']);
      const { ticket_id } = await this.api.request<{ ticket_id: string }>('/v1/me/recovery', {
        token,
        body: {},
        signal: options.signal,
      });
      return enroll(this.api, { ...options, ticketId: ticket_id });
    });
  }

  list(token: string): Promise<Result<Passkey[]>> {
    return attempt(async () => (await this.#list(token)).map(passkey));
  }

  add(token: string, options: { name?: string; signal?: AbortSignal } = {}): Promise<Result<Passkey>> {
    return attempt(async () => {
      checkOptions(options, ['name', 'signal']);
      const { name, signal } = options;
      requireSupport();
      const { session_id, challenge } = await this.api.request<Started<CreationOptions>>(`${path}/start`, {
        token,
        body: {},
        signal,
      });
      return passkey(
        await registerPasskey(challenge, { signal }, (credential) =>
          this.api.request(`${path}/finish`, { token, body: { session_id, credential, name } }),
        ),
      );
    });
  }

  rename(token: string, passkeyId: string, name: string): Promise<Result<Passkey>> {
    return attempt(async () =>
      passkey(
        await this.api.request(`${path}/${encodeURIComponent(passkeyId)}`, {
          method: 'PUT',
          token,
          body: { name },
        }),
      ),
    );
  }

  /** Prompts for an older passkey, with which a new one may sign actions now and not only after a day. */
  approve(token: string, passkeyId: string): Promise<Result<Passkey>> {
    return attempt(async () => {
      const signed = await new Actions(this.api).sign({
        actionType: 'passkey:approve',
        payload: passkeyId,
        sessionToken: token,
      });
      if (!signed.ok) throw signed.error;
      const body = { action_token: signed.value.token };
      return passkey(
        await this.api.request(`${path}/${encodeURIComponent(passkeyId)}/approve`, { token, body }),
      );
    });
  }

  /** The user's last way in is refused with `LAST_WAY_IN`, unless `force` is set. */
  revoke(token: string, passkeyId: string, options: { force?: boolean } = {}): Promise<Result<void>> {
    return attempt(async () => {
      checkOptions(options, ['force']);
      const revoked = (await this.#list(token)).find((each) =>
        [each.passkey_id, each.credential_id].includes(passkeyId),
      );
      await this.api.request(
        `${path}/${encodeURIComponent(passkeyId)}?force=${options.force ? 'true' : 'false'}`,
        {
          method: 'DELETE',
          token,
        },
      );
      if (revoked) forgetPasskey(revoked.rp_id, revoked.credential_id);
    });
  }

  async #list(token: string): Promise<WirePasskey[]> {
    return (await this.api.request<{ passkeys: WirePasskey[] }>(path, { token })).passkeys;
  }
}
