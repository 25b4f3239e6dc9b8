import { required, requiredUrl } from '../protect/settings.js';
import { ApiError, fetchJson } from './api-error.js';
import { requestLines, type Api } from './operations.js';

export interface ApiOptions {
  /** Else `MELLON_URL`. */
  url?: string;
  /** Else `MELLON_SECRET_KEY`. */
  secretKey?: string;
  timeoutSeconds?: number;
}

function requestFor(line: string, input: object): { method: string; path: string; body?: string } {
  const [method = '', template = ''] = line.split(' ');
  const fields = new Map<string, unknown>(Object.entries(input).filter(([, value]) => value !== undefined));
  const path = template.replace(/:(\w+)/g, (_, name: string) => {
    const value = fields.get(name);
    // A URL resolves dots, however they are encoded, and would then name another route.
    if (typeof value !== 'string' || /^\.{0,2}$/.test(value)) throw new TypeError(`${line} needs ${name}.`);
    fields.delete(name);
    return encodeURIComponent(value);
  });
  if (method === 'POST' || method === 'PUT')
    return { method, path, body: JSON.stringify(Object.fromEntries(fields)) };
  return {
    method,
    path: `${path}?${new URLSearchParams([...fields].map(([name, value]): [string, string] => [name, String(value)])).toString()}`,
  };
}

/** The routes that take a secret key, each as a method that resolves to its `data` or rejects with `ApiError`. */
export function createApi({ timeoutSeconds = 65, ...options }: ApiOptions = {}): Api {
  const url = requiredUrl('url', 'MELLON_URL', options.url);
  const authorization = `Bearer ${required('secretKey', 'MELLON_SECRET_KEY', options.secretKey)}`;
  const call = async (line: string, input: object = {}): Promise<unknown> => {
    const { path, ...request } = requestFor(line, input);
    const headers = {
      authorization,
      ...(request.body !== undefined && { 'content-type': 'application/json' }),
    };
    const { status, body } = await fetchJson(url + path, { ...request, headers }, timeoutSeconds * 1000);
    const { data, error } = body as { data?: unknown; error?: { code?: string; message?: string } };
    if (status >= 300)
      throw new ApiError(status, error?.code ?? 'unknown', error?.message ?? `Mellon answered ${status}.`);
    return data ?? {};
  };
  return Object.fromEntries(
    Object.entries(requestLines).map(([name, line]) => [name, (input?: object) => call(line, input)]),
  ) as unknown as Api;
}
