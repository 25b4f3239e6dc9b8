import type { UserDetails } from '@mellon/contracts';
import { fullName, type User } from '../user/state.js';

export type Named = Pick<User, 'externalId' | 'email' | 'profile'>;

function personalName({ profile }: Named): string | undefined {
  return fullName(profile) ?? profile.nickname ?? profile.preferredUsername ?? undefined;
}

/** What a password manager should show for a new passkey. */
export function userDetailsOf(user: Named): UserDetails {
  const name = user.email ?? user.externalId;
  return { name, displayName: personalName(user) ?? name };
}

/** For a passkey that exists. An id alone is no reason to rename it: an imported one may have a better name. */
export function currentDetailsOf(user: Named): UserDetails | undefined {
  return (user.email ?? personalName(user)) === undefined ? undefined : userDetailsOf(user);
}
