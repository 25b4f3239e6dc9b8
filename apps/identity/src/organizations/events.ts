import type { RegistrationMode } from '@mellon/contracts';

export interface OrganizationSettings {
  name: string;
  registration: RegistrationMode;
  publishClientDetails: boolean;
  brandingCompanyName: string | null;
  brandingPrimaryColor: string | null;
}

export interface NewOrganization extends OrganizationSettings {
  slug: string;
  /** The one organization that holds the server's operators. */
  isSuperAdmin: boolean;
}

export type OrganizationEvent =
  | { type: 'organization.created'; data: NewOrganization }
  | { type: 'organization.updated'; data: Partial<OrganizationSettings> };
