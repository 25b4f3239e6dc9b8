import type { OrganizationSettings } from '@mellon/contracts';

export type OrganizationStatus = 'active' | 'suspended' | 'archived' | 'deleted';

export interface OrganizationDomain {
  domain: string;
  token: string;
  verifiedAt: string | null;
  activatedAt: string | null;
}

type Contact = Partial<Pick<OrganizationSettings, 'contactEmail'>>;
type Settings = Omit<OrganizationSettings, keyof Contact>;

export type OrganizationEvent =
  | { type: 'organization.created'; data: Settings & { slug: string }; personal?: Contact }
  | { type: 'organization.updated'; data: Partial<Settings>; personal?: Contact }
  | { type: 'organization.image_changed'; data: { image: string } }
  | { type: 'organization.status_changed'; data: { status: OrganizationStatus; reason?: string } }
  | { type: 'organization.domain_set'; data: OrganizationDomain }
  | { type: 'organization.domain_removed'; data: { domain: string } }
  | { type: 'organization.sessions_ended'; data: object };
