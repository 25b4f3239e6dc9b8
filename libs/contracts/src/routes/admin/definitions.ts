import { z } from 'zod';
import {
  claimName,
  claimSettings,
  claimType,
  definitionSlug,
  labels,
  moduleStatus,
  validationRules,
} from '../../values/definitions.js';
import { displayName, plainText } from '../../values/text.js';
import { adminRoute, all, noContent, ofApplication, one, queryFlag, times } from './admin-route.js';

const definition = z.object({
  id: z.uuid(),
  applicationId: z.uuid(),
  slug: z.string(),
  ...labels.shape,
  ...times,
});

export const adminModule = definition.extend({ status: moduleStatus });
export const adminPermissionDefinition = definition.extend({ moduleId: z.uuid().nullable() });
export const adminRoleDefinition = definition.extend({ permissionIds: z.array(z.uuid()) });
export const adminClaim = definition
  .omit({ slug: true })
  .extend({ claimName: z.string(), claimType, ...claimSettings.shape });

export const idOrSlug = plainText(100).describe('Its id or slug.');

const creation = labels
  .partial()
  .extend({ ...ofApplication.shape, name: displayName, slug: definitionSlug.optional() });
const creating = { status: 201, errors: ['slug_taken', 'limit_reached'] } as const;
const force = queryFlag.default(false).describe('Delete it although it is in use.');

const ofModule = ofApplication.extend({ moduleId: idOrSlug });
const ofPermission = ofApplication.extend({ permissionId: idOrSlug });
export const ofRole = ofApplication.extend({ roleId: idOrSlug });
export const ofClaim = ofApplication.extend({ claimId: plainText(100).describe('Its id or name.') });
const permissionIds = z.array(idOrSlug).min(1).max(1000);

// The product that these routes follow documents one spelling and implements the other.
const claimChanges = labels
  .extend({ ...claimSettings.shape, validation_rules: validationRules, client_settable: z.boolean() })
  .partial();

export const adminModuleRoutes = {
  createModule: adminRoute('createModule', 'POST /applications/:appId/modules', 'app:update', {
    summary: 'Create a module, which groups permissions.',
    ...creating,
    input: creation,
    output: one(adminModule),
  }),
  listModules: adminRoute('listModules', 'GET /applications/:appId/modules', 'app:read', {
    summary: "List an application's modules.",
    input: ofApplication,
    output: all(adminModule),
  }),
  updateModule: adminRoute('updateModule', 'PUT /applications/:appId/modules/:moduleId', 'app:update', {
    summary: 'Change the given fields of a module.',
    input: labels.partial().extend(ofModule.shape),
    output: one(adminModule),
  }),
  activateModule: adminRoute(
    'activateModule',
    'POST /applications/:appId/modules/:moduleId/activate',
    'app:update',
    { summary: 'Mark a module as active again.', ...noContent, input: ofModule },
  ),
  deactivateModule: adminRoute(
    'deactivateModule',
    'POST /applications/:appId/modules/:moduleId/deactivate',
    'app:update',
    {
      summary: 'Mark a module as inactive. Its permissions stay as they are.',
      ...noContent,
      input: ofModule,
    },
  ),
};

export const adminPermissionRoutes = {
  createPermission: adminRoute(
    'createPermission',
    'POST /applications/:appId/permissions',
    'permission:create',
    {
      summary: 'Create a permission.',
      ...creating,
      input: creation.extend({ moduleId: idOrSlug.nullish() }),
      output: one(adminPermissionDefinition),
    },
  ),
  listPermissions: adminRoute('listPermissions', 'GET /applications/:appId/permissions', 'permission:read', {
    summary: "List an application's permissions.",
    input: ofApplication.extend({ moduleId: idOrSlug.optional() }),
    output: all(adminPermissionDefinition),
  }),
  getPermission: adminRoute(
    'getPermission',
    'GET /applications/:appId/permissions/:permissionId',
    'permission:read',
    {
      summary: 'Read a permission.',
      input: ofPermission,
      output: one(adminPermissionDefinition),
    },
  ),
  updatePermission: adminRoute(
    'updatePermission',
    'PUT /applications/:appId/permissions/:permissionId',
    'permission:create',
    {
      summary: 'Change the given fields of a permission.',
      input: labels.partial().extend({ ...ofPermission.shape, moduleId: idOrSlug.nullish() }),
      output: one(adminPermissionDefinition),
    },
  ),
  deletePermission: adminRoute(
    'deletePermission',
    'DELETE /applications/:appId/permissions/:permissionId',
    'permission:archive',
    {
      summary: 'Delete a permission.',
      ...noContent,
      input: ofPermission.extend({ force }),
      errors: ['in_use'],
    },
  ),
  listRolesWithPermission: adminRoute(
    'listRolesWithPermission',
    'GET /applications/:appId/permissions/:permissionId/roles',
    'permission:read',
    {
      summary: 'List the roles that have a permission.',
      input: ofPermission,
      output: all(adminRoleDefinition),
    },
  ),
};

