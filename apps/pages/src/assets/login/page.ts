import { Mellon, MellonError } from '@mellon/js';
import { byId } from '../../dom.js';

export function clientOf({ dataset: { appId = '', key: publishableKey = '' } }: HTMLElement): Mellon {
  return new Mellon({ appId, publishableKey, apiBaseUrl: location.origin });
}

export async function post<Data>(path: string, body: object, key?: string): Promise<Data> {
  const headers = { 'content-type': 'application/json', ...(key && { authorization: `Bearer ${key}` }) };
  const response = await fetch(path, { method: 'POST', headers, body: JSON.stringify(body) });
  const { data, error } = (await response.json()) as {
    data: Data;
    error?: { code: string; message: string; revoked?: boolean };
  };
  if (error)
    throw new MellonError('SERVER_ERROR', error.message, { serverCode: error.code, revoked: error.revoked });
  return data;
}

export const word = (name: string): string => byId('words', HTMLTemplateElement).dataset[name] ?? '';

export function say(problem: string): void {
  byId('problem', HTMLElement).textContent = problem;
}

const wordByCause: Partial<Record<string, string>> = {
  credential_not_found: 'unknown',
  user_verification_required: 'unverified',
  second_factor_required: 'unverified',
  qr_expired: 'expired',
  SecurityError: 'elsewhere',
  NOT_SUPPORTED: 'elsewhere',
};

/** Whoever closed the prompt knows that they did. */
export function explain(error: unknown): void {
  const { name, message } = error as Error;
  const cause = error instanceof MellonError ? (error.details.serverCode ?? error.code) : name;
  if (['NotAllowedError', 'AbortError', 'USER_CANCELLED', 'ABORT_ERROR'].includes(cause)) return;
  say(cause === 'validation_error' ? message : word(wordByCause[cause] ?? 'failed'));
}

export function goOn(): void {
  location.assign(byId('ways', HTMLElement).dataset.next ?? '');
}
