import type { IncomingHttpHeaders } from 'node:http';
import { AuthError } from './auth-error.js';
import type { Caller } from './caller.js';

/** The framework's own request. */
export interface RoutedRequest {
  params: Record<string, unknown>;
  query: Record<string, unknown>;
  headers: IncomingHttpHeaders;
  hostname: string;
}

/** `true` for any, an id or a slug, or a function that finds one in the request. */
export type WantedCompany = true | string | ((request: RoutedRequest) => unknown);

/** Puts a function's answer in its place. Whatever is not text names no company, so that a request cannot say "any". */
export function forRequest<Demands extends { company?: WantedCompany }>(
  demands: Demands,
  request: object,
): Demands {
  if (typeof demands.company !== 'function') return demands;
  const named = demands.company(request as RoutedRequest);
  return { ...demands, company: typeof named === 'string' ? named : '' };
}

export function checkCompany({ company }: Caller, wanted: WantedCompany | undefined): void {
  if (wanted === undefined) return;
  if (wanted !== true && typeof wanted !== 'string')
    throw new TypeError('Give true, or the id or slug of a company. Only a guard takes a function too.');
  if (!company) throw new AuthError('insufficient_scope', 'This needs a sign-in to a company.');
  // No slug looks like an id.
  if (wanted !== true && wanted !== company.id && wanted !== company.slug)
    throw new AuthError('insufficient_scope', 'This needs a sign-in to another company.');
}
