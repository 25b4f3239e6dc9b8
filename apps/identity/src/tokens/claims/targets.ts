import { builtInClients } from '@mellon/contracts';
import type { Hook } from '../../tenancy/applications/hook-state.js';
import type { ActiveClient } from '../../tenancy/clients/active-clients.js';
import { standardScopes } from './claims.js';

/** What an access token can be for. */
export interface Target {
  /** Its `resource` (RFC 8707), by which codes and refresh tokens remember it. */
  indicator: string;
  audiences: string[];
  /** Whose roles and claims the token holds. */
  applicationId: string;
  /** Those that this client's tokens for it may have. */
  scopes: string[];
  /** Those of its application. */
  hooks: Hook[];
}

/** The target of a request that names none. */
export const ownApplication = 'urn:mellon:api';

export function targetsOf(client: ActiveClient): Target[] {
  const { applicationId, publishableKey, apiAudience, scopes, hooks } = client;
  const own = (indicator: string, ...audiences: string[]): Target => ({
    indicator,
    audiences,
    applicationId,
    scopes,
    hooks,
  });
  if (client.clientId === builtInClients.cli) return [own(ownApplication, 'urn:mellon:admin')];

  const registered = client.apis.map((api) => ({
    indicator: api.audience,
    audiences: [api.audience],
    applicationId: api.applicationId,
    hooks: api.hooks,
    scopes: scopes.filter(
      (scope) => api.scopes.length === 0 || api.scopes.includes(scope) || standardScopes.includes(scope),
    ),
  }));
  if (client.isDynamic) return registered;
  return [
    // A publishable key is no URI, so it cannot be its own indicator.
    own(`${ownApplication}:key`, publishableKey),
    ...(apiAudience
      ? [own(apiAudience, apiAudience), own(ownApplication, publishableKey, apiAudience)]
      : [own(ownApplication, publishableKey)]),
    ...registered,
  ];
}

/** Clients that pass a URL through a parser add a slash to a bare host, so that spelling counts too. */
export const spellingsOf = ({ indicator }: Target): string[] => [indicator, new URL(indicator).href];

/** `named` is a `resource` or an `audience`. */
export function findTarget(client: ActiveClient, named: string): Target | undefined {
  const targets = targetsOf(client);
  return (
    targets.find(({ indicator, audiences }) => indicator === named || audiences.join(' ') === named) ??
    targets.find((target) => spellingsOf(target).includes(named))
  );
}
