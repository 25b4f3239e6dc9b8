import { hasCode, isByHook, type MellonError } from '@mellon/contracts';
import { errors } from 'oidc-provider';

/** RFC 6749 allows an `error_description` only some of ASCII. */
export const describedDenial = (message: string | undefined): string =>
  message && /^[ !#-[\]-~]+$/.test(message) ? message : 'The user has no access to this client.';

function withStatus(status: number, error: errors.OIDCProviderError): errors.OIDCProviderError {
  return Object.assign(error, { status, statusCode: status, expose: true });
}

/** What came of asking a hook, as OAuth says it. */
export function asOAuthError(error: unknown): unknown {
  if (isByHook(error, 'access_denied'))
    return withStatus(403, new errors.AccessDenied(describedDenial(error.message)));
  if (hasCode(error, 'hook_failed'))
    return withStatus(503, new errors.CustomOIDCProviderError('hook_failed', (error as MellonError).message));
  if (hasCode(error, 'user_inactive')) return new errors.InvalidGrant('the user is not active');
  return hasCode(error, 'unauthorized') ? new errors.InvalidClientAuth('the client is not active') : error;
}
