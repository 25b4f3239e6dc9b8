import { fromBrowser, type UpstreamFailure } from '@mellon/contracts';
import { Injectable } from '@nestjs/common';
import { Acts } from '../../kernel/audit/acts.js';
import { unsolicitedAt, UpstreamAttempts } from '../../sign-in/upstream/attempts.js';
import { signInFailed } from '../../users/lockout/sign-in-failed.js';
import type { Answer, PageRoutes } from '../hosting/answer.js';
import { unsolicitedCookie, unsolicitedOf } from '../hosting/browser-memory.js';
import { loginForm } from '../login/login-form.js';
import { LoginRoutes, whileOpen, type LoginPageRequest } from '../login/login-routes.js';
import { Arrivals } from './arrivals.js';
import { setback, turnedBack } from './turned-back.js';

const bindingOf = ({ login }: LoginPageRequest): string => `login ${login.id}`;

function notConnected(request: LoginPageRequest): Answer {
  const why = setback.catch('refused').parse(request.query.get('why'));
  return loginForm(request, why === 'cancelled' ? {} : { problem: `upstream_${why}` });
}

/** The way from a login to an upstream provider, and back. */
@Injectable()
export class UpstreamPages {
  readonly routes: PageRoutes;

  constructor(
    private readonly attempts: UpstreamAttempts,
    private readonly arrivals: Arrivals,
    private readonly acts: Acts,
    loginRoutes: LoginRoutes,
  ) {
    this.routes = loginRoutes.of(
      whileOpen({
        'GET /connect/:connection': (request) => this.#leave(request),
        'GET /connected': (request) => this.#return(request),
        'GET /not-connected': (request) => Promise.resolve(notConnected(request)),
      }),
    );
  }

  async #leave(request: LoginPageRequest): Promise<Answer> {
    const {
      login: { client, loginHint, forcesLogin },
      params,
      organization,
      context,
      here,
    } = request;
    const connection = client.providers.find(({ slug }) => slug === params.connection);
    if (!connection) return turnedBack(request, 'refused');
    const { secret } = unsolicitedOf(request);
    const headers = secret === undefined ? undefined : unsolicitedCookie(request);
    const waiting =
      secret && (await this.attempts.collect(unsolicitedAt(organization.slug, connection.slug), secret));
    if (waiting && !forcesLogin)
      return {
        redirect: `${here}/connected?result=${await this.attempts.keep(bindingOf(request), waiting)}`,
        headers,
      };
    const attempt = {
      organization,
      connection,
      loginHint,
      forcesLogin,
      boundTo: bindingOf(request),
      returnTo: `${here}/connected`,
    };
    return { redirect: await this.attempts.begin(attempt, context), headers };
  }

  async #return(request: LoginPageRequest): Promise<Answer> {
    const result = await this.attempts.collect(bindingOf(request), request.query.get('result'));
    if (!result) return turnedBack(request, 'lapsed');
    if ('failure' in result) return this.#fail(request, result.failure);
    return this.arrivals.admit(request, { ...result.identity, connectionId: result.connectionId });
  }

  async #fail(request: LoginPageRequest, { reason }: UpstreamFailure): Promise<Answer> {
    const {
      login: { client, organizationId },
      context,
      organization,
    } = request;
    if (reason !== 'cancelled')
      await this.acts.record(
        signInFailed({ ...client, organizationId }, { method: 'federated', reason: `upstream_${reason}` }),
        fromBrowser(context, organization),
      );
    return turnedBack(request, reason);
  }
}
