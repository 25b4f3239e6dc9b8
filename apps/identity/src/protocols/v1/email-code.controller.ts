import { emailAddress, routes, type Context, type Input, type Output } from '@mellon/contracts';
import { EventStore, existing } from '@mellon/event-store';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { Deliveries } from '../../sign-in/pipeline/deliveries.js';
import { SignInPipeline } from '../../sign-in/pipeline/pipeline.js';
import { checkSwitchedOn } from '../../sign-in/pipeline/refusals.js';
import { stillActive } from '../../sign-in/pipeline/still-active.js';
import {
  ActiveApplications,
  type ActiveApplication,
} from '../../tenancy/applications/active-applications.js';
import { Codes } from '../../users/codes/codes.js';
import { allowsSelfRecovery } from '../../users/codes/decider.js';
import { atEvenPace } from '../../users/codes/even-pace.js';
import { noSuchUser, UserDirectory } from '../../users/user/directory.js';
import { livePasskeys } from '../../users/user/state.js';
import { userStream } from '../../users/user/stream.js';
import type { UserRow } from '../../users/user/tables.js';

@Controller()
export class EmailSignInController {
  constructor(
    private readonly store: EventStore,
    private readonly users: UserDirectory,
    private readonly activeApplications: ActiveApplications,
    private readonly pipeline: SignInPipeline,
    private readonly deliveries: Deliveries,
    private readonly codes: Codes,
  ) {}

  @Handles(routes.sendEmailCode)
  async send(
    { user_id, email }: Input<'sendEmailCode'>,
    context: Context<'sendEmailCode'>,
  ): Output<'sendEmailCode'> {
    const application = await this.activeApplications.get(context.principal.application.id);
    checkSwitchedOn('email_code', application);
    const { id: applicationId, organizationId } = application;
    const request = { applicationId, purpose: 'sign_in', to: email } as const;

    const find = (): Promise<UserRow | undefined> => this.users.recipientOf(organizationId, user_id, email);

    if (context.principal.kind === 'publishable-key') {
      const asked = `${organizationId} ${emailAddress.safeParse(user_id).data ?? user_id}`;
      return { retry_after_seconds: await this.codes.sendForVisitor(asked, find, request, context) };
    }
    const user = await find();
    if (!user) throw noSuchUser();
    await this.codes.send(user, { ...request, by: 'backend' }, context);
    return {};
  }

  @Handles(routes.verifyEmailCode)
  async verify(
    input: Input<'verifyEmailCode'>,
    context: Context<'verifyEmailCode'>,
  ): Output<'verifyEmailCode'> {
    const { user_id, code, ...options } = input;
    const application = await this.activeApplications.get(context.principal.application.id);
    // These checks come before the guess. A refusal that came only for the right code would reveal it, and count no miss.
    checkSwitchedOn('email_code', application);
    const delivery = this.deliveries.token(options);
    await delivery.check?.(application);

    const signedIn = await atEvenPace(() =>
      this.codes.guess(
        { application, purpose: 'sign_in', user: user_id, digits: code },
        context,
        (spent, user) =>
          this.pipeline.signIn(
            {
              application,
              user,
              authentication: { occasion: 'sign_in', method: 'email_code', risks: [] },
              now: spent.occurredAt,
              alongside: [spent],
              precondition: stillActive(user.id),
            },
            delivery,
            context,
          ),
      ),
    );
    return { ...signedIn, add_passkey: await this.#wayToPasskey(signedIn.user.user_id, application) };
  }

  async #wayToPasskey(userId: string, application: ActiveApplication): Promise<'add' | 'replace' | null> {
    const user = existing((await this.store.load(userStream, userId)).state);
    if (user.adminRoles.length > 0) return null;
    if (livePasskeys(user).length === 0) return 'add';
    return allowsSelfRecovery(application) && livePasskeys(user, application.rpId).length > 0
      ? 'replace'
      : null;
  }
}
