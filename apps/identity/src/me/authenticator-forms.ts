import { hasCode } from '@mellon/contracts';
import { Injectable } from '@nestjs/common';
import { setUpForm } from '../factors/set-up-page.js';
import type { Answer, Page } from '../site/visit.js';
import { OwnFactors } from './own-factors.js';
import type { Self } from './selves.js';

/** Setting up an authenticator app, as the account page and the offer after a login both do. */
@Injectable()
export class AuthenticatorForms {
  constructor(private readonly factors: OwnFactors) {}

  async answer(self: Self, here: string, code?: string): Promise<Answer & Page> {
    const form = async (): Promise<Page> =>
      setUpForm(await this.factors.startAuthenticator(self), `${here}/authenticator`);
    if (code === undefined) return form();
    try {
      return {
        page: 'recovery-codes',
        data: { codes: await this.factors.confirmAuthenticator(self, code), next: here },
      };
    } catch (error) {
      if (hasCode(error, 'invalid_or_expired_code'))
        return { ...(await form()), problem: 'wrong_code', status: 400 };
      throw error;
    }
  }
}
