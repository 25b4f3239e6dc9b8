import { snakeCase, userProfile, type UserProfile } from '@mellon/contracts';
import type { ActiveApplication } from '../../tenancy/applications/active-applications.js';
import { fullName } from '../../users/user/state.js';
import type { ClaimSource, ClaimUse } from './claim-source.js';

export type Claims = Record<string, unknown>;

export interface ClaimSubject {
  userId: string;
  externalUserId: string;
  organizationId: string;
  applicationId: string;
}

const claimOf = (field: string): string => snakeCase(field).replace(/_url$/, '');

const profileFields = (Object.keys(userProfile.shape) as (keyof UserProfile)[]).filter(
  (field) => field !== 'phoneNumber',
);

export const claimsByScope = {
  openid: [
    'sub',
    'token_use',
    'sid',
    'amr',
    'auth_time',
    'external_user_id',
    'org_id',
    'app_id',
    'role',
    'roles',
    'permissions',
  ],
  profile: ['name', 'updated_at', ...profileFields.map(claimOf)],
  email: ['email', 'email_verified'],
  phone: ['phone_number'],
  custom_claims: ['custom_claims'],
};

export const standardScopes = [...Object.keys(claimsByScope), 'offline_access'];

export const epochOf = (time: Date): number => Math.floor(time.getTime() / 1000);

// The claims in their groups. Each kind of token picks from these and builds none of its own.

export function subjectClaims({
  userId,
  externalUserId,
  organizationId,
  applicationId,
}: ClaimSubject): { sub: string } & Claims {
  return { sub: userId, external_user_id: externalUserId, org_id: organizationId, app_id: applicationId };
}

export function roleClaims(source: Pick<ClaimSource, 'roles' | 'permissions'>): Claims {
  const roles = source.roles.toSorted();
  return { role: roles[0], roles, permissions: source.permissions.toSorted() };
}

export function profileClaims({ profile }: ClaimSource, fields = profileFields): Claims {
  return {
    name: fullName(profile),
    ...Object.fromEntries(fields.map((field) => [claimOf(field), profile[field]])),
  };
}

export function emailClaims({ email, emailVerified }: ClaimSource): Claims {
  return email === null ? {} : { email, email_verified: emailVerified };
}

export function customClaims({ claims }: Pick<ClaimSource, 'claims'>, use: ClaimUse): Claims {
  return Object.fromEntries(claims.filter((claim) => claim[use]).map(({ name, value }) => [name, value]));
}

// An access token leaves out the profile's URLs, to stay small enough for a header.
const inAccessToken = profileFields.filter((field) => !field.endsWith('Url'));

/** What an ID token, an access token, userinfo or introspection says of its user, for these scopes. */
export function oidcClaims(
  source: ClaimSource & ClaimSubject & { applicationSlug: string },
  scope: string,
  use: ClaimUse,
): { sub: string } & Claims {
  const scopes = scope.split(' ');
  return {
    ...subjectClaims(source),
    ...roleClaims(source),
    ...(scopes.includes('profile') && {
      ...profileClaims(source, use === 'access_token' ? inAccessToken : profileFields),
      updated_at: epochOf(source.updatedAt),
    }),
    ...(scopes.includes('email') && emailClaims(source)),
    ...(scopes.includes('phone') && { phone_number: source.profile.phoneNumber }),
    ...(scopes.includes('custom_claims') && {
      custom_claims: { [source.applicationSlug]: customClaims(source, use) },
    }),
  };
}

/** What a session token says of its user beside who they are. Without a source, it is a user who has been given nothing. */
export function sessionClaims(
  application: Pick<ActiveApplication, 'claimsNamespace' | 'profileClaims'>,
  source?: ClaimSource,
  requested?: Claims,
): Claims {
  return {
    ...(source &&
      application.profileClaims && {
        ...emailClaims(source),
        ...profileClaims(source, ['givenName', 'familyName', 'preferredUsername', 'locale']),
      }),
    ...roleClaims(source ?? { roles: [], permissions: [] }),
    [application.claimsNamespace]: { ...(source && customClaims(source, 'access_token')), ...requested },
  };
}
