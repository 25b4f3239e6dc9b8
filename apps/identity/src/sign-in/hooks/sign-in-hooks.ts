import { hookWantsSecondFactor, type CallContext } from '@mellon/contracts';
import { Injectable } from '@nestjs/common';
import type { ActiveApplication } from '../../tenancy/applications/active-applications.js';
import type { Claims } from '../../tokens/claims/claims.js';
import { acceptClaims, Hooks } from '../../tokens/hooks/hooks.js';
import type { Question } from '../../tokens/hooks/question.js';

export type SignInQuestion = Omit<Question, 'applicationId' | 'hooks'> & { application: ActiveApplication };

const withHooks = ({ application: { id, hooks }, ...question }: SignInQuestion): Question => ({
  ...question,
  applicationId: id,
  hooks,
});

/** The questions of the pipeline's "ask" step. */
@Injectable()
export class SignInHooks {
  constructor(private readonly hooks: Hooks) {}

  async allow(question: SignInQuestion, context: CallContext): Promise<void> {
    const answer = await this.hooks.ask('sign_in', withHooks(question), context, (given) => given);
    // A passkey that a mailed code has just made proves no more than the mailbox.
    const hasTwo = question.amr?.includes('mfa') && question.recovery !== 'code';
    if (answer?.require_second_factor && !hasTwo) throw hookWantsSecondFactor();
  }

  async claimsOfSessionToken(question: SignInQuestion, context: CallContext): Promise<Claims | undefined> {
    const token = {
      grant_type: 'session',
      kinds: ['session' as const],
      audience: [question.application.publishableKey],
      scopes: [],
    };
    return (await this.hooks.ask('token', { ...withHooks(question), token }, context, acceptClaims))?.claims;
  }
}
