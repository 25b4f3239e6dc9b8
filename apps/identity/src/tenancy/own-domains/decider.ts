import { MellonError } from '@mellon/contracts';
import { withClaim, withProof } from '../domains/claims.js';
import type { Organization } from '../organizations/decider.js';
import type { OrganizationDomain, OrganizationEvent } from '../organizations/events.js';

const set = (data: OrganizationDomain): OrganizationEvent[] => [{ type: 'organization.domain_set', data }];

export function ownDomainOf({ ownDomain }: Organization): OrganizationDomain {
  if (!ownDomain) throw new MellonError('not_found', 'The organization has claimed no domain.');
  return ownDomain;
}

/** `reserved` are the server's own hosts. */
export function checkNotReserved(domain: string, reserved: string[]): void {
  if (reserved.includes(domain) || !domain.includes('.'))
    throw MellonError.invalid([{ path: 'domain', message: "is one of the server's own hosts" }]);
}

/** It replaces a claim that has not been proved. */
export function claimDomain(
  { ownDomain, isSuperAdmin }: Organization,
  domain: string,
  token: string,
): OrganizationEvent[] {
  if (isSuperAdmin) throw new MellonError('forbidden', "The operators' organization stays on Mellon's host.");
  if (ownDomain?.domain === domain) return [];
  if (ownDomain?.verifiedAt)
    throw new MellonError('already_exists', `The organization has ${ownDomain.domain}. Remove that first.`);
  return withClaim({ domains: [] }, domain, token).flatMap((claim) => set({ ...claim, activatedAt: null }));
}

/** `records` were found for `domain`, which may no longer be the one that is claimed. */
export function proveDomain(
  organization: Organization,
  domain: string,
  records: string[],
  now: string,
): OrganizationEvent[] {
  const claimed = ownDomainOf(organization);
  const [proved] = withProof({ domains: [claimed] }, domain, records, now);
  return claimed.verifiedAt ? [] : set({ ...claimed, ...proved });
}

export function activateDomain(organization: Organization, now: string): OrganizationEvent[] {
  const claimed = ownDomainOf(organization);
  if (!claimed.verifiedAt) throw new MellonError('domain_not_proved', `Verify ${claimed.domain} first.`);
  return claimed.activatedAt ? [] : set({ ...claimed, activatedAt: now });
}

export function deactivateDomain(organization: Organization): OrganizationEvent[] {
  const claimed = ownDomainOf(organization);
  return claimed.activatedAt ? set({ ...claimed, activatedAt: null }) : [];
}

export function removeDomain(organization: Organization): OrganizationEvent[] {
  return [{ type: 'organization.domain_removed', data: { domain: ownDomainOf(organization).domain } }];
}
