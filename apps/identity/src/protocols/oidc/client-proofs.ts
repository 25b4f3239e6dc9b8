import { clientSigningAlgorithms, mostKeySetBytes } from '@mellon/contracts';
import type { OutgoingRequests } from '@mellon/service';
import { errors, type Client, type Configuration, type KoaContextWithOIDC } from 'oidc-provider';
import { clientOf } from './client-metadata.js';

// An assertion's id is remembered until it expires.
const longestAssertionSeconds = 3600;

/** RFC 9700 2.1.1: a confidential client's `nonce` stops a stolen code as PKCE does. */
function checkCodeIsProtected({ oidc }: KoaContextWithOIDC, libraryClient: Client): false {
  const { clientType, requirePkce, nonceReplacesPkce } = clientOf(libraryClient);
  const fix = 'Switch on PKCE (S256) in the app';
  if (clientType === 'public')
    throw new errors.InvalidRequest(`A public client must send a code_challenge. ${fix}.`);
  if (!requirePkce || (nonceReplacesPkce && oidc.params?.nonce)) return false;
  throw new errors.InvalidRequest(
    nonceReplacesPkce
      ? `The request has neither a code_challenge nor a nonce. ${fix}, or have it send a nonce. If it can do neither, switch off requirePkce for this client in Mellon.`
      : `This client must send a code_challenge. ${fix}. If it cannot, switch on nonceReplacesPkce for this client in Mellon and send a nonce, or switch off requirePkce.`,
  );
}

/** How a client proves itself and its requests. */
export function clientProofSettings(outgoing: OutgoingRequests): Configuration {
  const algorithms = [...clientSigningAlgorithms];
  return {
    clientAuthMethods: ['client_secret_basic', 'client_secret_post', 'private_key_jwt', 'none'],
    enabledJWA: {
      idTokenSigningAlgValues: ['RS256', 'ES256'],
      clientAuthSigningAlgValues: algorithms,
      requestObjectSigningAlgValues: algorithms,
      dPoPSigningAlgValues: algorithms,
    },
    // The library asks only when a request has no challenge. One that was sent is always checked.
    pkce: { required: checkCodeIsProtected },
    allowOmittingSingleRegisteredRedirectUri: false,
    assertJwtClientAuthClaimsAndHeader(_, { exp }) {
      if (Number(exp) > Date.now() / 1000 + longestAssertionSeconds)
        throw new errors.InvalidClientAuth('the client_assertion must expire within an hour');
    },
    fetch: async (url) => {
      const { status, headers, body } = await outgoing.get(url as string, { mostBytes: mostKeySetBytes });
      return new Response(status === 200 ? body : null, { status, headers });
    },
  };
}
