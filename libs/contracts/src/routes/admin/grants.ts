import { z } from 'zod';
import { claimType, claimValue } from '../../values/definitions.js';
import {
  adminRoute,
  all,
  appId,
  noContent,
  ofApplication,
  ofUser,
  one,
  orgId,
  userId,
} from './admin-route.js';
import { adminPermissionDefinition, adminRoleDefinition, idOrSlug, ofClaim, ofRole } from './definitions.js';
import { listingOf, listQuery } from './paging.js';
import { adminUser, at } from './users.js';

const roleChoice = ofUser.extend({
  roleIds: z.array(idOrSlug).min(1).max(100),
  applicationId: appId.optional().describe('Needed for a slug that several applications have.'),
});

const userClaim = z.object({
  claimId: z.uuid(),
  claimName: z.string(),
  claimType,
  userId: z.uuid(),
  value: z.unknown(),
});
const valuePath = '/applications/:appId/claims/:claimId/users/:userId';
const ofValue = ofClaim.extend({ userId });

export const adminGrantRoutes = {
  listUserRoles: adminRoute('listUserRoles', 'GET /organizations/:orgId/users/:userId/roles', 'role:read', {
    summary: "List a user's roles, in every application.",
    ...at('/roles'),
    input: ofUser,
    output: all(adminRoleDefinition),
  }),
  listUserPermissions: adminRoute(
    'listUserPermissions',
    'GET /organizations/:orgId/users/:userId/roles/permissions',
    'role:read',
    {
      summary: "List the permissions that a user's roles give.",
      ...at('/roles/permissions'),
      input: ofUser,
      output: all(adminPermissionDefinition),
    },
  ),
  assignRoles: adminRoute('assignRoles', 'PUT /organizations/:orgId/users/:userId/roles', 'role:assign', {
    summary: 'Give a user roles. Tokens have them from the next sign-in.',
    ...at('/roles'),
    ...noContent,
    input: roleChoice,
    errors: ['token_too_large'],
  }),
  removeRoles: adminRoute('removeRoles', 'DELETE /organizations/:orgId/users/:userId/roles', 'role:assign', {
    summary: 'Take roles from a user.',
    ...at('/roles'),
    ...noContent,
    hasBody: true,
    input: roleChoice,
  }),
  listRoleHolders: adminRoute(
    'listRoleHolders',
    'GET /applications/:appId/roles/:roleId/users',
    ['role:read', 'user:read'],
    {
      summary: 'List the users who have a role.',
      input: listQuery.extend({
        ...ofRole.shape,
        orgId: orgId.optional().describe('Not needed: an application has one organization.'),
      }),
      output: listingOf(adminUser),
    },
  ),

  listUserClaims: adminRoute(
    'listUserClaims',
    'GET /applications/:appId/claims/users/:userId',
    'claim:read',
    {
      summary: "List a user's claim values in an application.",
      input: ofApplication.extend({ userId }),
      output: all(userClaim),
    },
  ),
  getUserClaim: adminRoute('getUserClaim', `GET ${valuePath}`, 'claim:read', {
    summary: "Read a user's value of a claim.",
    input: ofValue,
    output: one(userClaim),
  }),
  setUserClaim: adminRoute('setUserClaim', `PUT ${valuePath}`, 'claim:update', {
    summary: "Set a user's value of a claim. Tokens have it from the next sign-in.",
    input: ofValue.extend({ value: claimValue }),
    output: one(userClaim),
    errors: ['token_too_large'],
  }),
  removeUserClaim: adminRoute('removeUserClaim', `DELETE ${valuePath}`, 'claim:update', {
    summary: "Remove a user's value of a claim.",
    ...noContent,
    input: ofValue,
  }),
};
