import { companySlug, MellonError, samlRequestProblems, type SamlRequestProblem } from '@mellon/contracts';
import { existing } from '@mellon/event-store';
import { StrangerLimits } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { IdentitySettings } from '../../kernel/settings.js';
import type { IssuerRequest } from '../../protocols/relay/request.js';
import { SamlArrivals } from '../../protocols/saml/arrivals.js';
import { identityProviderOf, metadataOf } from '../../protocols/saml/identity-provider.js';
import type { SamlRequest } from '../../protocols/saml/request.js';
import { SamlResponses } from '../../protocols/saml/responses.js';
import { SamlSteps, type Progress, type Step, type Visit } from '../../protocols/saml/steps.js';
import type { LoginOutcome } from '../../sign-in/login-requests/login-request.js';
import { ActiveClients, type SamlClient } from '../../tenancy/clients/active-clients.js';
import { SamlSigningKeys } from '../../tokens/saml-keys/saml-keys.js';
import { message, type Answer, type PageRoutes } from '../hosting/answer.js';
import { CookieJar, SamlBrowsers } from './browser.js';
import { SamlLogins } from './logins.js';

const noSuchPage = (): MellonError => new MellonError('not_found', 'There is no such page.');

function refusedPage(problem: string | undefined): Answer {
  if (!Object.hasOwn(samlRequestProblems, problem ?? '')) throw noSuchPage();
  return message('refused', 400, {
    detail: `${problem ?? ''}: ${samlRequestProblems[problem as SamlRequestProblem]}`,
  });
}

function progressAfter(outcome: LoginOutcome, earlier: Progress): Progress {
  // The new login may be another user's, so an earlier choice of company does not stand.
  if (outcome.type === 'signed_in') return { loginSessionId: outcome.sessionId };
  return outcome.type === 'company_chosen' ? { ...earlier, company: outcome.slug } : earlier;
}

interface Turn {
  client: SamlClient;
  request: SamlRequest;
  progress?: Progress;
  outcome?: LoginOutcome;
}

/** What a browser sees of an organization as SAML identity provider. */
@Injectable()
export class SamlPages {
  readonly routes: PageRoutes = {
    'GET /saml/metadata': (page) => this.#metadata(page),
    'GET /saml/refused/:problem': ({ params }) => Promise.resolve(refusedPage(params.problem)),
    'GET /saml/start/:client': (page) => this.#start(page),
    'GET /saml/continue/:handle': (page) => this.#continue(page),
    'GET /saml/resume/:login': (page) => this.#resume(page),
  };

  constructor(
    private readonly clients: ActiveClients,
    private readonly keys: SamlSigningKeys,
    private readonly arrivals: SamlArrivals,
    private readonly steps: SamlSteps,
    private readonly responses: SamlResponses,
    private readonly browsers: SamlBrowsers,
    private readonly logins: SamlLogins,
    private readonly strangers: StrangerLimits,
    private readonly settings: IdentitySettings,
  ) {}

  async #metadata({ organization }: IssuerRequest): Promise<Answer> {
    const certificates = (await this.keys.published(organization)).map(({ certificate }) => certificate);
    const provider = identityProviderOf(this.settings.MELLON_PUBLIC_URL, organization.slug);
    return { type: 'application/samlmetadata+xml', body: metadataOf(provider, certificates) };
  }

  /** The link takes no `RelayState`, since many service providers go wherever that says. */
  async #start(page: IssuerRequest): Promise<Answer> {
    const client = await this.clients.findSaml(page.organization.id, page.params.client ?? '');
    const company = companySlug.optional().safeParse(page.query.get('company') ?? undefined);
    if (!client?.saml.idpInitiated || !company.success) throw noSuchPage();
    const { clientId, saml } = client;
    const acsUrl = existing(saml.acsEndpoints[0]).url;
    const request = { clientId, acsUrl, relayState: saml.relayState ?? undefined, company: company.data };
    return this.#first(page, { client, request });
  }

  async #continue(page: IssuerRequest): Promise<Answer> {
    const request = await this.arrivals.take(page.organization.id, page.params.handle ?? '');
    const client = request && (await this.#clientOf(page, request));
    return client ? this.#first(page, { client, request }) : this.#over(page);
  }

  /** A stranger can have a failure signed, so every request counts, whether or not it comes to a login. */
  async #first(page: IssuerRequest, turn: Turn): Promise<Answer> {
    await this.strangers.create('login_request', turn.client.applicationId, page.context);
    return this.#advance(page, turn, new CookieJar(page));
  }

  async #resume(page: IssuerRequest): Promise<Answer> {
    const jar = new CookieJar(page);
    const ended = await this.logins.end(page, jar);
    if (ended === 'open') return { redirect: `${page.base}/interaction/${page.params.login ?? ''}` };
    const client = ended && (await this.#clientOf(page, ended.request));
    if (!client) return this.#over(page);
    const { request, progress, outcome } = ended;
    // Where the client has asked nothing, it awaits no answer.
    if (outcome.type === 'cancelled' && !request.id) return message('saml_cancelled');
    return this.#advance(page, { client, request, outcome, progress: progressAfter(outcome, progress) }, jar);
  }

  async #advance(
    page: IssuerRequest,
    { outcome, progress = {}, ...turn }: Turn,
    jar: CookieJar,
  ): Promise<Answer> {
    const isSignedIn = outcome?.type === 'signed_in';
    const { secret, browser } = await (isSignedIn
      ? this.browsers.signIn(page, outcome)
      : this.browsers.of(page));
    const visit: Visit = {
      ...turn,
      progress,
      browser,
      organization: page.organization,
      context: page.context,
    };
    const step = await this.#stepAfter(outcome, visit);
    if (isSignedIn || visit.browser !== browser)
      await this.browsers.save(page, { secret, browser: visit.browser }, jar);

    const { clientName } = turn.client;
    const answer: Answer =
      step.type === 'need'
        ? { redirect: await this.logins.begin(page, visit, step, jar) }
        : step.type === 'response'
          ? { page: 'saml-response', data: { ...step, clientName } }
          : message('saml_nameless', 403, { next: { url: `${page.base}/account`, label: 'action.account' } });
    return { ...answer, headers: jar.headers };
  }

  async #stepAfter(outcome: LoginOutcome | undefined, visit: Visit): Promise<Step> {
    if (outcome?.type === 'cancelled') return this.responses.fail(visit, 'RequestDenied');
    if (outcome?.type === 'refused') return { type: 'need', needs: 'access', refusal: outcome.message };
    return this.steps.next(visit);
  }

  /** An administrator may have taken the ACS URL away since the request came. */
  async #clientOf({ organization }: IssuerRequest, request: SamlRequest): Promise<SamlClient | undefined> {
    const client = await this.clients.findSaml(organization.id, request.clientId);
    return client?.saml.acsEndpoints.some(({ url }) => url === request.acsUrl) ? client : undefined;
  }

  /** The back button leads here from the client, where nothing has gone wrong. */
  async #over(page: IssuerRequest): Promise<Answer> {
    const { browser } = await this.browsers.of(page);
    return browser.loginSessionId ? message('login_over') : message('expired', 400);
  }
}
