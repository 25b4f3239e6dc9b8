import { MellonError, type RemoteProof, type UserType } from '@mellon/contracts';
import { addSeconds, seconds } from '@mellon/service';
import type { CrossDeviceEvent, Request, SessionFacts } from './events.js';
import { locked, notPossible } from './refusals.js';
import { isFinal, stateAt, type CrossDeviceSession } from './state.js';

export const lifetimeSeconds = 5 * seconds.minute;

/** How long an approval waits at least to be collected, and how long a collected token can be read again. */
const collectionSeconds = seconds.minute;

const mostMisses = 5;

// A right code may be entered again, but each time is an event, and a stream must stay short.
const mostAcceptances = 20;

export interface Approval {
  userId: string;
  externalUserId: string;
  userType: UserType;
  approved: RemoteProof;
}

export function request(facts: SessionFacts, asked: Request, now: string): CrossDeviceEvent[] {
  const expiresAt = addSeconds(now, lifetimeSeconds).toISOString();
  return [{ type: 'cross_device.requested', data: { ...facts, expiresAt }, personal: asked }];
}

export function checkUndecided(session: CrossDeviceSession, now: string): void {
  const state = stateAt(session, now);
  if (state !== 'pending' && state !== 'scanned') throw notPossible(session, state);
}

export function scan(session: CrossDeviceSession, now: string): CrossDeviceEvent[] {
  checkUndecided(session, now);
  return session.state === 'pending' ? [{ type: 'cross_device.scanned', data: {} }] : [];
}

/**
 * A correct code also appends an event, so it competes for the stream's version as a wrong code does. Otherwise any
 * number of concurrent guesses would be checked before the first wrong one was counted.
 */
export function enterCode(session: CrossDeviceSession, isRight: boolean, now: string): CrossDeviceEvent[] {
  checkUndecided(session, now);
  // Refuse now, before the device creates a passkey that could not be added.
  if (session.ticketExpiresAt && session.ticketExpiresAt <= now)
    throw new MellonError('ticket_expired', 'The ticket has expired.');
  if (session.codesAccepted >= mostAcceptances) throw locked();
  if (isRight) return [...scan(session, now), { type: 'cross_device.code_accepted', data: {} }];

  const missed: CrossDeviceEvent = { type: 'cross_device.code_missed', data: {} };
  return session.codesMissed + 1 < mostMisses
    ? [missed]
    : [missed, { type: 'cross_device.denied', data: { reason: 'pin_locked' } }];
}

export function checkApprovable(
  session: CrossDeviceSession,
  purpose: RemoteProof['purpose'],
  now: string,
): void {
  checkUndecided(session, now);
  if (session.purpose !== purpose) {
    throw new MellonError(
      'qr_invalid_state',
      `The session's purpose is ${session.purpose}, and not ${purpose}.`,
    );
  }
  if (session.needsCode && session.codesAccepted === 0)
    throw new MellonError('forbidden', 'Enter the PIN first.');
  if (session.state === 'pending') throw notPossible(session, 'pending');
}

export function approve(session: CrossDeviceSession, approval: Approval, now: string): CrossDeviceEvent[] {
  const { userId, externalUserId, userType, approved } = approval;
  checkApprovable(session, approved.purpose, now);
  const collectBy = addSeconds(now, collectionSeconds).toISOString();
  const expiresAt = collectBy > session.expiresAt ? collectBy : session.expiresAt;
  return [
    {
      type: 'cross_device.approved',
      data: { userId, userType, grant: approved, expiresAt },
      personal: { externalUserId },
    },
  ];
}

export function deny(session: CrossDeviceSession, now: string): CrossDeviceEvent[] {
  if (session.denialReason === 'user') return [];
  checkUndecided(session, now);
  return [{ type: 'cross_device.denied', data: { reason: 'user' } }];
}

export function cancel(session: CrossDeviceSession, now: string): CrossDeviceEvent[] {
  if (session.state === 'cancelled') return [];
  checkUndecided(session, now);
  return [{ type: 'cross_device.cancelled', data: {} }];
}

/**
 * Records that `identity` refused an approved request, for example because the user was suspended or the id was
 * taken meanwhile.
 */
export function overrule(session: CrossDeviceSession, reason: string, message?: string): CrossDeviceEvent[] {
  const personal = message === undefined ? undefined : { message };
  return session.state === 'approved' ? [{ type: 'cross_device.denied', data: { reason }, personal }] : [];
}

export function isCollectable(session: CrossDeviceSession, now: string): boolean {
  const state = stateAt(session, now);
  return (
    state === 'approved' ||
    (state === 'completed' && new Date(now) < addSeconds(session.changedAt, collectionSeconds))
  );
}

export function complete(session: CrossDeviceSession, now: string): CrossDeviceEvent[] {
  if (!isCollectable(session, now)) throw notPossible(session, stateAt(session, now));
  return session.state === 'approved' ? [{ type: 'cross_device.completed', data: {} }] : [];
}

export function expire(session: CrossDeviceSession, now: string): CrossDeviceEvent[] {
  return !isFinal(session.state) && stateAt(session, now) === 'expired'
    ? [{ type: 'cross_device.expired', data: {} }]
    : [];
}
