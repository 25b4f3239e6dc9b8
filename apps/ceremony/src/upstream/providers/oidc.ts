import type { UpstreamConnection } from '@mellon/contracts';
import { ClientSecretBasic, ClientSecretPost } from 'openid-client';
import type { Provider } from './provider.js';
import { readStandardClaims, standardParameters, standardScopes } from './standard-claims.js';

export const oidc = ({ issuer, clientSecret }: UpstreamConnection): Provider => ({
  protocol: 'oidc',
  issuer: issuer ?? '',
  scopes: standardScopes,
  mergesUserinfo: true,
  // The form is preferred, because servers disagree on how the Basic header is encoded.
  authentication(server, ...request) {
    const takesForm = server.token_endpoint_auth_methods_supported?.includes('client_secret_post');
    return (takesForm ? ClientSecretPost : ClientSecretBasic)(clientSecret)(server, ...request);
  },
  parameters: standardParameters,
  read: readStandardClaims,
});
