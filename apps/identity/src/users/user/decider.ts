import {
  checkNewExternalId,
  checkNewNames,
  MellonError,
  type UserProfile,
  type UserType,
} from '@mellon/contracts';
import type { Addition, NamedFacts, UserEvent, UserOrigin } from './events.js';
import type { User } from './state.js';
import { isVouchedFor } from './vouching.js';

export function passkeyAdded({ name, ...facts }: NamedFacts, addition: Addition): UserEvent {
  return {
    type: 'user.passkey_added',
    data: { ...facts, ...addition },
    personal: name ? { name } : undefined,
  };
}

export interface NewUser {
  organizationId: string;
  externalId?: string;
  userType: UserType;
  origin?: UserOrigin;
  email?: string;
  emailVerified?: boolean;
  claimedEmail?: string;
  profile?: Partial<UserProfile>;
}

/** `holder` is whoever has that id already. */
export function createUser(user: NewUser, holder: Pick<User, 'origin' | 'vouched'> | undefined): UserEvent[] {
  if (holder?.origin === 'self_registered' && !isVouchedFor(holder)) {
    throw new MellonError(
      'user_already_exists',
      'Somebody has signed up with this external_user_id, without proving that it is theirs. Vouch for that user if it is, and delete them if it is not.',
    );
  }
  if (holder) throw userAlreadyExists();

  const { organizationId, externalId, userType, origin = 'backend', email, claimedEmail, profile } = user;
  checkNewExternalId(externalId);
  checkNewNames(profile);
  const emailVerified = email !== undefined && (user.emailVerified ?? true);
  return [
    {
      type: 'user.created',
      data: { organizationId, origin, userType, emailVerified },
      personal:
        (externalId ?? email ?? claimedEmail ?? profile) === undefined
          ? undefined
          : { externalId, email, claimedEmail, profile },
    },
  ];
}

export function changeEmail(
  user: User,
  wanted: { email?: string | null; emailVerified?: boolean },
): UserEvent[] {
  const { email = user.email } = wanted;
  if (email === null && wanted.emailVerified) {
    throw MellonError.invalid([{ path: 'email_verified', message: 'needs an email' }]);
  }
  // Only an address that is new counts as verified unasked, so that saving a profile again verifies nothing.
  const emailVerified =
    email !== null && (wanted.emailVerified ?? (email === user.email ? user.emailVerified : true));
  if (email === user.email && emailVerified === user.emailVerified) return [];
  return [
    { type: 'user.email_changed', data: { emailVerified }, personal: email === null ? undefined : { email } },
  ];
}

export function deleteUser(): UserEvent[] {
  return [{ type: 'user.deleted', data: {} }];
}

export function checkActive({ status }: Pick<User, 'status'>): void {
  if (status !== 'active') throw new MellonError('user_inactive', 'The user is not active.');
}

/** Otherwise an entity's ticket would open a person's account, or a person's would get round the entities' switch and cap. */
export function checkType({ userType }: Pick<User, 'userType'>, wanted: UserType): void {
  if (userType === wanted) return;
  throw new MellonError(
    'wrong_user_type',
    userType === 'person'
      ? 'This entity_id names a person. Use external_user_id.'
      : 'This external_user_id names an entity. Use entity_id.',
  );
}

export function userAlreadyExists(): MellonError {
  return new MellonError('user_already_exists', 'A user with this external_user_id exists already.');
}
