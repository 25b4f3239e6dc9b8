import type { Client, ClientMetadata } from 'oidc-provider';
import type { ActiveClient } from '../../tenancy/clients/active-clients.js';

/** A client as oidc-provider wants it. Mellon's own record is attached as `mellon`, for the callbacks. */
export function metadataOf(client: ActiveClient): ClientMetadata {
  const takesCodes = client.grantTypes.includes('authorization_code') && client.redirectUris.length > 0;

  return {
    client_id: client.clientId,
    client_name: client.clientName,
    application_type: client.applicationType === 'native' ? 'native' : 'web',
    grant_types: client.grantTypes.filter((type) => takesCodes || type !== 'authorization_code'),
    response_types: takesCodes ? ['code'] : [],
    redirect_uris: client.redirectUris,
    post_logout_redirect_uris: client.postLogoutRedirectUris,
    // The library accepts a secret in the header or the body, and `compareClientSecret` checks it against the digests.
    // Anybody could sign with this word, so no algorithm that uses a secret is ever enabled.
    token_endpoint_auth_method: client.tokenEndpointAuthMethod,
    client_secret: client.tokenEndpointAuthMethod.startsWith('client_secret') ? 'unused' : undefined,
    jwks: client.jwks ?? undefined,
    jwks_uri: client.jwksUri ?? undefined,
    require_pushed_authorization_requests: client.requirePar,
    dpop_bound_access_tokens: client.requireDpop,
    backchannel_token_delivery_mode: 'poll',
    mellon: client,
  };
}

export const clientOf = (client: Client | undefined): ActiveClient =>
  (client as unknown as { mellon: ActiveClient }).mellon;
