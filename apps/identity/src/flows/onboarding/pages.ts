import { Injectable } from '@nestjs/common';
import { consoleUrlIn, IdentitySettings } from '../../kernel/settings.js';
import { HostedApplications } from '../../tenancy/applications/hosted.js';
import { message, type Answer, type RootRoutes } from '../hosting/answer.js';
import { SignUpLinks } from './sign-ups.js';

@Injectable()
export class OnboardingPages {
  readonly routes: RootRoutes = { 'GET /signup/:link': ({ params }) => this.#show(params.link ?? '') };

  constructor(
    private readonly links: SignUpLinks,
    private readonly hosted: HostedApplications,
    private readonly settings: IdentitySettings,
  ) {}

  async #show(id: string): Promise<Answer> {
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
    const next = status === 'completed' ? link?.returnUrl : link?.refreshUrl;
    return next ? { redirect: next } : message('link_dead', 410);
  }
}
