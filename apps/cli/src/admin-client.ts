import { MellonError, toHttpRequest, type OutputOf, type Refusal, type Route } from '@mellon/contracts';
import type { Command } from 'commander';
import type { z } from 'zod';
import { DataDirectory } from './dev/data-directory.js';
import { globalsOf } from './globals.js';
import { accessTokenFor } from './login/access-token.js';
import { isFor, readLogin } from './login/credentials.js';

export class AdminClient {
  readonly url: string;

  constructor(
    url: string,
    /** A login's is asked for at each request, since a command can outlast it. */
    private readonly token: string | (() => Promise<string>),
    private readonly verbose = false,
    /** Where a token came from that the user did not give. */
    private readonly tokenHint?: string,
  ) {
    if (!/^https?:\/\//i.test(url) || !URL.canParse(url))
      throw new MellonError('validation_error', `"${url}" is no URL. It begins with https:// or http://.`);
    if (typeof token === 'string' && /[^!-~]/.test(token))
      throw new MellonError(
        'validation_error',
        'The token holds a character that no token has, such as a space or a curly quote.',
      );
    this.url = url.replace(/\/+$/, '');
  }

  async call<R extends Route>(route: R, input: z.input<R['input']>): Promise<OutputOf<R>> {
    const response = await this.open(route, input);
    if (response.status === 204) return {} as OutputOf<R>;
    return (await response.json().catch(() => this.#stranger(response))) as OutputOf<R>;
  }

  /** Resolves to a response that is no refusal, with its body unread. */
  async open<R extends Route>(route: R, input: z.input<R['input']>): Promise<Response> {
    const { path, body } = toHttpRequest(route, input);
    const token = typeof this.token === 'string' ? this.token : await this.token();
    const response = await fetch(this.url + path, {
      method: route.method,
      headers: { ...(token && { authorization: `Bearer ${token}` }), 'content-type': 'application/json' },
      body,
      // A download takes as long as it takes.
      signal: route.downloads ? undefined : AbortSignal.timeout(((route.timeoutSeconds ?? 20) + 10) * 1000),
    }).catch((cause: unknown) => {
      const message =
        (cause as Error).name === 'TimeoutError'
          ? `${this.url} did not answer in time. The change may have been made all the same.`
          : `Nothing answers at ${this.url}. Is Mellon running?`;
      throw new MellonError('service_unavailable', message, { cause });
    });
    if (this.verbose)
      console.error(
        `${route.method} ${this.url}${path}: ${response.status}, request ${response.headers.get('x-request-id') ?? '-'}`,
      );
    if (response.ok) return response;

    const { code, message, hint, details } = ((await response.json().catch(() => undefined)) ??
      {}) as Partial<Refusal>;
    if (!code || !message) return this.#stranger(response);
    if (code === 'unauthorized' && typeof this.token !== 'string')
      throw new MellonError(code, 'Your login has ended. Run `mellon login`.');
    throw new MellonError(code, message, {
      hint: code === 'unauthorized' ? (this.tokenHint ?? hint) : hint,
      details,
    });
  }

  #stranger({ status }: Response): never {
    throw new MellonError('service_unavailable', `${this.url} answered ${status}, and not as Mellon does.`);
  }
}

/**
 * A token that was given comes first. With no URL, a `mellon dev` in this folder comes before a login elsewhere, so
 * that what is tried out beside it never reaches production.
 */
export async function adminClient(command: Command, { anonymous = false } = {}): Promise<AdminClient> {
  const { url, token, verbose } = globalsOf(command);
  if (url && (token || anonymous)) return new AdminClient(url, token?.trim() ?? '', verbose);
  // A token that was given is for some server, and goes to no other.
  if (token) throw new MellonError('unauthorized', 'A token needs --url or MELLON_URL beside it.');

  const dev = url ? undefined : await new DataDirectory(process.env).readDevFile();
  const login = await readLogin();
  if (login && isFor(login, url || (dev?.url ?? login.url)))
    return new AdminClient(login.url, () => accessTokenFor(login.url), verbose);
  if (dev)
    return new AdminClient(
      dev.local_url,
      dev.admin_token,
      verbose,
      'The token is that of `mellon dev` in this folder. For another server, give --url and --token.',
    );
  throw new MellonError(
    'unauthorized',
    'Give --url and --token, or set MELLON_URL and MELLON_TOKEN, or run `mellon login`, or `mellon dev` in this folder.',
    { hint: login && `Your login is for ${login.url}.` },
  );
}
