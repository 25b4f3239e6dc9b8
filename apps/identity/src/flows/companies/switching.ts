import { MellonError, type SessionOptions, type SignedIn } from '@mellon/contracts';
import { Injectable } from '@nestjs/common';
import { UnitOfWork } from '../../kernel/unit-of-work.js';
import { Deliveries } from '../../sign-in/pipeline/deliveries.js';
import { SignInPipeline } from '../../sign-in/pipeline/pipeline.js';
import { ActiveApplications } from '../../tenancy/applications/active-applications.js';
import { endSession, restingOn } from '../../tokens/sessions/decider.js';
import { hasSessionEnded } from '../../tokens/sessions/liveness.js';
import { sessionStream } from '../../tokens/sessions/stream.js';
import { Accounts } from '../../users/accounts/accounts.js';
import type { CurrentUser } from '../account/self-service.js';

/** Gives a session token in another company for the same sign-in. The earlier session ends, so that one logout ends them all. */
@Injectable()
export class CompanySwitching {
  constructor(
    private readonly unitOfWork: UnitOfWork,
    private readonly accounts: Accounts,
    private readonly activeApplications: ActiveApplications,
    private readonly pipeline: SignInPipeline,
    private readonly deliveries: Deliveries,
  ) {}

  switch(
    { userId, sessionId, applicationId, context }: CurrentUser,
    options: SessionOptions,
  ): Promise<SignedIn> {
    return this.unitOfWork.run(context, async (transaction) => {
      const account = await this.accounts.lockAnybody(transaction, userId);
      const { user, sql, now } = account;
      if (await hasSessionEnded(sql, sessionId))
        throw new MellonError('invalid_session_token', 'The session has ended.');
      const ended = await account.decide(sessionStream, sessionId, (session) =>
        endSession(session, { how: 'logout', reach: { by: 'user', sessionId }, now }),
      );
      if (ended.state.clientId)
        throw new MellonError('forbidden', "A hosted page's token gives no session token.");

      const application = await this.activeApplications.get(applicationId, sql);
      if (application.companyRequired && !options.company)
        throw MellonError.invalid([{ path: 'company', message: 'is required by the application' }]);
      const attempt = {
        application,
        user,
        authentication: restingOn(ended.state),
        now,
        alongside: [ended],
        within: sql,
      };
      return this.pipeline.signIn(attempt, this.deliveries.token(options), context);
    });
  }
}
