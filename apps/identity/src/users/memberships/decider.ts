import { hash } from 'node:crypto';
import { MellonError, type UserType } from '@mellon/contracts';
import { changedFields, existing, withoutUndefined, type Recorded } from '@mellon/event-store';
import type { RoleIds } from '../../tenancy/companies/decider.js';
import type { User } from '../user/state.js';

export type JoiningReason = 'added' | 'creator' | 'invitation' | 'domain' | 'connection' | 'directory';
export type LeavingReason = 'removed' | 'left' | 'user_deleted' | 'company_deleted';

/** Deleting a user ends all of theirs in one transaction. */
export const mostCompaniesOfUser = 2000;

/** What a member holds in a company. */
export interface Standing {
  isAdmin: boolean;
  roleIds: RoleIds;
  /** For each role that one of the company's connections has given, and withdraws, that connection's id. */
  mappedRoles: Record<string, string>;
}

interface Parties {
  organizationId: string;
  companyId: string;
  userId: string;
  userType: UserType;
}

export interface Membership extends Parties, Standing {
  id: string;
  externalUserId: string;
  groupIds: string[];
  joinedAt: string;
  endedBy: LeavingReason | null;
}

export type MembershipEvent =
  | {
      type: 'membership.began';
      data: Parties & Standing & { reason: JoiningReason };
      personal?: { externalUserId: string };
    }
  | { type: 'membership.changed'; data: Partial<Standing> }
  | { type: 'membership.group_joined' | 'membership.group_left'; data: { groupId: string } }
  | { type: 'membership.ended'; data: { reason: LeavingReason } };

/** A user and a company have one stream, so of two requests that add the same member only one does. It is a UUID of version 8. */
export const membershipIdOf = (companyId: string, userId: string): string =>
  hash('sha256', `${companyId} ${userId}`).replace(
    /^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/,
    '$1-$2-8$3-8$4-$5',
  );

export function evolve(state: Membership | undefined, event: Recorded<MembershipEvent>): Membership {
  if (event.type === 'membership.began')
    return {
      ...event.data,
      id: event.streamId,
      externalUserId: event.personal?.externalUserId ?? event.data.userId,
      groupIds: [],
      joinedAt: event.occurredAt,
      endedBy: null,
    };

  const membership = existing(state);
  switch (event.type) {
    case 'membership.changed':
      return { ...membership, ...event.data };
    case 'membership.group_joined':
      return { ...membership, groupIds: [...membership.groupIds, event.data.groupId] };
    case 'membership.group_left':
      return { ...membership, groupIds: membership.groupIds.filter((id) => id !== event.data.groupId) };
    case 'membership.ended':
      return { ...membership, endedBy: event.data.reason };
  }
}

export const noSuchMember = (): MellonError =>
  new MellonError('not_found', 'The user is not a member of the company.');

export function checkMember(membership: Membership | undefined): Membership {
  if (!membership || membership.endedBy) throw noSuchMember();
  return membership;
}

/** Somebody who was a member before starts with nothing. For a member, what is left out stays. */
export function putMember(
  membership: Membership | undefined,
  {
    user,
    companyId,
    reason,
  }: {
    user: Pick<User, 'id' | 'organizationId' | 'userType' | 'externalId'>;
    companyId: string;
    reason: JoiningReason;
  },
  wanted: Partial<Standing>,
): MembershipEvent[] {
  if (!membership || membership.endedBy) {
    const { id: userId, organizationId, userType, externalId: externalUserId } = user;
    const standing = { isAdmin: false, roleIds: {}, mappedRoles: {}, ...withoutUndefined(wanted) };
    return [
      {
        type: 'membership.began',
        data: { organizationId, companyId, userId, userType, reason, ...standing },
        personal: { externalUserId },
      },
    ];
  }
  const { roleIds = membership.roleIds, mappedRoles = membership.mappedRoles } = wanted;
  const data = changedFields<Standing>(membership, {
    ...wanted,
    mappedRoles: Object.fromEntries(Object.entries(mappedRoles).filter(([id]) => id in roleIds)),
  });
  return Object.keys(data).length > 0 ? [{ type: 'membership.changed', data }] : [];
}

/** The roles after a sign-in through the company's connection. It withdraws only what it has given, and keeps what is `unknown`. */
export function withMappedRoles(
  { roleIds, mappedRoles }: Pick<Standing, 'roleIds' | 'mappedRoles'>,
  connectionId: string,
  given: RoleIds,
  unknown: RoleIds,
): Pick<Standing, 'roleIds' | 'mappedRoles'> {
  const kept = Object.entries(roleIds).filter(
    ([id]) => mappedRoles[id] !== connectionId || id in given || id in unknown,
  );
  const gained = Object.keys(given).filter((id) => !(id in roleIds));
  return {
    roleIds: { ...Object.fromEntries(kept), ...given },
    mappedRoles: { ...mappedRoles, ...Object.fromEntries(gained.map((id) => [id, connectionId])) },
  };
}

export function endMembership(membership: Membership | undefined, reason: LeavingReason): MembershipEvent[] {
  checkMember(membership);
  return [{ type: 'membership.ended', data: { reason } }];
}
