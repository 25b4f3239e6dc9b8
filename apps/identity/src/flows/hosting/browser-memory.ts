import { loginMethod, type LoginMethod } from '@mellon/contracts';
import { seconds } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { parseCookie } from 'cookie';
import type { KoaContextWithOIDC } from 'oidc-provider';
import { MasterKeyring } from '../../kernel/master-keyring.js';
import { requestOf, type RelayedRequest } from '../../protocols/relay/request.js';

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
