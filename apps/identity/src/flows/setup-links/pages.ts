import {
  connectionSecret,
  errorStatus,
  MellonError,
  plainText,
  rpId,
  upstreamUrl,
  type ErrorCode,
} from '@mellon/contracts';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { formSecret, type IssuerRequest } from '../../protocols/relay/request.js';
import { MetadataHandOffs } from '../../sign-in/upstream/metadata-hand-offs.js';
import { Companies } from '../../users/companies/companies.js';
import { ConnectionTests } from '../connection-tests/connection-tests.js';
import { message, type Answer, type PageRoutes } from '../hosting/answer.js';
import { setupCookie, setupTokenOf } from '../hosting/browser-memory.js';
import { CompanySetup, type Setup } from './company-setup.js';
import { subjectClaims } from './providers.js';
import { setupPath } from './setup-links.js';
import { chosenIn, pathIn, providerIn, SetupView } from './view.js';

const trimmed = z.string().trim();
const stepForm = z.object({
  step: z.enum(['oidc', 'start-over', 'claim', 'prove', 'drop', 'test', 'switch-on', 'token']),
});
const oidcForm = z.object({
  issuer: trimmed.pipe(upstreamUrl),
  clientId: trimmed.pipe(plainText(500)),
  clientSecret: trimmed.pipe(connectionSecret),
});
const domainName = trimmed.toLowerCase().pipe(rpId);
const claimForm = z.object({ newDomain: domainName });
const domainForm = z.object({ domain: domainName });
// What comes back in a refused form. The secret does not.
const typedForm = z.object({
  issuer: formSecret,
  clientId: formSecret,
  newDomain: formSecret,
  directory: formSecret,
});

const problems: Partial<Record<ErrorCode, string>> = { domain_not_proved: 'setup_not_proved' };

type Work = (request: IssuerRequest, setup: Setup) => Promise<Answer>;

/** Every form goes to the page's own address, which has the link's token, so a reload always finds the page. */
@Injectable()
export class SetupPages {
  readonly routes: PageRoutes = {
    'GET /setup': (request) => this.#within(request, (...both) => this.#show(...both)),
    'POST /setup': (request) => this.#within(request, (...both) => this.#act(...both)),
  };

  constructor(
    private readonly setups: CompanySetup,
    private readonly companies: Companies,
    private readonly handOffs: MetadataHandOffs,
    private readonly tests: ConnectionTests,
    private readonly view: SetupView,
  ) {}

  async #within(request: IssuerRequest, work: Work): Promise<Answer> {
    const { query } = request;
    if (query.has('result') && !query.has('token')) query.set('token', setupTokenOf(request) ?? '');
    const setup = await this.setups.open(request.organization, query.get('token') ?? '', request.context);
    if (!setup) return message('setup_link_dead', 410, { contactEmail: request.organization.contactEmail });
    try {
      return await work(request, setup);
    } catch (error) {
      if (!(error instanceof MellonError) || errorStatus[error.code] >= 429) throw error;
      const page = await this.view.page(request, setup, {
        detail: error.message,
        typed: request.form(typedForm),
      });
      return { ...page, problem: problems[error.code] ?? 'setup_refused', status: errorStatus[error.code] };
    }
  }

  /** With a `result`, the browser is back from `ceremony`, which has read metadata or judged a test. */
  async #show(request: IssuerRequest, setup: Setup): Promise<Answer> {
    const result = request.query.get('result');
    const test = request.query.get('test');
    if (!result) return this.view.page(request, setup);
    if (test) {
      await this.tests.finish(test, result, setup.context);
      return { redirect: `${pathIn(request, { test })}#test` };
    }

    const provider = providerIn(request) ?? 'saml';
    const handed = await this.handOffs.collect(setup.link.id, result);
    if (handed && 'problem' in handed) throw new MellonError('validation_error', handed.problem);
    if (handed)
      await this.setups.connect(setup, {
        ...handed.settings,
        type: 'saml',
        subjectClaim: subjectClaims[provider],
      });
    return { redirect: pathIn(request, { provider }) };
  }

  async #act(request: IssuerRequest, setup: Setup): Promise<Answer> {
    const { organization, company, connection, context } = setup;
    const at = (section: string): Answer => ({ redirect: `${pathIn(request)}#${section}` });
    const domain = (): string => request.form(domainForm).domain;
    switch (request.form(stepForm).step) {
      case 'oidc': {
        const { clientSecret, ...provider } = request.form(oidcForm);
        await this.setups.connect(setup, { ...provider, type: 'oidc' }, clientSecret);
        return at('provider');
      }
      case 'start-over':
        await this.setups.startOver(setup);
        return at('provider');
      case 'claim':
        await this.companies.claimDomain(company, request.form(claimForm).newDomain, context);
        return at('domains');
      case 'prove':
        await this.companies.proveDomain(company, domain(), context);
        return at('domains');
      case 'drop':
        await this.setups.dropClaim(setup, domain());
        return at('domains');
      case 'test': {
        if (!connection) return at('provider');
        // The provider sees the attempt's `state`, which leads to this path. So the token travels in a cookie instead.
        const { path } = await this.tests.begin({ organization, connection }, context, (test) =>
          setupPath(organization.slug, { test, ...chosenIn(request) }),
        );
        return { redirect: path, headers: setupCookie(request, request.query.get('token') ?? '') };
      }
      case 'switch-on':
        await this.setups.switchOn(setup);
        return at('test');
      case 'token': {
        const issued = await this.setups.issueToken(setup, request.form(typedForm).directory);
        // With the page's own address, the link would only scroll.
        const back = `${pathIn(request, { saved: 'yes' })}#directory`;
        return issued
          ? {
              page: 'setup-token',
              data: { url: issued.url, token: issued.token, back },
            }
          : at('directory');
      }
    }
  }
}
