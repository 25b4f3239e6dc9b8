import type { Api } from './api.js';
import { attempt, MellonError, type Result } from './errors.js';
import { watch } from './watch.js';
import { requireSupport, usePasskey, type RequestOptions } from './webauthn.js';

export type BridgeKind = 'auth';

export interface BridgeContext {
  type: 'auth';
  application_name: string;
  approval_context?: string;
}

export interface BridgeChallenge {
  session_id: string;
  authentication_options: RequestOptions;
}

export interface BridgeStatus {
  status: 'pending' | 'pin_verified' | 'pin_locked' | 'completed' | 'expired' | 'cancelled';
  ts: string;
}

export interface BridgeCompletion {
  kind: BridgeKind;
  presencePin?: string;
  /** Asked for the PIN when `presencePin` is not given. */
  onPinRequired?: () => string | Promise<string>;
  signal?: AbortSignal;
}

export interface BridgeWait {
  kind: BridgeKind;
  useSse?: boolean;
  timeoutMs?: number;
  signal?: AbortSignal;
}

const pathOf = (kind: BridgeKind, action: string, sessionId: string): string =>
  `/v1/${kind}-bridge/${action}/${encodeURIComponent(sessionId)}`;

/** Signs in the device that enters a PIN, in a session that your backend started. */
export class Bridge {
  constructor(private readonly api: Api) {}

  getContext(sessionId: string, kind: BridgeKind): Promise<Result<BridgeContext>> {
    return attempt(() => this.api.request(pathOf(kind, 'context', sessionId)));
  }

  /** Checks the PIN. The fifth wrong one locks the session. */
  verifyPresence(sessionId: string, pin: string, kind: BridgeKind): Promise<Result<BridgeChallenge>> {
    return attempt(() => this.#verify(sessionId, pin, kind));
  }

  /** Checks the PIN, prompts for a passkey, and gives this device its token. */
  complete(
    sessionId: string,
    options: BridgeCompletion,
  ): Promise<Result<{ kind: BridgeKind; sessionToken: string }>> {
    return attempt(async () => {
      requireSupport();
      const { kind, signal } = options;
      const pin = options.presencePin ?? (await options.onPinRequired?.());
      if (!pin) throw new MellonError('INVALID_ARGUMENT', 'Give presencePin or onPinRequired.');

      const { authentication_options } = await this.#verify(sessionId, pin, kind);
      const credential = await usePasskey(authentication_options, { signal });
      const { session_token } = await this.api.request<{ session_token: string }>(
        `/v1/${kind}-bridge/complete`,
        {
          body: { session_id: sessionId, credential },
        },
      );
      return { kind, sessionToken: session_token };
    });
  }

  /** Refuses the request. */
  cancel(sessionId: string, kind: BridgeKind): Promise<Result<void>> {
    return attempt(() => this.api.request(pathOf(kind, 'cancel', sessionId), { body: {} }));
  }

  /** For the device that shows the PIN. Every ending is an `ok` result: read its `status`. */
  waitForResult(sessionId: string, options: BridgeWait): Promise<Result<BridgeStatus>> {
    return attempt(() =>
      watch<BridgeStatus>(this.api, {
        path: pathOf(options.kind, 'status', sessionId),
        isFinal: ({ status }) => status !== 'pending' && status !== 'pin_verified',
        pollMs: 1500,
        timeoutMs: options.timeoutMs ?? 7 * 60_000,
        stream: options.useSse ?? true,
        signal: options.signal,
      }),
    );
  }

  #verify(sessionId: string, pin: string, kind: BridgeKind): Promise<BridgeChallenge> {
    return this.api.request(pathOf(kind, 'verify', sessionId), { body: { pin } });
  }
}
