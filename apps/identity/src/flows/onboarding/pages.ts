import { Injectable } from '@nestjs/common';
import { consoleUrlIn, IdentitySettings } from '../../kernel/settings.js';
import type { RelayedRequest } from '../../protocols/relay/request.js';
import { HostedApplications } from '../../tenancy/applications/hosted.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';
import { message, type Answer, type RootRoutes } from '../hosting/answer.js';
import { SignUpLinks, type SignUpLink } from './sign-ups.js';

@Injectable()
export class OnboardingPages {
  readonly routes: RootRoutes = { 'GET /signup/:link': (request) => this.#show(request) };

  constructor(
    private readonly links: SignUpLinks,
    private readonly organizations: OrganizationDirectory,
    private readonly hosted: HostedApplications,
    private readonly settings: IdentitySettings,
  ) {}

  async #show({ params: { link: id = '' }, query }: RelayedRequest): Promise<Answer> {
    const [link, status] = (await this.links.find(id)) ?? [];
    if (link && status?.startsWith('pending')) {
      const { returnUrl, companyName, email } = link;
      return {
        page: 'onboarding',
        data: {
          sessionId: id,
          returnUrl,
          companyName,
          email,
          rpId: this.hosted.host,
          consoleUrl: consoleUrlIn(this.settings),
        },
      };
    }
    if (link && status === 'completed') {
      // The page's script adds `created`, so that a reload or the back button does not lead past the way to the console.
      return link.returnUrl && !query.has('created') ? { redirect: link.returnUrl } : this.#created(link);
    }
    if (link?.refreshUrl) return { redirect: link.refreshUrl };
    const next = link?.returnUrl
      ? { url: link.returnUrl, label: 'action.back' }
      : { url: '/', label: 'action.home' };
    return message('link_dead', 410, { next });
  }

  async #created({ organizationId, returnUrl }: SignUpLink): Promise<Answer> {
    const { name, slug } = await this.organizations.get(organizationId, {});
    const consoleUrl = `${consoleUrlIn(this.settings)}?org=${slug}`;
    return { page: 'onboarded', data: { organizationName: name, consoleUrl, returnUrl } };
  }
}
