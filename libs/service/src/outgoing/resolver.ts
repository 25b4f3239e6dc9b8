import { lookup, Resolver as DnsClient } from 'node:dns/promises';
import { isLocalhost } from '@mellon/contracts';

export type Resolver = (hostname: string) => Promise<{ address: string; family: number }[]>;

const noSuchName = ['ENOTFOUND', 'ENODATA'];

/**
 * The system's resolver has two threads for the whole process, so two names whose servers never answer would block
 * every other. It is used only for names that DNS does not know, to cover the hosts file and search domains.
 */
export function createResolver(
  dns = new DnsClient({ timeout: 2000, tries: 2 }),
  system: Resolver = (hostname) => lookup(hostname, { all: true }),
): Resolver {
  return async (hostname) => {
    if (isLocalhost(hostname) || !hostname.includes('.')) return system(hostname);

    const answers = await Promise.allSettled([
      dns.resolve4(hostname).then((found) => found.map((address) => ({ address, family: 4 }))),
      dns.resolve6(hostname).then((found) => found.map((address) => ({ address, family: 6 }))),
    ]);
    const addresses = answers.flatMap((answer) => (answer.status === 'fulfilled' ? answer.value : []));
    if (addresses.length > 0) return addresses;

    const failures = answers.flatMap((answer) =>
      answer.status === 'rejected' ? [answer.reason as NodeJS.ErrnoException] : [],
    );
    const outage = failures.find(({ code = '' }) => !noSuchName.includes(code));
    if (outage) throw outage;
    return system(hostname);
  };
}
