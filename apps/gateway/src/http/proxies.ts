import { BlockList, isIP } from 'node:net';
import type { FastifyRequest } from 'fastify';
import type { GatewaySettings } from '../settings.js';

const headersOfProxies = ['x-forwarded-for', 'x-forwarded-proto', 'x-real-ip', 'forwarded', 'via'];

const familyOf = (address: string): 'ipv4' | 'ipv6' => (isIP(address) === 6 ? 'ipv6' : 'ipv4');

/** Tells a client's own address from that of a proxy, which all who come through it share. */
export class Proxies {
  readonly #listed = new BlockList();
  readonly #isAlwaysProxied: boolean;

  constructor(settings: Pick<GatewaySettings, 'MELLON_TRUSTED_PROXIES' | 'MELLON_PUBLIC_URL'>) {
    for (const range of settings.MELLON_TRUSTED_PROXIES) {
      const [address = '', prefix] = range.split('/');
      if (prefix === undefined) this.#listed.addAddress(address, familyOf(address));
      else this.#listed.addSubnet(address, Number(prefix), familyOf(address));
    }
    // The gateway does not terminate TLS, so an HTTPS address implies a proxy even if that adds no header.
    this.#isAlwaysProxied = settings.MELLON_PUBLIC_URL.startsWith('https:');
  }

  /** `address` is the nearest one that is not a listed proxy's, or the farthest if all are. */
  hideClient({ headers, ips = [] }: Pick<FastifyRequest, 'headers' | 'ips'>, address?: string): boolean {
    if (address === undefined || this.#listed.check(address, familyOf(address))) return true;

    const believedHops = ips.length - 1;
    if (believedHops < 1) return this.#isAlwaysProxied || headersOfProxies.some((name) => name in headers);
    // An entry further left was passed on by a proxy that is not listed.
    return String(headers['x-forwarded-for']).split(',').length > believedHops;
  }
}
