import {
  userProfile,
  type AdminRole,
  type SecondFactor,
  type UserProfile,
  type UserType,
} from '@mellon/contracts';
import { existing, type Recorded } from '@mellon/event-store';
import type { LiveStatus, PasskeyFacts, UserEvent, UserOrigin } from './events.js';

export type UserStatus = LiveStatus | 'deleted' | 'purged';

export interface Passkey extends PasskeyFacts {
  name: string | null;
  createdAt: string;
  revokedAt: string | null;
  signsActionsFrom: string | null;
}

/** The user's account at an upstream provider. */
export interface LinkedIdentity {
  connectionId: string;
  subject: string;
  email: string | null;
  linkedAt: string;
}

export interface User {
  id: string;
  organizationId: string;
  /** The user's own id where none was given. */
  externalId: string;
  userType: UserType;
  email: string | null;
  emailVerified: boolean;
  /** An address that a provider named without proof. It reserves nothing and finds nobody, so a stranger gains nothing by it. */
  claimedEmail: string | null;
  /** Only the fields that have a value. */
  profile: Partial<UserProfile>;
  hasPassword: boolean;
  /** It was set or removed here, and not by an import. */
  passwordChangedHere?: true;
  /** A reset link set it while the user had a passkey, so it proves no more than the mailbox does. */
  passwordRestsOnMailbox?: boolean;
  secondFactor: SecondFactor | null;
  /** It was set or removed here, and not by an import. */
  factorChangedHere?: true;
  /** Their second factor stayed behind in another system. A mailed code stands in for it once, and leads to setting up an app. */
  owesAuthenticator?: true;
  /** Those of accounts that another system had linked to this one. Only an import finds the user by them. */
  formerIds?: string[];
  /** The connections from which they have been unlinked, which no import undoes. */
  unlinkedFrom?: string[];
  /** The terms that the user accepted at sign-up. */
  termsUrl: string | null;
  termsAcceptedAt: string | null;
  status: UserStatus;
  statusReason: string | null;
  statusChangedAt: string | null;
  origin: UserOrigin;
  /** The last explicit decision on vouching. While it is `null`, the origin decides. */
  vouched: boolean | null;
  adminRoles: AdminRole[];
  /** The id of each role, with that of its application. */
  roleIds: Record<string, string>;
  /** Of those that a connection's mapping has given, by their id. */
  mappedRoles: Record<string, { connectionId: string; slug: string }>;
  /** Those of the organization. One that has been deleted counts for nothing. */
  groupIds: string[];
  /** Values, by the id of their claim. */
  claims: Record<string, unknown>;
  passkeys: Passkey[];
  identities: LinkedIdentity[];
  /** It rises with each change to the user's status or ways in. What a login has proved counts only until then. */
  credentialsVersion: number;
  createdAt: string;
  updatedAt: string;
}

function withPasskey(user: User, passkeyId: string, changes: Partial<Passkey>): User {
  return {
    ...user,
    passkeys: user.passkeys.map((each) => (each.passkeyId === passkeyId ? { ...each, ...changes } : each)),
  };
}

/** A change to `null` or `undefined` takes the field away. */
function merged<Fields extends object>(fields: Fields, changes: object = {}): Fields {
  const entries = Object.entries({ ...fields, ...changes }) as [string, unknown][];
  return Object.fromEntries(entries.filter(([, value]) => value !== null && value !== undefined)) as Fields;
}

function newUser(id: string, organizationId: string, now: string): User {
  return {
    ...{ id, organizationId, externalId: id, userType: 'person', origin: 'backend', vouched: null },
    ...{
      email: null,
      emailVerified: false,
      claimedEmail: null,
      profile: {},
      hasPassword: false,
      secondFactor: null,
      passkeys: [],
      identities: [],
      credentialsVersion: 0,
    },
    ...{
      status: 'active',
      statusReason: null,
      statusChangedAt: null,
      adminRoles: [],
      roleIds: {},
      mappedRoles: {},
      groupIds: [],
      claims: {},
    },
    ...{ termsUrl: null, termsAcceptedAt: null, createdAt: now, updatedAt: now },
  };
}

// An event that is added later breaks a login in progress, until somebody decides that it need not.
const leavesLoginsAlone: UserEvent['type'][] = [
  'user.profile_changed',
  'user.former_ids_added',
  'user.terms_accepted',
  'user.vouching_changed',
  'user.role_assigned',
  'user.role_removed',
  'user.group_joined',
  'user.group_left',
  'user.claim_set',
  'user.claim_removed',
  'user.passkey_renamed',
  'user.passkey_approved',
];

export function evolve(state: User | undefined, event: Recorded<UserEvent>): User {
  const user = apply(state, event);
  return leavesLoginsAlone.includes(event.type)
    ? user
    : { ...user, credentialsVersion: user.credentialsVersion + 1 };
}

