import { snakeCase, userProfile, type UserProfile } from '@mellon/contracts';
import { fullName } from '../../users/user/state.js';
import type { ClientSession } from '../client-sessions/client-sessions.js';

export type Use = 'id_token' | 'access_token' | 'userinfo';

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

/** What a token or userinfo says of its user, for these scopes. */
export function claimsAbout(
  clientSession: ClientSession,
  scope: string,
  use: Use,
): { sub: string } & Record<string, unknown> {
  const { profile, email } = clientSession;
  const scopes = scope.split(' ');
  const roles = clientSession.roles.toSorted();
  const custom = clientSession.claims
    .filter((claim) => claim[use])
    .map(({ name, value }) => [name, value] as const);
  return {
    ...{
      sub: clientSession.userId,
      external_user_id: clientSession.externalUserId,
      org_id: clientSession.organizationId,
      app_id: clientSession.applicationId,
    },
    ...{ role: roles[0], roles, permissions: clientSession.permissions.toSorted() },
    ...(scopes.includes('profile') && {
      // The URLs would crowd a header.
      ...Object.fromEntries(
        profileFields
          .filter((field) => use !== 'access_token' || !field.endsWith('Url'))
          .map((field) => [claimOf(field), profile[field]]),
      ),
      name: fullName(profile),
      updated_at: epochOf(clientSession.updatedAt),
    }),
    ...(scopes.includes('email') && email !== null && { email, email_verified: clientSession.emailVerified }),
    ...(scopes.includes('phone') && { phone_number: profile.phoneNumber }),
    ...(scopes.includes('custom_claims') && {
      custom_claims: { [clientSession.applicationSlug]: Object.fromEntries(custom) },
    }),
  };
}
