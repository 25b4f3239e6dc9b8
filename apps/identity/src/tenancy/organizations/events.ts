import type { OrganizationSettings } from '@mellon/contracts';

export type OrganizationStatus = 'active' | 'suspended' | 'archived' | 'deleted';

type Contact = Partial<Pick<OrganizationSettings, 'contactEmail'>>;
type Settings = Omit<OrganizationSettings, keyof Contact>;

export type OrganizationEvent =
  | { type: 'organization.created'; data: Settings & { slug: string }; personal?: Contact }
  | { type: 'organization.updated'; data: Partial<Settings>; personal?: Contact }
  | { type: 'organization.image_changed'; data: { image: string } }
  | { type: 'organization.status_changed'; data: { status: OrganizationStatus; reason?: string } }
  | { type: 'organization.sessions_ended'; data: object };
