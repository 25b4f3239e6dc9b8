import { routes, type Context, type Input, type Output } from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { checkMethod } from '../../sign-in/methods/methods.js';
import { SignInPipeline } from '../../sign-in/pipeline/pipeline.js';
import { ActiveApplications } from '../../tenancy/applications/active-applications.js';
import { checkRequestedClaims } from '../../tokens/claims/token-content.js';
import { Codes } from '../../users/codes/codes.js';
import { atEvenPace } from '../../users/codes/even-pace.js';
import { UserDirectory } from '../../users/user/directory.js';

// As in a passkey sign-in, the lock orders this against a recovery, which voids the code.
const stillActive = `precondition as (select from identity.users where id = $1 and status = 'active' for share)`;

@Controller()
export class EmailSignInController {
  constructor(
    private readonly database: Database,
    private readonly users: UserDirectory,
    private readonly activeApplications: ActiveApplications,
    private readonly pipeline: SignInPipeline,
    private readonly codes: Codes,
  ) {}

  @Handles(routes.sendEmailCode)
  async send(
    { user_id, email }: Input<'sendEmailCode'>,
    context: Context<'sendEmailCode'>,
  ): Output<'sendEmailCode'> {
    const application = await this.activeApplications.get(context.principal.application.id);
    checkMethod(application, 'email_code');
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
    // Before the guess: a refusal that came only for the right code would say which it is, and count no miss.
    checkMethod(application, 'email_code');
    await checkRequestedClaims(application, options, this.database);

    return atEvenPace(() =>
      this.codes.guess(
        { application, purpose: 'sign_in', user: user_id, digits: code },
        context,
        (spent, user) =>
          this.pipeline.admit(
            {
              application,
              user,
              authentication: { occasion: 'sign_in', method: 'email_code', risks: [] },
              options,
              now: spent.occurredAt,
              alongside: [spent],
              precondition: { text: stillActive, values: [user.id] },
            },
            context,
          ),
      ),
    );
  }
}
