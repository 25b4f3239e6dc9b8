import { errors, type Configuration, type KoaContextWithOIDC, type ResourceServer } from 'oidc-provider';
import type { ActiveClient } from '../../tenancy/clients/active-clients.js';
import { standardScopes } from '../../tokens/claims/claims.js';
import {
  findTarget,
  ownApplication,
  spellingsOf,
  targetsOf,
  type Target,
} from '../../tokens/claims/targets.js';
import { clientOf } from './client-metadata.js';

export function targetNamed(client: ActiveClient, named: unknown): Target {
  const target = typeof named === 'string' ? findTarget(client, named) : undefined;
  if (target) return target;
  throw new errors.InvalidTarget(
    `resource or audience must name one API that is registered, and listed in ${client.isDynamic ? "the application's dynamicClientResources" : "the client's resources"}`,
  );
}

/** Auth0's word for `resource`. The token endpoint keeps it out of its parameters, so there it is read from the body. */
function audienceIn({ oidc }: KoaContextWithOIDC): Target | undefined {
  const named = oidc.route === 'token' ? oidc.body?.audience : oidc.params?.audience;
  return named ? targetNamed(clientOf(oidc.client), named) : undefined;
}

/** What the library keeps as a grant's resources. */
export function scopesByResource(client: ActiveClient): Record<string, string> {
  return Object.fromEntries(
    targetsOf(client).flatMap((target) =>
      spellingsOf(target).map((spelling) => [spelling, target.scopes.join(' ')]),
    ),
  );
}

/** The audiences of the registered APIs that an authorization request is for. */
export function apisAskedFor({ oidc }: KoaContextWithOIDC): string[] {
  return Object.keys(oidc.resourceServers ?? {})
    .map((named) => targetNamed(clientOf(oidc.client), named).indicator)
    .filter((indicator) => clientOf(oidc.client).apis.some(({ audience }) => audience === indicator));
}

// A client has these without listing them, and gets them only by asking.
const withoutImplied = (scopes: string[], client: ActiveClient): string | undefined =>
  scopes
    .filter(
      (scope) =>
        scope !== 'offline_access' && (scope !== 'groups' || client.scope.split(' ').includes(scope)),
    )
    .join(' ') || undefined;

const refusal = (scope: string): Error =>
  new errors.InvalidScope('the client may not have this scope', scope);

/** Leaves out the scopes that Mellon does not know. One that it knows, and that the client may not have, is refused. */
export function settleScope({ oidc }: KoaContextWithOIDC): void {
  const { params = {}, resourceServers = {} } = oidc;
  const client = clientOf(oidc.client);
  const allowed = [
    ...new Set(Object.keys(resourceServers).flatMap((each) => targetNamed(client, each).scopes)),
  ];
  const known = [...standardScopes, ...client.apis.flatMap(({ scopes }) => scopes)];
  const asked = [...oidc.requestParamScopes].filter(Boolean);
  const refused = asked.find((scope) => known.includes(scope) && !client.scopes.includes(scope));
  if (refused) throw refusal(refused);

  params.scope =
    asked.length > 0
      ? asked.filter((scope) => allowed.includes(scope)).join(' ')
      : withoutImplied(allowed, client);
  if (!params.scope) throw refusal(asked.join(' '));
}

export const scopesOfOwnToken = ({ scopes }: Target): string[] =>
  scopes.filter((scope) => !standardScopes.includes(scope));

/** No user is there to be told of a dropped scope, and a backend's scopes are written by hand. So any that it may not have is refused. */
function scopesForItself({ oidc }: KoaContextWithOIDC, target: Target): string[] {
  const { params = {} } = oidc;
  const allowed = scopesOfOwnToken(target);
  params.scope ??= allowed.join(' ') || undefined;
  // Libraries add `openid` and `offline_access` unasked.
  const refused = [...oidc.requestParamScopes].find(
    (scope) => scope && ![...allowed, 'openid', 'offline_access'].includes(scope),
  );
  if (refused) throw refusal(refused);
  return allowed;
}

/** The library's own scopes are fixed when it starts, so a client's are those of a resource server. */
function describeApi(ctx: KoaContextWithOIDC, indicator: string): ResourceServer {
  const target = targetNamed(clientOf(ctx.oidc.client), indicator);
  if ((audienceIn(ctx) ?? target).indicator !== target.indicator)
    throw new errors.InvalidTarget('audience names another API than the request or its grant is for');
  const scopes =
    ctx.oidc.params?.grant_type === 'client_credentials' ? scopesForItself(ctx, target) : target.scopes;
  return { scope: scopes.join(' '), accessTokenFormat: 'jwt' };
}

/** A dynamic client gets no token for the application. Where it may use only one API, it need not name that. */
export const usualResourceOf = ({ isDynamic, apis: [only, ...others] }: ActiveClient): string =>
  isDynamic && only && others.length === 0 ? only.audience : ownApplication;

export const resourceIndicators = {
  enabled: true,
  defaultResource: (ctx, client, granted) =>
    audienceIn(ctx)?.indicator ?? granted ?? usualResourceOf(clientOf(client)),
  useGrantedResource: () => true,
  getResourceServerInfo: describeApi,
} satisfies NonNullable<Configuration['features']>['resourceIndicators'];
