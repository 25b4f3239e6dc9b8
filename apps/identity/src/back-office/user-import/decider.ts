import {
  camelKeys,
  fieldsOf,
  MellonError,
  userProfile,
  type ImportedPasskey,
  type ImportedUser,
  type UserProfile,
} from '@mellon/contracts';
import { waysIn } from '../../sign-in/methods/ways-in.js';
import { changeEmail } from '../../users/user/decider.js';
import type { UserEvent } from '../../users/user/events.js';
import { moveUser } from '../../users/user/lifecycle.js';
import type { User } from '../../users/user/state.js';
import { hasUnprovenId } from '../../users/user/vouching.js';

const blockedByImport = 'Blocked in an import';

export function rowProblem(
  path: string,
  message: string,
  code: MellonError['code'] = 'validation_error',
): MellonError {
  return new MellonError(code, message, { details: [{ path, message }] });
}

export function checkVouchedFor(user: Parameters<typeof hasUnprovenId>[0]): void {
  if (hasUnprovenId(user))
    throw rowProblem(
      'external_user_id',
      'Somebody has signed up with this id, without proving that it is theirs. Vouch for that user if it is, and delete them if it is not.',
      'user_already_exists',
    );
}

/** A row without an id is not taken for somebody who has one, or who has merely claimed the address. */
export const isKnownByAddress = ({ id, externalId, emailVerified, origin }: User): boolean =>
  externalId === id && (emailVerified || origin === 'imported');

export function checkMatch(
  user: User,
  { user_type = user.userType, self_registered, vouched }: ImportedUser,
): void {
  if (!self_registered && !vouched) checkVouchedFor(user);
  if (user_type !== user.userType)
    throw rowProblem(
      'user_type',
      `This id names ${user.userType === 'entity' ? 'an entity' : 'a person'}.`,
      'wrong_user_type',
    );
}

/** Only `blocked` is ever lifted, and only for a user who was active: the other system knows nothing of what was done here. */
export function statusEvents(user: User, { status = 'active', blocked }: ImportedUser): UserEvent[] {
  const isActive = user.status === 'active';
  if (blocked)
    return moveUser(
      user,
      'suspended',
      isActive ? blockedByImport : `${blockedByImport}, while ${user.status}`,
    );
  if (status !== 'active') return isActive ? moveUser(user, status, 'Imported so') : [];
  return blocked === false && user.statusReason === blockedByImport ? moveUser(user, 'active') : [];
}

/** An address that has been proved here stays verified, whatever the other system knows of it. */
export function addressEvents(
  user: User,
  { email = user.email, email_verified }: ImportedUser,
  verifiedByDefault: boolean,
): UserEvent[] {
  const emailVerified =
    email === user.email ? user.emailVerified || email_verified : (email_verified ?? verifiedByDefault);
  return changeEmail(user, { email, emailVerified: email !== null && emailVerified });
}

export const profileIn = (row: ImportedUser): Partial<UserProfile> => fieldsOf(userProfile, camelKeys(row));

export const lacksAny = (user: User, passkeys: ImportedPasskey[] = []): boolean =>
  passkeys.some(
    ({ credential_id }) => !user.passkeys.some(({ credentialId }) => credentialId === credential_id),
  );

/** By the methods that a new application has. The import does not know which ones the user will meet. */
export const hasWayIn = (user: User): boolean =>
  waysIn(user, {
    methods: ['password', 'email_code', 'federated'],
    connectionIds: user.identities.map(({ connectionId }) => connectionId),
    twoFactorPolicy: 'optional',
  }).length > 0;

export function checkPasswordKeepsAddress(before: User, after: User): void {
  if (before.hasPassword && hasWayIn(before) && !hasWayIn(after))
    throw rowProblem(
      'email',
      "The user's password needs an address, and they have no other way in.",
      'last_way_in',
    );
}

/** A provisioning file has made room for this user, who has never had a way in of their own. */
export const awaitsCredentials = (user: User): boolean =>
  user.origin === 'provisioned' &&
  user.adminRoles.length === 0 &&
  !(user.hasPassword || user.passwordChangedHere || user.secondFactor) &&
  user.passkeys.length + user.identities.length === 0;

/** What even a repeat of a row gives a user whom it has made before: a factor or links that they still lack. */
export function additionTo(
  user: User,
  { external_user_id, identities, totp, second_factor, recovery_code_hashes }: ImportedUser,
): ImportedUser | undefined {
  if (
    external_user_id === undefined ||
    user.adminRoles.length > 0 ||
    !['imported', 'provisioned'].includes(user.origin)
  )
    return undefined;
  return { identities, ...(user.secondFactor !== 'totp' && { totp, second_factor, recovery_code_hashes }) };
}
