import type { Api } from './api.js';
import { attempt, type Result } from './errors.js';

/** The signed-in user's address. */
export class OwnEmail {
  constructor(private readonly api: Api) {}

  /** Mails a code to a new address, or to the unverified one. The session must be fresh. */
  change(token: string, email: string): Promise<Result<void>> {
    return attempt(async () => {
      await this.api.request('/v1/me/email', { token, body: { email } });
    });
  }

  /** Makes that the user's verified address. */
  confirm(token: string, code: string): Promise<Result<void>> {
    return attempt(async () => {
      await this.api.request('/v1/me/email/confirm', { token, body: { code } });
    });
  }
}
