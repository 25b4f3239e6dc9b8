import { MellonError } from '@mellon/contracts';
import * as oidc from 'openid-client';
import { advise, printable } from '../output.js';
import type { Login } from './credentials.js';
import { listenOnLoopback, openBrowser } from './loopback.js';

export type Issuer = Pick<Login, 'url' | 'issuer' | 'clientId'>;

const scope = 'openid profile email';

const ended = 'Your login has ended. Run `mellon login`.';
const messages: Partial<Record<string, string>> = {
  access_denied: 'The sign-in was refused or cancelled.',
  expired_token: 'The code was not entered in time.',
  invalid_grant: ended,
};

function explain(issuer: string, cause: unknown): MellonError {
  if (cause instanceof MellonError) return cause;
  const { error, error_description, message, status = 400 } = cause as Partial<oidc.ResponseBodyError>;
  if (!error || status >= 429)
    return new MellonError(
      'service_unavailable',
      printable(`${issuer} gave no usable answer: ${message ?? ''}`),
      { cause },
    );
  return new MellonError(
    'unauthorized',
    messages[error] ?? printable(`${issuer} refused: ${error_description ?? error}`),
  );
}

async function talkTo<Result>(
  { issuer, clientId }: Issuer,
  work: (config: oidc.Configuration) => Promise<Result>,
): Promise<Result> {
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- so marked only to stand out; `mellon dev` has no TLS
  const execute = issuer.startsWith('http:') ? [oidc.allowInsecureRequests] : [];
  try {
    return await work(await oidc.discovery(new URL(issuer), clientId, undefined, oidc.None(), { execute }));
  } catch (error) {
    throw explain(issuer, error);
  }
}

const loginOf = (at: Issuer, tokens: oidc.TokenEndpointResponse): Login => ({
  ...at,
  accessToken: tokens.access_token,
  refreshToken: tokens.refresh_token,
  expiresAt: new Date(Date.now() + (tokens.expires_in ?? 0) * 1000).toISOString(),
});

export function signInWithBrowser(at: Issuer): Promise<Login> {
  return talkTo(at, async (config) => {
    const pkceCodeVerifier = oidc.randomPKCECodeVerifier();
    const expectedState = oidc.randomState();
    using loopback = await listenOnLoopback(expectedState);
    const { href } = oidc.buildAuthorizationUrl(config, {
      redirect_uri: loopback.redirectUri,
      scope,
      state: expectedState,
      code_challenge: await oidc.calculatePKCECodeChallenge(pkceCodeVerifier),
      code_challenge_method: 'S256',
    });
    advise(`Sign in with your passkey at\n\n  ${href}\n\nIf this machine has no browser, add --no-browser.`);
    openBrowser(href);
    return loginOf(
      at,
      await oidc.authorizationCodeGrant(config, await loopback.answer, { pkceCodeVerifier, expectedState }),
    );
  });
}

export function signInElsewhere(at: Issuer): Promise<Login> {
  return talkTo(at, async (config) => {
    const started = await oidc.initiateDeviceAuthorization(config, { scope });
    advise(
      `On any device, open ${printable(started.verification_uri)} and enter ${printable(started.user_code)}`,
    );
    return loginOf(at, await oidc.pollDeviceAuthorizationGrant(config, started));
  });
}

export async function refresh(login: Login): Promise<Login> {
  const { refreshToken } = login;
  if (!refreshToken) throw new MellonError('unauthorized', ended);
  return talkTo(login, async (config) => loginOf(login, await oidc.refreshTokenGrant(config, refreshToken)));
}

export function revoke(login: Login): Promise<void> {
  return talkTo(login, (config) => oidc.tokenRevocation(config, login.refreshToken ?? login.accessToken));
}
