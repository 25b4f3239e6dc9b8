import { hash } from 'node:crypto';
import { MellonError } from '@mellon/contracts';
import { existing, type Sql } from '@mellon/event-store';
import { addSeconds, seconds } from '@mellon/service';
import type { PasskeyUse, UserEvent } from '../user/events.js';
import { livePasskeys, type Passkey, type User } from '../user/state.js';

/** The claims of an action token that say who approved what. */
export interface SignedAction {
  token_use?: string;
  sub: string;
  app_id: string;
  credential_id: string;
  amr: string[];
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

/** The user's passkey that made an action token for this payload, unless it has been revoked since. Only one that may sign can have made it. */
export function signerOf(
  action: SignedAction | undefined,
  user: User,
  type: string,
  payloadHash: string,
): Passkey | undefined {
  const fits =
    action?.token_use === 'action' &&
    action.sub === user.id &&
    action.action_type === type &&
    action.payload_hash === payloadHash;
  return fits
    ? livePasskeys(user).find(({ credentialId }) => credentialId === action.credential_id)
    : undefined;
}

const backupFlags = `
  select backup_eligible as "backupEligible", backed_up as "backedUp" from identity.passkey_usage where passkey_id = $1`;

/** How the passkey was used that made an action token. */
export async function readPasskeyUse(
  sql: Sql,
  { passkeyId, credentialId }: Passkey,
  { amr }: SignedAction,
): Promise<PasskeyUse> {
  const [flags] = await sql.query<Pick<PasskeyUse, 'backupEligible' | 'backedUp'>>(backupFlags, [passkeyId]);
  return { passkeyId, credentialId, userVerified: amr.includes('mfa'), ...existing(flags) };
}

export function approvePasskey(
  user: User,
  passkey: Passkey,
  action: SignedAction | undefined,
  now: string,
): UserEvent[] {
  const approver = signerOf(action, user, 'passkey:approve', hash('sha256', passkey.passkeyId));
  if (!approver)
    throw new MellonError(
      'action_payload_mismatch',
      "action_token must be this user's, from the last two minutes, for `passkey:approve` with the passkey's id as its payload.",
    );
  if (!isWaiting(passkey, now)) return [];
  return [
    { type: 'user.passkey_approved', data: { passkeyId: passkey.passkeyId, approvedBy: approver.passkeyId } },
  ];
}
