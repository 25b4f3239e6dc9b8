import type { Api } from './api.js';
import { bytesOf, encode, randomHex } from './encoding.js';
import { asMellonError, attempt, MellonError, type ErrorDetails, type Result } from './errors.js';
import type { Mellon } from './mellon.js';
import { checkOptions } from './options.js';
import { signedIn, type SignedIn, type WireSignedIn } from './passkeys.js';
import { sessionFieldsOf, type CustomClaimOptions, type SessionOptions } from './session-options.js';

export interface Connection {
  slug: string;
  name: string;
  type: 'google' | 'github' | 'apple' | 'microsoft' | 'oidc' | 'oauth2';
}

export interface LinkedIdentity {
  connection: string;
  connectionName: string;
  email: string | null;
  linkedAt: string;
}

export interface Departure {
  /** A connection's slug. */
  connection: string;
  /** By default, this page. */
  redirectUrl?: string;
  loginHint?: string;
}

export interface CompleteOptions extends SessionOptions, CustomClaimOptions {
  termsAccepted?: boolean;
  givenName?: string;
  familyName?: string;
}

export interface ConnectionSignIn extends SignedIn {
  /** Present if `signIn` was given a `linkTicket`. */
  linked?: boolean;
  /** Set if the user has no passkey, and this session can add one in the next five minutes. */
  addPasskey: 'add' | null;
}

type Purpose = 'signIn' | 'link';

/** What a tab keeps while it is away. */
interface Trip {
  purpose: Purpose;
  verifier: string;
  linkTicket?: string;
  company?: string;
}

interface WireIdentities {
  identities: { connection: string; connection_name: string; email: string | null; linked_at: string }[];
}

const parameter = 'mellon_result';
const departureOptions = ['connection', 'redirectUrl', 'loginHint'] as const;

/** These codes are given here, so that the core need not carry them. */
function explained(thrown: unknown): MellonError {
  const error = asMellonError(thrown);
  const { link_ticket: linkTicket, ...details } = error.details as ErrorDetails & { link_ticket?: string };
  if (linkTicket) return new MellonError('LINK_REQUIRED', error.message, { ...details, linkTicket });
  if (details.serverCode !== 'upstream_failed') return error;
  const code = details.reason === 'cancelled' ? 'USER_CANCELLED' : 'UPSTREAM_FAILED';
  return new MellonError(code, error.message, details);
}

/**
 * Sign-in through upstream providers, such as Google or a company's own.
 *
 * @example
 * const connections = new Connections(mellon);
 * button.onclick = () => connections.signIn({ connection: 'google' });
 * if (connections.returning() === 'signIn') console.log(await connections.complete());
 */
export class Connections {
  readonly #api: Api;
  readonly #key: string;
  /** A sign-up that lacks terms or names, and can be completed again. */
  #held: (Trip & { result: string }) | undefined;

  constructor(client: Mellon) {
    this.#api = client.api;
    this.#key = `mellon_connection_${client.api.config.appId}`;
    // Vue would otherwise wrap it in a proxy, through which private fields cannot be read.
    Object.preventExtensions(this);
  }

  /** With a `company`, its own are listed too. */
  list(options: { company?: string } = {}): Promise<Result<Connection[]>> {
    return attempt(async () => {
      checkOptions(options, ['company']);
      if (this.#api.config.sandbox) return [];
      const query = options.company ? `?company=${encodeURIComponent(options.company)}` : '';
      return (await this.#api.request<{ connections: Connection[] }>(`/v1/connections${query}`)).connections;
    });
  }

  /** Leaves the page for the provider. A `linkTicket` and a `company` are kept for `complete`. */
  signIn(options: Departure & { linkTicket?: string; company?: string }): Promise<Result<void>> {
    return attempt(() => {
      checkOptions(options, [...departureOptions, 'linkTicket', 'company']);
      return this.#leave('/v1/connections/start', options, {
        purpose: 'signIn',
        linkTicket: options.linkTicket,
        company: options.company,
      });
    });
  }

  /** What this tab left for, if it has just come back from a provider. */
  returning(): Purpose | undefined {
    return typeof location === 'undefined' ? undefined : this.#returned()?.purpose;
  }

