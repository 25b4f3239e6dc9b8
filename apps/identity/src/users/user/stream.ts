import { passkeyFields, snakeCase, type Announcement, type MailKind } from '@mellon/contracts';
import { existing, row, type StreamType } from '@mellon/event-store';
import { addSeconds, seconds } from '@mellon/service';
import { UserClaimRow, UserGroupRow, UserRoleRow } from './assignment-tables.js';
import type { UserEvent } from './events.js';
import { evolve, isGone, verifiedAddress, type User } from './state.js';
import { FormerIdRow, PasskeyRow, UserIdentityRow, UserRow } from './tables.js';

/** Tells the user of a change that they may not have made themselves. */
function notice(user: User, kind: MailKind, application_id: string | undefined, now: string): Announcement[] {
  if (!application_id || !verifiedAddress(user)) return [];
  const expires_at = addSeconds(now, seconds.day).toISOString();
  return [
    {
      type: 'mail.requested',
      data: { tenant_id: user.organizationId, application_id, user_id: user.id, kind, expires_at },
    },
  ];
}

function searchTextOf({ externalId, email, claimedEmail, profile }: User): string {
  return [externalId, email ?? claimedEmail, profile.givenName, profile.familyName, profile.preferredUsername]
    .filter(Boolean)
    .join(' ')
    .toLowerCase();
}

const statusEvents = {
  active: 'user.activated',
  inactive: 'user.deactivated',
  suspended: 'user.suspended',
} as const;

