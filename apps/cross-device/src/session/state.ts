import type { CrossDeviceState, RemoteProof } from '@mellon/contracts';
import { existing, type Recorded } from '@mellon/event-store';
import type { CrossDeviceEvent, Request, SessionFacts } from './events.js';

export interface CrossDeviceSession extends SessionFacts {
  id: string;
  state: CrossDeviceState;
  request: Request;
  codesAccepted: number;
  codesMissed: number;
  /** What the other device proved. */
  approved?: RemoteProof;
  denialReason?: string;
  /** What the application's hook has said. */
  denialMessage?: string;
  expiresAt: string;
  /** When it entered its state. */
  changedAt: string;
}

export function evolve(
  before: CrossDeviceSession | undefined,
  event: Recorded<CrossDeviceEvent>,
): CrossDeviceSession {
  const changedAt = event.occurredAt;
  if (event.type === 'cross_device.requested') {
    const request = event.personal ?? {};
    return {
      ...event.data,
      id: event.streamId,
      state: 'pending',
      request,
      codesAccepted: 0,
      codesMissed: 0,
      changedAt,
    };
  }

  const session = existing(before);
  switch (event.type) {
    case 'cross_device.code_accepted':
      return { ...session, codesAccepted: session.codesAccepted + 1 };
    case 'cross_device.code_missed':
      return { ...session, codesMissed: session.codesMissed + 1 };
    case 'cross_device.scanned':
      return { ...session, state: 'scanned', changedAt };
    case 'cross_device.approved': {
      const { grant: approved, ...facts } = event.data;
      return {
        ...session,
        ...facts,
        approved,
        request: { ...session.request, ...event.personal },
        state: 'approved',
        changedAt,
      };
    }
    case 'cross_device.completed':
      return { ...session, state: 'completed', changedAt };
    case 'cross_device.denied':
      return {
        ...session,
        state: 'denied',
        denialReason: event.data.reason,
        denialMessage: event.personal?.message,
        changedAt,
      };
    case 'cross_device.cancelled':
      return { ...session, state: 'cancelled', changedAt };
    case 'cross_device.expired':
      return { ...session, state: 'expired', changedAt };
  }
}

export function isFinal(state: CrossDeviceState): boolean {
  return state !== 'pending' && state !== 'scanned' && state !== 'approved';
}

/** A session has expired once its time is up, whether or not that has been recorded yet. */
export function stateAt({ state, expiresAt }: CrossDeviceSession, now: string): CrossDeviceState {
  return !isFinal(state) && expiresAt <= now ? 'expired' : state;
}

/**
 * Whether the session ended without a token while `identity` may still hold its ticket, or a session for its
 * approval.
 */
export function hasLooseEnds({ state, enrollmentId, approved }: CrossDeviceSession): boolean {
  return isFinal(state) && state !== 'completed' && (enrollmentId ?? approved) !== undefined;
}
