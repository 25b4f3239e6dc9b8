import {
  checkNewNames,
  MellonError,
  operators,
  type OrganizationAction,
  type OrganizationSettings,
} from '@mellon/contracts';
import { changedFields, existing, withoutUndefined, type Recorded } from '@mellon/event-store';
import { nextStatus, type Transitions } from '../../kernel/admin-api/transitions.js';
import type { OrganizationDomain, OrganizationEvent, OrganizationStatus } from './events.js';
import { noSignUpRules } from './sign-up-rules.js';

export interface Organization extends OrganizationSettings {
  id: string;
  organizationId: string;
  slug: string;
  isSuperAdmin: boolean;
  status: OrganizationStatus;
  /** Every session opened until then has ended. */
  sessionsEndedAt: string | null;
  ownDomain?: OrganizationDomain;
  createdAt: string;
  updatedAt: string;
}

export const organizationDefaults: Omit<OrganizationSettings, 'name'> = {
  registration: 'anonymous',
  ...noSignUpRules,
  publishClientDetails: false,
  defaultLocale: 'en',
  defaultLoginMethods: ['passkey', 'qr', 'password', 'magic_link'],
  onboardingReturnUrls: [],
  twoFactorPolicy: 'optional',
  auditRetentionDays: null,
  contactEmail: null,
  plan: null,
  brandingCompanyName: null,
  brandingPrimaryColor: null,
  brandingLogoUrl: null,
  brandingFaviconUrl: null,
  brandingCustomCss: null,
};

const transitions: Transitions<OrganizationAction, OrganizationStatus> = {
  suspend: { from: ['active'], to: 'suspended' },
  activate: { from: ['suspended'], to: 'active' },
  archive: { from: ['active', 'suspended'], to: 'archived' },
  restore: { from: ['archived'], to: 'active' },
};

export function evolve(state: Organization | undefined, event: Recorded<OrganizationEvent>): Organization {
  const { streamId: id, occurredAt: updatedAt } = event;
  switch (event.type) {
    case 'organization.created':
      return {
        ...noSignUpRules,
        contactEmail: null,
        ...event.data,
        ...event.personal,
        id,
        organizationId: id,
        isSuperAdmin: id === operators.id,
        status: 'active',
        sessionsEndedAt: null,
        createdAt: updatedAt,
        updatedAt,
      };
    case 'organization.updated':
      return { ...existing(state), ...event.data, ...event.personal, updatedAt };
    case 'organization.image_changed':
      return { ...existing(state), updatedAt };
    case 'organization.status_changed':
      return {
        ...existing(state),
        status: event.data.status,
        ...(event.data.status === 'deleted' && { contactEmail: null }),
        updatedAt,
      };
    case 'organization.domain_set':
      return { ...existing(state), ownDomain: event.data };
    case 'organization.domain_removed':
      return { ...existing(state), ownDomain: undefined };
    case 'organization.sessions_ended':
      return { ...existing(state), sessionsEndedAt: updatedAt };
  }
}

export function createOrganization(
  organization: Partial<OrganizationSettings> & { name: string; slug: string },
): OrganizationEvent[] {
  const { contactEmail, ...data } = { ...organizationDefaults, ...withoutUndefined(organization) };
  checkNewNames(data);
  return [{ type: 'organization.created', data, personal: { contactEmail } }];
}

export function updateOrganization(
  organization: Organization,
  wanted: Partial<OrganizationSettings>,
): OrganizationEvent[] {
  const { contactEmail, ...data } = changedFields<OrganizationSettings>(organization, wanted);
  checkNewNames(data);
  const personal = contactEmail === undefined ? undefined : { contactEmail };
  if (organization.isSuperAdmin && data.registration) {
    throw new MellonError('forbidden', "Nobody may sign up to the operators' organization without a ticket.");
  }
  return personal || Object.keys(data).length > 0 ? [{ type: 'organization.updated', data, personal }] : [];
}

export function checkDispensable({ isSuperAdmin }: Pick<Organization, 'isSuperAdmin'>): void {
  if (isSuperAdmin)
    throw new MellonError(
      'forbidden',
      "The operators' organization cannot be suspended, archived or deleted.",
    );
}

export function changeOrganizationStatus(
  organization: Organization,
  action: OrganizationAction,
  reason?: string,
): OrganizationEvent[] {
  checkDispensable(organization);
  const status = nextStatus('organization', transitions, organization.status, action);
  return [{ type: 'organization.status_changed', data: { status, reason } }];
}

export function deleteOrganization(organization: Organization): OrganizationEvent[] {
  checkDispensable(organization);
  return organization.status === 'deleted'
    ? []
    : [{ type: 'organization.status_changed', data: { status: 'deleted' } }];
}

export function changeImage(image: 'logo' | 'favicon'): OrganizationEvent[] {
  return [{ type: 'organization.image_changed', data: { image } }];
}

export function endOrganizationSessions(): OrganizationEvent[] {
  return [{ type: 'organization.sessions_ended', data: {} }];
}