export const userStream: StreamType<User, UserEvent> = {
  name: 'user',
  evolve,
  userOf: ({ id }) => id,
  tables: [UserRow, PasskeyRow, UserIdentityRow, UserRoleRow, UserGroupRow, UserClaimRow, FormerIdRow],

  rows(state) {
    if (isGone(state)) return [];
    const { passkeys, identities, roleIds, groupIds, claims, ...user } = state;
    const owner = { organizationId: user.organizationId, userId: user.id };
    return [
      row(UserRow, { ...user, searchText: searchTextOf(state) }),
      ...Object.entries(roleIds).map(([roleId, applicationId]) =>
        row(UserRoleRow, { userId: user.id, roleId, applicationId }),
      ),
      ...Object.entries(claims).map(([claimId, value]) =>
        row(UserClaimRow, { userId: user.id, claimId, value }),
      ),
      ...(user.formerIds ?? []).map((formerId) => row(FormerIdRow, { ...owner, formerId })),
      ...groupIds.map((groupId) => row(UserGroupRow, { userId: user.id, groupId })),
      ...identities.map((identity) => row(UserIdentityRow, { ...identity, userId: user.id })),
      ...passkeys.map(({ passkeyId, ...passkey }) =>
        row(PasskeyRow, { ...passkey, ...owner, id: passkeyId }),
      ),
    ];
  },

  announce(event, user) {
    const now = event.occurredAt;
    const ids = {
      tenant_id: user.organizationId,
      user_id: user.id,
      external_user_id: user.externalId,
      user_type: user.userType,
    };
    const about = (id: string): typeof ids & { credential_id: string; rp_id: string } => {
      const { credentialId, rpId } = existing(user.passkeys.find(({ passkeyId }) => passkeyId === id));
      return { ...ids, credential_id: credentialId, rp_id: rpId };
    };

    switch (event.type) {
      case 'user.created':
        return [{ type: 'user.created', data: ids }];
      case 'user.email_changed':
        return [{ type: 'user.updated', data: { ...ids, changed: ['email'] } }];
      case 'user.terms_accepted':
        return [
          {
            type: event.type,
            data: { ...ids, application_id: event.data.applicationId, terms_url: event.data.termsUrl },
          },
        ];
      case 'user.former_ids_added':
        return [];
      case 'user.vouching_changed':
        return [{ type: 'user.updated', data: { ...ids, changed: ['vouched'] } }];
      case 'user.profile_changed':
        return [{ type: 'user.updated', data: { ...ids, changed: event.data.fields.map(snakeCase) } }];
      case 'user.password_set':
        return [
          { type: 'user.updated', data: { ...ids, changed: ['password'] } },
          ...notice(user, 'password_changed', event.data.applicationId, now),
        ];
      case 'user.second_factor_set':
        return [
          { type: 'user.updated', data: { ...ids, changed: ['second_factor'] } },
          ...notice(user, 'factor_changed', event.data.applicationId, now),
        ];
      case 'user.recovery_codes_renewed':
        return [{ type: 'user.updated', data: { ...ids, changed: ['recovery_codes'] } }];
      case 'user.password_removed':
        return [{ type: 'user.updated', data: { ...ids, changed: ['password'] } }];
      case 'user.status_changed': {
        const { status } = event.data;
        const note = event.personal?.reason;
        return [
          status === 'locked'
            ? { type: 'user.locked', data: { ...ids, locked_at: now, lockout_level: 'hard' }, note }
            : { type: statusEvents[status], data: ids, note },
        ];
      }
      case 'user.admin_roles_changed':
        return [{ type: event.type, data: { ...ids, roles: event.data.roles } }];
      case 'user.role_assigned':
      case 'user.role_removed':
        return [
          {
            type: event.type,
            data: {
              ...ids,
              application_id: event.data.applicationId,
              role_id: event.data.id,
              role: event.data.slug,
            },
          },
        ];
      case 'user.claim_set':
      case 'user.claim_removed':
        return [
          {
            type: event.type,
            data: {
              ...ids,
              application_id: event.data.applicationId,
              claim_id: event.data.id,
              claim: event.data.slug,
            },
          },
        ];
      case 'user.group_joined':
        return [{ type: 'group.member_added', data: { ...ids, group_id: event.data.groupId } }];
      case 'user.group_left':
        return [{ type: 'group.member_removed', data: { ...ids, group_id: event.data.groupId } }];
      case 'user.purged':
        return [{ type: event.type, data: { tenant_id: user.organizationId, user_id: user.id } }];
      case 'user.deleted':
        return [{ type: 'user.deleted', data: ids }];
      case 'user.passkey_added': {
        const { passkeyId, by, applicationId } = event.data;
        return [
          { type: 'credential.added', data: { ...about(passkeyId), reason: by } },
          ...(by === 'recovery' || by === 'sign_up' ? [] : notice(user, 'passkey_added', applicationId, now)),
        ];
      }
      case 'user.passkey_renamed':
        return [{ type: 'credential.renamed', data: about(event.data.passkeyId) }];
      case 'user.passkey_approved':
        return [{ type: 'credential.approved', data: about(event.data.passkeyId) }];
      case 'user.passkey_revoked':
        return [
          {
            type: 'credential.revoked',
            data: { ...about(event.data.passkeyId), revoked_at: now, reason: event.data.reason },
          },
        ];
      case 'user.identity_linked':
        return [
          { type: 'identity.linked', data: { ...ids, connection_id: event.data.connectionId } },
          ...notice(user, 'identity_linked', event.data.applicationId, now),
        ];
      case 'user.identity_unlinked': {
        const { connectionId, reason, applicationId } = event.data;
        return [
          { type: 'identity.unlinked', data: { ...ids, connection_id: connectionId, reason } },
          ...notice(user, 'identity_unlinked', applicationId, now),
        ];
      }
      case 'user.recovered': {
        const { passkey, method, applicationId, enrollmentId } = event.data;
        return [
          {
            type: 'recovery.completed',
            data: {
              ...passkeyFields(passkey),
              ...about(passkey.passkeyId),
              application_id: applicationId,
              enrollment_id: enrollmentId,
              method,
            },
          },
          ...notice(user, 'account_recovered', applicationId, now),
        ];
      }
    }
  },
};
