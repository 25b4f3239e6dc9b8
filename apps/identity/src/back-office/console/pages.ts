import { hash } from 'node:crypto';
import { builtInClients, consoleSession, MellonError, operators, slug as slugRules } from '@mellon/contracts';
import { generateSecret, seconds } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { parseCookie, stringifySetCookie } from 'cookie';
import { z } from 'zod';
import type { Answer, RootRoutes } from '../../flows/hosting/answer.js';
import { MasterKeyring } from '../../kernel/master-keyring.js';
import { consoleUrlIn, IdentitySettings } from '../../kernel/settings.js';
import { Issuers } from '../../protocols/oidc/issuers.js';
import { formText, type RelayedRequest } from '../../protocols/relay/request.js';
import { HostedApplications } from '../../tenancy/applications/hosted.js';
import { Brands, type Brand } from '../../tenancy/organizations/brands.js';
import { ClientSessions, type ClientSession } from '../../tokens/client-sessions/client-sessions.js';
import { ConsoleSessions } from './sessions.js';

/** What the browser keeps, sealed, while it is away at the login page. */
interface Departure {
  slug: string;
  verifier: string;
  next: string;
}

const logoutForm = z.object({ csrfToken: formText });

const challengeOf = (verifier: string): string => hash('sha256', verifier, 'base64url');

/** The console's OIDC client: the code flow with PKCE, which ends in a cookie and not in tokens. */
@Injectable()
export class ConsolePages {
  readonly routes: RootRoutes = {
    'GET /console/auth/login': (request) => this.#depart(request),
    'GET /console/auth/callback': (request) => this.#arrive(request),
    'GET /console/auth/session': (request) => this.#describe(request),
    'POST /console/auth/logout': (request) => this.#signOut(request),
  };

  readonly #url: string;
  readonly #cookie: { name: string; path: string; httpOnly: true; secure: boolean };

  constructor(
    private readonly brands: Brands,
    private readonly hosted: HostedApplications,
    private readonly issuers: Issuers,
    private readonly clientSessions: ClientSessions,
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

  async #depart({ query }: RelayedRequest): Promise<Answer> {
    const organization = await this.#organization(query.get('org')?.trim().toLowerCase() || operators.slug);
    if (!organization) return this.#refusal('unknown_organization');
    if (!(await this.hosted.findOwn(organization.id))) return this.#refusal('no_administrators');

    const verifier = generateSecret();
    const next = query.get('next') ?? '';
    const departure: Departure = {
      slug: organization.slug,
      verifier,
      next: this.#isInConsole(next) ? next : '',
    };
    const parameters = new URLSearchParams({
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
      redirect: `${this.settings.MELLON_PUBLIC_URL}/${organization.slug}/auth?${parameters.toString()}`,
      headers: { 'set-cookie': cookie },
    };
  }

  async #arrive(request: RelayedRequest): Promise<Answer> {
    if (request.query.has('error')) return { redirect: this.#url };
    const departure = await this.keyring.open(this.#read(request, '-login') ?? '').then(
      (text) => JSON.parse(text) as Departure,
      () => undefined,
    );
    const clientSession = departure && (await this.#redeem(request.query.get('code') ?? '', departure));
    if (!clientSession) return this.#refusal('expired');
    if (clientSession.adminRoles.length === 0) {
      await this.clientSessions.end(clientSession.id, 'logout', request.context);
      return this.#refusal('not_administrator');
    }
    const cookie = stringifySetCookie({
      ...this.#cookie,
      value: this.sessions.cookieFor(clientSession),
      sameSite: 'strict',
    });
    return { redirect: this.#url + departure.next, headers: { 'set-cookie': cookie } };
  }

  /** PKCE ties the code to the browser that set out, so that nobody can be signed in as somebody else (RFC 9700 2.1). */
  async #redeem(value: string, { slug, verifier }: Departure): Promise<ClientSession | undefined> {
    const organization = await this.#organization(slug);
    const code = organization && (await (await this.issuers.of(organization)).AuthorizationCode.find(value));
    if (
      !code?.isValid ||
      code.clientId !== builtInClients.console ||
      code.codeChallenge !== challengeOf(verifier)
    )
      return undefined;
    await code.consume();
    return this.clientSessions.find(code.grantId ?? '');
  }

  async #describe(request: RelayedRequest): Promise<Answer> {
    const clientSession = await this.sessions.find(this.#read(request));
    const session = clientSession?.adminRoles.length && {
      csrfToken: this.sessions.csrfTokenFor(clientSession),
      publicUrl: this.settings.MELLON_PUBLIC_URL,
    };
    return { json: { data: session || null } };
  }

  async #signOut(request: RelayedRequest): Promise<Answer> {
    const clientSession = await this.sessions.findForRequest(
      this.#read(request),
      request.form(logoutForm).csrfToken,
    );
    if (!clientSession) throw new MellonError('unauthorized', 'You are not signed in.');
    await this.clientSessions.end(clientSession.id, 'logout', request.context);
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

  #read({ raw }: RelayedRequest, suffix = ''): string | undefined {
    return parseCookie(raw.headers.cookie ?? '')[this.#cookie.name + suffix];
  }

  #refusal(problem: string): Answer {
    return { redirect: `${this.#url}?problem=${problem}` };
  }
}
