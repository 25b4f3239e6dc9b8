import { hash } from 'node:crypto';
import { MellonError } from '@mellon/contracts';
import { addSeconds, seconds } from '@mellon/service';
import type { UserEvent } from '../user/events.js';
import { livePasskeys, type Passkey, type User } from '../user/state.js';

/** The claims of an action token that say who approved what. */
export interface SignedAction {
  token_use?: string;
  sub: string;
  credential_id: string;
  action_type: string;
  payload_hash: string;
}

/**
 * When a passkey that was added on a session token alone may sign its first action. The token may have been stolen,
 * and the user, who is told by mail, needs time to revoke what the thief has added.
 */
export const endOfWait = (now: string): string => addSeconds(now, seconds.day).toISOString();

export const isWaiting = ({ signsActionsFrom }: Passkey, now: string): boolean =>
  signsActionsFrom !== null && now < signsActionsFrom;

/** Refuses unless one of these passkeys may sign. */
export function checkOneMaySign(passkeys: Passkey[], now: string): void {
  if (passkeys.length === 0 || passkeys.some((each) => !isWaiting(each, now))) return;
  const [soonest] = passkeys.map(({ signsActionsFrom }) => signsActionsFrom).sort();
  throw new MellonError(
    'passkey_too_new',
    `A passkey that the user has just added signs no action until ${soonest ?? ''}, unless an older passkey approves it.`,
  );
}

/** Only a passkey that may sign can have made the action token, so one that is waiting approves nothing. */
export function approvePasskey(
  user: User,
  passkey: Passkey,
  action: SignedAction | undefined,
  now: string,
): UserEvent[] {
  const approver = livePasskeys(user).find(({ credentialId }) => credentialId === action?.credential_id);
  const fits =
    action?.token_use === 'action' &&
    action.sub === user.id &&
    action.action_type === 'passkey:approve' &&
    action.payload_hash === hash('sha256', passkey.passkeyId);
  if (!approver || !fits)
    throw new MellonError(
      'action_payload_mismatch',
      "action_token must be this user's, from the last two minutes, for `passkey:approve` with the passkey's id as its payload.",
    );
  if (!isWaiting(passkey, now)) return [];
  return [
    { type: 'user.passkey_approved', data: { passkeyId: passkey.passkeyId, approvedBy: approver.passkeyId } },
  ];
}
