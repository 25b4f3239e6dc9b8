import { liesUnder } from './rp-id.js';

/** An organization's proved domain, as the gateway knows it. */
export interface OwnDomain {
  name: string;
  organizationId: string;
  slug: string;
}

/** An own domain has the scheme and the port of the public URL. Without a domain, this is the public URL. */
export function originAt(publicUrl: string, domain: string | null | undefined): string {
  if (!domain) return publicUrl;
  const { protocol, port } = new URL(publicUrl);
  return `${protocol}//${domain}${port && `:${port}`}`;
}

/** Whether a page on this host can use the RP ID's passkeys unaided. Browsers take `localhost` for a public suffix. */
export const takesPasskeys = (host: string, rpId: string): boolean =>
  host === rpId || (rpId.includes('.') && liesUnder(host, rpId));

/** On an organization's own domain, no other organization exists. */
export const isServedTo = ({ ownDomain }: { ownDomain?: OwnDomain }, organizationId: unknown): boolean =>
  !ownDomain || ownDomain.organizationId === organizationId;
