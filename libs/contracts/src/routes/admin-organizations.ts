import { z } from 'zod';
import { defineRoute } from '../operation.js';
import { registrationMode } from '../values/application.js';
import { organizationSlug } from '../values/slug.js';
import { displayName, plainText, timestamp } from '../values/text.js';
import { pageOf, pageQuery } from './admin-paging.js';

const publishClientDetails = z.boolean().describe("Whether events hold a browser's address and user agent.");

export const adminOrganization = z.object({
  id: z.uuid(),
  name: z.string(),
  slug: z.string(),
  status: z.enum(['active', 'suspended', 'archived']),
  isSuperAdmin: z.boolean(),
  registration: registrationMode,
  publishClientDetails,
  brandingCompanyName: z.string().nullable(),
  brandingPrimaryColor: z.string().nullable(),
  createdAt: timestamp,
  updatedAt: timestamp,
});

export const organizationReference = plainText(100).describe("The organization's id or slug.");

const branding = z
  .strictObject({
    companyName: displayName.nullable().describe("The name on mail, if not the organization's own."),
    primaryColor: z
      .string()
      .regex(/^#[0-9a-f]{6}$/i, 'must be a colour such as #0d6b5f')
      .nullable(),
  })
  .partial()
  .optional();

const admin = { service: 'identity', access: ['admin-token'] } as const;
const oneOrganization = z.object({ data: adminOrganization });

export const adminOrganizationRoutes = {
  createOrganization: defineRoute({
    ...admin,
    id: 'createOrganization',
    method: 'POST',
    path: '/api/admin/organizations',
    summary: 'Create an organization. Its slug never changes; without one, it is made from the name.',
    status: 201,
    input: z.strictObject({
      name: displayName,
      slug: organizationSlug.optional(),
      registration: registrationMode.default('anonymous'),
      publishClientDetails: publishClientDetails.default(false),
      branding,
    }),
    output: oneOrganization,
    errors: ['slug_taken'],
  }),

  listOrganizations: defineRoute({
    ...admin,
    id: 'listOrganizations',
    method: 'GET',
    path: '/api/admin/organizations',
    summary: 'List organizations, newest first.',
    input: pageQuery,
    output: pageOf(adminOrganization),
  }),

  getOrganization: defineRoute({
    ...admin,
    id: 'getOrganization',
    method: 'GET',
    path: '/api/admin/organizations/:orgId',
    summary: 'Read an organization.',
    input: z.object({ orgId: organizationReference }),
    output: oneOrganization,
    errors: ['organization_not_found'],
  }),

  updateOrganization: defineRoute({
    ...admin,
    id: 'updateOrganization',
    method: 'PUT',
    path: '/api/admin/organizations/:orgId',
    summary: 'Change the given fields of an organization.',
    input: z.strictObject({
      orgId: organizationReference,
      name: displayName.optional(),
      registration: registrationMode.optional(),
      publishClientDetails: publishClientDetails.optional(),
      branding,
    }),
    output: oneOrganization,
    errors: ['organization_not_found', 'forbidden'],
  }),
};
