import type { LoginMethod, TwoFactorPolicy } from '@mellon/contracts';
import { hasEnoughFactors, nextFactorStep } from '../factors/policy.js';
import { livePasskeys, verifiedAddress, type User } from '../user/state.js';

export type WayIn = Exclude<LoginMethod, 'qr'> | 'email_code';

/** What the applications in question accept beside passkeys. */
export interface AcceptedMethods {
  /** Without one, a passkey under any RP ID counts. */
  rpId?: string;
  methods: string[];
  twoFactorPolicy: TwoFactorPolicy;
}

/** The methods by which a user can finish a sign-in with nobody's help. Whatever asks for "the last way in" asks this. */
export function waysIn(user: User, { rpId, methods, twoFactorPolicy }: AcceptedMethods): WayIn[] {
  const passkeys: WayIn[] = livePasskeys(user, rpId).length > 0 ? ['passkey'] : [];
  // The console takes nothing else, and an entity has nothing else.
  if (user.adminRoles.length > 0 || user.userType === 'entity') return passkeys;

  const hasMailbox = verifiedAddress(user) !== undefined;
  const hasPasskey = livePasskeys(user).length > 0;
  const canFinish = (method: 'password' | 'magic_link'): boolean =>
    !['passkey', 'password'].includes(
      nextFactorStep(user, twoFactorPolicy, { method, passed: false, hasPasskey }),
    );
  const works = {
    password: user.hasPassword && user.email !== null && canFinish('password'),
    magic_link: hasMailbox && canFinish('magic_link'),
    email_code: hasMailbox && hasEnoughFactors(['email_code'], user, twoFactorPolicy),
  };
  const others = (['password', 'magic_link', 'email_code'] as const).filter(
    (method) => works[method] && methods.includes(method),
  );
  return [...passkeys, ...others];
}
