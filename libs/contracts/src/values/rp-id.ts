import { domainToASCII } from 'node:url';
import { parse } from 'tldts';
import { z } from 'zod';
import { isLocalhost } from './origin.js';

// Private suffixes count: browsers do not let one site claim all of github.io.
const suffixRules = { allowPrivateDomains: true };

/** The widest RP ID that a page on this host may use. */
export function widestRpId(hostname: string): string {
  return isLocalhost(hostname) ? hostname : (parse(hostname, suffixRules).domain ?? hostname);
}

export function liesUnder(hostname: string, rpId: string): boolean {
  return hostname === rpId || hostname.endsWith(`.${rpId}`);
}

function problemWith(domain: string): string | undefined {
  if (!/^[a-z0-9-]{1,63}(\.[a-z0-9-]{1,63})*$/.test(domain)) {
    return 'must be a domain such as example.com, without scheme, port or path';
  }
  if (isLocalhost(domain)) return undefined;
  const parsed = parse(domain, suffixRules);
  if (parsed.isIp) return 'must be a domain: passkeys do not work on IP addresses';
  return parsed.domain ? undefined : 'is a public suffix, which browsers refuse as an RP ID';
}

export const rpId = z
  .string()
  .max(253)
  .transform((typed, context) => {
    const text = typed.trim().replace(/\.$/, '');
    // domainToASCII drops a path or query in silence, so such text is left as it is, to be refused.
    const domain = /[/?#\\]/.test(text) ? text : domainToASCII(text);
    const problem = problemWith(domain);
    if (!problem) return domain;

    context.addIssue(`${JSON.stringify(typed)} ${problem}`);
    return z.NEVER;
  })
  .describe('The domain that passkeys are bound to. It is fixed once the application has passkeys.');

export function hostsOf(origins: string[]): string[] {
  return origins.filter((origin) => origin.startsWith('http')).map((origin) => new URL(origin).hostname);
}

export function refusedOriginsAdvice({
  rpId,
  allowedOrigins,
}: {
  rpId: string;
  allowedOrigins: string[];
}): string[] {
  const outside = new Set(hostsOf(allowedOrigins).filter((host) => !liesUnder(host, rpId)));
  return outside.size === 0
    ? []
    : [
        `Browsers will refuse passkeys for ${rpId} on ${[...outside].join(', ')}, unless https://${rpId}/.well-known/webauthn lists those origins.`,
      ];
}
