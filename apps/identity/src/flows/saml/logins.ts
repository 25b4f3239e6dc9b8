import { generateSecret, StrangerLimits } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import type { IssuerRequest } from '../../protocols/relay/request.js';
import type { SamlRequest } from '../../protocols/saml/request.js';
import type { Need, Progress, Visit } from '../../protocols/saml/steps.js';
import {
  loginLifetimeSeconds,
  type LoginOutcome,
  type StoredLoginRequest,
} from '../../sign-in/login-requests/login-request.js';
import { LoginRequests } from '../../sign-in/login-requests/login-requests.js';
import { LoginRequestStore } from '../../sign-in/login-requests/store.js';
import { firstLoginPage } from '../login/login-form.js';
import { pathOf } from '../login/login-routes.js';
import type { CookieJar } from './browser.js';

interface SamlState {
  request: SamlRequest;
  progress: Progress;
}

const resumeCookie = '_saml_resume';

/** Makes the login requests of SAML clients, and reads their outcomes. */
@Injectable()
export class SamlLogins {
  constructor(
    private readonly store: LoginRequestStore,
    private readonly logins: LoginRequests,
    private readonly strangers: StrangerLimits,
  ) {}

  /** Resolves to the path of its first page. */
  async begin(page: IssuerRequest, visit: Visit, need: Need, jar: CookieJar): Promise<string> {
    const { client, request, progress, organization } = visit;
    const { needs, refusal, needsSecondFactor, userId, companySlug } = need;
    const id = generateSecret();
    const stored: StoredLoginRequest = {
      ...{ clientId: client.clientId, needs, refusal, needsSecondFactor, userId },
      ...{ scopes: [], apis: [], assurance: 'any', forDevice: false },
      companySlug: request.company ?? companySlug,
      redirectUri: request.acsUrl,
      loginHint: request.loginHint,
      forcesLogin: request.forceAuthn,
      returnTo: `${page.base}/saml/resume/${id}`,
      expiresAt: Date.now() + loginLifetimeSeconds * 1000,
      protocolState: { request, progress } satisfies SamlState,
    };
    // A login that is under way is never refused, since that would end it.
    if (!progress.loginSessionId) await this.strangers.keep(JSON.stringify(stored), page.context);
    await this.store.save(organization.id, id, stored);

    const login = await this.logins.withClient({ ...stored, id, organizationId: organization.id }, client);
    const here = pathOf(login, page.base);
    const lasting = { seconds: loginLifetimeSeconds, signed: true };
    jar.set(page.provider.cookieName('interaction'), id, { ...lasting, path: here });
    jar.set(resumeCookie, id, { ...lasting, path: stored.returnTo });
    const first = needs === 'login' ? firstLoginPage(login, page, {}) : undefined;
    return first && 'redirect' in first ? first.redirect : here;
  }

  /** It works once, and only in the browser that began the login. */
  async end(
    { organization, params: { login: id = '' } }: IssuerRequest,
    jar: CookieJar,
  ): Promise<(SamlState & { outcome: LoginOutcome }) | 'open' | undefined> {
    if (jar.getSigned(resumeCookie) !== id) return undefined;
    const found = await this.store.load(organization.id, id);
    if (found && !found.outcome) return 'open';
    const { outcome, protocolState } = (await this.store.take(organization.id, id)) ?? {};
    return outcome && { ...(protocolState as SamlState), outcome };
  }
}
