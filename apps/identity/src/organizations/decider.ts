import { MellonError } from '@mellon/contracts';
import { changedFields, existing, type Recorded } from '@mellon/event-store';
import type { NewOrganization, OrganizationEvent, OrganizationSettings } from './events.js';

export const operatorsSlug = 'mellon-admin';

export type OrganizationStatus = 'active' | 'suspended' | 'archived';

export interface Organization extends NewOrganization {
  id: string;
  organizationId: string;
  status: OrganizationStatus;
  createdAt: string;
  updatedAt: string;
}

export function evolve(state: Organization | undefined, event: Recorded<OrganizationEvent>): Organization {
  const { streamId: id, occurredAt } = event;
  switch (event.type) {
    case 'organization.created':
      return {
        ...event.data,
        id,
        organizationId: id,
        status: 'active',
        createdAt: occurredAt,
        updatedAt: occurredAt,
      };
    case 'organization.updated':
      return { ...existing(state), ...event.data, updatedAt: occurredAt };
  }
}

type Branding = 'brandingCompanyName' | 'brandingPrimaryColor';

export function createOrganization(
  organization: Omit<NewOrganization, Branding> & Partial<Pick<NewOrganization, Branding>>,
): OrganizationEvent[] {
  const { brandingCompanyName = null, brandingPrimaryColor = null } = organization;
  return [
    { type: 'organization.created', data: { ...organization, brandingCompanyName, brandingPrimaryColor } },
  ];
}

export function updateOrganization(
  organization: Organization,
  wanted: Partial<OrganizationSettings>,
): OrganizationEvent[] {
  const data = changedFields<OrganizationSettings>(organization, wanted);
  if (organization.isSuperAdmin && data.registration) {
    throw new MellonError('forbidden', "Nobody may sign up to the operators' organization without a ticket.");
  }
  return Object.keys(data).length > 0 ? [{ type: 'organization.updated', data }] : [];
}
