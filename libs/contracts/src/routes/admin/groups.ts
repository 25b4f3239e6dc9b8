import { z } from 'zod';
import { companyReference, groupSlug } from '../../values/company.js';
import { displayName, plainText } from '../../values/text.js';
import { adminRoute, all, noContent, ofOrganization, one, times, userId } from './admin-route.js';
import { namedRole, roleIds } from './companies.js';
import { listingOf, listQuery } from './paging.js';
import { adminUser } from './users.js';

export const adminGroup = z.object({
  id: z.uuid(),
  organizationId: z.uuid(),
  companyId: z.uuid().nullable(),
  slug: z.string(),
  name: z.string(),
  roleIds: z.array(z.uuid()),
  roles: z.array(namedRole),
  ...times,
});
export type ShownGroup = z.infer<typeof adminGroup>;

const ofGroup = ofOrganization.extend({
  groupId: plainText(200).describe("Its id or slug, or `company:slug` for a company's."),
});
const changes = z.object({ name: displayName, roleIds }).partial();
const path = '/organizations/:orgId/groups';
const G = `${path}/:groupId`;

export const adminGroupRoutes = {
  createGroup: adminRoute('createGroup', `POST ${path}`, 'role:assign', {
    summary:
      'Create a group of the organization, or of one company. Its slug is made from its name unless it is given, and never changes.',
    status: 201,
    input: ofOrganization.extend({
      ...changes.shape,
      name: displayName,
      slug: groupSlug.optional(),
      company: companyReference.optional(),
    }),
    output: one(adminGroup),
    errors: ['slug_taken', 'not_found', 'token_too_large'],
  }),
  listGroups: adminRoute('listGroups', `GET ${path}`, 'role:read', {
    summary: "List an organization's own groups, or those of one of its companies.",
    input: ofOrganization.extend({ company: companyReference.optional(), ...listQuery.shape }),
    output: listingOf(adminGroup),
    errors: ['not_found'],
  }),
  getGroup: adminRoute('getGroup', `GET ${G}`, 'role:read', {
    summary: 'Read a group.',
    input: ofGroup,
    output: one(adminGroup),
  }),
  updateGroup: adminRoute('updateGroup', `PUT ${G}`, 'role:assign', {
    summary: "Change a group's name, or replace its roles.",
    input: ofGroup.extend(changes.shape),
    output: one(adminGroup),
    errors: ['token_too_large'],
  }),
  deleteGroup: adminRoute('deleteGroup', `DELETE ${G}`, 'role:assign', {
    summary: 'Delete a group. Its members lose its roles.',
    ...noContent,
    input: ofGroup,
  }),
  listGroupMembers: adminRoute('listGroupMembers', `GET ${G}/members`, ['role:read', 'user:read'], {
    summary: "List a group's members.",
    input: ofGroup.extend(listQuery.shape),
    output: listingOf(adminUser),
  }),
  addGroupMember: adminRoute('addGroupMember', `PUT ${G}/members/:userId`, 'role:assign', {
    summary: "Put a user into a group. For a company's group, they must be a member of the company.",
    ...noContent,
    input: ofGroup.extend({ userId }),
    errors: ['token_too_large', 'limit_reached', 'user_not_vouched'],
  }),
  removeGroupMember: adminRoute('removeGroupMember', `DELETE ${G}/members/:userId`, 'role:assign', {
    summary: 'Take a user out of a group.',
    ...noContent,
    input: ofGroup.extend({ userId }),
  }),
  listUserGroups: adminRoute(
    'listUserGroups',
    'GET /organizations/:orgId/users/:userId/groups',
    ['role:read', 'user:read'],
    {
      summary: "List a user's groups in the organization, or in one company.",
      input: ofOrganization.extend({ userId, company: companyReference.optional() }),
      output: all(adminGroup),
    },
  ),
};
