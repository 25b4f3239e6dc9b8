import type { Api } from './api.js';
import { attempt, type Result } from './errors.js';
import { checkOptions } from './options.js';
import { signedIn, type SignedIn, type WireSignedIn } from './passkeys.js';
import { sessionFieldsOf, type SessionOptions } from './session-options.js';

export interface CodeSent {
  /** Present if no mail went out, because too many were asked for. An unknown address gets the same. */
  retryAfterSeconds?: number;
}

export interface CodeSignIn extends SignedIn {
  /** Which of `passkey.add` and `passkey.replace` this session may call in the next five minutes. */
  addPasskey: 'add' | 'replace' | null;
}

/** Sign-in by a mailed code. `userId` is the user's e-mail address, your id for them, or Mellon's. */
export class Otp {
  constructor(private readonly api: Api) {}

  /** Succeeds whether or not a mail goes out, which it does only to the verified address on file. */
  send(options: { userId: string; email?: string; locale?: string }): Promise<Result<CodeSent>> {
    return attempt(async () => {
      checkOptions(options, ['userId', 'email', 'locale']);
      const { retry_after_seconds } = await this.api.request<{ retry_after_seconds?: number }>(
        '/v1/fallback/email/start',
        {
          body: { user_id: options.userId, email: options.email },
          locale: options.locale,
        },
      );
      return { retryAfterSeconds: retry_after_seconds };
    });
  }

  verify(options: { userId: string; code: string } & SessionOptions): Promise<Result<CodeSignIn>> {
    return attempt(async () => {
      checkOptions(options, ['userId', 'code', 'successUrl', 'company']);
      const body = { user_id: options.userId, code: options.code, ...sessionFieldsOf(options) };
      const verified = await this.api.request<WireSignedIn & { add_passkey: CodeSignIn['addPasskey'] }>(
        '/v1/fallback/email/verify',
        { body },
      );
      return { ...signedIn(verified), addPasskey: verified.add_passkey };
    });
  }
}
