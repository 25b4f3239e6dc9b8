import type { Api } from './api.js';
import type {
  AuditPage,
  CompanyList,
  Invitation,
  InviteOptions,
  Member,
  MemberList,
  Membership,
  PageOptions,
  SearchOptions,
  Standing,
} from './company-types.js';
import { asMellonError, attempt, MellonError, type ErrorCode, type Result } from './errors.js';
import type { Mellon } from './mellon.js';
import { checkOptions } from './options.js';
import { signedIn, type SignedIn, type WireSignedIn } from './passkeys.js';
import { sessionFieldsOf, type CustomClaimOptions, type SessionOptions } from './session-options.js';
import { switchInTurn } from './switches.js';
import { claimsOf } from './token-claims.js';

export type * from './company-types.js';

export type SwitchOptions = Omit<SessionOptions, 'company'> & CustomClaimOptions;

/** These codes are given here, so that the core need not carry them. */
const codes: Partial<Record<string, ErrorCode>> = {
  last_administrator: 'LAST_ADMINISTRATOR',
  slug_taken: 'SLUG_TAKEN',
  already_exists: 'ALREADY_MEMBER',
  token_too_large: 'LIMIT_REACHED',
};

function inCamelCase(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(inCamelCase);
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, each]) => [
      key.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase()),
      inCamelCase(each),
    ]),
  );
}

function pathOf(...segments: string[]): string {
  // A URL resolves dots, however they are encoded, and removing a member could then be leaving the company.
  if (segments.some((segment) => !segment || /^\.\.?$/.test(segment)))
    throw new MellonError('INVALID_ARGUMENT', 'A slug or an id is missing.');
  return ['/v1/me/companies', ...segments.map(encodeURIComponent)].join('/');
}

function queryOf(options: SearchOptions, known: (keyof SearchOptions)[]): string {
  checkOptions(options, known);
  const given = known.filter((name) => options[name] !== undefined && options[name] !== '');
  return `?${new URLSearchParams(given.map((name) => [name, String(options[name])])).toString()}`;
}

/** Whether a token is good only for choosing a company. That of a ticket or a PIN bridge comes without `companyRequired`. */
export const needsCompany = (token: string): boolean => claimsOf(token)?.token_use === 'page';

/**
 * The signed-in user's companies, and what an administrator does in one. `company` is its slug.
 *
 * @example
 * const companies = new Companies(mellon);
 * const switched = await companies.switch(token, 'globex');
 * if (switched.ok) token = switched.value.sessionToken;
 */
export class Companies {
  readonly #api: Api;

  constructor(client: Mellon) {
    this.#api = client.api;
    // Vue would otherwise wrap it in a proxy, through which private fields cannot be read.
    Object.preventExtensions(this);
  }

  list(token: string, options: SearchOptions = {}): Promise<Result<CompanyList>> {
    return attempt(() => this.#ask(pathOf() + queryOf(options, ['limit', 'cursor', 'search']), { token }));
  }

  /** The user becomes its administrator. The session stays where it is until you switch. */
  create(token: string, options: { name: string; slug?: string }): Promise<Result<Membership>> {
    return attempt(() => {
      checkOptions(options, ['name', 'slug']);
      return this.#ask(pathOf(), { token, body: { name: options.name, slug: options.slug } });
    });
  }

  /**
   * Ends the token's session, and gives one in this company, or with `null` in none. Of several calls at once, the
   * last that succeeds gets the session, and an earlier one for another company gets `ABORT_ERROR`.
   */
  switch(token: string, company: string | null, options: SwitchOptions = {}): Promise<Result<SignedIn>> {
    return attempt(() => {
      checkOptions(options, ['successUrl', 'customClaims']);
      const body = { ...sessionFieldsOf(options), company };
      return switchInTurn(token, JSON.stringify(body), async (current) =>
        signedIn(await this.#api.request<WireSignedIn>('/v1/me/switch-company', { token: current, body })),
      );
    });
  }

  /** Ends the user's sessions in the company, so switch out of it first to stay signed in. */
  leave(token: string, company: string): Promise<Result<void>> {
    return attempt(() => this.#ask(pathOf(company), { method: 'DELETE', token }));
  }

  members(token: string, company: string, options: SearchOptions = {}): Promise<Result<MemberList>> {
    return attempt(() =>
      this.#ask(pathOf(company, 'members') + queryOf(options, ['limit', 'cursor', 'search']), { token }),
    );
  }

  /** What is left out stays as it is. */
  updateMember(
    token: string,
    company: string,
    userId: string,
    changes: Partial<Standing>,
  ): Promise<Result<Member>> {
    return attempt(() => {
      checkOptions(changes, ['roles', 'admin']);
      return this.#ask(pathOf(company, 'members', userId), { method: 'PUT', token, body: changes });
    });
  }

  removeMember(token: string, company: string, userId: string): Promise<Result<void>> {
    return attempt(() => this.#ask(pathOf(company, 'members', userId), { method: 'DELETE', token }));
  }

  /** Replaces any earlier invitation to the address. */
  invite(token: string, company: string, options: InviteOptions): Promise<Result<Invitation>> {
    return attempt(() => {
      checkOptions(options, ['email', 'roles', 'admin', 'returnUrl']);
      const { returnUrl: return_url, ...wanted } = options;
      return this.#ask(pathOf(company, 'invitations'), { token, body: { ...wanted, return_url } });
    });
  }

  invitations(token: string, company: string): Promise<Result<Invitation[]>> {
    return attempt(
      async () =>
        (await this.#ask<{ invitations: Invitation[] }>(pathOf(company, 'invitations'), { token }))
          .invitations,
    );
  }

  resendInvitation(token: string, company: string, invitationId: string): Promise<Result<Invitation>> {
    return attempt(() =>
      this.#ask(pathOf(company, 'invitations', invitationId, 'resend'), { token, body: {} }),
    );
  }

  revokeInvitation(token: string, company: string, invitationId: string): Promise<Result<void>> {
    return attempt(() =>
      this.#ask(pathOf(company, 'invitations', invitationId), { method: 'DELETE', token }),
    );
  }

  /** The company's audit trail, newest first. */
  audit(token: string, company: string, options: PageOptions = {}): Promise<Result<AuditPage>> {
    return attempt(() =>
      this.#ask(pathOf(company, 'audit') + queryOf(options, ['limit', 'cursor']), { token }),
    );
  }

  async #ask<Value>(...request: Parameters<Api['request']>): Promise<Value> {
    try {
      return inCamelCase(await this.#api.request(...request)) as Value;
    } catch (thrown) {
      const { code, message, details } = asMellonError(thrown);
      throw new MellonError(codes[details.serverCode ?? ''] ?? code, message, details);
    }
  }
}
