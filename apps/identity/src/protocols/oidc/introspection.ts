import type { ActiveClient } from '../../tenancy/clients/active-clients.js';
import { oidcClaims } from '../../tokens/claims/claims.js';
import { namingClaims } from '../../tokens/claims/subject.js';
import type { LiveToken } from '../../tokens/validation/access-tokens.js';

/** A client is told of its own tokens. A confidential one that an administrator has made is also told of its application's. */
export function introspection(
  token: LiveToken | undefined,
  client: ActiveClient,
  organizationId: string,
): object {
  const { claims, forApi } = token ?? {};
  if (claims?.org_id !== organizationId) return { active: false };
  const isForItsApi =
    client.clientType === 'confidential' && !client.isDynamic && claims.app_id === client.applicationId;
  if (claims.client_id !== client.clientId && !isForItsApi) return { active: false };

  const current = forApi && {
    ...oidcClaims(forApi, claims.scope ?? '', 'access_token'),
    ...namingClaims(claims.sub, forApi.userId),
  };
  return { ...claims, ...current, active: true, token_type: claims.cnf ? 'DPoP' : 'Bearer' };
}
