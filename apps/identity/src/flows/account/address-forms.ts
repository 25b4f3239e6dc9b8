import { hasCode, MellonError, type ErrorCode } from '@mellon/contracts';
import { Injectable } from '@nestjs/common';
import { type IssuerRequest } from '../../protocols/relay/request.js';
import { addressIn, codeForm, heldBack, type Answer } from '../hosting/answer.js';
import { AccountOverview } from './overview.js';
import { OwnAddress } from './own-address.js';
import type { CurrentUser } from './self-service.js';

const problems: Partial<Record<ErrorCode, string>> = {
  already_exists: 'email_unchanged',
  email_domain_not_allowed: 'email_refused',
  email_already_taken: 'email_taken',
  invalid_or_expired_code: 'wrong_code',
};

/** The account page's forms for the address. */
@Injectable()
export class AddressForms {
  constructor(
    private readonly address: OwnAddress,
    private readonly overview: AccountOverview,
  ) {}

  async ask(self: CurrentUser, request: IssuerRequest): Promise<Answer> {
    const { typed, email } = addressIn(request);
    if (!email) return this.#again(self, request, 'email_invalid', typed);
    try {
      await this.address.ask(self, email);
      return { redirect: `${request.base}/account` };
    } catch (error) {
      if (error instanceof MellonError && error.code === 'rate_limit_exceeded')
        return heldBack(await this.overview.of(self, request), error.refusal.retryAfterSeconds);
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

  async #again(self: CurrentUser, request: IssuerRequest, problem: string, typed?: string): Promise<Answer> {
    const page = await this.overview.of(self, request);
    return { ...page, data: { ...page.data, typedEmail: typed?.slice(0, 254) }, problem, status: 400 };
  }
}

/** Whatever these forms have no words for is left to the account page. */
function problemIn(error: unknown): string {
  const known = error instanceof MellonError && problems[error.code];
  if (known) return known;
  throw error;
}
