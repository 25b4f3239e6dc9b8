import { routes, type Context, type Input, type Output } from '@mellon/contracts';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { checkJustMailed } from '../../sign-in/methods/freshness.js';
import { checkSelfRecovery, codeLifetimeSeconds } from '../../users/codes/decider.js';
import { checkMailboxSuffices } from '../../users/factors/company-policies.js';
import { checkRecoveryTarget } from '../../users/passkeys/recovery-target.js';
import { TicketIssuer } from '../../users/tickets/issuer.js';
import { SelfService } from '../account/self-service.js';

/** Somebody who has signed in with a mailed code on a new device replaces the passkeys that they lost. */
@Controller()
export class OwnRecoveryController {
  constructor(
    private readonly selfService: SelfService,
    private readonly tickets: TicketIssuer,
  ) {}

  @Handles(routes.recoverOwnAccount)
  async start(
    _: Input<'recoverOwnAccount'>,
    context: Context<'recoverOwnAccount'>,
  ): Output<'recoverOwnAccount'> {
    const self = await this.selfService.identify(context.principal.token, context);
    return this.selfService.change(self, async (account, { application, session }) => {
      checkJustMailed(session, account.now);
      checkSelfRecovery(application);
      await checkMailboxSuffices(account.sql, account.user, application.twoFactorPolicy);
      await checkRecoveryTarget(account.sql, account.user.id, application);
      // As a link it replaces the ticket before it, and ends when the address changes.
      return this.tickets.issue(account, {
        application,
        purpose: 'recovery',
        ttlSeconds: codeLifetimeSeconds,
        link: {},
        byMailedCode: true,
      });
    });
  }
}
