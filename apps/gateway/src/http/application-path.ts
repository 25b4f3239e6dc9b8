import { MellonError, type Principal } from '@mellon/contracts';
import type { FastifyRequest } from 'fastify';
import { decodeJwt, type JWTPayload } from 'jose';

// A client that cannot send `app_id` puts /apps/{app_id} in its base URL, so all that it calls is served there too.
const prefix = /^\/+apps\/+([^/?]+)(?=\/+(?:v1\/|\.well-known\/jwks\.json|oauth\/token))/;

export const withoutApplication = (url: string): string => url.replace(prefix, '');

export const applicationInPath = ({ originalUrl }: FastifyRequest): string | undefined =>
  prefix.exec(originalUrl)?.[1]?.toLowerCase();

/** Reads the claims without verifying the token. `identity` verifies it next, and refuses a token that was altered. */
export function unverifiedClaimsOf(token: string): JWTPayload {
  try {
    return decodeJwt(token);
  } catch (cause) {
    throw new MellonError('invalid_session_token', 'The session token is not one that Mellon issued.', {
      cause,
    });
  }
}

/** Under an application's path, only that application's keys and tokens count. */
export function checkApplicationInPath(applicationId: string, principal: Principal): void {
  if (principal.kind === 'session-token' && unverifiedClaimsOf(principal.token).app_id !== applicationId)
    throw new MellonError(
      'invalid_session_token',
      'The token belongs to another application than the path names.',
    );
  if ('application' in principal && principal.application.id !== applicationId)
    throw new MellonError(
      principal.kind === 'publishable-key' ? 'invalid_config' : 'unauthorized',
      'The key belongs to another application than the path names.',
    );
}
