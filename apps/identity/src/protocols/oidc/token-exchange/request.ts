import { tokenTypes } from '@mellon/contracts';
import { errors, type TokenEndpointGrantContext } from 'oidc-provider';
import type { Target } from '../../../tokens/claims/targets.js';
import { clientOf } from '../client-metadata.js';
import { targetNamed } from '../resources.js';

const single = [
  'subject_token',
  'subject_token_type',
  'actor_token',
  'actor_token_type',
  'requested_token_type',
  'scope',
] as const;
export const repeatableParameters = ['resource', 'audience'] as const;
export const exchangeParameters = [...single, ...repeatableParameters];

export type ExchangeContext = TokenEndpointGrantContext<
  Partial<
    Record<(typeof single)[number], string> & Record<(typeof repeatableParameters)[number], string | string[]>
  >
>;

export interface ExchangeRequest {
  subjectToken: string;
  subjectTokenType: string;
  actorToken?: string;
  issuedTokenType: string;
  target?: Target;
  scopes?: string[];
}

// An access token and a session token are both JWTs that an API takes, so either name fits either.
const ofApis = [tokenTypes.access, tokenTypes.jwt];

function oneOf(parameter: string, given: string | undefined, allowed: string[]): string {
  if (given !== undefined && allowed.includes(given)) return given;
  throw new errors.InvalidRequest(`${parameter} must be ${allowed.join(' or ')}`);
}

function targetIn({ oidc }: ExchangeContext): Target | undefined {
  const [first, ...others] = repeatableParameters
    .flatMap((parameter) => oidc.params[parameter] ?? [])
    .map((named) => targetNamed(clientOf(oidc.client), named));
  if (others.some(({ indicator }) => indicator !== first?.indicator))
    throw new errors.InvalidTarget('a token is for one API, and resource and audience name several');
  return first;
}

/** RFC 8693 2.1. What Mellon does not offer is refused by name. */
export function readExchangeRequest(ctx: ExchangeContext): ExchangeRequest {
  const { params, body } = ctx.oidc;
  if (!params.subject_token) throw new errors.InvalidRequest('subject_token is required');
  if (body?.authorization_details)
    throw new errors.InvalidRequest('authorization_details cannot be asked for in an exchange');
  if (params.actor_token) oneOf('actor_token_type', params.actor_token_type, ofApis);
  else if (params.actor_token_type) throw new errors.InvalidRequest('actor_token_type needs an actor_token');
  return {
    subjectToken: params.subject_token,
    subjectTokenType: oneOf('subject_token_type', params.subject_token_type, Object.values(tokenTypes)),
    actorToken: params.actor_token,
    issuedTokenType: oneOf('requested_token_type', params.requested_token_type ?? tokenTypes.access, ofApis),
    target: targetIn(ctx),
    scopes: params.scope?.split(' ').filter(Boolean),
  };
}
