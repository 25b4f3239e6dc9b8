import {
  snakeCase,
  userProfile,
  type ClaimMapping,
  type CompanyName,
  type UserProfile,
} from '@mellon/contracts';
import type { ActiveApplication } from '../../tenancy/applications/active-applications.js';
import { fullName } from '../../users/user/state.js';
import type { ClaimSource, ClaimUse } from './claim-source.js';
import { mappedClaims } from './mapping.js';
import { namingClaims, subjectOf, type SubjectSource } from './subject.js';

export type Claims = Record<string, unknown>;

export interface ClaimSubject {
  userId: string;
  externalUserId: string;
  organizationId: string;
  applicationId: string;
  company?: CompanyName | null;
}

const claimOf = (field: string): string => snakeCase(field).replace(/_url$/, '');

const profileFields = (Object.keys(userProfile.shape) as (keyof UserProfile)[]).filter(
  (field) => !/^(phone|address)/.test(field),
);

export const claimsByScope = {
  openid: [
    'sub',
    'token_use',
    'sid',
    'acr',
    'amr',
    'auth_time',
    'external_user_id',
    'org_id',
    'app_id',
    'company',
    'role',
    'roles',
    'permissions',
  ],
  profile: ['name', 'updated_at', ...profileFields.map(claimOf)],
  email: ['email', 'email_verified'],
  phone: ['phone_number', 'phone_number_verified'],
  address: ['address'],
  groups: ['groups'],
  custom_claims: ['custom_claims'],
};

export const standardScopes = [...Object.keys(claimsByScope), 'offline_access'];

/** The scopes that would give these claims. */
export const scopesOfClaims = (names: string[]): string[] =>
  Object.entries(claimsByScope).flatMap(([scope, claims]) =>
    claims.some((name) => names.includes(name)) ? [scope] : [],
  );

export const epochOf = (time: Date): number => Math.floor(time.getTime() / 1000);

// The claims in their groups. Each kind of token picks from these and builds none of its own.

export function subjectClaims({
  userId,
  externalUserId,
  organizationId,
  applicationId,
  company,
}: ClaimSubject): { sub: string } & Claims {
  return {
    sub: userId,
    external_user_id: externalUserId,
    org_id: organizationId,
    app_id: applicationId,
    company: company ?? undefined,
  };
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

function phoneClaims({ profile: { phoneNumber, phoneNumberVerified } }: ClaimSource): Claims {
  return {
    phone_number: phoneNumber,
    phone_number_verified: phoneNumber ? phoneNumberVerified === true : undefined,
  };
}

function addressOf({ profile }: ClaimSource): Claims | undefined {
  const { addressStreet, addressLocality, addressRegion, addressPostalCode, addressCountry } = profile;
  const address = {
    street_address: addressStreet,
    locality: addressLocality,
    region: addressRegion,
    postal_code: addressPostalCode,
    country: addressCountry,
  };
  return Object.values(address).some(Boolean) ? address : undefined;
}

type OidcSource = ClaimSource &
  ClaimSubject &
  SubjectSource & { applicationSlug: string; claimMappings: ClaimMapping[] };

/** What each scope adds. */
const scopedClaims: Record<
  Exclude<keyof typeof claimsByScope, 'openid'>,
  (source: OidcSource, use: ClaimUse) => Claims
> = {
  profile: (source, use) => ({
    ...profileClaims(source, use === 'access_token' ? inAccessToken : profileFields),
    updated_at: epochOf(source.updatedAt),
  }),
  email: (source) => ({ email: undefined, email_verified: undefined, ...emailClaims(source) }),
  phone: phoneClaims,
  address: (source) => ({ address: addressOf(source) }),
  // Off-the-shelf applications read their rights from it, so it has the roles until the organization has groups.
  // They do not check `company`, so a role that holds only in one is left out.
  groups: ({ roles, ownRoles, groups, hasGroups }) => ({
    groups: [...(hasGroups ? [] : (ownRoles ?? roles)), ...groups].toSorted(),
  }),
  custom_claims: (source, use) => ({
    custom_claims: { [source.applicationSlug]: customClaims(source, use) },
  }),
};

/**
 * What an ID token, an access token, userinfo or introspection says of its user, for these scopes. `alsoNamed` are
 * single claims of other scopes, which the `claims` parameter has asked for.
 */
export function oidcClaims(
  source: OidcSource,
  scope: string,
  use: ClaimUse,
  alsoNamed: string[] = [],
): { sub: string } & Claims {
  const scopes = scope.split(' ');
  const released = Object.entries(scopedClaims).flatMap(([name, claimsOf]) => {
    if (scopes.includes(name)) return Object.entries(claimsOf(source, use));
    return alsoNamed.length > 0
      ? Object.entries(claimsOf(source, use)).filter(([claim]) => alsoNamed.includes(claim))
      : [];
  });
  const own = {
    ...subjectClaims(source),
    ...namingClaims(subjectOf(source), source.userId),
    ...roleClaims(source),
  };
  const claims = { ...own, ...Object.fromEntries(released) };
  const mapped = mappedClaims(
    source.claimMappings,
    { ...scopedClaims.groups(source, use), ...claims },
    source,
    use,
  );
  // An API trusts the roles and permissions of an access token, so no client's mapping replaces them there.
  return { ...claims, ...mapped, ...(use === 'access_token' && own) };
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
    groups: source?.groups.length ? source.groups.toSorted() : undefined,
    [application.claimsNamespace]: { ...(source && customClaims(source, 'access_token')), ...requested },
  };
}
