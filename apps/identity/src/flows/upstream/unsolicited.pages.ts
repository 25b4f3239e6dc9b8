import { originAt } from '@mellon/contracts';
import { Injectable } from '@nestjs/common';
import { IdentitySettings } from '../../kernel/settings.js';
import type { IssuerRequest } from '../../protocols/relay/request.js';
import { resultSeconds, unsolicitedAt, UpstreamAttempts } from '../../sign-in/upstream/attempts.js';
import { Connections } from '../../tenancy/connections/connections.js';
import { message, type Answer, type PageRoutes } from '../hosting/answer.js';
import { unsolicitedCookie } from '../hosting/browser-memory.js';

/**
 * Where a browser comes that began at a SAML provider. There is no login yet, so the result waits in a cookie for the
 * one that the connection's landing page begins.
 */
@Injectable()
export class UnsolicitedPages {
  readonly routes: PageRoutes = {
    'GET /unsolicited/:connection': (request) => this.#land(request),
    'GET /unsolicited/:connection/onward': (request) => this.#passThrough(request),
  };

  constructor(
    private readonly attempts: UpstreamAttempts,
    private readonly connections: Connections,
    private readonly settings: IdentitySettings,
  ) {}

  async #land(request: IssuerRequest): Promise<Answer> {
    const { organization, params, query } = request;
    const slug = params.connection ?? '';
    const binding = unsolicitedAt(organization.slug, slug);
    const result = await this.attempts.collect(binding, query.get('result'));
    const landing =
      result && (await this.connections.get(organization.id, result.connectionId)).idpInitiatedUrl;
    if (!landing) return message('upstream_expired', 410);
    // Under a new secret, since the first has been in a URL.
    const secret = await this.attempts.keep(binding, result);
    const { activeDomain } = organization;
    return {
      redirect: activeDomain
        ? `${originAt(this.settings.MELLON_PUBLIC_URL, activeDomain)}${request.base}/unsolicited/${slug}/onward`
        : new URL(landing).href,
      headers: unsolicitedCookie(request, `${slug} ${secret}`, resultSeconds),
    };
  }

  /**
   * The landing page may begin its login under either issuer, and the result works once. So the own domain learns only
   * the connection, and a login there asks the provider, where the user is signed in already.
   */
  async #passThrough(request: IssuerRequest): Promise<Answer> {
    const { slug, idpInitiatedUrl } = await this.connections.get(
      request.organization.id,
      request.params.connection ?? '',
    );
    if (!idpInitiatedUrl) return message('upstream_expired', 410);
    return {
      redirect: new URL(idpInitiatedUrl).href,
      headers: unsolicitedCookie(request, `${slug} `, resultSeconds),
    };
  }
}
