import { isUuid, routes, type Context, type Input, type Output } from '@mellon/contracts';
import { EventStore } from '@mellon/event-store';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { SessionTokens } from '../issuing/session-tokens.js';
import { endSession, sessionNotFound, type Reach } from '../sessions/decider.js';
import { afterAnyRecovery } from '../sessions/ending.js';
import { sessionStream } from '../sessions/stream.js';
import { SessionValidator } from './validator.js';

@Controller()
export class SessionsController {
  constructor(
    private readonly store: EventStore,
    private readonly tokens: SessionTokens,
    private readonly validator: SessionValidator,
  ) {}

  @Handles(routes.validateSession)
  validate(
    { app_id }: Input<'validateSession'>,
    context: Context<'validateSession'>,
  ): Output<'validateSession'> {
    return this.validator.validate(context.principal.token, app_id, context.client.origin);
  }

  @Handles(routes.logOut)
  logOut({ session_id }: Input<'logOut'>, context: Context<'logOut'>): Output<'logOut'> {
    return this.#end('logout', session_id, context);
  }

  @Handles(routes.revokeSession)
  revoke({ session_id }: Input<'revokeSession'>, context: Context<'revokeSession'>): Output<'revokeSession'> {
    return this.#end('revocation', session_id, context);
  }

  async #end(how: 'logout' | 'revocation', named: string, context: Context<'logOut'>): Output<'logOut'> {
    const { principal } = context;
    let { actor } = context;
    let reach: Reach;
    if (principal.kind === 'secret-key') {
      reach = { by: 'application', organizationId: principal.application.organizationId };
    } else {
      const { sessionId, userId } = await this.tokens.verify(principal.token);
      reach = { by: 'user', sessionId };
      actor = { type: 'user', id: userId };
    }

    const id = named === 'current' && reach.by === 'user' ? reach.sessionId : named.toLowerCase();
    if (!isUuid(id)) throw sessionNotFound();
    const session = await this.store.execute(
      sessionStream,
      id,
      { ...context, actor },
      (state, now) => endSession(state, { how, reach, now }),
      { precondition: afterAnyRecovery(id) },
    );
    return { session_id: id, ended_at: session.endedAt ?? session.expiresAt };
  }
}
