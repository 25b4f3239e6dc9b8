import type { LookupAddress } from 'node:dns';
import { BlockList, isIP, type LookupFunction } from 'node:net';
import { MellonError } from '@mellon/contracts';
import ipaddr from 'ipaddr.js';
import { buildConnector } from 'undici';
import { noProxies, proxyFor, tunnel, type ProxyRules } from './proxies.js';
import { createResolver, type Resolver } from './resolver.js';

const refusal = 'is not a public address, and MELLON_WEBHOOK_ALLOWED_RANGES does not allow it';

const familyOf = (address: string): 'ipv4' | 'ipv6' => (isIP(address) === 6 ? 'ipv6' : 'ipv4');
const withoutBrackets = (hostname: string): string => hostname.replace(/^\[|\]$/g, '');

const globalIpv6 = ipaddr.parseCIDR('2000::/3');

function isPublic(address: string): boolean {
  const parsed = ipaddr.process(address);
  // The library calls whatever it has no name for "unicast", which includes old ways of wrapping IPv4.
  return parsed.range() === 'unicast' && (parsed.kind() === 'ipv4' || parsed.match(globalIpv6));
}

/** Keeps requests to addresses that a tenant chose out of the network that Mellon runs in. */
export class AddressGuard {
  readonly #allowed = new BlockList();

  constructor(
    allowedRanges: string[],
    private readonly resolve: Resolver = createResolver(),
    private readonly proxies: ProxyRules = noProxies,
  ) {
    for (const range of allowedRanges) {
      const [address = '', bits] = range.split('/');
      if (bits === undefined) this.#allowed.addAddress(address, familyOf(address));
      else this.#allowed.addSubnet(address, Number(bits), familyOf(address));
    }
  }

  allows(address: string): boolean {
    return isPublic(address) || this.#allowed.check(address, familyOf(address));
  }

  /** Refuses early what can be seen in the URL itself. A name is judged each time that it is connected to. */
  checkUrl(url: string): void {
    const host = withoutBrackets(new URL(url).hostname);
    if (isIP(host) && !this.allows(host))
      throw MellonError.invalid([{ path: 'url', message: `${host} ${refusal}` }]);
  }

  /** Checks the resolved addresses that the socket then connects to, which prevents DNS rebinding. */
  connector(timeoutMs: number): buildConnector.connector {
    const connect = buildConnector({ timeout: timeoutMs, autoSelectFamily: true, lookup: this.#lookup });
    return (options, callback) => {
      const host = withoutBrackets(options.hostname);
      if (isIP(host) && !this.allows(host)) return callback(new Error(`${host} ${refusal}`), null);
      const isSecure = options.protocol === 'https:';
      const port = Number(options.port) || (isSecure ? 443 : 80);
      const proxy = proxyFor(this.proxies, options.protocol, host, port);
      if (!proxy) return connect(options, callback);

      this.#targetOf(host)
        .then((target) => tunnel(proxy, `${isIP(target) === 6 ? `[${target}]` : target}:${port}`, timeoutMs))
        .then(
          (httpSocket) =>
            isSecure ? connect({ ...options, httpSocket }, callback) : callback(null, httpSocket),
          (error: unknown) => callback(error as Error, null),
        );
    };
  }

  /** A proxy that was told the name would look it up again, and could be given another address than was checked here. */
  async #targetOf(host: string): Promise<string> {
    if (isIP(host)) return host;
    if (!this.proxies.resolves) return (await this.#allowedAddressesOf(host))[0].address;
    // Such a network may have no DNS for outside names. What it does know to be private is refused all the same.
    const found = await this.resolve(host).catch(() => []);
    if (found.some(({ address }) => !this.allows(address))) throw new Error(`${host} ${refusal}`);
    return host;
  }

  async #allowedAddressesOf(hostname: string): Promise<[LookupAddress, ...LookupAddress[]]> {
    const [first, ...others] = (await this.resolve(hostname)).filter(({ address }) => this.allows(address));
    if (!first) throw new Error(`${hostname} ${refusal}`);
    return [first, ...others];
  }

  readonly #lookup: LookupFunction = (hostname, _options, callback) => {
    this.#allowedAddressesOf(hostname).then(
      (allowed) => callback(null, allowed),
      (error: unknown) => callback(error as Error, []),
    );
  };
}
