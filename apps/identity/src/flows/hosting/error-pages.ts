import { errorStatus, type MellonError } from '@mellon/contracts';
import { retryUrlOf } from '@mellon/service';
import type { IssuerRequest } from '../../protocols/relay/request.js';
import { message, type Answer, type Page } from './answer.js';

type FailedRequest = Pick<IssuerRequest, 'raw'> & Partial<Pick<IssuerRequest, 'organization' | 'base'>>;

const retry = ({ raw }: FailedRequest): object => ({ url: retryUrlOf(raw), label: 'action.retry' });

/** Under an issuer, the renderer adds the way back to the application. */
const onward = ({ base }: FailedRequest): object =>
  base ? {} : { next: { url: '/', label: 'action.home' } };

export function notFoundPage(request: FailedRequest): Answer & Page {
  return message('not_found', 404, onward(request));
}

export function suspendedPage(request: FailedRequest): Answer & Page {
  return message('suspended', 403, {
    contactEmail: request.organization?.contactEmail,
    next: retry(request),
  });
}

export function hookFailedPage(retryUrl: string, more: object = {}): Answer {
  const data = { detail: 'hook_failed', next: { url: retryUrl, label: 'action.retry' }, ...more };
  return { ...message('hook_failed', 503, data), headers: { 'retry-after': '1' } };
}

export function errorPage(request: FailedRequest, error: MellonError): Answer {
  if (error.code === 'not_found') return notFoundPage(request);
  if (error.code === 'tenant_inactive') return suspendedPage(request);

  if (error.code === 'hook_failed') return hookFailedPage(retryUrlOf(request.raw));
  if (error.code === 'sso_required') return message('sso_required', 403, { next: retry(request) });

  const status = errorStatus[error.code];
  const headers = { 'retry-after': String(error.refusal.retryAfterSeconds ?? 1) };
  const next = retry(request);
  if (status === 429) return { ...message('too_many', status, { detail: error.message, next }), headers };
  // Asking again would not change a refusal, but a form can be filled in anew.
  if (status < 500)
    return message('refused', status, {
      detail: error.message,
      ...(request.raw.method === 'POST' ? { next } : onward(request)),
    });
  return { ...message('unavailable', status, { next }), headers };
}
