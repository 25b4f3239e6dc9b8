import type { OrganizationSettings } from '@mellon/contracts';

export type OrganizationStatus = 'active' | 'suspended' | 'archived' | 'deleted';

export type OrganizationEvent =
  | { type: 'organization.created'; data: OrganizationSettings & { slug: string } }
  | { type: 'organization.updated'; data: Partial<OrganizationSettings> }
  | { type: 'organization.image_changed'; data: { image: string } }
  | { type: 'organization.status_changed'; data: { status: OrganizationStatus; reason?: string } }
  | { type: 'organization.sessions_ended'; data: object };
