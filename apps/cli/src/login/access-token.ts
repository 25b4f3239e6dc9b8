import { MellonError } from '@mellon/contracts';
import { isFor, readLogin, saveLogin } from './credentials.js';

const marginMs = 30_000;

/** The file is read for each request, since another command may have rotated the refresh token in it. */
export async function accessTokenFor(url: string): Promise<string> {
  const login = await readLogin();
  if (!login || !isFor(login, url))
    throw new MellonError('unauthorized', `You are no longer logged in to ${url}.`);
  if (Date.parse(login.expiresAt) - marginMs > Date.now()) return login.accessToken;

  const renewed = await (await import('./issuer.js')).refresh(login);
  // A login or a logout that came meanwhile stands.
  if ((await readLogin())?.refreshToken === login.refreshToken) await saveLogin(renewed);
  return renewed.accessToken;
}
