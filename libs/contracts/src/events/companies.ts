import { z } from 'zod';
import { changed, inOrganization, oneOf, user } from './fields.js';

const inCompany = inOrganization.extend({ company_id: z.uuid() });
const company = inCompany.extend({ slug: z.string() });
const standing = { admin: z.boolean(), role_ids: z.array(z.uuid()) };
const invitation = inCompany.extend({ invitation_id: z.uuid() });
const inGroup = inOrganization.extend({ group_id: z.uuid(), company_id: z.uuid().optional() });
const group = inGroup.extend({ slug: z.string() });

const directory = inOrganization.extend({ directory_id: z.uuid(), company_id: z.uuid().optional() });

const setupLink = inCompany.extend({ setup_link_id: z.uuid() });

export const companyEvents = {
  'company.created': company.describe('A company was created.'),
  'company.updated': company.extend(changed).describe("A company's settings or domains changed."),
  'company.deleted': company.describe('A company was deleted, which has ended its sessions.'),
  'company.member_added': inCompany
    .extend({
      ...user,
      ...standing,
      reason: oneOf('`added`, `creator`, `invitation`, `domain`, `connection` or `directory`'),
    })
    .describe('A user became a member.'),
  'company.member_updated': inCompany
    .extend({ ...user, ...standing })
    .describe('This is now what a member holds.'),
  'company.member_removed': inCompany
    .extend({ ...user, reason: oneOf('`removed`, `left`, `user_deleted` or `company_deleted`') })
    .describe('A user is no longer a member, nor in any of its groups.'),
  'company.invitation_sent': invitation.extend(standing).describe('An invitation was sent, or sent again.'),
  'company.invitation_revoked': invitation.describe('An invitation was withdrawn, or replaced by another.'),
  'company.invitation_accepted': invitation
    .extend({ user_id: z.uuid() })
    .describe('An invitation was accepted.'),

  'directory.created': directory.describe('A SCIM directory was created.'),
  'directory.token_rotated': directory.describe("A directory's token was replaced."),
  'directory.deleted': directory.describe('A directory was deleted.'),

  'setup_link.created': setupLink.describe("A link was made for a company's IT administrator."),
  'setup_link.revoked': setupLink.describe('A set-up link was revoked.'),

  'group.created': group.describe('A group was created.'),
  'group.updated': group.extend(changed).describe("A group's name or roles changed."),
  'group.deleted': group.describe('A group was deleted, and nobody is in it any longer.'),
  'group.member_added': inGroup.extend(user).describe('A user was put into a group.'),
  'group.member_removed': inGroup.extend(user).describe('A user was taken out of a group.'),
};
