import type { MellonConfig } from './config.js';
import { randomHex } from './encoding.js';
import { asMellonError, codeFor, isPassing, MellonError } from './errors.js';
import { anyOf, pause } from './pause.js';

interface RequestOptions {
  /** By default a POST when there is a body, else a GET. */
  method?: 'PUT' | 'DELETE';
  body?: object;
  /** A session token, in place of the publishable key. */
  token?: string;
  headers?: Record<string, string>;
  /** The language of a mail that the request causes, in place of the browser's. */
  locale?: string;
  signal?: AbortSignal;
  /** For a caller that tries again by itself. */
  once?: boolean;
}

interface Envelope {
  ok?: boolean;
  data?: { session_token?: string };
  error?: { code: string; message: string; hint?: string; reason?: string; revoked?: boolean };
}

const longestWaitMs = 30_000;

export class Api {
  /** Of the latest sign-in by any method. It is kept in memory alone. */
  sessionToken: string | undefined;

  constructor(readonly config: MellonConfig) {}

  url(path: string): string {
    if (!this.config.apiBaseUrl)
      throw new MellonError('INVALID_ARGUMENT', 'This needs apiBaseUrl, even in the sandbox.');
    return this.config.apiBaseUrl.replace(/\/+$/, '') + path;
  }

  /** Only a read is tried again: a write that got no answer may have been made. */
  async request<Data>(path: string, options: RequestOptions = {}): Promise<Data> {
    const { maxRetries = 3, retryDelayMs = 1000, logger } = this.config;
    const retries = (options.once ?? options.method ?? options.body) ? 0 : maxRetries;
    const requestId = randomHex(16);
    for (let retry = 0; ; retry++) {
      try {
        return (await this.#send(path, requestId, options)) as Data;
      } catch (thrown) {
        const error = asMellonError(thrown, 'NETWORK_FAILURE');
        const { details } = error;
        const waitMs = Math.max(
          Math.min(retryDelayMs * 2 ** retry, longestWaitMs),
          (details.retryAfterSeconds ?? 0) * 1000,
        );
        logger?.[details.hint ? 'warn' : 'debug'](error.message, details);
        if (retry >= retries || !isPassing(error) || waitMs > longestWaitMs) throw error;
        await pause(waitMs, options.signal);
      }
    }
  }

  async #send(
    path: string,
    requestId: string,
    { method, body, token, headers, locale, signal }: RequestOptions,
  ): Promise<unknown> {
    const { publishableKey, origin, timeoutMs = 30_000 } = this.config;
    const response = await fetch(this.url(path), {
      method: method ?? (body ? 'POST' : 'GET'),
      headers: {
        authorization: `Bearer ${token ?? publishableKey.trim()}`,
        'x-request-id': requestId,
        ...(origin && { origin }),
        ...(body && { 'content-type': 'application/json' }),
        ...(locale && { 'accept-language': locale }),
        ...headers,
      },
      body: body && JSON.stringify(body),
      signal: anyOf(signal, AbortSignal.timeout(timeoutMs)),
    });
    const { status } = response;
    if (status === 204) return undefined;

    const answer = (await response.json().catch(() => undefined)) as Envelope | undefined;
    if (response.ok && answer) {
      this.sessionToken = answer.data?.session_token ?? this.sessionToken;
      return answer.ok ? answer.data : answer;
    }

    const details = {
      status,
      requestId,
      retryAfterSeconds: Number(response.headers.get('retry-after')) || undefined,
    };
    if (!answer?.error?.code)
      throw new MellonError('NETWORK_FAILURE', `The server answered ${status}.`, details);
    const { code, message, ...more } = answer.error;
    throw new MellonError(codeFor(code), message, { ...more, ...details, serverCode: code });
  }
}
