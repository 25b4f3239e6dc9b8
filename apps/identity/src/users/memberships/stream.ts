import { row, type StreamType } from '@mellon/event-store';
import { evolve, type Membership, type MembershipEvent } from './decider.js';
import { FormerMemberRow, MemberGroupRow, MemberRoleRow, MembershipRow } from './tables.js';

/** Neither the company's stream nor the user's grows with a membership, so a command costs the same however many there are. */
export const membershipStream: StreamType<Membership, MembershipEvent> = {
  name: 'membership',
  evolve,
  userOf: ({ userId }) => userId,
  tables: [MembershipRow, FormerMemberRow, MemberRoleRow, MemberGroupRow],

  rows({ companyId, userId, isAdmin, joinedAt, roleIds, groupIds, endedBy }) {
    const member = { companyId, userId };
    if (endedBy) return endedBy === 'removed' || endedBy === 'left' ? [row(FormerMemberRow, member)] : [];
    return [
      row(MembershipRow, { ...member, isAdmin, joinedAt }),
      ...Object.entries(roleIds).map(([roleId, applicationId]) =>
        row(MemberRoleRow, { ...member, roleId, applicationId }),
      ),
      ...groupIds.map((groupId) => row(MemberGroupRow, { ...member, groupId })),
    ];
  },

  announce(event, membership) {
    const ids = {
      tenant_id: membership.organizationId,
      company_id: membership.companyId,
      user_id: membership.userId,
      external_user_id: membership.externalUserId,
      user_type: membership.userType,
    };
    const standing = { ...ids, admin: membership.isAdmin, role_ids: Object.keys(membership.roleIds) };
    switch (event.type) {
      case 'membership.began':
        return [{ type: 'company.member_added', data: { ...standing, reason: event.data.reason } }];
      case 'membership.changed':
        return [{ type: 'company.member_updated', data: standing }];
      case 'membership.group_joined':
        return [{ type: 'group.member_added', data: { ...ids, group_id: event.data.groupId } }];
      case 'membership.group_left':
        return [{ type: 'group.member_removed', data: { ...ids, group_id: event.data.groupId } }];
      case 'membership.ended':
        return [{ type: 'company.member_removed', data: { ...ids, reason: event.data.reason } }];
    }
  },
};
