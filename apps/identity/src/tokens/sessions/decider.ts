import { MellonError } from '@mellon/contracts';
import { existing, type Recorded } from '@mellon/event-store';
import type { Revoker } from '../../users/accounts/security-change.js';
import type { Authentication, SessionDetails, SessionEvent, SessionFacts } from './events.js';

export interface Session extends SessionFacts {
  id: string;
  externalUserId: string;
  address: string | null;
  userAgent: string | null;
  createdAt: string;
  endedAt: string | null;
  /** A cut-off or a policy had ended it already, so the revocation feed needs no entry for it. */
  swept?: true;
}

export function evolve(state: Session | undefined, event: Recorded<SessionEvent>): Session {
  switch (event.type) {
    case 'session.opened':
      return {
        ...event.data,
        id: event.streamId,
        externalUserId: event.personal?.externalUserId ?? event.data.userId,
        address: event.personal?.address ?? null,
        userAgent: event.personal?.userAgent ?? null,
        createdAt: event.occurredAt,
        endedAt: null,
      };
    case 'session.logged_out':
      return { ...existing(state), endedAt: event.occurredAt };
    case 'session.revoked':
      return { ...existing(state), endedAt: event.occurredAt, swept: event.data.swept };
  }
}

export function openSession(data: SessionFacts, personal: SessionDetails): SessionEvent[] {
  return [{ type: 'session.opened', data, personal }];
}

/** RFC 8176: a passkey that verified its user is two factors. */
export function methodsOf({ method, passkey, secondFactor }: Authentication): string[] {
  if (secondFactor) return [method, secondFactor, 'mfa'];
  return passkey?.userVerified ? [method, 'mfa'] : [method];
}

export const authenticatedAt = (session: Session): string => session.authenticatedAt ?? session.createdAt;

/** The authentication of a session that needs no proof of its own, because it rests on this one's. */
export function restingOn(session: Session): Authentication {
  const { method, passkey, connectionId, secondFactor } = session;
  return {
    occasion: 'sign_in',
    method,
    passkey,
    connectionId,
    secondFactor,
    authenticatedAt: authenticatedAt(session),
    risks: [],
  };
}

/** A backend reaches every session of its organization, and a token only its own. */
export type Reach = { by: 'application'; organizationId: string } | { by: 'user'; sessionId: string };

export function endSession(
  session: Session | undefined,
  { how, reach, now }: { how: 'logout' | 'revocation'; reach: Reach; now: string },
): SessionEvent[] {
  const reached =
    reach.by === 'user' ? session?.id === reach.sessionId : session?.organizationId === reach.organizationId;
  if (!session || !reached) throw sessionNotFound();

  if (session.endedAt !== null || session.expiresAt <= now) return [];
  return how === 'logout' ? [{ type: 'session.logged_out', data: {} }] : revokeSession(session, reach.by);
}

export function revokeSession({ endedAt }: Session, by: Revoker): SessionEvent[] {
  return endedAt === null ? [{ type: 'session.revoked', data: { by } }] : [];
}

/** Revokes a session that a cut-off or a policy has ended together with many others. */
export function sweepSession({ endedAt }: Session, by: Revoker): SessionEvent[] {
  return endedAt === null ? [{ type: 'session.revoked', data: { by, swept: true } }] : [];
}

export function sessionNotFound(): MellonError {
  return new MellonError('session_not_found', 'There is no such session.');
}
