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
    error?: { code: string; message: string; reason?: string; revoked?: boolean };
  };
  if (error)
    throw new MellonError('SERVER_ERROR', error.message, {
      serverCode: error.code,
      reason: error.reason,
      revoked: error.revoked,
    });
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
  sso_required: 'ssoRequired',
  authenticator_not_allowed: 'notAllowed',
  rate_limit_exceeded: 'tooMany',
  hook_failed: 'unavailable',
  SecurityError: 'elsewhere',
  NOT_SUPPORTED: 'elsewhere',
};

// The login has moved on, as when only the answer to an earlier try was lost. Its page says where it stands now.
const outdating = [
  'forbidden',
  'access_denied',
  'invalid_or_expired_code',
  'email_already_taken',
  'email_domain_not_allowed',
  'terms_not_accepted',
];

/** Shows the button, and runs one press of it at a time: a second would close the prompt that the first has opened. */
export function onPress(button: HTMLElement, work: () => Promise<void>): void {
  let isBusy = false;
  button.hidden = false;
  button.onclick = async () => {
    if (isBusy) return;
    isBusy = true;
    say('');
    await work().finally(() => (isBusy = false));
  };
}

/** Whoever closed the prompt knows that they did. */
export function explain(error: unknown): void {
  const { name, message } = error as Error;
  const cause = error instanceof MellonError ? (error.details.serverCode ?? error.code) : name;
  if (['NotAllowedError', 'AbortError', 'USER_CANCELLED', 'ABORT_ERROR'].includes(cause)) return;
  if (outdating.includes(cause) && document.querySelector('[data-interaction]'))
    return location.replace(location.pathname);
  say(cause === 'validation_error' ? message : word(wordByCause[cause] ?? 'failed') || word('failed'));
}

export function goOn(): void {
  location.assign(byId('ways', HTMLElement).dataset.next ?? '');
}
