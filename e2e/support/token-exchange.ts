import { grants, routes, tokenTypes } from '@mellon/contracts';
import * as oidc from 'openid-client';

export const exchanging = { grantTypes: ['authorization_code', 'client_credentials', grants.tokenExchange] };

export function exchange({ config }, subject_token, parameters = {}, options?) {
  const request = { subject_token, subject_token_type: tokenTypes.access, ...parameters };
  return oidc.genericGrantRequest(config, grants.tokenExchange, request, options);
}

export const startImpersonation = (client, { subjectToken, subjectTokenType }, parameters = {}) =>
  exchange(client, subjectToken, { subject_token_type: subjectTokenType, ...parameters });

export async function requestImpersonation(admin, client, { userId }, reason = 'Ticket 4711') {
  return (await admin.call(routes.impersonateUser, { userId, clientId: client.clientId, reason })).data;
}

/** An OAuth error's code and description, or "ok". */
export const answerTo = (promise) =>
  promise.then(
    () => 'ok',
    (error) => `${error.error}: ${error.error_description ?? error.message}`,
  );

export const isActive = async ({ config }, { access_token }) =>
  (await oidc.tokenIntrospection(config, access_token)).active;
