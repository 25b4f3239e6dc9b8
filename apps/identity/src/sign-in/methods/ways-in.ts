import type { SignInMethod } from '@mellon/contracts';
import type { User } from '../../users/user/state.js';
import type { AcceptedMethods } from '../../users/ways-in/last-way-in.js';
import { signInMethods } from './methods.js';

/** The methods by which a user can finish a sign-in with nobody's help. Whatever asks for "the last way in" asks this. */
export function waysIn(user: User, accepted: AcceptedMethods): SignInMethod[] {
  // The console takes nothing but passkeys, and an entity has nothing else.
  const others = user.adminRoles.length > 0 || user.userType === 'entity' ? [] : accepted.methods;
  return (Object.keys(signInMethods) as SignInMethod[]).filter((method) => {
    const { isWayIn } = signInMethods[method];
    return (method === 'passkey' || others.includes(method)) && isWayIn && isWayIn(user, accepted);
  });
}
