import { loginMethod, type LoginMethod } from '@mellon/contracts';
import { seconds } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { parseCookie, stringifySetCookie } from 'cookie';
import type { KoaContextWithOIDC } from 'oidc-provider';
import { MasterKeyring } from '../../kernel/master-keyring.js';
import { requestOf, type IssuerRequest, type RelayedRequest } from '../../protocols/relay/request.js';

interface WithCookies {
  raw: Pick<RelayedRequest['raw'], 'headers'>;
}

const read = ({ raw }: WithCookies, name: string): string | undefined =>
  parseCookie(raw.headers.cookie ?? '')[name];

function remember(ctx: KoaContextWithOIDC, name: string, value: string, lifetimeSeconds: number): void {
  const options = { path: requestOf(ctx).base, maxAge: lifetimeSeconds * 1000, signed: false };
  ctx.cookies.set(name, encodeURIComponent(value), { ...options, sameSite: 'lax' });
}

export const lastMethodOf = (request: WithCookies): LoginMethod | undefined =>
  loginMethod.safeParse(read(request, '_method')).data;

export function rememberMethod(ctx: KoaContextWithOIDC, method: string): void {
  remember(ctx, '_method', method, 365 * seconds.day);
}

/** The connection at which this browser has just signed in unasked, and the secret that collects the result. */
export function unsolicitedOf(request: WithCookies): { connection?: string; secret?: string } {
  const [connection, secret] = read(request, '_unsolicited')?.split(' ') ?? [];
  return { connection, secret };
}

/** The header that keeps those two for some seconds. Without them, it removes the cookie. */
export const unsolicitedCookie = (request: IssuerRequest, value = '', maxAge = 0): Record<string, string> =>
  briefCookie(request, '_unsolicited', value, maxAge);

/** A set-up link's token, while its browser is away at a provider. */
export const setupTokenOf = (request: WithCookies): string | undefined => read(request, '_setup');

export const setupCookie = (request: IssuerRequest, token: string): Record<string, string> =>
  briefCookie(request, '_setup', token, 20 * seconds.minute);

function briefCookie(
  { base, provider }: IssuerRequest,
  name: string,
  value: string,
  maxAge: number,
): Record<string, string> {
  const secure = provider.issuer.startsWith('https:');
  const expires = maxAge > 0 ? undefined : new Date(0);
  return {
    'set-cookie': stringifySetCookie({
      name,
      value,
      path: base,
      maxAge,
      expires,
      secure,
      httpOnly: true,
      sameSite: 'lax',
    }),
  };
}

/** Remembers the application that a browser came from, so that a page can lead back there when its login is gone. */
@Injectable()
export class LastApplication {
  constructor(private readonly keyring: MasterKeyring) {}

  remember(ctx: KoaContextWithOIDC, url: string): void {
    remember(ctx, '_application', `${url} ${this.keyring.authenticate(`application ${url}`)}`, seconds.day);
  }

  /** Another site of the same domain can set cookies too, so only a URL that Mellon has put there counts. */
  urlIn(request: WithCookies): string | undefined {
    const [url = '', tag = ''] = read(request, '_application')?.split(' ') ?? [];
    return this.keyring.isAuthentic(`application ${url}`, tag) ? url : undefined;
  }
}
