import { originAt } from '@mellon/contracts';
import type { Organization } from './decider.js';
import type { OrganizationDomain } from './events.js';

export function statusOf({ verifiedAt, activatedAt }: OrganizationDomain): 'claimed' | 'verified' | 'active' {
  if (!verifiedAt) return 'claimed';
  return activatedAt ? 'active' : 'verified';
}

/** A claim holds no name, and a deleted organization lets its own go. */
export function heldDomains({
  ownDomain,
  status,
}: Organization): Record<'verifiedDomain' | 'activeDomain', string | null> {
  const held = status === 'deleted' ? undefined : ownDomain;
  return {
    verifiedDomain: held?.verifiedAt ? held.domain : null,
    activeDomain: held?.activatedAt ? held.domain : null,
  };
}

export const issuersOf = (
  publicUrl: string,
  { slug, verifiedDomain }: { slug: string; verifiedDomain: string | null },
): string[] => [publicUrl, originAt(publicUrl, verifiedDomain)].map((origin) => `${origin}/${slug}`);

/** `takesPasskeys` in SQL, for the application `a`. */
export const takesPasskeysAt = (host: string): string =>
  `(a.rp_id = ${host} or (strpos(a.rp_id, '.') > 0 and right(${host}, length(a.rp_id) + 1) = '.' || a.rp_id))`;

/** Where the links of the application `a` lead, if not to Mellon's host. Administrators' passkeys never move. */
export const linkDomain = `case when a.created_by <> 'mellon' and ${takesPasskeysAt('o.active_domain')} then o.active_domain end`;
