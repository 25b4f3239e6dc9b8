import { MellonError, type ShownApproval } from '@mellon/contracts';
import { existing, type Recorded } from '@mellon/event-store';
import type { ApprovalContent, ApprovalEvent, ApprovalFacts } from './events.js';

/** A client's request that one user approve something with a passkey. */
export interface Approval extends ApprovalFacts, ApprovalContent {
  id: string;
  externalUserId: string;
  /** It is `collected` once the client has had its tokens. */
  state: 'pending' | 'approved' | 'collected' | 'denied' | 'void';
  createdAt: string;
  /** The client's session, which the approval opened. */
  sessionId?: string;
}

export function evolve(state: Approval | undefined, event: Recorded<ApprovalEvent>): Approval {
  switch (event.type) {
    case 'approval.requested':
      return {
        ...event.data,
        externalUserId: event.data.userId,
        ...event.personal,
        id: event.streamId,
        state: 'pending',
        createdAt: event.occurredAt,
      };
    case 'approval.approved':
      return { ...existing(state), ...event.data, state: 'approved' };
    case 'approval.collected':
      return { ...existing(state), state: 'collected' };
    case 'approval.denied':
      return { ...existing(state), state: 'denied' };
    case 'approval.voided':
      return { ...existing(state), state: 'void' };
  }
}

/** As its user is told. */
export function statusOf({ state, expiresAt }: Approval, now: string): ShownApproval['status'] {
  if (state === 'collected') return 'approved';
  return state === 'void' || (state === 'pending' && expiresAt <= now) ? 'expired' : state;
}

export const approvalNotFound = (): MellonError =>
  new MellonError('approval_not_found', 'There is no such request for approval.');

export function checkPending(approval: Approval, now: string): void {
  const status = statusOf(approval, now);
  if (status === 'expired') throw new MellonError('approval_expired', 'The request has expired.');
  if (status !== 'pending')
    throw new MellonError('approval_already_decided', `The request has been ${status} already.`);
}

export function approve(approval: Approval, sessionId: string, now: string): ApprovalEvent[] {
  checkPending(approval, now);
  return [{ type: 'approval.approved', data: { sessionId } }];
}

export function deny(approval: Approval, now: string): ApprovalEvent[] {
  if (approval.state === 'denied') return [];
  checkPending(approval, now);
  return [{ type: 'approval.denied', data: {} }];
}

export function voidApproval({ state }: Approval): ApprovalEvent[] {
  return state === 'pending' ? [{ type: 'approval.voided', data: {} }] : [];
}

export function collect({ state }: Approval): ApprovalEvent[] {
  if (state !== 'approved')
    throw new MellonError('approval_already_decided', 'The tokens have been handed out already.');
  return [{ type: 'approval.collected', data: {} }];
}
