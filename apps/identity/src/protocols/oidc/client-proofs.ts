import { clientSigningAlgorithms, mostKeySetBytes } from '@mellon/contracts';
import { type Fetched, type OutgoingRequests } from '@mellon/service';
import { LRUCache } from 'lru-cache';
import { errors, type Client, type Configuration, type KoaContextWithOIDC } from 'oidc-provider';
import { clientOf } from './client-metadata.js';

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
  // Anybody can send a faulty assertion, and the library would fetch for each one until it has succeeded.
  const fetched = new LRUCache<string, Promise<Fetched>>({
    max: 1000,
    ttl: 30_000,
    memoMethod: (url) => outgoing.get(url, { mostBytes: mostKeySetBytes }),
  });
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
    assertJwtClientAuthClaimsAndHeader(_, { exp }, _header, client) {
      const longest = clientOf(client).isDynamic ? 600 : 3600;
      // An assertion's id is remembered until it expires.
      if (Number(exp) > Date.now() / 1000 + longest)
        throw new errors.InvalidClientAuth(`the client_assertion must expire within ${longest} seconds`);
    },
    fetch: async (url) => {
      const { status, headers, body } = await fetched.memo(url as string);
      return new Response(status === 200 ? body : null, { status, headers });
    },
  };
}