export const adminRoleRoutes = {
  createRole: adminRoute('createRole', 'POST /applications/:appId/roles', 'role:create', {
    summary: 'Create a role.',
    ...creating,
    input: creation,
    output: one(adminRoleDefinition),
  }),
  listRoles: adminRoute('listRoles', 'GET /applications/:appId/roles', 'role:read', {
    summary: "List an application's roles.",
    input: ofApplication,
    output: all(adminRoleDefinition),
  }),
  getRole: adminRoute('getRole', 'GET /applications/:appId/roles/:roleId', 'role:read', {
    summary: 'Read a role.',
    input: ofRole,
    output: one(adminRoleDefinition),
  }),
  updateRole: adminRoute('updateRole', 'PUT /applications/:appId/roles/:roleId', 'role:update', {
    summary: 'Change the given fields of a role.',
    input: labels.partial().extend(ofRole.shape),
    output: one(adminRoleDefinition),
  }),
  deleteRole: adminRoute('deleteRole', 'DELETE /applications/:appId/roles/:roleId', 'role:archive', {
    summary: 'Delete a role.',
    ...noContent,
    input: ofRole.extend({ force }),
    errors: ['in_use'],
  }),
  listRolePermissions: adminRoute(
    'listRolePermissions',
    'GET /applications/:appId/roles/:roleId/permissions',
    'role:read',
    {
      summary: "List a role's permissions.",
      input: ofRole,
      output: all(adminPermissionDefinition),
    },
  ),
  addRolePermissions: adminRoute(
    'addRolePermissions',
    'PUT /applications/:appId/roles/:roleId/permissions',
    'role:update',
    {
      summary: 'Add permissions to a role.',
      ...noContent,
      input: ofRole.extend({ permissionIds }),
      errors: ['token_too_large'],
    },
  ),
  removeRolePermissions: adminRoute(
    'removeRolePermissions',
    'DELETE /applications/:appId/roles/:roleId/permissions',
    'role:update',
    {
      summary: 'Take permissions from a role.',
      ...noContent,
      hasBody: true,
      input: ofRole.extend({ permissionIds }),
    },
  ),
};

export const adminClaimRoutes = {
  createClaim: adminRoute('createClaim', 'POST /applications/:appId/claims', 'claim:create', {
    summary:
      'Define a claim. Its name and type never change. Without `claimName`, `name` is its name in tokens too.',
    ...creating,
    input: claimChanges.extend({
      ...ofApplication.shape,
      claimName: claimName.optional(),
      claimType: claimType.optional(),
      claim_type: claimType.optional(),
    }),
    output: one(adminClaim),
  }),
  listClaims: adminRoute('listClaims', 'GET /applications/:appId/claims', 'claim:read', {
    summary: "List an application's claim definitions.",
    input: ofApplication,
    output: all(adminClaim),
  }),
  getClaim: adminRoute('getClaim', 'GET /applications/:appId/claims/:claimId', 'claim:read', {
    summary: 'Read a claim definition.',
    input: ofClaim,
    output: one(adminClaim),
  }),
  updateClaim: adminRoute('updateClaim', 'PUT /applications/:appId/claims/:claimId', 'claim:update', {
    summary:
      'Change the given fields of a claim definition. New rules apply to values that are set from now on.',
    input: claimChanges.extend(ofClaim.shape),
    output: one(adminClaim),
  }),
  deleteClaim: adminRoute('deleteClaim', 'DELETE /applications/:appId/claims/:claimId', 'claim:archive', {
    summary: 'Delete a claim definition. Its values leave tokens with it.',
    ...noContent,
    input: ofClaim,
  }),
};
