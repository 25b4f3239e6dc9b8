import { fromBrowser, MellonError, routes, type Context, type Input, type Output } from '@mellon/contracts';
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
    const { emailCodesEnabled } = await this.activeApplications.get(principal.application.id);
    const needsEmail = rules.allowedEmailDomains.length > 0;
    return {
      open: rules.registration !== 'ticket' && (emailCodesEnabled || !needsEmail),
      takes_email: emailCodesEnabled,
      needs_email: needsEmail,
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
    const {
      id: applicationId,
      organizationId,
      emailCodesEnabled,
    } = await this.activeApplications.get(context.principal.application.id);
    if (!emailCodesEnabled)
      throw new MellonError(
        'forbidden',
        "Sign-up by address is off: the application's emailCodesEnabled is false.",
        { extra: { reason: 'switched_off' } },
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
    context: Context<'verifyEmailSignUp'>,
  ): Output<'verifyEmailSignUp'> {
    const { application } = context.principal;
    await this.signUps.prove(
      { applicationId: application.id, secret },
      code,
      fromBrowser(context, application),
    );
    return {};
  }
}
