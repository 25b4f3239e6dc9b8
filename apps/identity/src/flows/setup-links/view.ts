import { serviceProviderUrls, connectionPath, type UpstreamOutcome } from '@mellon/contracts';
import { Injectable } from '@nestjs/common';
import { IdentitySettings } from '../../kernel/settings.js';
import type { IssuerRequest } from '../../protocols/relay/request.js';
import { MetadataHandOffs } from '../../sign-in/upstream/metadata-hand-offs.js';
import { factsOf } from '../../tenancy/connections/saml-certificates.js';
import { domainOf, provedDomains, shownDomains } from '../../tenancy/domains/claims.js';
import { Directories } from '../../users/directories/directories.js';
import { DirectoryLog } from '../../users/directories/request-log.js';
import { markedShowing } from '../account/marked-showing.js';
import { ConnectionTests } from '../connection-tests/connection-tests.js';
import type { Page } from '../hosting/answer.js';
import { Renderer } from '../hosting/renderer.js';
import { isRemovable, versionOf, type Setup } from './company-setup.js';
import { providerName, providerOf, type ProviderName } from './providers.js';
import { setupPath } from './setup-links.js';

const shownRefusals = 10;

/** The page's address keeps the provider that was chosen, so that its steps stay at hand. */
export function chosenIn(request: IssuerRequest): Record<string, string> {
  const provider = providerIn(request);
  return provider ? { provider } : {};
}

export const pathIn = (request: IssuerRequest, more: Record<string, string> = {}): string =>
  setupPath(request.organization.slug, {
    token: request.query.get('token') ?? '',
    ...chosenIn(request),
    ...more,
  });

export const providerIn = ({ query }: IssuerRequest): ProviderName | undefined =>
  providerName.safeParse(query.get('provider')).data;

function shownOutcome(outcome: UpstreamOutcome, { company, connection }: Setup): object {
  if ('failure' in outcome) return outcome;
  const { subject, email, profile } = outcome.identity;
  const domains = [company, connection].flatMap((each) => (each ? provedDomains(each) : []));
  const name = [profile.givenName, profile.familyName].filter(Boolean).join(' ');
  return { person: { subject, email, name, isOutsideDomains: email && !domains.includes(domainOf(email)) } };
}

/** The one page of a set-up link. It shows how things stand, so it can be left and opened again at any step. */
@Injectable()
export class SetupView {
  constructor(
    private readonly handOffs: MetadataHandOffs,
    private readonly tests: ConnectionTests,
    private readonly directories: Directories,
    private readonly log: DirectoryLog,
    private readonly renderer: Renderer,
    private readonly settings: IdentitySettings,
  ) {}

  async page(request: IssuerRequest, setup: Setup, more: object = {}): Promise<Page> {
    const { link, company, connection, isDraft } = setup;
    const inWords = this.renderer.timesFor(request);
    return {
      page: 'setup',
      data: {
        ...markedShowing,
        here: pathIn(request),
        start: setupPath(request.organization.slug, { token: request.query.get('token') ?? '' }),
        company: company.name,
        expires: inWords(link.expiresAt),
        providers: providerName.options.map((provider) => ({
          label: `setup.provider.${provider}`,
          url: pathIn(request, { provider }),
        })),
        exchange: await this.#exchange(request, setup),
        connection: connection && {
          isDraft,
          isRemovable: isRemovable(setup),
          enabled: connection.enabled,
          provider: connection.idpEntityId ?? connection.issuer ?? connection.name,
          metadataProblem: connection.metadataProblem,
          tested: connection.testedAt && inWords(connection.testedAt),
          certificates: connection.idpCertificates.map((pem) => inWords(factsOf(pem).expiresAt)),
        },
        domains: shownDomains(company),
        test: await this.#test(request, setup),
        directories: await this.#directories(setup, inWords),
        ...more,
      },
    };
  }

  /** What the provider must be told, and the form for what it says in return. */
  async #exchange(
    request: IssuerRequest,
    { link, organization, connection }: Setup,
  ): Promise<object | undefined> {
    const provider = connection ? providerOf(connection, providerIn(request)) : providerIn(request);
    if (!provider) return undefined;
    const { MELLON_PUBLIC_URL: publicUrl } = this.settings;
    const words = { label: `setup.provider.${provider}`, steps: `setup.steps.${provider}` };
    const returnTo = pathIn(request, { provider });
    if (provider === 'oidc') {
      const callbackUrl = publicUrl + connectionPath(organization.slug, link.connection, 'callback');
      return {
        ...words,
        oidc: { action: returnTo, callbackUrl, issuer: connection?.issuer, clientId: connection?.clientId },
      };
    }
    const form = await this.handOffs.begin(
      {
        organization: organization.slug,
        connection: link.connection,
        boundTo: link.id,
        returnTo,
      },
      request.context,
    );
    return {
      ...words,
      saml: { ...form, ...serviceProviderUrls(publicUrl, organization.slug, link.connection) },
    };
  }

  async #test({ query }: IssuerRequest, setup: Setup): Promise<object | undefined> {
    const id = query.get('test');
    const test = id ? await this.tests.find(id) : undefined;
    return test?.outcome && test.connectionId === setup.connection?.id
      ? shownOutcome(test.outcome, setup)
      : undefined;
  }

  async #directories({ organization, company }: Setup, inWords: (time: string) => string): Promise<object[]> {
    const shown = [];
    for (const directory of await this.directories.list(organization, company)) {
      const refused = (await this.log.list(directory.id, true)).slice(0, shownRefusals);
      shown.push({
        ...directory,
        ...(await this.directories.sizesOf(directory)),
        version: versionOf(directory),
        refused: refused.map((each) => ({ ...each, time: inWords(each.createdAt) })),
      });
    }
    return shown;
  }
}
