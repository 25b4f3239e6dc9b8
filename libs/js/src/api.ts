import { asMellonError, codeFor, MellonError } from './errors.js';

export interface MellonConfig {
  appId: string;
  /** The key that begins with `cli_`. Never put a secret key in a page. */
  publishableKey: string;
  /** Where your Mellon runs, such as `https://auth.example.com`. */
  apiBaseUrl: string;
  /** For each request, from 1,000 to 300,000. The default is 30,000. */
  timeoutMs?: number;
}

interface RequestOptions {
  /** By default a POST when there is a body, else a GET. */
  method?: 'PUT' | 'DELETE';
  body?: object;
  /** A session token, in place of the publishable key. */
  token?: string;
  headers?: Record<string, string>;
  signal?: AbortSignal;
}

interface Envelope<Data> {
  ok?: boolean;
  data: Data;
  error?: { code: string; message: string; hint?: string };
}

export function problemWith(config: Partial<MellonConfig> | undefined): string | undefined {
  const { appId, publishableKey, apiBaseUrl, timeoutMs = 30_000 } = config ?? {};
  if (typeof appId !== 'string' || !appId.trim()) return 'appId is required.';
  if (typeof publishableKey !== 'string' || !publishableKey.trim().startsWith('cli_')) {
    return 'publishableKey must be the key that begins with cli_.';
  }
  if (!/^https?:\/\/[^/]/.test(apiBaseUrl ?? '')) return 'apiBaseUrl must be the URL of your Mellon.';
  return timeoutMs >= 1000 && timeoutMs <= 300_000 ? undefined : 'timeoutMs must be from 1000 to 300000.';
}

export class Api {
  constructor(readonly config: MellonConfig) {}

  url(path: string): string {
    return this.config.apiBaseUrl.replace(/\/+$/, '') + path;
  }

  async request<Data>(
    path: string,
    { method, body, token, headers, signal }: RequestOptions = {},
  ): Promise<Data> {
    const timeout = AbortSignal.timeout(this.config.timeoutMs ?? 30_000);
    const response = await fetch(this.url(path), {
      method: method ?? (body ? 'POST' : 'GET'),
      headers: {
        authorization: `Bearer ${token ?? this.config.publishableKey.trim()}`,
        ...(body && { 'content-type': 'application/json' }),
        ...headers,
      },
      body: body && JSON.stringify(body),
      signal: signal ? AbortSignal.any([signal, timeout]) : timeout,
    }).catch((error: unknown) => {
      throw asMellonError(error, 'NETWORK_FAILURE');
    });
    if (response.status === 204) return undefined as Data;

    const envelope = (await response.json().catch(() => undefined)) as Envelope<Data> | undefined;
    if (envelope?.ok) return envelope.data;

    const { status } = response;
    if (!envelope?.error)
      throw new MellonError('NETWORK_FAILURE', `The server answered ${status}.`, { status });
    const { code, message, hint } = envelope.error;
    const requestId = response.headers.get('x-request-id') ?? undefined;
    throw new MellonError(codeFor(code), message, { serverCode: code, hint, status, requestId });
  }
}
