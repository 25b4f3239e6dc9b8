import { MellonError, toHttpRequest, type OutputOf, type Refusal, type Route } from '@mellon/contracts';
import type { Command } from 'commander';
import type { z } from 'zod';
import { DataDirectory } from './dev/data-directory.js';
import { globalsOf } from './globals.js';

export class AdminClient {
  readonly url: string;

  constructor(
    url: string,
    private readonly token: string,
    private readonly verbose = false,
  ) {
    if (!/^https?:\/\//i.test(url) || !URL.canParse(url))
      throw new MellonError('validation_error', `"${url}" is no URL. It begins with https:// or http://.`);
    if (/[^!-~]/.test(token))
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
    const response = await fetch(this.url + path, {
      method: route.method,
      headers: { authorization: `Bearer ${this.token}`, 'content-type': 'application/json' },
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
    throw new MellonError(code, message, { hint, details });
  }

  #stranger({ status }: Response): never {
    throw new MellonError('service_unavailable', `${this.url} answered ${status}, and not as Mellon does.`);
  }
}

/** With neither URL nor token, a `mellon dev` that runs in this folder is meant. */
export async function adminClient(command: Command, { anonymous = false } = {}): Promise<AdminClient> {
  const { url, token, verbose } = globalsOf(command);
  if (url && (token || anonymous)) return new AdminClient(url, token?.trim() ?? '', verbose);

  const dev = url ? undefined : await new DataDirectory(process.env).readDevFile();
  // A token that was given is for some server, and goes to no other.
  if (dev && !token) return new AdminClient(dev.local_url, dev.admin_token, verbose);
  throw new MellonError(
    'unauthorized',
    token
      ? 'A token needs --url or MELLON_URL beside it.'
      : 'Give --url and --token, or set MELLON_URL and MELLON_TOKEN, or run `mellon dev` in this folder.',
  );
}
