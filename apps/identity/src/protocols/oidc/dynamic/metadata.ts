import { clientSettings, isLoopback } from '@mellon/contracts';
import { parseInput } from '@mellon/service';
import { z } from 'zod';
import type { SelfDescribed } from '../../../tenancy/clients/dynamic-clients.js';

const { clientName, redirectUris, tokenEndpointAuthMethod, jwks, jwksUri } = clientSettings.shape;

const isInTheClear = (url: URL): boolean => url.protocol === 'http:' && !isLoopback(url.hostname);

// RFC 7591 has a server ignore the members that it does not use. So nothing of Mellon's own settings can be smuggled in.
const metadata = z.object({
  client_name: clientName.optional(),
  redirect_uris: redirectUris
    .min(1)
    .refine(
      (uris) => !uris.some((uri) => URL.canParse(uri) && isInTheClear(new URL(uri))),
      'may use http only on loopback',
    ),
  grant_types: z
    .array(z.string())
    .refine((types) => types.includes('authorization_code'), 'must include authorization_code')
    .default(['authorization_code']),
  response_types: z
    .array(z.string())
    .refine((types) => types.includes('code'), 'must include code')
    .optional(),
  token_endpoint_auth_method: tokenEndpointAuthMethod.optional(),
  jwks: jwks.default(null),
  jwks_uri: jwksUri.refine((uri) => uri?.startsWith('https:') ?? true, 'must be an https URL').default(null),
});

/** What Mellon takes of the metadata that a client gives of itself. Grants that need no user's consent are left out. */
export function describedBy(
  given: unknown,
  usualMethod: SelfDescribed['tokenEndpointAuthMethod'],
): SelfDescribed {
  const {
    client_name,
    redirect_uris,
    grant_types,
    token_endpoint_auth_method: method = usualMethod,
    ...keys
  } = parseInput(metadata, given);
  const urls = redirect_uris.map((uri) => new URL(uri));
  return {
    clientName: client_name ?? (urls[0]?.hostname.slice(0, 100) || 'An app'),
    clientType: method === 'none' ? 'public' : 'confidential',
    applicationType: urls.every(({ protocol }) => protocol === 'https:') ? 'web' : 'native',
    redirectUris: redirect_uris,
    grantTypes: grant_types.includes('refresh_token')
      ? ['authorization_code', 'refresh_token']
      : ['authorization_code'],
    tokenEndpointAuthMethod: method,
    jwks: keys.jwks,
    jwksUri: keys.jwks_uri,
  };
}
