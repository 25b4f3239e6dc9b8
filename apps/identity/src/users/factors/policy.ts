import { MellonError, type SecondFactor, type TwoFactorPolicy } from '@mellon/contracts';
import { livePasskeys, verifiedAddress, type User } from '../user/state.js';

type Protected = Pick<User, 'secondFactor'>;

export const isRequired = (policy: TwoFactorPolicy): boolean => policy.startsWith('required');

export function hasEnoughFactors(
  amr: string[],
  { secondFactor }: Protected,
  policy: TwoFactorPolicy,
): boolean {
  if (policy === 'required_totp' && amr.includes('email')) return false;
  return amr.includes('mfa') || (secondFactor === null && !isRequired(policy));
}

/** A mailed code proves only the mailbox. With a recovery link, it is the backend that vouches. */
export function checkRecoverableByMail({ secondFactor }: Protected, policy: TwoFactorPolicy): void {
  if (secondFactor === null && !isRequired(policy)) return;
  throw new MellonError(
    'second_factor_required',
    'This account needs two factors, and a mailed code is one.',
    { hint: 'Check who is asking, and give them a recovery link.' },
  );
}

/** What a password reset needs beside its link. If the mailbox is the second factor, it must not be able to replace the first as well. */
export function neededForReset(
  { secondFactor, owesAuthenticator }: Pick<User, 'secondFactor' | 'owesAuthenticator'>,
  policy: TwoFactorPolicy,
): 'nothing' | 'recovery_code' | 'administrator' {
  if (owesAuthenticator) return 'administrator';
  if (secondFactor === 'email') return 'recovery_code';
  return secondFactor === null && policy === 'required_email' ? 'administrator' : 'nothing';
}

/** What a hosted login still asks for. `passkey` and `password` mean that this way in cannot be completed, and name the one that can. With `help`, none can. */
export type FactorStep = SecondFactor | 'recovery_code' | 'set_up' | 'passkey' | 'password' | 'help' | 'none';

/** What a hosted login has proved before its second step. An upstream provider counts as the mailbox, which it often holds. */
export type FirstFactor = 'password' | 'mailbox';

export interface Progress {
  first: FirstFactor;
  /** A second factor has been given already. */
  passed: boolean;
  hasPasskey: boolean;
}

type Stepping = Pick<User, 'secondFactor' | 'owesAuthenticator' | 'email' | 'emailVerified' | 'hasPassword'>;

/** Only the password and the mailbox together may replace the factor that stayed behind. */
function stepTowardsAuthenticator(user: Stepping, { first, passed, hasPasskey }: Progress): FactorStep {
  if (passed) return 'set_up';
  if (verifiedAddress(user) && first === 'password') return 'email';
  if (hasPasskey) return 'passkey';
  return verifiedAddress(user) && user.hasPassword ? 'password' : 'help';
}

export function nextFactorStep(
  user: Stepping,
  policy: TwoFactorPolicy,
  { first, passed, hasPasskey }: Progress,
): FactorStep {
  if (user.owesAuthenticator) return stepTowardsAuthenticator(user, { first, passed, hasPasskey });
  // A link and a code in the same mailbox are one factor.
  const canMail = first === 'password' && verifiedAddress(user) !== undefined;
  if (passed) return policy === 'required_totp' && user.secondFactor !== 'totp' ? 'set_up' : 'none';
  if (user.secondFactor)
    return user.secondFactor === 'email' && !canMail ? 'recovery_code' : user.secondFactor;
  if (!isRequired(policy)) return 'none';
  if (policy === 'required_email' && canMail) return 'email';
  // Whoever has only the password must not get round the passkey by setting up an app of their own.
  if (hasPasskey) return 'passkey';
  // Nor must whoever has only the mailbox get round the password, where those two are the user's factors.
  return first === 'mailbox' && user.hasPassword && policy === 'required_email' ? 'password' : 'set_up';
}

export const isDeadEnd = (step: FactorStep): boolean =>
  step === 'passkey' || step === 'password' || step === 'help';

export function canFinishLogin(user: User, policy: TwoFactorPolicy, first: FirstFactor): boolean {
  const step = nextFactorStep(user, policy, {
    first,
    passed: false,
    hasPasskey: livePasskeys(user).length > 0,
  });
  return !isDeadEnd(step);
}

export function checkAllowed(factor: SecondFactor | null, user: User, policy: TwoFactorPolicy): void {
  if (factor === 'email' && !verifiedAddress(user))
    throw new MellonError('forbidden', 'Codes by e-mail need a verified address.');
  if (factor === null ? isRequired(policy) : factor === 'email' && policy === 'required_totp')
    throw new MellonError('forbidden', `The organization's policy is ${policy}.`);
}

/** Of two that both hold. */
export function stricterOf(one: TwoFactorPolicy, other: TwoFactorPolicy = 'optional'): TwoFactorPolicy {
  return other === 'required_totp' || (!isRequired(one) && other !== 'optional') ? other : one;
}
