import { routes, type Context, type Input, type Output } from '@mellon/contracts';
import { generateSecret, Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { ActiveApplications } from '../../tenancy/applications/active-applications.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';
import { PendingSignUps } from '../../users/sign-ups/pending-sign-ups.js';

@Controller()
export class EmailSignUpController {
  constructor(
    private readonly organizations: OrganizationDirectory,
    private readonly activeApplications: ActiveApplications,
    private readonly signUps: PendingSignUps,
  ) {}

  @Handles(routes.describeSignUp)
  async describe(
    _: Input<'describeSignUp'>,
    { principal }: Context<'describeSignUp'>,
  ): Output<'describeSignUp'> {
    const rules = await this.organizations.get(principal.application.organizationId, {});
    return {
      open: rules.registration !== 'ticket',
      needs_email: rules.allowedEmailDomains.length > 0,
      name_fields: rules.signUpNames,
      terms_url: rules.termsUrl,
      privacy_url: rules.privacyUrl,
    };
  }

  @Handles(routes.startEmailSignUp)
  async start(
    input: Input<'startEmailSignUp'>,
    context: Context<'startEmailSignUp'>,
  ): Output<'startEmailSignUp'> {
    const {
      email,
      given_name: givenName,
      family_name: familyName,
      locale,
      terms_accepted: termsAccepted,
    } = input;
    const { id: applicationId, organizationId } = await this.activeApplications.get(
      context.principal.application.id,
    );
    const secret = generateSecret();
    const languages = locale === undefined ? context.client.languages : [locale];
    const { expiresAt } = await this.signUps.start(
      { applicationId, secret },
      { organizationId, email, profile: { givenName, familyName, locale }, termsAccepted },
      { ...context, client: { ...context.client, languages } },
    );
    return { sign_up_id: secret, expires_at: expiresAt };
  }

  @Handles(routes.verifyEmailSignUp)
  async verify(
    { sign_up_id: secret, code }: Input<'verifyEmailSignUp'>,
    { principal }: Context<'verifyEmailSignUp'>,
  ): Output<'verifyEmailSignUp'> {
    await this.signUps.prove({ applicationId: principal.application.id, secret }, code);
    return {};
  }
}
