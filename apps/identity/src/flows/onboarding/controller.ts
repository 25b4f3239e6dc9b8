import {
  accountCalls,
  MellonError,
  operators,
  routes,
  type CallContext,
  type Context,
  type Input,
  type Output,
} from '@mellon/contracts';
import { Clock, Handles, networkOf, seconds, ShortLivedStore } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { IdentitySettings } from '../../kernel/settings.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';
import { OrganizationSetup } from './organization-setup.js';
import { linkSeconds, SignUpLinks } from './sign-ups.js';

const linksAnHour = 2;

@Controller()
export class OnboardingController {
  constructor(
    private readonly links: SignUpLinks,
    private readonly setup: OrganizationSetup,
    private readonly organizations: OrganizationDirectory,
    private readonly shortLived: ShortLivedStore,
    private readonly settings: IdentitySettings,
    private readonly clock: Clock,
  ) {}

  @Handles(routes.startOnboarding)
  async start(
    { return_url, refresh_url, prefill }: Input<'startOnboarding'>,
    { principal, client }: Context<'startOnboarding'>,
  ): Output<'startOnboarding'> {
    await this.links.checkEnabled();
    const owners = [
      operators.id,
      ...(principal.kind === 'nobody' ? [] : [principal.application.organizationId]),
    ];
    const allowed = (await Promise.all(owners.map((id) => this.organizations.get(id, {})))).flatMap(
      (each) => each.onboardingReturnUrls,
    );
    for (const [name, url] of [
      ['return_url', return_url],
      ['refresh_url', refresh_url],
    ] as const) {
      if (url !== undefined && !allowed.includes(url))
        throw new MellonError(
          `invalid_${name}`,
          `${name} is not among the organization's onboardingReturnUrls.`,
        );
    }

    const { count, resetsInMs } = await this.shortLived.tally(
      `onboarding-links:${networkOf(client.address ?? '')}`,
      seconds.hour * 1000,
    );
    if (count > linksAnHour)
      throw new MellonError('rate_limit_exceeded', `An address gets ${linksAnHour} sign-up links an hour.`, {
        retryAfterSeconds: Math.ceil(resetsInMs / 1000),
      });
    const { id } = await this.links.issue({
      returnUrl: return_url,
      refreshUrl: refresh_url,
      companyName: prefill?.company_name,
      email: prefill?.email,
    });
    return { session_id: id, hosted_url: this.#urlOf(id), expires_in: linkSeconds };
  }

  @Handles(routes.getOnboardingStatus)
  async status({ session_id }: Input<'getOnboardingStatus'>): Output<'getOnboardingStatus'> {
    const found = await this.links.find(session_id);
    if (!found) throw new MellonError('not_found', 'There is no such sign-up link.');
    const [link, status] = found;
    if (status === 'completed') return { status, tenant_id: link.organizationId };
    if (status === 'expired') return { status };
    return {
      status,
      hosted_url: this.#urlOf(link.id),
      expires_in: Math.ceil((Date.parse(link.expiresAt) - this.clock.now().getTime()) / 1000),
    };
  }

  @Handles(accountCalls.checkOnboarding)
  async check({ id, newcomer }: Input<'checkOnboarding'>): Output<'checkOnboarding'> {
    const link = await this.links.pending(id);
    if (newcomer) await this.links.save({ ...link, hasDetails: true });
    return { application: this.setup.ceremonySettings(link.organizationId) };
  }

  @Handles(accountCalls.completeOnboarding)
  async complete(input: Input<'completeOnboarding'>, context: CallContext): Output<'completeOnboarding'> {
    return this.setup.create((await this.links.pending(input.id)).organizationId, input, context);
  }

  #urlOf(id: string): string {
    return `${this.settings.MELLON_PUBLIC_URL}/signup/${id}`;
  }
}
