import { routes, type Context, type Input, type Output } from '@mellon/contracts';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { Deliveries } from '../../sign-in/pipeline/deliveries.js';
import { SignInPipeline } from '../../sign-in/pipeline/pipeline.js';
import { checkSwitchedOn } from '../../sign-in/pipeline/refusals.js';
import { stillActive } from '../../sign-in/pipeline/still-active.js';
import { ActiveApplications } from '../../tenancy/applications/active-applications.js';
import { Codes } from '../../users/codes/codes.js';
import { atEvenPace } from '../../users/codes/even-pace.js';
import { UserDirectory } from '../../users/user/directory.js';

@Controller()
export class EmailSignInController {
  constructor(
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

    if (context.principal.kind === 'secret-key')
      await this.codes.send(
        await this.users.get(organizationId, user_id),
        { ...request, by: 'backend' },
        context,
      );
    else
      await this.codes.sendForVisitor(
        `${organizationId} ${user_id}`,
        () => this.users.find(organizationId, user_id),
        request,
        context,
      );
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

    return atEvenPace(() =>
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
  }
}
