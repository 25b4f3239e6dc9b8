import { MellonError, type TwoFactorPolicy } from '@mellon/contracts';
import { addSeconds, seconds } from '@mellon/service';
import { checkEmailDomain, type DomainRules } from '../../tenancy/organizations/sign-up-rules.js';
import { invalidCode, type Code } from '../codes/decider.js';
import type { CodeEvent } from '../codes/events.js';
import { isRequired } from '../factors/policy.js';
import type { UserEvent } from '../user/events.js';
import {
  livePasskeys,
  verifiedAddress,
  type LinkedIdentity,
  type Passkey,
  type User,
} from '../user/state.js';
import { isVouchedFor } from '../user/vouching.js';

export const undoLifetimeSeconds = 7 * seconds.day;

/** It does not ask whether somebody else has the address. Only whoever reads that mailbox may learn so. */
export function checkWanted(user: User, email: string, rules: DomainRules): void {
  if (email === verifiedAddress(user))
    throw new MellonError('already_exists', "This is the user's verified address already.");
  if (email !== user.email && !isVouchedFor(user)) checkEmailDomain(rules, email);
}

/** A change to how the user signs in, as the log has it. */
export interface LaterChange {
  type: UserEvent['type'];
  passkeyId: string | null;
  connectionId?: string | null;
}

/** What an undo takes away. */
export interface Removals {
  passkeys: Passkey[];
  identities: LinkedIdentity[];
  password: boolean;
  factor: boolean;
  recoveryCodes: boolean;
  /** The second factor has been replaced, and nobody can tell by whom. */
  isFactorInDoubt: boolean;
}

/** A second factor that only replaced an earlier one stays, or the old mailbox would be a way past both. */
export function addedSince(user: User, changes: LaterChange[], hadFactor: boolean): Removals {
  const has = (type: LaterChange['type']): boolean => changes.some((each) => each.type === type);
  const added = changes.filter(({ type }) => type === 'user.passkey_added').map(({ passkeyId }) => passkeyId);
  const linked = changes
    .filter(({ type }) => type === 'user.identity_linked')
    .map(({ connectionId }) => connectionId);
  const isFactorNew = user.secondFactor !== null && has('user.second_factor_set');
  const factor = isFactorNew && !hadFactor;
  const areCodesNew = user.secondFactor !== null && (isFactorNew || has('user.recovery_codes_renewed'));
  return {
    passkeys: livePasskeys(user).filter(({ passkeyId }) => added.includes(passkeyId)),
    identities: user.identities.filter(({ connectionId }) => linked.includes(connectionId)),
    password: user.hasPassword && has('user.password_set'),
    factor,
    recoveryCodes: areCodesNew && !factor,
    isFactorInDoubt: isFactorNew && hadFactor,
  };
}

/** Whoever changed the address got in before that, and so may hold one of the older ways in too. */
export const withOlderWaysIn = (user: User, removals: Removals): Removals => ({
  ...removals,
  passkeys: livePasskeys(user),
  identities: user.identities,
  password: user.hasPassword,
});

export interface RecoveryRules {
  twoFactorPolicy: TwoFactorPolicy;
  /** The application lets a mailed code sign in and recover, with no backend to vouch for anybody. */
  trustsMailbox: boolean;
}

/** The link proves a mailbox, so it replaces older ways in only where a mailed recovery code could. */
export function mayStartOver(user: Pick<User, 'status' | 'secondFactor'>, rules: RecoveryRules): boolean {
  return (
    user.status === 'active' &&
    user.secondFactor === null &&
    rules.trustsMailbox &&
    !isRequired(rules.twoFactorPolicy)
  );
}

/** The same before the undo, which may take the second factor away. */
export const mayStartOverAfter = (user: User, added: Removals, rules: RecoveryRules): boolean =>
  mayStartOver({ ...user, secondFactor: added.factor ? null : user.secondFactor }, rules);

/**
 * Whether the account could be anybody's after the undo. Where two factors are required, whoever has none left sets one
 * up after a mailed code, which must not be the old mailbox.
 */
export function needsAdministrator(user: User, removals: Removals, policy: TwoFactorPolicy): boolean {
  const { passkeys, identities, password, factor, isFactorInDoubt } = removals;
  const keepsOne = livePasskeys(user).length > passkeys.length || (user.secondFactor !== null && !factor);
  return (
    isFactorInDoubt ||
    (isRequired(policy) && !keepsOne && (passkeys.length + identities.length > 0 || password || factor))
  );
}

export const isLockedOut = (user: User): boolean =>
  livePasskeys(user).length + user.identities.length === 0 && !(user.hasPassword && user.email !== null);

/** For an hour more, the link shows what was done and the way onward. */
export function claimUndoLink({ state, expiresAt }: Code, now: string): CodeEvent[] {
  if (state !== 'live' || expiresAt <= now) throw invalidCode();
  return [{ type: 'code.claimed', data: { expiresAt: addSeconds(now, seconds.hour).toISOString() } }];
}

/** An earlier link outranks a later one, which went to a mailbox that the intruder may have chosen. */
export const isLaterThan = (code: Code, other: Code): boolean =>
  (code.userVersion ?? 0) > (other.userVersion ?? 0);
