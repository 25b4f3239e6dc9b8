import { builtInClients } from '@mellon/contracts';
import type { Clock } from '@mellon/service';
import { errors, type Configuration, type KoaContextWithOIDC, type ResourceServer } from 'oidc-provider';
import { loginLifetimeSeconds } from '../../sign-in/login-requests/login-request.js';
import type { ActiveClient } from '../../tenancy/clients/active-clients.js';
import { oidcClaims, claimsByScope, epochOf, standardScopes } from '../../tokens/claims/claims.js';
import { issuedAt } from '../../tokens/issuing/session-tokens.js';
import { requestOf } from '../relay/request.js';
import { lifetimeOf } from './ciba/parameters.js';
import { approvedDetails } from './ciba/polls.js';
import { clientOf } from './client-metadata.js';
import { anyApi, apisOf, clientSessionOf } from './storage/storage.js';

const audiencesOf = ({ clientId, publishableKey, apiAudience }: ActiveClient): string[] =>
  clientId === builtInClients.cli
    ? ['urn:mellon:admin']
    : [publishableKey, ...(apiAudience ? [apiAudience] : [])];

/** The library's own scopes are fixed when it starts, so a client's are those of a resource server. */
function describeApi(ctx: KoaContextWithOIDC, indicator: string): ResourceServer {
  const { params = {} } = ctx.oidc;
  const client = clientOf(ctx.oidc.client);
  if (indicator !== anyApi && indicator !== client.apiAudience)
    throw new errors.InvalidTarget("resource must be the API audience of the client's application");

  const forItself = params.grant_type === 'client_credentials';
  const allowed = forItself
    ? client.scopes.filter((scope) => !standardScopes.includes(scope))
    : client.scopes;
  if (ctx.oidc.route !== 'token' || forItself)
    params.scope ??= allowed.filter((scope) => scope !== 'offline_access').join(' ') || undefined;
  // Libraries add `openid` and `offline_access` unasked, so those are dropped where they cannot be had.
  const asked = [...ctx.oidc.requestParamScopes].filter(
    (scope) => allowed.includes(scope) || !(scope === 'offline_access' || (forItself && scope === 'openid')),
  );
  const refused = asked.find((scope) => scope && !allowed.includes(scope));
  if (refused) throw new errors.InvalidScope('the client may not have this scope', refused);
  return { scope: allowed.join(' '), accessTokenFormat: 'jwt' };
}

export const resourceIndicators = {
  enabled: true,
  defaultResource: () => anyApi,
  useGrantedResource: () => true,
  getResourceServerInfo: describeApi,
} satisfies NonNullable<Configuration['features']>['resourceIndicators'];

/** What goes into tokens, and how long they last. */
export function tokenSettings(clock: Clock): Configuration {
  const lifetime =
    (name: keyof ReturnType<typeof requestOf>['config']) =>
    (ctx: KoaContextWithOIDC): number =>
      requestOf(ctx).config[name];
  return {
    scopes: standardScopes,
    claims: claimsByScope,
    conformIdTokenClaims: false,
    expiresWithSession: () => false,
    // A user who approves one request has agreed to lasting access only if the request said so.
    issueRefreshToken: (_, client, { kind, scopes }) =>
      client.grantTypeAllowed('refresh_token') &&
      (kind !== 'BackchannelAuthenticationRequest' || scopes.has('offline_access')),
    rotateRefreshToken: true,
    ttl: {
      AccessToken: lifetime('access_token_ttl'),
      ClientCredentials: lifetime('access_token_ttl'),
      IdToken: lifetime('id_token_ttl'),
      AuthorizationCode: lifetime('authorization_code_ttl'),
      Session: lifetime('session_ttl'),
      Grant: lifetime('session_ttl'),
      Interaction: loginLifetimeSeconds,
      DeviceCode: 600,
      BackchannelAuthenticationRequest: lifetimeOf,
      RefreshToken: (ctx) =>
        Math.max(
          1,
          epochOf(clientSessionOf(ctx).createdAt) +
            requestOf(ctx).config.refresh_token_ttl -
            epochOf(clock.now()),
        ),
    },

    loadExistingGrant({ oidc }) {
      const grant = new oidc.provider.Grant({
        accountId: oidc.session?.accountId,
        clientId: oidc.client?.clientId,
      });
      const scope = clientOf(oidc.client).scopes.join(' ');
      grant.addOIDCScope(scope);
      for (const api of apisOf(clientOf(oidc.client))) grant.addResourceScope(api, scope);
      return grant;
    },

    findAccount(ctx, accountId, source) {
      if (!source) return { accountId, claims: () => ({ sub: accountId }) };
      // The ID token takes these from the code, which has the browser's values. They are replaced by those of the client's session.
      const clientSession = clientSessionOf(ctx);
      Object.assign(source, {
        sid: clientSession.id,
        amr: clientSession.amr,
        authTime: epochOf(clientSession.authenticatedAt),
      });
      return {
        accountId,
        claims: (_, scope) => ({ ...oidcClaims(clientSession, scope, 'id_token'), token_use: 'id' }),
      };
    },

    formats: {
      customizers: {
        jwt(ctx, token, jwt) {
          const { config, organization } = requestOf(ctx);
          const client = clientOf(ctx.oidc.client);
          const now = clock.timestamp();
          const clientSession = token.kind === 'AccessToken' ? clientSessionOf(ctx) : undefined;
          const subject = clientSession
            ? {
                ...oidcClaims(clientSession, token.scope ?? '', 'access_token'),
                sid: clientSession.id,
                amr: clientSession.amr,
                auth_time: issuedAt(clientSession.authenticatedAt.toISOString()),
              }
            : { org_id: organization.id, app_id: client.applicationId, roles: [], permissions: [] };
          // Spring Security, among others, refuses RFC 9068's at+jwt.
          jwt.header = { typ: 'JWT' };
          Object.assign(jwt.payload, subject, approvedDetails(ctx), {
            token_use: 'access',
            aud: audiencesOf(client),
            iat: issuedAt(now),
            exp: epochOf(new Date(now)) + config.access_token_ttl,
          });
        },
      },
    },
  };
}
