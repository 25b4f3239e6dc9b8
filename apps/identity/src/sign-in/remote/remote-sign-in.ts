import { isRefusal, MellonError, type CallContext, type Input, type SignedIn } from '@mellon/contracts';
import { Database, EventStore, retryOnConflict } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { ActiveApplications } from '../../tenancy/applications/active-applications.js';
import { hookAt } from '../../tenancy/applications/hook-state.js';
import { methodsOf, type Session } from '../../tokens/sessions/decider.js';
import { hasSessionEnded } from '../../tokens/sessions/liveness.js';
import { sessionStream } from '../../tokens/sessions/stream.js';
import { TicketRedemption } from '../enrollment/redemption.js';
import { SignInHooks } from '../hooks/sign-in-hooks.js';
import { loginExpired, LoginRequests } from '../login-requests/login-requests.js';
import { PasskeySignIn } from '../passkey/passkey-sign-in.js';
import { SignUp } from '../passkey/sign-up.js';
import { Deliveries } from '../pipeline/deliveries.js';

/** Opens the session that another device approved. It has the cross-device session's id, so there is only ever one. */
@Injectable()
export class RemoteSignIn {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly activeApplications: ActiveApplications,
    private readonly deliveries: Deliveries,
    private readonly logins: LoginRequests,
    private readonly signUp: SignUp,
    private readonly passkeySignIn: PasskeySignIn,
    private readonly tickets: TicketRedemption,
    private readonly hooks: SignInHooks,
  ) {}

  /** For `/v1`. Asked again, it gives the same token, with what the application's hook adds then. */
  async open(input: Input<'openRemoteSession'>, context: CallContext): Promise<SignedIn> {
    const { sessionId, method, approved, applicationId } = input;
    const delivery = this.deliveries.token(input.options);
    const channel = { method, sessionId, delivery };

    const first = async (): Promise<SignedIn> => {
      switch (approved.purpose) {
        case 'sign_in':
          return (await this.passkeySignIn.attempt({ ...input, ...approved }, context, channel)).delivered;
        case 'enroll':
          return this.tickets.redeem({ ...input, ...approved }, context, channel);
        case 'sign_up':
          return this.signUp.attempt({ ...input, ...approved }, context, channel);
      }
    };
    return this.#once(sessionId, first, async (session) => {
      const application = await this.activeApplications.get(applicationId);
      const question = { ...session, application, sessionId, amr: methodsOf(session) };
      const claims = await this.hooks.claimsOfSessionToken(question, context);
      if (hookAt(application.hooks, 'token')) await this.#opened(sessionId);
      return delivery.deliver(session, application, { claims });
    });
  }

  /** For the hosted login, which goes on only once its browser has come to collect. */
  async openForLogin(input: Input<'openRemoteLogin'>, context: CallContext): Promise<void> {
    const { sessionId, applicationId, interaction, collected } = input;

    const first = async (): Promise<Session> => {
      const { organizationId } = await this.activeApplications.get(applicationId);
      return this.logins.answer(interaction, { organizationId, applicationId }, async (login) => {
        const channel = { method: 'qr', sessionId, delivery: this.deliveries.deferred(login) } as const;
        return (await this.passkeySignIn.attempt(input, context, channel)).delivered;
      });
    };
    const session = await this.#once(sessionId, first, (earlier) => Promise.resolve(earlier));

    if (!collected) return;

    // The login may have expired or been cancelled since the approval, and the phone must not hear of a success then.
    const login = await this.logins.find(session.organizationId, interaction.id);
    const isOwnOutcome = login?.outcome?.type === 'signed_in' && login.outcome.sessionId === sessionId;
    if (!login || (login.outcome && !isOwnOutcome)) throw loginExpired();
    await this.logins.complete(login, session);
  }

  #once<Result>(
    sessionId: string,
    first: () => Promise<Result>,
    again: (session: Session) => Promise<Result>,
  ): Promise<Result> {
    return retryOnConflict(async () => {
      const earlier = await this.#opened(sessionId);
      if (earlier) return again(earlier);
      try {
        return await first();
      } catch (error) {
        // The same call may have got in meanwhile, and would be why the id is taken or the counter has moved.
        const twin = isRefusal(error) && (await this.#opened(sessionId));
        if (twin) return again(twin);
        throw error;
      }
    });
  }

  async #opened(sessionId: string): Promise<Session | undefined> {
    const { state: session } = await this.store.load(sessionStream, sessionId);
    if (session && (await hasSessionEnded(this.database, sessionId)))
      throw new MellonError('forbidden', 'The session has been ended since it was approved.');
    return session;
  }
}
