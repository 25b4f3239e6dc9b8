import type { Api } from './api.js';
import { attempt, type Result } from './errors.js';
import { signedIn, type SignedIn } from './passkeys.js';

/** Sign-in by a mailed code, for a device without passkeys. `userId` is your id for the user, or Mellon's. */
export class Otp {
  constructor(private readonly api: Api) {}

  /** Succeeds whether or not a mail goes out, which it does only to the verified address on file. */
  send({ userId, email }: { userId: string; email?: string }): Promise<Result<void>> {
    return attempt(async () => {
      await this.api.request('/v1/fallback/email/start', { body: { user_id: userId, email } });
    });
  }

  verify({
    userId,
    code,
    successUrl,
  }: {
    userId: string;
    code: string;
    successUrl?: string;
  }): Promise<Result<SignedIn>> {
    const body = { user_id: userId, code, success_url: successUrl };
    return attempt(async () => signedIn(await this.api.request('/v1/fallback/email/verify', { body })));
  }
}
