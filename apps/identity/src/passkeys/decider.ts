import { MellonError } from '@mellon/contracts';
import { addSeconds, seconds } from '@mellon/service';
import { authenticatedAt, type Session } from '../sessions/decider.js';
import { checkActive, passkeyAdded } from '../users/decider.js';
import type { Addition, NamedFacts, Recovery, RevocationReason, UserEvent } from '../users/events.js';
import { livePasskeys, type Passkey, type User } from '../users/state.js';
import { checkNameFree, nameFor } from './names.js';

const mostPasskeys = 50;
const weakerMethods = ['email_code', 'password', 'magic_link'];
const freshSeconds = 5 * seconds.minute;

/**
 * A stolen token, or one got by relaying a QR code, must not be enough to take an account over. A password or a mail
 * counts only with the user's own second factor, or for a user who has nothing stronger.
 */
export function isFresh(session: Session, user: User, now: string): boolean {
  const strongEnough =
    session.method === 'passkey' ||
    (weakerMethods.includes(session.method) &&
      ((session.secondFactor !== undefined && user.secondFactor !== null) ||
        livePasskeys(user).length === 0));
  return strongEnough && new Date(now) < addSeconds(authenticatedAt(session), freshSeconds);
}

export function checkFresh(session: Session, user: User, now: string): void {
  if (isFresh(session, user, now)) return;
  throw new MellonError(
    'session_not_fresh',
    'This needs a sign-in with a passkey, on this device, in the last five minutes.',
  );
}

export function checkRoom(user: User): void {
  if (livePasskeys(user).length >= mostPasskeys) {
    throw new MellonError('limit_reached', `A user may have ${mostPasskeys} passkeys at most.`);
  }
}

export function addPasskey(user: User, passkey: NamedFacts, addition: Addition): UserEvent[] {
  checkActive(user);
  checkRoom(user);
  return [passkeyAdded({ ...passkey, name: nameFor(user, passkey, passkey.name) }, addition)];
}

/** Whoever has the lost device may have added passkeys for other applications too, so all of them go. */
export function recover(user: User, passkey: NamedFacts, recovery: Recovery): UserEvent[] {
  checkActive(user);
  return [
    ...livePasskeys(user).map(({ passkeyId }): UserEvent => ({
      type: 'user.passkey_revoked',
      data: { passkeyId, reason: 'recovery' },
    })),
    passkeyAdded(passkey, { by: 'recovery', applicationId: recovery.applicationId }),
    { type: 'user.recovered', data: recovery },
  ];
}

export function choosePasskey(user: User, reference: string, rpId?: string): Passkey {
  const live = livePasskeys(user, rpId);
  const found =
    live.find(({ passkeyId }) => passkeyId === reference) ??
    live.find(({ credentialId }) => credentialId === reference);
  if (!found) throw new MellonError('passkey_not_found', 'The user has no such passkey.');
  return found;
}

export function renamePasskey(user: User, { passkeyId, name: current }: Passkey, name: string): UserEvent[] {
  checkNameFree(user, name, passkeyId);
  return name === current ? [] : [{ type: 'user.passkey_renamed', data: { passkeyId }, personal: { name } }];
}

export function revokePasskey({ passkeyId }: Passkey, reason: RevocationReason): UserEvent[] {
  return [{ type: 'user.passkey_revoked', data: { passkeyId, reason } }];
}
