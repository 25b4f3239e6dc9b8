import type { Api } from './api.js';
import { attempt, type Result } from './errors.js';
import { signedIn, type SignUpResult, type WireSignedIn } from './passkeys.js';
import { createPasskey, requireSupport, type CreationOptions } from './webauthn.js';

export interface Passkey {
  passkeyId: string;
  credentialId: string;
  name: string;
  /** Whether it was synced when last used. */
  backedUp: boolean;
  createdAt: string;
  lastUsedAt: string;
}

export interface RecoverOptions {
  externalUserId: string;
  otp: string;
  successUrl?: string;
  signal?: AbortSignal;
}

type WirePasskey = Record<'passkey_id' | 'credential_id' | 'name' | 'created_at' | 'last_used_at', string> & {
  backed_up: boolean;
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
}: WirePasskey): Passkey {
  return {
    passkeyId: passkey_id,
    credentialId: credential_id,
    name,
    backedUp: backed_up,
    createdAt: created_at,
    lastUsedAt: last_used_at,
  };
}

/** A user's own passkeys. A change needs the token of a passkey sign-in in the last five minutes. */
export class OwnPasskeys {
  #unfinished: { asked: string; recovery: Recovery } | undefined;

  constructor(private readonly api: Api) {}

  /** Exchanges a mailed recovery code for a new passkey, which replaces all the user's others. */
  recover({ externalUserId, otp, successUrl, signal }: RecoverOptions): Promise<Result<SignUpResult>> {
    return attempt(async () => {
      requireSupport();
      // A code is accepted once. What it gave is kept, so that a prompt closed by mistake can be tried again.
      const asked = JSON.stringify([externalUserId, otp]);
      const recovery =
        this.#unfinished?.asked === asked
          ? this.#unfinished.recovery
          : await this.api.request<Recovery>('/v1/users/recovery/verify', {
              body: { external_id: externalUserId, otp },
            });
      this.#unfinished = { asked, recovery };
      const credential = await createPasskey(recovery.challenge, { signal });
      this.#unfinished = undefined;

      const body = { recovery_session_id: recovery.recovery_session_id, credential, success_url: successUrl };
      const done = await this.api.request<WireSignedIn & { credential_id: string; status: string }>(
        '/v1/users/recovery/complete',
        { body },
      );
      return { ...signedIn(done), success: true, credentialId: done.credential_id, status: done.status };
    });
  }

  list(token: string): Promise<Result<Passkey[]>> {
    return attempt(async () =>
      (await this.api.request<{ passkeys: WirePasskey[] }>(path, { token })).passkeys.map(passkey),
    );
  }

  add(
    token: string,
    { name, signal }: { name?: string; signal?: AbortSignal } = {},
  ): Promise<Result<Passkey>> {
    return attempt(async () => {
      requireSupport();
      const { session_id, challenge } = await this.api.request<{
        session_id: string;
        challenge: CreationOptions;
      }>(`${path}/start`, { token, body: {}, signal });
      const credential = await createPasskey(challenge, { signal });
      return passkey(
        await this.api.request(`${path}/finish`, { token, body: { session_id, credential, name } }),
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

  /** The user's last way in is refused with `LAST_WAY_IN`, unless `force` is set. */
  revoke(token: string, passkeyId: string, { force = false } = {}): Promise<Result<void>> {
    return attempt(() =>
      this.api.request(`${path}/${encodeURIComponent(passkeyId)}?force=${String(force)}`, {
        method: 'DELETE',
        token,
      }),
    );
  }
}
