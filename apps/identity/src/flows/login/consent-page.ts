import { isLoopback } from '@mellon/contracts';
import type { LoginRequest } from '../../sign-in/login-requests/login-request.js';
import { shownScopes, type Page } from '../hosting/answer.js';

/** A dynamic client chose its own name, so the page says what can be known of it: where it is described, and where the answer goes. */
function aboutStranger({ clientId, redirectUri = '' }: LoginRequest): object {
  const { protocol, hostname } = new URL(redirectUri);
  return {
    publisher: URL.parse(clientId)?.hostname,
    destination: protocol.startsWith('http') ? hostname : `${protocol}//${hostname}`,
    isOnDevice: protocol !== 'https:' || isLoopback(hostname),
  };
}

export function consentPage(login: LoginRequest): Page {
  const { client, scopes, apis } = login;
  return {
    // A template of its own, so that an operator's `consent` cannot leave the warnings out unawares.
    page: client.isDynamic ? 'dynamic-consent' : 'consent',
    title: 'consent.title',
    data: {
      scopes: shownScopes(scopes),
      apis: client.apis.filter(({ audience }) => apis.includes(audience)).map(({ name }) => name),
      ...(client.isDynamic && aboutStranger(login)),
    },
  };
}
