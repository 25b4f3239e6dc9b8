import type { errors, KoaContextWithOIDC } from 'oidc-provider';
import { clientOf } from '../client-metadata.js';
import { withoutRedirect } from '../storage/request-limits.js';

/**
 * Anybody can register a site as a dynamic client. If a faulty request led there with no page in between, a link to
 * Mellon would lead anywhere (RFC 9700 4.11.2). The user's own answer, which comes later, does go back.
 */
export function keepFromStrangersSite({ oidc }: KoaContextWithOIDC, error: errors.OIDCProviderError): void {
  // Such a client has `http` only on loopback.
  const isOnDevice = /^http:/i.test(String(oidc.params?.redirect_uri));
  if (oidc.route === 'authorization' && oidc.client && clientOf(oidc.client).isDynamic && !isOnDevice)
    withoutRedirect(error);
}
