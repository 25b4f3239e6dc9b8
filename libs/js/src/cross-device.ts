import type { Api } from './api.js';
import { attempt, MellonError, type Result } from './errors.js';
import { checkOptions } from './options.js';
import { sessionFieldsOf, type SessionOptions } from './session-options.js';
import { watch } from './watch.js';
import {
  createPasskey,
  requireSupport,
  usePasskey,
  type CreationOptions,
  type RequestOptions,
} from './webauthn.js';

export interface CrossDeviceOptions extends SessionOptions {
  /** Your own id for the user. */
  externalUserId?: string;
  /** Up to 200 characters, shown on the phone as plain text. */
  approvalContext?: string;
}

export interface CrossDeviceStart {
  session_id: string;
  /** What the QR code should hold. */
  qr_url: string;
  expires_at: string;
  polling_token: string;
  /** Where the application matches numbers: show it beside the QR code. */
  match_number?: string;
  external_user_id?: string;
}

export type CrossDeviceContext = (
  { type: 'auth'; options: RequestOptions } | { type: 'registration'; options: CreationOptions }
) & {
  application_name: string;
  approval_context?: string;
  expires_at: string;
  match_number_required: boolean;
  requester: { browser?: string; system?: string; same_network: boolean; network_known: boolean };
};

export interface CrossDeviceResult {
  sessionToken: string;
  userId: string;
  redirectUrl?: string;
  /** The token is then good only for `Companies`, to choose or create a company. */
  companyRequired?: true;
}

export type CrossDeviceProgress = 'pending' | 'scanned' | 'approved' | 'completed';

interface Status {
  state: CrossDeviceProgress;
  session_token: string;
  user_id: string;
  redirect_url?: string;
  company_required?: true;
}

const prefix = '/v1/auth/cross-device';

// The server ends a session sooner. This is for when it cannot be reached.
const longestWaitMs = 7 * 60_000;

/** Signs a desktop in with the passkey on a phone, through a QR code. */
export class CrossDevice {
  readonly #pollingTokens = new Map<string, string>();
  #mistyped: { sessionId: string; path: string; credential: object } | undefined;

  constructor(private readonly api: Api) {}

  /** Desktop: starts a sign-in. With `externalUserId`, only that user can approve it. */
  start(options: CrossDeviceOptions = {}): Promise<Result<CrossDeviceStart>> {
    return this.#start('init', options);
  }

  /** Desktop: starts a sign-up. Without `externalUserId`, Mellon makes up the id. */
  startRegistration(options: CrossDeviceOptions = {}): Promise<Result<CrossDeviceStart>> {
    return this.#start('init-registration', options);
  }

  /** Desktop: waits for the phone. The polling token is needed only if another client started the session. */
  waitForCompletion(
    sessionId: string,
    signal?: AbortSignal,
    pollingToken?: string,
    options: { onProgress?: (state: CrossDeviceProgress) => void } = {},
  ): Promise<Result<CrossDeviceResult>> {
    return attempt(async () => {
      checkOptions(options, ['onProgress']);
      const { session_token, user_id, redirect_url, company_required } = await watch<Status>(this.api, {
        path: `${prefix}/status/${encodeURIComponent(sessionId)}`,
        headers: this.#asDesktop(sessionId, pollingToken),
        isFinal: ({ state }) => {
          options.onProgress?.(state);
          return state === 'completed';
        },
        pollMs: 3000,
        timeoutMs: longestWaitMs,
        stream: true,
        signal,
      }).catch((error: unknown) => {
        // To whoever waits, a code that has lapsed is a time-out.
        const { message, details } = error as MellonError;
        throw details.serverCode === 'qr_expired' ? new MellonError('TIMEOUT', message, details) : error;
      });
      this.api.sessionToken = session_token;
      return {
        sessionToken: session_token,
        userId: user_id,
        redirectUrl: redirect_url,
        companyRequired: company_required,
      };
    });
  }

  /** Desktop: withdraws a session, so that its QR code stops working. */
  cancel(sessionId: string, pollingToken?: string): Promise<Result<void>> {
    return attempt(() =>
      this.api.request(`${prefix}/cancel`, {
        body: { session_id: sessionId },
        headers: this.#asDesktop(sessionId, pollingToken),
      }),
    );
  }

  /** Phone: reads what is being asked, to show it before `approve`. */
  getContext(sessionId: string): Promise<Result<CrossDeviceContext>> {
    return attempt(() => this.#context(sessionId));
  }

  /** Phone: approves with a passkey, or makes one if the session is a sign-up. */
  approve(
    sessionId: string,
    options: { matchNumber?: string; signal?: AbortSignal } = {},
  ): Promise<Result<void>> {
    return attempt(async () => {
      checkOptions(options, ['matchNumber', 'signal']);
      // After a mistyped number the same credential is sent again, so that a sign-up makes no second passkey.
      const signed =
        this.#mistyped?.sessionId === sessionId ? this.#mistyped : await this.#sign(sessionId, options);
      this.#mistyped = undefined;
      const body = {
        session_id: sessionId,
        credential: signed.credential,
        match_number: options.matchNumber,
      };
      await this.api.request(signed.path, { body }).catch((error: unknown) => {
        if ((error as MellonError).code === 'PIN_MISMATCH') this.#mistyped = { ...signed, sessionId };
        throw error;
      });
    });
  }

  /** Phone: refuses the request. */
  deny(sessionId: string): Promise<Result<void>> {
    return attempt(() => this.api.request(`${prefix}/deny`, { body: { session_id: sessionId } }));
  }

  #start(path: string, options: CrossDeviceOptions): Promise<Result<CrossDeviceStart>> {
    return attempt(async () => {
      checkOptions(options, ['externalUserId', 'approvalContext', 'successUrl', 'company']);
      const started = await this.api.request<CrossDeviceStart>(`${prefix}/${path}`, {
        body: {
          approval_context: options.approvalContext,
          ...sessionFieldsOf(options),
          external_user_id: options.externalUserId?.trim() || undefined,
        },
      });
      this.#pollingTokens.set(started.session_id, started.polling_token);
      return started;
    });
  }

  #asDesktop(sessionId: string, pollingToken = this.#pollingTokens.get(sessionId)): Record<string, string> {
    if (pollingToken) return { 'x-polling-token': pollingToken };
    throw new MellonError('INVALID_ARGUMENT', 'Give pollingToken: another client started the session.');
  }

  #context(sessionId: string): Promise<CrossDeviceContext> {
    return this.api.request(`${prefix}/context/${encodeURIComponent(sessionId)}`);
  }

  async #sign(
    sessionId: string,
    { matchNumber, signal }: { matchNumber?: string; signal?: AbortSignal },
  ): Promise<{ path: string; credential: object }> {
    requireSupport();
    const context = await this.#context(sessionId);
    if (context.match_number_required && !matchNumber) {
      throw new MellonError('INVALID_ARGUMENT', 'Type the number that the other device shows.');
    }
    return context.type === 'auth'
      ? { path: `${prefix}/verify`, credential: await usePasskey(context.options, { signal }) }
      : {
          path: `${prefix}/verify-registration`,
          credential: await createPasskey(context.options, { signal }),
        };
  }
}
