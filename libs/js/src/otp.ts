import type { Api } from './api.js';
import { attempt, type Result } from './errors.js';
import { checkOptions } from './options.js';
import { signedIn, type SignedIn } from './passkeys.js';

/** Sign-in by a mailed code, for a device without passkeys. `userId` is your id for the user, or Mellon's. */
export class Otp {
  constructor(private readonly api: Api) {}

  /** Succeeds whether or not a mail goes out, which it does only to the verified address on file. */
  send(options: { userId: string; email?: string }): Promise<Result<void>> {
    return attempt(async () => {
      checkOptions(options, ['userId', 'email']);
      const body = { user_id: options.userId, email: options.email };
      await this.api.request('/v1/fallback/email/start', { body });
    });
  }

  verify(options: { userId: string; code: string; successUrl?: string }): Promise<Result<SignedIn>> {
    return attempt(async () => {
      checkOptions(options, ['userId', 'code', 'successUrl']);
      const body = { user_id: options.userId, code: options.code, success_url: options.successUrl };
      return signedIn(await this.api.request('/v1/fallback/email/verify', { body }));
    });
  }
}
