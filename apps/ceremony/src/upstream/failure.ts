import type { UpstreamFailure } from '@mellon/contracts';
import { AuthorizationResponseError, ResponseBodyError, WWWAuthenticateChallengeError } from 'openid-client';

type Reason = UpstreamFailure['reason'];

export class UpstreamError extends Error {
  constructor(
    readonly reason: Reason,
    detail: string,
  ) {
    super(detail);
  }
}

const reasonsByCode = new Map<string, Reason>([
  ['access_denied', 'cancelled'],
  // Apple's word for it.
  ['user_cancelled_authorize', 'cancelled'],
  ['server_error', 'unavailable'],
  ['temporarily_unavailable', 'unavailable'],
]);

const mostDetail = 500;

/** openid-client wraps an error in more general ones. A parser's own error is left out, since it quotes the answer. */
const chainOf = (error: unknown): Error[] =>
  error instanceof Error && !(error instanceof SyntaxError) ? [error, ...chainOf(error.cause)] : [];

function describe(error: Error): [Reason, string] {
  if (error instanceof UpstreamError) return [error.reason, error.message];
  if (error instanceof AuthorizationResponseError || error instanceof ResponseBodyError) {
    const said = [error.error, error.error_description].filter(Boolean).join(': ');
    return [reasonsByCode.get(error.error) ?? 'refused', `The provider answered ${said}`];
  }
  if (error instanceof WWWAuthenticateChallengeError)
    return ['refused', `The provider refused the credentials with HTTP ${error.status}.`];
  const status = error.cause instanceof Response ? ` (HTTP ${error.cause.status})` : '';
  return ['refused', `The provider's answer is faulty: ${error.message}${status}`];
}

/** A provider may quote what it was sent, so `secrets` are taken out. */
export function failureOf(error: unknown, step: UpstreamFailure['step'], secrets: string[]): UpstreamFailure {
  const [reason, said] = describe(chainOf(error).at(-1) ?? new Error('it cannot be read'));
  const detail = secrets
    .filter(Boolean)
    .reduce((text, secret) => text.replaceAll(secret, '[hidden]'), said)
    .slice(0, mostDetail)
    .replace(/\p{C}+/gu, ' ');
  return { step, reason, detail };
}
