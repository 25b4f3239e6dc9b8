import type { User } from '../user/state.js';

/** Who takes a way in away. A session's `session.revoked` names them. */
export type Revoker =
  'user' | 'application' | 'administrator' | 'recovery' | 'deletion' | 'token_reuse' | 'uncollected';

/** Something that has happened to an account, and because of which some of what was issued to it must end. */
export type SecurityChange = {
  by: Revoker;
  /** The session, code or ticket that makes the change, which is left alone. */
  except?: string;
} & (
  | { type: 'shut_out' | 'promoted' | 'address_distrusted' }
  | {
      type:
        | 'password_set'
        | 'password_withdrawn'
        | 'identity_unlinked'
        | 'second_factor_set'
        | 'second_factor_reset';
    }
  | { type: 'passkey_revoked'; passkeyId: string }
  | { type: 'left_company'; companyId: string }
);

/** The change that a user's new state implies. Where several do, the first ends all that the others would, apart from links that undo a change of address. */
export function impliedChange(
  before: User,
  after: User,
): 'shut_out' | 'promoted' | 'address_distrusted' | undefined {
  if (before.status === 'active' && after.status !== 'active') return 'shut_out';
  if (after.adminRoles.some((role) => !before.adminRoles.includes(role))) return 'promoted';
  const distrustsAddress = before.email !== after.email || (before.emailVerified && !after.emailVerified);
  return distrustsAddress ? 'address_distrusted' : undefined;
}
