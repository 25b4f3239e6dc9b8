import ipaddr from 'ipaddr.js';

/** The addresses that count as one party: a single IPv4 address, or the /64 that every IPv6 line gets. */
export function networkOf(address: string): string {
  if (!address.includes(':') || !ipaddr.IPv6.isValid(address)) return address;
  const prefix = ipaddr.IPv6.parse(address).parts.slice(0, 4);
  return `${prefix.map((part) => part.toString(16)).join(':')}::/64`;
}
