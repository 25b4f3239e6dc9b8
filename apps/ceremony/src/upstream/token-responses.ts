import type { Fetched } from '@mellon/service';
import { decodeJwt } from 'jose';
import { objectIn } from './providers/provider.js';

/**
 * Plain OAuth 2 servers stray from RFC 6749: GitHub sends its errors with HTTP 200, and others leave out `token_type`
 * or add an ID token that nothing here could check. Only the access token or the error is kept.
 */
export function plainTokenResponse(response: Fetched): Fetched {
  const { access_token, error, error_description } = objectIn(response.body);
  const headers = { 'content-type': 'application/json' };
  if (error) return { status: 400, headers, body: JSON.stringify({ error, error_description }) };
  if (!access_token) return response;
  return { ...response, headers, body: JSON.stringify({ access_token, token_type: 'bearer' }) };
}

/** Nothing has been verified yet. */
export function issuerClaimedIn(response: Fetched | undefined): string | undefined {
  try {
    return decodeJwt(String(objectIn(response?.body).id_token)).iss;
  } catch {
    return undefined;
  }
}
