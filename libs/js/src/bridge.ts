import type { Api } from './api.js';
import { enrolled, type WireEnrolled } from './enrollment.js';
import { attempt, MellonError, type Result } from './errors.js';
import { checkOptions } from './options.js';
import { watch } from './watch.js';
import {
  createPasskey,
  requireSupport,
  usePasskey,
  type CreationOptions,
  type RequestOptions,
} from './webauthn.js';

export type BridgeKind = 'auth' | 'enrollment';

export interface BridgeContext {
  type: 'auth' | 'registration';
  application_name: string;
  approval_context?: string;
}

export type BridgeChallenge = { session_id: string } & (
  { authentication_options: RequestOptions } | { registration_options: CreationOptions }
);

export interface BridgeResult {
  kind: BridgeKind;
  sessionToken: string;
  /** These three come with an enrollment. */
  credentialId?: string;
  userId?: string;
  entityId?: string;
}

export interface BridgeStatus {
  status: 'pending' | 'pin_verified' | 'pin_locked' | 'completed' | 'expired' | 'cancelled';
  ts: string;
}

export interface BridgeCompletion {
  kind: BridgeKind;
  /** An enrollment needs these two, from your backend. */
  ticketId?: string;
  entityId?: string;
  presencePin?: string;
  /** Asked for the PIN when `presencePin` is not given. */
  onPinRequired?: () => string | Promise<string>;
  signal?: AbortSignal;
}

export interface BridgeWait {
  /** The default is `enrollment`. */
  kind?: BridgeKind;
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
  complete(sessionId: string, options: BridgeCompletion): Promise<Result<BridgeResult>> {
    return attempt(async () => {
      checkOptions(options, ['kind', 'ticketId', 'entityId', 'presencePin', 'onPinRequired', 'signal']);
      requireSupport();
      const { kind, ticketId, entityId, signal } = options;
      if (kind === 'enrollment' && !(ticketId && entityId)) {
        throw new MellonError('INVALID_ARGUMENT', 'Give ticketId and entityId.');
      }
      const pin = options.presencePin ?? (await options.onPinRequired?.());
      if (!pin) throw new MellonError('INVALID_ARGUMENT', 'Give presencePin or onPinRequired.');

      const challenge = await this.#verify(sessionId, pin, kind);
      const answer =
        'authentication_options' in challenge
          ? { credential: await usePasskey(challenge.authentication_options, { signal }) }
          : {
              ticket_id: ticketId,
              entity_id: entityId,
              registration_response: await createPasskey(challenge.registration_options, { signal }),
            };
      const body = { session_id: sessionId, ...answer };
      return {
        kind,
        ...enrolled(await this.api.request<WireEnrolled>(`/v1/${kind}-bridge/complete`, { body })),
      };
    });
  }

  /** Refuses the request. */
  cancel(sessionId: string, kind: BridgeKind): Promise<Result<void>> {
    return attempt(() => this.api.request(pathOf(kind, 'cancel', sessionId), { body: {} }));
  }

  /** For the device that shows the PIN. Every ending is an `ok` result: read its `status`. */
  waitForResult(sessionId: string, options: BridgeWait = {}): Promise<Result<BridgeStatus>> {
    return attempt(() => {
      checkOptions(options, ['kind', 'useSse', 'timeoutMs', 'signal']);
      return watch<BridgeStatus>(this.api, {
        path: pathOf(options.kind ?? 'enrollment', 'status', sessionId),
        isFinal: ({ status }) => status !== 'pending' && status !== 'pin_verified',
        pollMs: 1500,
        timeoutMs: options.timeoutMs ?? 7 * 60_000,
        stream: options.useSse ?? true,
        signal: options.signal,
      });
    });
  }

  #verify(sessionId: string, pin: string, kind: BridgeKind): Promise<BridgeChallenge> {
    return this.api.request(pathOf(kind, 'verify', sessionId), { body: { pin } });
  }
}
