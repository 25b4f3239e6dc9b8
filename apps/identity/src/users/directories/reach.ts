import { MellonError, type CompanyName } from '@mellon/contracts';
import type { RoleIds } from '../../tenancy/companies/decider.js';
import { domainOf } from '../../tenancy/domains/claims.js';
import type { UserEvent } from '../user/events.js';
import { changeEmail } from '../user/decider.js';
import { changeProfile, moveUser } from '../user/lifecycle.js';
import { livePasskeys, verifiedAddress, type User } from '../user/state.js';
import { setVouched } from '../user/vouching.js';
import type { DirectoryUser } from './records.js';

// What a directory may do to an account. A company's is run by a customer, and speaks only for the company's domains.

export interface Reach {
  directoryId: string;
  organizationId: string;
  company?: CompanyName & { domains: string[]; joinRoleIds: RoleIds };
}

export const speaksFor = ({ company }: Reach, address: string | null | undefined): boolean =>
  !company || (Boolean(address) && company.domains.includes(domainOf(address ?? '')));

export const hasWayIn = (user: User): boolean =>
  user.hasPassword ||
  user.secondFactor !== null ||
  livePasskeys(user).length > 0 ||
  user.identities.length > 0;

/** Whether the account that has the directory's address is that person's. If not, they get an account of their own. */
export function isSamePerson(reach: Reach, owner: User, isMember: boolean): boolean {
  if (!speaksFor(reach, owner.email)) return isMember && owner.emailVerified;
  if (owner.emailVerified || (!hasWayIn(owner) && owner.origin !== 'self_registered')) return true;
  throw new MellonError(
    'already_exists',
    "An account has this address without having verified it, and so may be somebody else's.",
  );
}

const reasonOf = ({ directoryId }: Reach): string => `Deactivated by the directory ${directoryId}.`;

/**
 * A locked or inactive account is suspended too, or unlocking it would let the person in. The reason then says what it
 * was, since the directory lifts only its own suspension, and must put that back.
 */
function changeStatus(reach: Reach, user: User, isActive: boolean): UserEvent[] {
  const { status, statusReason } = user;
  const own = reasonOf(reach);
  if (!isActive) {
    const earlier = status === 'active' ? '' : ` It was ${status}${statusReason ? `: ${statusReason}` : '.'}`;
    return moveUser(user, 'suspended', own + earlier);
  }
  if (status !== 'suspended' || !statusReason?.startsWith(own)) return [];
  if (statusReason === own) return moveUser(user, 'active');
  const [, earlier, reason] =
    /^ It was (locked|inactive)(?:\.|: (.*))$/s.exec(statusReason.slice(own.length)) ?? [];
  return earlier === 'locked' || earlier === 'inactive' ? moveUser(user, earlier, reason) : [];
}

/**
 * The events that bring an account in line with the directory's record of it. `before` is the address that the
 * directory gave last, so that one which the user has changed here is not changed back by every update.
 */
export function followRecord(
  reach: Reach,
  user: User,
  record: DirectoryUser,
  before: string | null,
): UserEvent[] {
  const { address, profile, isActive, hasCreated } = record;
  if (user.adminRoles.length > 0) {
    if (isActive || reach.company) return [];
    throw new MellonError('forbidden', 'This user is an administrator, whom only the admin API can suspend.');
  }

  const isOwn =
    speaksFor(reach, user.email) || (hasCreated && user.email === null && speaksFor(reach, address));
  if (!isOwn) return hasCreated && !verifiedAddress(user) ? changeProfile(user, profile) : [];

  // No trouble with an address may hold up a deactivation.
  const movesAddress =
    isActive && address !== null && (address !== before || user.email === null || user.email === address);
  if (movesAddress && !speaksFor(reach, address))
    throw new MellonError(
      'forbidden',
      "The user's address can be changed only to one in a domain that the company has proved.",
    );
  // Whoever has a company's token can prove a domain of their own, and must not get its people's mail sent there.
  if (movesAddress && reach.company && user.email !== null && domainOf(user.email) !== domainOf(address))
    throw new MellonError(
      'forbidden',
      "A company's directory cannot move an address to another domain. Ask the organization's administrator.",
    );
  return [
    ...(movesAddress ? changeEmail(user, { email: address, emailVerified: true }) : []),
    ...changeProfile(user, profile),
    ...(reach.company ? [] : setVouched(user, user.vouched ?? true)),
    ...changeStatus(reach, user, isActive),
  ];
}