  /** Signs in whoever is back. If the error has `details.result`, call it again with the terms or names. */
  complete(options: CompleteOptions = {}): Promise<Result<ConnectionSignIn>> {
    return attempt(async () => {
      checkOptions(options, [
        'termsAccepted',
        'givenName',
        'familyName',
        'successUrl',
        'company',
        'customClaims',
      ]);
      const trip = this.#held ?? this.#take('signIn');
      const body = {
        result: trip.result,
        code_verifier: trip.verifier,
        terms_accepted: options.termsAccepted,
        given_name: options.givenName,
        family_name: options.familyName,
        ...sessionFieldsOf({ ...options, company: options.company ?? trip.company }),
      };
      const finished = await this.#api
        .request<WireSignedIn & { add_passkey: 'add' | null }>('/v1/connections/finish', { body })
        .catch((thrown: unknown) => {
          const error = explained(thrown);
          if (error.details.result) this.#held = { ...trip, result: error.details.result };
          throw error;
        });
      this.#held = undefined;
      const session = { ...signedIn(finished), addPasskey: finished.add_passkey };
      if (!trip.linkTicket) return session;
      return { ...session, linked: (await this.linkWithTicket(session.sessionToken, trip.linkTicket)).ok };
    });
  }

  /** Leaves the page for the provider, to link an account there. The session must be fresh. */
  link(token: string, options: Departure): Promise<Result<void>> {
    return attempt(() => {
      checkOptions(options, departureOptions);
      return this.#leave('/v1/me/identities/start', options, { purpose: 'link' }, token);
    });
  }

  /** Needs the session that `link` was given. */
  completeLink(token: string): Promise<Result<LinkedIdentity[]>> {
    return attempt(() => {
      const { result, verifier } = this.#take('link');
      return this.#identities('/finish', token, { result, code_verifier: verifier });
    });
  }

  /** Spends the ticket of a `LINK_REQUIRED`, with a fresh session of the user who has the address. */
  linkWithTicket(token: string, linkTicket: string): Promise<Result<LinkedIdentity[]>> {
    return attempt(() => this.#identities('', token, { link_ticket: linkTicket }));
  }

  linked(token: string): Promise<Result<LinkedIdentity[]>> {
    return attempt(() => this.#identities('', token));
  }

  /** The session must be fresh. */
  unlink(token: string, connection: string): Promise<Result<void>> {
    return attempt(async () => {
      const path = `/v1/me/identities/${encodeURIComponent(connection)}`;
      await this.#api.request(path, { method: 'DELETE', token });
    });
  }

  async #leave(path: string, to: Departure, trip: Omit<Trip, 'verifier'>, token?: string): Promise<void> {
    const verifier = randomHex(32);
    const body = {
      connection: to.connection,
      redirect_url: new URL(to.redirectUrl ?? location.href, location.href).href,
      code_challenge: encode(await crypto.subtle.digest('SHA-256', bytesOf(verifier))),
      login_hint: to.loginHint,
    };
    const { url } = await this.#api.request<{ url: string }>(path, { body, token });
    this.#held = undefined;
    sessionStorage.setItem(this.#key, JSON.stringify({ ...trip, verifier }));
    location.assign(url);
  }

  #returned(): (Trip & { result: string }) | undefined {
    const result = new URLSearchParams(location.search).get(parameter);
    if (!result) return undefined;
    try {
      const kept = sessionStorage.getItem(this.#key);
      return kept ? { ...(JSON.parse(kept) as Trip), result } : undefined;
    } catch {
      // A page that may not use storage began no trip.
      return undefined;
    }
  }

  #take(purpose: Purpose): Trip & { result: string } {
    const trip = this.#returned();
    if (trip?.purpose !== purpose)
      throw new MellonError('INVALID_STATE', `This tab has not just come back from ${purpose}().`);
    sessionStorage.removeItem(this.#key);
    const url = new URL(location.href);
    url.searchParams.delete(parameter);
    history.replaceState(history.state, '', url);
    return trip;
  }

  async #identities(step: string, token: string, body?: object): Promise<LinkedIdentity[]> {
    const { identities } = await this.#api
      .request<WireIdentities>(`/v1/me/identities${step}`, { token, body })
      .catch((thrown: unknown) => Promise.reject(explained(thrown)));
    return identities.map(({ connection, connection_name, email, linked_at }) => ({
      connection,
      connectionName: connection_name,
      email,
      linkedAt: linked_at,
    }));
  }
}
