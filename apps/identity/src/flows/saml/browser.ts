import type { CallContext } from '@mellon/contracts';
import { generateSecret } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { parseCookie } from 'cookie';
import { cookieContext, type IssuerRequest } from '../../protocols/relay/request.js';
import {
  afterLogin,
  newBrowserSession,
  type BrowserSession,
} from '../../sign-in/browser-sessions/browser-session.js';
import { browserCookie, BrowserSessions, siteOf } from '../../sign-in/browser-sessions/store.js';
import { ClientSessions } from '../../tokens/client-sessions/client-sessions.js';

/** The cookies of one request and its answer, signed with the keys that the login's pages check. */
export class CookieJar {
  readonly #context: ReturnType<typeof cookieContext>;

  constructor(request: IssuerRequest) {
    this.#context = cookieContext(request);
    // The library would go by the connection from the gateway, which is not the browser's.
    this.#context.cookies.secure = request.provider.issuer.startsWith('https:');
  }

  getSigned(name: string): string | undefined {
    return this.#context.cookies.get(name, { signed: true });
  }

  set(name: string, value: string, options: { path: string; seconds: number; signed: boolean }): void {
    const { path, seconds, signed } = options;
    this.#context.cookies.set(name, value, { path, signed, maxAge: seconds * 1000, sameSite: 'lax' });
  }

  get headers(): { 'set-cookie'?: string[] } {
    const lines = this.#context.res.getHeader('set-cookie');
    return Array.isArray(lines) ? { 'set-cookie': lines } : {};
  }
}

export interface HeldSession {
  secret?: string;
  browser: BrowserSession;
}

/** Keeps the browser's session for SAML, as oidc-provider does for OIDC. Both use the same cookie. */
@Injectable()
export class SamlBrowsers {
  constructor(
    private readonly browsers: BrowserSessions,
    private readonly clientSessions: ClientSessions,
  ) {}

  async of(request: IssuerRequest): Promise<HeldSession> {
    const secret = parseCookie(request.raw.headers.cookie ?? '')[browserCookie];
    const browser = await this.browsers.find(siteOf(request), secret);
    return browser ? { secret, browser } : { browser: newBrowserSession() };
  }

  /** The session gets a new secret, so that one which somebody planted in this browser is worth nothing. */
  async signIn(
    request: IssuerRequest,
    { userId, sessionId }: { userId: string; sessionId: string },
  ): Promise<HeldSession> {
    const { secret, browser } = await this.of(request);
    if (secret) await this.browsers.delete(siteOf(request), secret);
    const kept = browser.user?.id === userId ? browser : await this.#signOut(browser, request.context);
    const user = { id: userId, signedInAt: Math.floor(Date.now() / 1000) };
    return { secret: generateSecret(), browser: { ...afterLogin(kept, sessionId), user } };
  }

  async save(request: IssuerRequest, { secret, browser }: HeldSession, jar: CookieJar): Promise<void> {
    if (!secret) return;
    const seconds = request.config.session_ttl;
    await this.browsers.save(siteOf(request), secret, browser, seconds);
    jar.set(browserCookie, secret, { path: request.base, seconds, signed: false });
  }

  /** A browser has one user, so another's login signs the earlier one out. */
  async #signOut({ endingWithIt }: BrowserSession, context: CallContext): Promise<BrowserSession> {
    for (const id of endingWithIt) await this.clientSessions.end(id, 'logout', context);
    return newBrowserSession();
  }
}
