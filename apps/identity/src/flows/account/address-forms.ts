import { emailAddress, hasCode, MellonError, type ErrorCode } from '@mellon/contracts';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { formText, type IssuerRequest } from '../../protocols/relay/request.js';
import { codeForm, type Answer } from '../hosting/answer.js';
import { AccountOverview } from './overview.js';
import { OwnAddress } from './own-address.js';
import type { CurrentUser } from './self-service.js';

const addressForm = z.object({ email: formText });

const problems: Partial<Record<ErrorCode, [problem: string, status: number]>> = {
  already_exists: ['email_unchanged', 400],
  email_domain_not_allowed: ['email_refused', 400],
  email_already_taken: ['email_taken', 400],
  invalid_or_expired_code: ['wrong_code', 400],
  rate_limit_exceeded: ['email_held_back', 429],
};

/** The account page's forms for the address. */
@Injectable()
export class AddressForms {
  constructor(
    private readonly address: OwnAddress,
    private readonly overview: AccountOverview,
  ) {}

  async ask(self: CurrentUser, request: IssuerRequest): Promise<Answer> {
    const typed = request.form(addressForm).email;
    const email = emailAddress.safeParse(typed).data;
    if (!email) return this.#again(self, request, ['email_invalid', 400], typed);
    try {
      await this.address.ask(self, email);
      return { redirect: `${request.base}/account` };
    } catch (error) {
      return this.#again(self, request, problemIn(error), typed);
    }
  }

  async confirm(self: CurrentUser, request: IssuerRequest): Promise<Answer> {
    try {
      await this.address.confirm(self, request.form(codeForm).code);
    } catch (error) {
      if (!hasCode(error, 'invalid_or_expired_code') || !(await this.address.isJustConfirmed(self)))
        return this.#again(self, request, problemIn(error));
    }
    return { redirect: `${request.base}/account?saved` };
  }

  async #again(
    self: CurrentUser,
    request: IssuerRequest,
    [problem, status]: [string, number],
    typed?: string,
  ): Promise<Answer> {
    const page = await this.overview.of(self, request);
    return { ...page, data: { ...page.data, typedEmail: typed?.slice(0, 254) }, problem, status };
  }
}

/** Whatever these forms have no words for is left to the account page. */
function problemIn(error: unknown): [problem: string, status: number] {
  const known = error instanceof MellonError && problems[error.code];
  if (known) return known;
  throw error;
}
