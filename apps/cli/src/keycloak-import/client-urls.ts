import { clientSettings, isLoopback } from '@mellon/contracts';
import type { Client } from '../user-import/sources/keycloak/shapes.js';
import type { Entry } from './review.js';

const mostUris = 10;
const { redirectUris, allowedOrigins, backchannelLogoutUri } = clientSettings.shape;

/** A client's URLs as Mellon takes them. None of them lets through what Keycloak's did not. */
export function urlsOf(client: Client, remark: (text: string) => void): Entry {
  const absolute = (uri: string): string =>
    uri.startsWith('/') ? client.rootUrl.replace(/\/$/, '') + uri : uri;
  const isNative = client.redirectUris.some((uri) => /^(?!https?:)[a-z][\w+.-]*:/i.test(uri));
  const fits = (uri: string): boolean => {
    if (!redirectUris.safeParse([uri]).success) return false;
    const { protocol, hostname } = new URL(uri);
    return !isNative || protocol !== (isLoopback(hostname) ? 'https:' : 'http:');
  };

  const said = new Set<string>();
  function exact(given: string[]): string[] {
    const kept = new Set<string>();
    for (const uri of given) {
      const whole = absolute(uri).replace(/(?<=:\/\/[^/]+\/.*|:\/(?!\/).*)\*$/, '');
      if (!fits(whole) || kept.size === mostUris)
        said.add(`the redirect URI ${uri} is left out. Mellon takes ${mostUris}, each exact and absolute.`);
      else {
        kept.add(whole);
        if (uri.endsWith('*'))
          said.add(`the wildcard in ${uri} is gone, so only ${whole} matches. Add each URI that it uses.`);
      }
    }
    return [...kept];
  }

  const callbacks = exact(client.redirectUris);
  const afterLogout = (client.attributes.get('post.logout.redirect.uris') || '+')
    .split('##')
    .flatMap((uri) => (uri === '+' ? client.redirectUris : uri === '-' ? [] : [uri]));
  const logouts = exact(afterLogout);
  // Mellon always allows the origins of redirect URIs, which is what `+` stands for.
  const origins = client.webOrigins.filter((origin) => origin !== '+');
  const [allowed = [], refused = []] = [true, false].map((wanted) =>
    origins.filter((origin) => allowedOrigins.safeParse([origin]).success === wanted),
  );
  for (const origin of refused) said.add(`the web origin ${origin} is left out. Name each origin exactly.`);
  said.forEach((text) => remark(text));

  return {
    application_type: isNative ? 'native' : client.publicClient ? 'spa' : 'web',
    redirect_uris: callbacks,
    post_logout_redirect_uris: logouts,
    allowed_origins: allowed,
    backchannel_logout_uri: backchannelLogoutUri.safeParse(
      absolute(client.attributes.get('backchannel.logout.url') ?? ''),
    ).data,
  };
}
