import { hasCode } from '@mellon/contracts';
import { Injectable } from '@nestjs/common';
import { NewRecoveryCodes } from '../../users/factors/new-recovery-codes.js';
import type { Answer, Page } from '../hosting/answer.js';
import { OwnFactors } from './own-factors.js';
import type { CurrentUser } from './self-service.js';
import { setUpForm } from './set-up-page.js';

/** The path of an account page or a login, and the id under which its new recovery codes are kept. */
export interface FormPlace {
  here: string;
  scope: string;
}

export const toRecoveryCodes = (here: string): Answer => ({ redirect: `${here}/recovery-codes` });

/** Setting up an authenticator app and showing recovery codes, as the account page and a login both do. */
@Injectable()
export class AuthenticatorForms {
  constructor(
    private readonly factors: OwnFactors,
    private readonly newCodes: NewRecoveryCodes,
  ) {}

  async answer(self: CurrentUser, { here, scope }: FormPlace, code?: string): Promise<Answer> {
    if (await this.newCodes.areUnseen(scope)) return toRecoveryCodes(here);
    const form = async (): Promise<Page> =>
      setUpForm(await this.factors.startAuthenticator(self), `${here}/authenticator`);
    if (code === undefined) return form();
    try {
      await this.factors.confirmAuthenticator(self, code, scope);
      return toRecoveryCodes(here);
    } catch (error) {
      if (hasCode(error, 'invalid_or_expired_code'))
        return { ...(await form()), problem: 'wrong_code', status: 400 };
      throw error;
    }
  }

  /** A page of its own, so that reloading it changes nothing. */
  async recoveryCodes({ here, scope }: FormPlace): Promise<Answer> {
    const kept = await this.newCodes.current(scope);
    if (!kept) return { redirect: here };
    await this.newCodes.markSeen(scope);
    return { page: 'recovery-codes', data: { codes: kept.codes, next: here } };
  }
}
