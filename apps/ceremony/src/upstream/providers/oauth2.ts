import type { UpstreamConnection } from '@mellon/contracts';
import { ClientSecretPost } from 'openid-client';
import { asObject, type Provider } from './provider.js';
import { readStandardClaims } from './standard-claims.js';

export function oauth2(connection: UpstreamConnection): Provider {
  const { authorizationUrl, tokenUrl, userinfoUrl, subjectClaim, clientSecret } = connection;
  return {
    protocol: 'oauth2',
    server: {
      issuer: authorizationUrl ?? '',
      authorization_endpoint: authorizationUrl ?? '',
      token_endpoint: tokenUrl ?? '',
    },
    lacksIssuer: true,
    scopes: [],
    authentication: ClientSecretPost(clientSecret),
    fetchClaims: async (get) => asObject(await get(userinfoUrl ?? '')),
    read: (claims) => ({
      ...readStandardClaims(claims),
      subject: subjectClaim === null ? (claims.sub ?? claims.id) : claims[subjectClaim],
    }),
  };
}