function apply(state: User | undefined, event: Recorded<UserEvent>): User {
  const { streamId: id, occurredAt: now } = event;
  if (event.type === 'user.purged')
    return { ...newUser(id, event.data.organizationId, now), status: 'purged' };
  if (event.type === 'user.created') {
    const { externalId = id, email = null, claimedEmail = null, profile } = event.personal ?? {};
    return {
      ...newUser(id, event.data.organizationId, now),
      ...event.data,
      externalId,
      email,
      claimedEmail,
      profile: merged({}, profile),
    };
  }

  const user = existing(state);
  switch (event.type) {
    case 'user.email_changed':
      return {
        ...user,
        ...event.data,
        email: event.personal?.email ?? null,
        claimedEmail: null,
        updatedAt: now,
      };
    case 'user.profile_changed':
      return { ...user, profile: merged(user.profile, event.personal?.profile), updatedAt: now };
    case 'user.password_set':
      return {
        ...user,
        hasPassword: true,
        passwordRestsOnMailbox: event.data.byResetLink && livePasskeys(user).length > 0,
        ...(!event.data.imported && { passwordChangedHere: true }),
      };
    case 'user.password_removed':
      return { ...user, hasPassword: false, passwordChangedHere: true };
    case 'user.second_factor_set':
      return {
        ...user,
        secondFactor: event.data.factor,
        owesAuthenticator: event.data.owesAuthenticator,
        ...(!event.data.imported && { factorChangedHere: true }),
      };
    case 'user.former_ids_added':
      return { ...user, formerIds: [...(user.formerIds ?? []), ...(event.personal?.ids ?? [])] };
    case 'user.status_changed':
      return {
        ...user,
        ...event.data,
        statusReason: event.personal?.reason ?? null,
        statusChangedAt: now,
        updatedAt: now,
      };
    case 'user.terms_accepted':
      return { ...user, termsUrl: event.data.termsUrl, termsAcceptedAt: now };
    case 'user.vouching_changed':
      return { ...user, ...event.data, updatedAt: now };
    case 'user.admin_roles_changed':
      return { ...user, adminRoles: event.data.roles, updatedAt: now };
    case 'user.role_assigned':
      return {
        ...user,
        roleIds: { ...user.roleIds, [event.data.id]: event.data.applicationId },
        mappedRoles: merged(user.mappedRoles, { [event.data.id]: event.data.connectionId && event.data }),
      };
    case 'user.role_removed':
      return { ...user, roleIds: merged(user.roleIds, { [event.data.id]: null }) };
    case 'user.group_joined':
      return { ...user, groupIds: [...user.groupIds, event.data.groupId] };
    case 'user.group_left':
      return { ...user, groupIds: user.groupIds.filter((id) => id !== event.data.groupId) };
    case 'user.claim_set':
      return { ...user, claims: merged(user.claims, { [event.data.id]: event.personal?.value }) };
    case 'user.claim_removed':
      return { ...user, claims: merged(user.claims, { [event.data.id]: null }) };
    case 'user.deleted':
      return { ...user, status: 'deleted' };
    case 'user.passkey_added': {
      const passkey = {
        signsActionsFrom: null,
        ...event.data,
        name: event.personal?.name ?? null,
        createdAt: now,
        revokedAt: null,
      };
      return { ...user, passkeys: [...user.passkeys, passkey] };
    }
    case 'user.passkey_renamed':
      return withPasskey(user, event.data.passkeyId, { name: event.personal?.name ?? null });
    case 'user.passkey_approved':
      return withPasskey(user, event.data.passkeyId, { signsActionsFrom: null });
    case 'user.passkey_revoked':
      return withPasskey(user, event.data.passkeyId, { revokedAt: now });
    case 'user.identity_linked': {
      const { subject = '', email = null } = event.personal ?? {};
      return {
        ...user,
        identities: [
          ...user.identities,
          { connectionId: event.data.connectionId, subject, email, linkedAt: now },
        ],
      };
    }
    case 'user.identity_unlinked':
      return {
        ...user,
        identities: user.identities.filter(({ connectionId }) => connectionId !== event.data.connectionId),
        unlinkedFrom: [...new Set([...(user.unlinkedFrom ?? []), event.data.connectionId])],
      };
    case 'user.recovery_codes_renewed':
    case 'user.recovered':
      return user;
  }
}

export const isGone = ({ status }: User): boolean => status === 'deleted' || status === 'purged';

const noProfile = Object.fromEntries(
  Object.keys(userProfile.shape).map((field) => [field, null]),
) as UserProfile;

export const fullProfile = ({ profile }: Pick<User, 'profile'>): UserProfile => ({
  ...noProfile,
  ...profile,
});

export const fullName = ({ givenName, familyName }: Partial<UserProfile>): string | undefined =>
  [givenName, familyName].filter(Boolean).join(' ') || undefined;

export function livePasskeys({ passkeys }: User, rpId?: string): Passkey[] {
  return passkeys.filter(
    (passkey) => passkey.revokedAt === null && (rpId === undefined || passkey.rpId === rpId),
  );
}

/** The only address that Mellon writes to unless a backend names another. */
export function verifiedAddress({
  email,
  emailVerified,
}: Pick<User, 'email' | 'emailVerified'>): string | undefined {
  return emailVerified && email !== null ? email : undefined;
}
