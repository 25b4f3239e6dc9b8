import { hash } from 'node:crypto';
import { builtInClients, consoleSession, MellonError, operators, slug as slugRules } from '@mellon/contracts';
import { generateSecret, seconds } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { parseCookie, stringifySetCookie } from 'cookie';
import { HostedApplications } from '../applications/hosted.js';
import { MasterKeyring } from '../master-keyring.js';
import { Grants, type Grant } from '../oidc/grants.js';
import { Issuers } from '../oidc/issuers.js';
import { consoleUrlIn, IdentitySettings } from '../settings.js';
import { Brands, type Brand } from '../site/brands.js';
import type { Answer, RootRoutes, RootVisit } from '../site/visit.js';
import { ConsoleSessions } from './sessions.js';

/** What the browser keeps, sealed, while it is away at the login page. */
interface Departure {
  slug: string;
  verifier: string;
  next: string;
}

const challengeOf = (verifier: string): string => hash('sha256', verifier, 'base64url');

/** The console's OIDC client: the code flow with PKCE, which ends in a cookie and not in tokens. */
@Injectable()
export class ConsolePages {
  readonly routes: RootRoutes = {
    'GET /console/auth/login': (visit) => this.#depart(visit),
    'GET /console/auth/callback': (visit) => this.#arrive(visit),
    'GET /console/auth/session': (visit) => this.#describe(visit),
    'POST /console/auth/logout': (visit) => this.#signOut(visit),
  };

  readonly #url: string;
  readonly #cookie: { name: string; path: string; httpOnly: true; secure: boolean };

  constructor(
    private readonly brands: Brands,
    private readonly hosted: HostedApplications,
    private readonly issuers: Issuers,
    private readonly grants: Grants,
    private readonly sessions: ConsoleSessions,
    private readonly keyring: MasterKeyring,
    private readonly settings: IdentitySettings,
  ) {
    this.#url = consoleUrlIn(settings);
    const secure = this.#url.startsWith('https:');
    this.#cookie = {
      name: secure ? consoleSession.secureCookie : consoleSession.cookie,
      path: '/',
      httpOnly: true,
      secure,
    };
  }

  async #depart({ query }: RootVisit): Promise<Answer> {
    const organization = await this.#organization(query.get('org')?.trim().toLowerCase() || operators.slug);
    if (!organization) return this.#refusal('unknown_organization');
    if (!(await this.hosted.findOwn(organization.id))) return this.#refusal('no_administrators');

    const [verifier, next] = [generateSecret(), query.get('next') ?? ''];
    const departure: Departure = {
      slug: organization.slug,
      verifier,
      next: this.#isInConsole(next) ? next : '',
    };
    const request = new URLSearchParams({
      client_id: builtInClients.console,
      response_type: 'code',
      scope: 'openid',
      redirect_uri: `${this.#url}/auth/callback`,
      code_challenge: challengeOf(verifier),
      code_challenge_method: 'S256',
    });
    const cookie = stringifySetCookie({
      ...this.#cookie,
      name: `${this.#cookie.name}-login`,
      value: await this.keyring.seal(JSON.stringify(departure)),
      sameSite: 'lax',
      maxAge: seconds.hour,
    });
    return {
      redirect: `${this.settings.MELLON_PUBLIC_URL}/${organization.slug}/auth?${request.toString()}`,
      headers: { 'set-cookie': cookie },
    };
  }

  async #arrive(visit: RootVisit): Promise<Answer> {
    if (visit.query.has('error')) return { redirect: this.#url };
    const departure = await this.keyring.open(this.#read(visit, '-login') ?? '').then(
      (text) => JSON.parse(text) as Departure,
      () => undefined,
    );
    const grant = departure && (await this.#redeem(visit.query.get('code') ?? '', departure));
    if (!grant) return this.#refusal('expired');
    if (grant.adminRoles.length === 0) {
      await this.grants.end(grant.id, 'logout', visit.context);
      return this.#refusal('not_administrator');
    }
    const cookie = stringifySetCookie({
      ...this.#cookie,
      value: this.sessions.cookieFor(grant),
      sameSite: 'strict',
    });
    return { redirect: this.#url + departure.next, headers: { 'set-cookie': cookie } };
  }

  /** PKCE ties the code to the browser that set out, so that nobody can be signed in as somebody else (RFC 9700 2.1). */
  async #redeem(value: string, { slug, verifier }: Departure): Promise<Grant | undefined> {
    const organization = await this.#organization(slug);
    const code = organization && (await (await this.issuers.of(organization)).AuthorizationCode.find(value));
    if (
      !code?.isValid ||
      code.clientId !== builtInClients.console ||
      code.codeChallenge !== challengeOf(verifier)
    )
      return undefined;
    await code.consume();
    return this.grants.find(code.grantId ?? '');
  }

  async #describe(visit: RootVisit): Promise<Answer> {
    const grant = await this.sessions.find(this.#read(visit));
    const session = grant?.adminRoles.length && {
      csrfToken: this.sessions.csrfTokenFor(grant),
      publicUrl: this.settings.MELLON_PUBLIC_URL,
    };
    return { json: { data: session || null } };
  }

  async #signOut(visit: RootVisit): Promise<Answer> {
    const grant = await this.sessions.findForRequest(this.#read(visit), visit.field('csrfToken'));
    if (!grant) throw new MellonError('unauthorized', 'You are not signed in.');
    await this.grants.end(grant.id, 'logout', visit.context);
    return {
      json: {},
      headers: { 'set-cookie': stringifySetCookie({ ...this.#cookie, value: '', maxAge: 0 }) },
    };
  }

  #isInConsole(path: string): boolean {
    const url = this.#url + path;
    // Dot segments, and whatever else a browser would rewrite, make the two differ.
    return /^\/(?!auth\b).{0,1000}$/.test(path) && URL.parse(url)?.href === url;
  }

  async #organization(slug: string): Promise<Brand | undefined> {
    const found = slugRules.safeParse(slug).success ? await this.brands.find(slug) : undefined;
    return found?.status === 'active' ? found : undefined;
  }

  #read({ request }: RootVisit, suffix = ''): string | undefined {
    return parseCookie(request.headers.cookie ?? '')[this.#cookie.name + suffix];
  }

  #refusal(problem: string): Answer {
    return { redirect: `${this.#url}?problem=${problem}` };
  }
}
