import type { LoginMethod, SignInMethod } from '@mellon/contracts';
import { canFinishLogin, hasEnoughFactors } from '../../users/factors/policy.js';
import { livePasskeys, verifiedAddress, type User } from '../../users/user/state.js';
import type { AcceptedMethods } from '../../users/ways-in/last-way-in.js';

interface MethodTraits {
  /** What a session of this method may have been opened with. When the user loses one of these, such sessions end. */
  restsOn: readonly ('passkey' | 'password' | 'mailbox' | 'identity')[];
  /**
   * Whether a new session may change how its user signs in. A `weak` one may do so only with the user's second factor,
   * or while they have no passkey. One that another device approved may `never`, since a stranger may have started it.
   */
  freshness: 'strong' | 'weak' | 'never';
  /** The application's setting that switches it off. Which methods the hosted login offers is a matter of its client. */
  setting?: 'qrEnabled' | 'bridgeEnabled' | 'emailCodesEnabled';
  /** Whether the user can finish it with nobody's help. It is `false` for a method that only passes another one on. */
  isWayIn: false | ((user: User, accepted: AcceptedMethods) => boolean);
}

interface LoginTraits {
  /** The part of the login page that offers it. */
  shownIn: 'buttons' | 'address_form';
}

type Methods = { [Name in SignInMethod]: MethodTraits & (Name extends LoginMethod ? LoginTraits : unknown) };

const hasMailbox = (user: User): boolean => verifiedAddress(user) !== undefined;

/** Every way to sign in. Its name is what `amr` says of it. */
export const signInMethods: Methods = {
  passkey: {
    restsOn: ['passkey'],
    freshness: 'strong',
    isWayIn: (user, { rpId }) => livePasskeys(user, rpId).length > 0,
    shownIn: 'buttons',
  },
  password: {
    restsOn: ['password'],
    freshness: 'weak',
    isWayIn: (user, { twoFactorPolicy }) =>
      user.hasPassword && user.email !== null && canFinishLogin(user, twoFactorPolicy, 'password'),
    shownIn: 'address_form',
  },
  magic_link: {
    restsOn: ['mailbox'],
    freshness: 'weak',
    isWayIn: (user, { twoFactorPolicy }) =>
      hasMailbox(user) && canFinishLogin(user, twoFactorPolicy, 'mailbox'),
    shownIn: 'address_form',
  },
  email_code: {
    restsOn: ['mailbox'],
    freshness: 'weak',
    setting: 'emailCodesEnabled',
    isWayIn: (user, { twoFactorPolicy }) => hasMailbox(user) && hasEnoughFactors([], user, twoFactorPolicy),
  },
  federated: {
    restsOn: ['identity'],
    freshness: 'weak',
    isWayIn: (user, { connectionIds, twoFactorPolicy }) =>
      user.identities.some(({ connectionId }) => connectionIds.includes(connectionId)) &&
      canFinishLogin(user, twoFactorPolicy, 'mailbox'),
  },
  qr: { restsOn: ['passkey'], freshness: 'never', setting: 'qrEnabled', isWayIn: false, shownIn: 'buttons' },
  bridge: { restsOn: ['passkey'], freshness: 'never', setting: 'bridgeEnabled', isWayIn: false },
  ciba: { restsOn: ['passkey'], freshness: 'never', isWayIn: false },
  device: { restsOn: ['passkey', 'password', 'mailbox', 'identity'], freshness: 'never', isWayIn: false },
  impersonation: { restsOn: [], freshness: 'never', isWayIn: false },
};

export type MethodSettings = Record<NonNullable<MethodTraits['setting']>, boolean>;

export function isSwitchedOn(method: SignInMethod, application: MethodSettings): boolean {
  const { setting } = signInMethods[method];
  return !setting || application[setting];
}
