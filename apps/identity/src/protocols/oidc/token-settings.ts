import type { Clock } from '@mellon/service';
import {
  errors,
  type Account,
  type ClaimsParameter,
  type Configuration,
  type KoaContextWithOIDC,
} from 'oidc-provider';
import type { ConfigNumbers } from '../../kernel/config/server-config.js';
import { loginLifetimeSeconds } from '../../sign-in/login-requests/login-request.js';
import { acrOf, acrValues } from '../../tokens/claims/acr.js';
import {
  claimsByScope,
  epochOf,
  oidcClaims,
  standardScopes,
  type Claims,
} from '../../tokens/claims/claims.js';
import type { Target } from '../../tokens/claims/targets.js';
import type { ClientSession } from '../../tokens/client-sessions/client-sessions.js';
import type { AccessTokenClaims } from '../../tokens/issuing/access-token-claims.js';
import { issuedAt } from '../../tokens/issuing/session-tokens.js';
import type { TokenHooks } from '../../tokens/issuing/token-hooks.js';
import { requestOf } from '../relay/request.js';
import { lifetimeOf } from './ciba/parameters.js';
import { approvedDetails } from './ciba/polls.js';
import { clientOf } from './client-metadata.js';
import { checkSameCompany } from './company-parameter.js';
import { asOAuthError } from './hook-errors.js';
import { namedClaims, wantedAcrValues } from './requested-claims.js';
import { scopesByResource, targetNamed } from './resources.js';
import { spendNow } from './storage/spending.js';
import { clientSessionOf, findGrantAgain } from './storage/storage.js';

interface GrantedAccount extends Account {
  /** What the authorization request has asked of its access tokens. */
  inAccessToken?: Claims;
  /** What a hook has added. */
  inIdToken?: Claims;
}

/** Resolves to what they add to the access token. */
async function askHooks(
  ctx: KoaContextWithOIDC,
  hooks: TokenHooks,
  target: Target,
  { kind, scope = '' }: { kind: string; scope?: string },
): Promise<Claims | undefined> {
  const { organization, context } = requestOf(ctx);
  const session = kind === 'AccessToken' ? clientSessionOf(ctx) : undefined;
  checkSameCompany(ctx, session?.company);
  const granting = {
    ...{ organizationId: organization.id, client: clientOf(ctx.oidc.client), target, scope, session },
    grantType: String(ctx.oidc.params?.grant_type),
    withIdToken: session !== undefined && scope.split(' ').includes('openid'),
  };
  const answer = await hooks.ask(granting, context).catch((error: unknown) => {
    throw asOAuthError(error);
  });
  if (answer && session) {
    await findGrantAgain(ctx);
    (ctx.oidc.account as GrantedAccount).inIdToken = answer.id_token_claims;
  }
  return answer?.claims;
}

/** The times of an access token that is issued now. */
export const lifespanOf = (
  { access_token_ttl: ttl }: ConfigNumbers,
  now: string,
): { iat: number; exp: number } => ({
  iat: issuedAt(now),
  exp: epochOf(new Date(now)) + ttl,
});

/** Rotation prolongs nothing. */
export const refreshSecondsLeft = ({ createdAt }: ClientSession, config: ConfigNumbers, now: Date): number =>
  Math.max(1, epochOf(createdAt) + config.refresh_token_ttl - epochOf(now));

/** What goes into tokens, and how long they last. A new rule must go into `direct/` too, or make that pass the request on. */
export function tokenSettings(
  accessClaims: AccessTokenClaims,
  hooks: TokenHooks,
  clock: Clock,
): Configuration {
  const lifetime =
    (name: keyof ReturnType<typeof requestOf>['config']) =>
    (ctx: KoaContextWithOIDC): number =>
      requestOf(ctx).config[name];
  return {
    scopes: standardScopes,
    claims: claimsByScope,
    acrValues,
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
      RefreshToken: (ctx) => refreshSecondsLeft(clientSessionOf(ctx), requestOf(ctx).config, clock.now()),
    },

    loadExistingGrant({ oidc }) {
      const grant = new oidc.provider.Grant({
        accountId: oidc.session?.accountId,
        clientId: oidc.client?.clientId,
      });
      const client = clientOf(oidc.client);
      grant.addOIDCScope(client.scopes.join(' '));
      for (const [resource, scope] of Object.entries(scopesByResource(client)))
        grant.addResourceScope(resource, scope);
      return grant;
    },

    findAccount(ctx, accountId, source): GrantedAccount {
      if (!source) return { accountId, claims: () => ({ sub: accountId }) };
      const clientSession = clientSessionOf(ctx);
      const client = clientOf(ctx.oidc.client);
      const { claims: requested } = source as { claims?: ClaimsParameter };
      const acr = acrOf(clientSession, wantedAcrValues(requested));
      const forUserinfo = namedClaims(requested, 'userinfo', client);
      // The ID token takes these from the code, which has the browser's values. They are replaced by those of the client's session.
      Object.assign(source, {
        sid: clientSession.id,
        acr,
        amr: clientSession.amr,
        authTime: epochOf(clientSession.authenticatedAt),
      });
      return {
        accountId,
        inAccessToken: { acr, userinfo_claims: forUserinfo.length > 0 ? forUserinfo : undefined },
        claims: (_, scope) => ({
          ...(ctx.oidc.account as GrantedAccount).inIdToken,
          ...oidcClaims(clientSessionOf(ctx), scope, 'id_token', namedClaims(requested, 'id_token', client)),
          token_use: 'id',
        }),
      };
    },

    formats: {
      customizers: {
        async jwt(ctx, token, jwt) {
          const { config, organization } = requestOf(ctx);
          const target = targetNamed(clientOf(ctx.oidc.client), token.resourceServer?.identifier());
          const added = await askHooks(ctx, hooks, target, token);
          const claims =
            token.kind === 'AccessToken'
              ? await accessClaims.ofUser(clientSessionOf(ctx), target, token.scope ?? '')
              : accessClaims.ofClient(organization.id, target);
          if (!claims) throw new errors.InvalidTarget("the API's application is not active");

          await spendNow(ctx);

          const times = lifespanOf(config, clock.timestamp());
          // Spring Security, among others, refuses RFC 9068's at+jwt.
          jwt.header = { typ: 'JWT' };
          Object.assign(
            jwt.payload,
            added,
            claims,
            ctx.oidc.account?.inAccessToken,
            approvedDetails(ctx),
            times,
          );
        },
      },
    },
  };
}
