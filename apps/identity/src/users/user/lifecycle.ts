import { isDeepStrictEqual } from 'node:util';
import {
  adminRole,
  checkNewNames,
  MellonError,
  type AdminRole,
  type UserAction,
  type UserProfile,
} from '@mellon/contracts';
import { changedFields, withoutUndefined } from '@mellon/event-store';
import { nextStatus, type Transitions } from '../../kernel/admin-api/transitions.js';
import type { LiveStatus, UserEvent } from './events.js';
import { fullProfile, type User } from './state.js';
import { setVouched } from './vouching.js';

const transitions: Transitions<UserAction, User['status']> = {
  deactivate: { from: ['active'], to: 'inactive' },
  reactivate: { from: ['inactive'], to: 'active' },
  suspend: { from: ['active'], to: 'suspended' },
  unsuspend: { from: ['suspended'], to: 'active' },
  lock: { from: ['active'], to: 'locked' },
  unlock: { from: ['locked'], to: 'active' },
  activate: { from: ['inactive', 'suspended', 'locked'], to: 'active' },
};

export function moveUser(user: User, status: LiveStatus, reason?: string): UserEvent[] {
  if (status === user.status) return [];
  return [
    {
      type: 'user.status_changed',
      data: { status },
      personal: reason === undefined ? undefined : { reason },
    },
  ];
}

export function changeUserStatus(user: User, action: UserAction, reason: string | undefined): UserEvent[] {
  if (action === 'lock' && reason === undefined)
    throw MellonError.invalid([{ path: 'reason', message: 'is required for a lock' }]);
  return moveUser(user, nextStatus('user', transitions, user.status, action) as LiveStatus, reason);
}

/** A lockout after wrong guesses leaves the status as it is. Lifting one is recorded all the same. */
export function liftLockout(): UserEvent[] {
  return [{ type: 'user.status_changed', data: { status: 'active' } }];
}

export function changeProfile(user: User, wanted: Partial<UserProfile>): UserEvent[] {
  const current = fullProfile(user);
  const losesMark =
    current.phoneNumberVerified &&
    wanted.phoneNumber !== undefined &&
    wanted.phoneNumber !== current.phoneNumber;
  const profile = changedFields(current, {
    ...(losesMark && { phoneNumberVerified: null }),
    ...withoutUndefined(wanted),
  });
  checkNewNames(profile);
  const fields = Object.keys(profile);
  return fields.length > 0 ? [{ type: 'user.profile_changed', data: { fields }, personal: { profile } }] : [];
}

export function setAdminRoles(user: User, wanted: AdminRole[]): UserEvent[] {
  const roles = adminRole.options.filter((role) => wanted.includes(role));
  if (isDeepStrictEqual(roles, user.adminRoles)) return [];
  if (user.userType === 'entity')
    throw new MellonError(
      'wrong_user_type',
      'An entity cannot be an administrator. Issue it an admin token.',
    );
  return [
    ...(roles.length > 0 ? setVouched(user, true) : []),
    { type: 'user.admin_roles_changed', data: { roles } },
  ];
}
