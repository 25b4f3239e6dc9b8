import {
  checkNewExternalId,
  checkNewNames,
  MellonError,
  type RegistrationMode,
  type UserProfile,
  type UserType,
} from '@mellon/contracts';
import type { Addition, NamedFacts, UserEvent, UserOrigin } from './events.js';
import type { User } from './state.js';
import { isVouchedFor } from './vouching.js';

export interface SignUpRequest {
  organizationId: string;
  applicationId: string;
  registration: RegistrationMode;
  externalId: string | undefined;
  /** Whether a user of the organization has that id, as an external or an internal one. */
  idTaken: boolean;
  /** A backend asks for the sign-up. It could issue a ticket instead, so it is trusted as much. */
  vouched?: boolean;
}

/** The publishable key proves nothing, so it can make a new user and never reach an existing one. */
export function checkSignUp({ externalId, idTaken, ...request }: SignUpRequest): void {
  const registration = request.vouched ? 'open' : request.registration;
  const hint = 'Change it with `mellon org update <organization> --registration <mode>`.';
  if (registration === 'ticket') {
    throw new MellonError(
      'forbidden',
      'Sign-up needs a ticket: the organization\'s registration is "ticket".',
      {
        hint,
      },
    );
  }
  // Before the next check, so that a closed organization does not reveal who is in it.
  if (registration === 'anonymous' && externalId !== undefined) {
    throw new MellonError(
      'forbidden',
      'The browser may not choose an external_user_id: the organization\'s registration is "anonymous". ' +
        'Leave the id out, or set registration to "open".',
      { hint },
    );
  }
  if (idTaken) throw userAlreadyExists();
  checkNewExternalId(externalId);
}

export function passkeyAdded({ name, ...facts }: NamedFacts, addition: Addition): UserEvent {
  return {
    type: 'user.passkey_added',
    data: { ...facts, ...addition },
    personal: name ? { name } : undefined,
  };
}

export function signUp(request: SignUpRequest, passkey: NamedFacts): UserEvent[] {
  checkSignUp(request);
  const { organizationId, applicationId, externalId } = request;
  const origin = request.vouched ? 'backend' : 'self_registered';
  return [
    ...createUser({ organizationId, externalId, origin, userType: 'person' }, undefined),
    passkeyAdded(passkey, { by: 'sign_up', applicationId }),
  ];
}

export interface NewUser {
  organizationId: string;
  externalId?: string;
  userType: UserType;
  origin?: UserOrigin;
  email?: string;
  emailVerified?: boolean;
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

  const { organizationId, externalId, userType, origin = 'backend', email, profile } = user;
  checkNewExternalId(externalId);
  checkNewNames(profile);
  const emailVerified = email !== undefined && (user.emailVerified ?? true);
  return [
    {
      type: 'user.created',
      data: { organizationId, origin, userType, emailVerified },
      personal: (externalId ?? email ?? profile) === undefined ? undefined : { externalId, email, profile },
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
