import type { CodeSettings } from '@mellon/contracts';
import type { ActiveClient } from '../../tenancy/clients/active-clients.js';
import { allowsSelfRecovery } from '../../users/codes/decider.js';
import { isRequired } from '../../users/factors/policy.js';
import type { User } from '../../users/user/state.js';

type Client = Pick<
  ActiveClient,
  'id' | 'access' | 'registration' | 'loginMethods' | 'twoFactorPolicy' | keyof CodeSettings
>;

/** A built-in client lets everyone in, but nobody has chosen that. A QR code needs an account first. */
export function offersSignUp({ id, access, registration, loginMethods }: Client): boolean {
  return (
    id !== undefined &&
    access === 'everyone' &&
    registration !== 'ticket' &&
    loginMethods.some((method) => method !== 'qr')
  );
}

/** A client that takes only passkeys, from people whom somebody let in, has not chosen to trust their mailboxes. */
const trustsMailbox = (client: Client): boolean =>
  client.loginMethods.includes('magic_link') || (client.emailCodesEnabled && offersSignUp(client));

export function offersRecovery(client: Client): boolean {
  const { loginMethods } = client;
  return (
    allowsSelfRecovery(client) &&
    loginMethods.includes('passkey') &&
    (trustsMailbox(client) || loginMethods.includes('password'))
  );
}

export type RecoveryNeed = 'nothing' | 'password' | 'second_factor' | 'administrator';

/**
 * What somebody who has lost their passkey needs beside a mailed code. A user with a second factor needs no recovery,
 * since a sign-in with that may add a passkey.
 */
export function neededForRecovery(
  user: Pick<User, 'adminRoles' | 'secondFactor' | 'hasPassword' | 'passwordRestsOnMailbox'>,
  client: Client,
): RecoveryNeed {
  const { twoFactorPolicy: policy, loginMethods } = client;
  if (!offersRecovery(client) || user.adminRoles.length > 0) return 'administrator';
  if (user.secondFactor) return 'second_factor';
  if (!isRequired(policy) && trustsMailbox(client)) return 'nothing';

  const areTwoFactors = policy !== 'required_totp' && !user.passwordRestsOnMailbox;
  const passwordHelps =
    user.hasPassword && loginMethods.includes('password') && (!isRequired(policy) || areTwoFactors);
  return passwordHelps ? 'password' : 'administrator';
}
