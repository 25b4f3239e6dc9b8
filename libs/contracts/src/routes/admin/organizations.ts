import { z } from 'zod';
import {
  branding,
  flatBranding,
  organizationAction,
  organizationSettings,
  organizationStatus,
} from '../../values/organization.js';
import { organizationSlug } from '../../values/slug.js';
import { displayName, reason, timestamp } from '../../values/text.js';
import {
  adminRoute,
  guarded,
  ifMatch,
  noContent,
  ofOrganization,
  one,
  queryFlag,
  times,
} from './admin-route.js';
import { listingOf, listQuery, sortBy } from './paging.js';

export const adminOrganization = z.object({
  id: z.uuid(),
  slug: z.string(),
  status: organizationStatus,
  isSuperAdmin: z.boolean(),
  ...organizationSettings.shape,
  ...flatBranding.shape,
  ...times,
});

const settings = organizationSettings.extend({ branding: branding.partial() }).partial();
const output = one(adminOrganization);
const statusChange = { ...noContent, expands: 'action', errors: ['invalid_transition'] } as const;

export const largestImageBytes = 512 * 1024;
const image = ofOrganization.extend({ image: z.enum(['logo', 'favicon']) });
const imageType = z.enum(
  ['image/png', 'image/jpeg', 'image/gif', 'image/webp', 'image/x-icon'],
  'must be PNG, JPEG, GIF, WebP or ICO: an SVG can hold a script',
);

export const adminOrganizationRoutes = {
  createOrganization: adminRoute('createOrganization', 'POST /organizations', 'org:create', {
    summary: 'Create an organization. Its slug never changes; without one, it is made from the name.',
    status: 201,
    input: settings.extend({ name: displayName, slug: organizationSlug.optional() }),
    output,
    errors: ['slug_taken'],
  }),
  listOrganizations: adminRoute('listOrganizations', 'GET /organizations', 'org:read', {
    summary: 'List organizations.',
    input: listQuery.extend({ status: organizationStatus.optional(), sortBy: sortBy('name', 'slug') }),
    output: listingOf(adminOrganization),
  }),
  validateSlug: adminRoute('validateSlug', 'GET /organizations/validate-slug', ['org:read', 'org:create'], {
    summary: 'Learn whether a new organization could take a slug.',
    input: z.object({ slug: z.string().max(1000) }),
    output: one(z.object({ isValid: z.boolean(), error: z.string().optional() })),
  }),
  getOrganization: adminRoute('getOrganization', 'GET /organizations/:orgId', 'org:read', {
    summary: 'Read an organization.',
    tagged: true,
    input: ofOrganization,
    output,
  }),
  updateOrganization: adminRoute('updateOrganization', 'PUT /organizations/:orgId', 'org:update', {
    summary: 'Change the given fields of an organization.',
    ...guarded,
    input: settings.extend({ ...ofOrganization.shape, ifMatch }),
    output,
    errors: ['stale_entity'],
  }),
  suspendOrganization: adminRoute(
    'suspendOrganization',
    'POST /organizations/:orgId/:action',
    'org:suspend',
    {
      summary: 'Suspend an organization, which stops its sign-ins, tokens and keys, or activate it again.',
      ...statusChange,
      input: ofOrganization.extend({ action: organizationAction.extract(['suspend', 'activate']), reason }),
    },
  ),
  archiveOrganization: adminRoute(
    'archiveOrganization',
    'POST /organizations/:orgId/:action',
    'org:archive',
    {
      summary: 'Archive an organization, or restore it.',
      ...statusChange,
      input: ofOrganization.extend({ action: organizationAction.extract(['archive', 'restore']), reason }),
    },
  ),
  deleteOrganization: adminRoute('deleteOrganization', 'DELETE /organizations/:orgId', 'org:archive', {
    summary: 'Delete an organization and erase all that it has. Its slug is never given out again.',
    input: ofOrganization.extend({ 'dry-run': queryFlag.default(false) }),
    output: one(z.object({ dryRun: z.boolean(), cascadeCounts: z.record(z.string(), z.int()) })),
  }),

  getBranding: adminRoute('getBranding', 'GET /organizations/:orgId/branding', 'org:read', {
    summary: "Read an organization's branding, and which images it has uploaded.",
    input: ofOrganization,
    output: one(
      z.object({
        ...branding.shape,
        images: z.array(z.object({ image: z.string(), contentType: z.string(), updatedAt: timestamp })),
      }),
    ),
  }),
  updateBranding: adminRoute('updateBranding', 'PUT /organizations/:orgId/branding', 'org:update', {
    summary: "Change the given fields of an organization's branding.",
    input: branding.partial().extend(ofOrganization.shape),
    output,
  }),
  previewBranding: adminRoute(
    'previewBranding',
    'POST /organizations/:orgId/branding/preview',
    'org:update',
    {
      summary: 'See the login page as it would look with these changes, and the style sheet that they add.',
      input: branding.partial().extend(ofOrganization.shape),
      output: one(z.object({ html: z.string(), css: z.string() })),
    },
  ),
  getBrandingImage: adminRoute('getBrandingImage', 'GET /organizations/:orgId/branding/:image', 'org:read', {
    summary: 'Download the image.',
    expands: 'image',
    downloads: ['image/*'],
    input: image,
    output: z.object({}),
    errors: ['not_found'],
  }),
  putBrandingImage: adminRoute(
    'putBrandingImage',
    'PUT /organizations/:orgId/branding/:image',
    'org:update',
    {
      summary: 'Upload the image, of at most 512 KB.',
      ...noContent,
      expands: 'image',
      bodyLimitBytes: 720 * 1024,
      input: image.extend({ data: z.base64(), contentType: imageType }),
    },
  ),
  deleteBrandingImage: adminRoute(
    'deleteBrandingImage',
    'DELETE /organizations/:orgId/branding/:image',
    'org:update',
    {
      summary: 'Delete the image.',
      ...noContent,
      expands: 'image',
      input: image,
    },
  ),
};
