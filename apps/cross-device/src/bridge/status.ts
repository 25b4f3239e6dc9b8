import type { OutputOf, routes } from '@mellon/contracts';
import { stateAt, type CrossDeviceSession } from '../session/state.js';

type BridgeStatus = OutputOf<typeof routes.getAuthBridgeStatus>;

export function bridgeStatus(session: CrossDeviceSession, now: string): BridgeStatus {
  const state = stateAt(session, now);
  const statuses: Record<typeof state, BridgeStatus['status']> = {
    pending: 'pending',
    scanned: 'pin_verified',
    approved: 'pin_verified',
    completed: 'completed',
    denied: session.denialReason === 'pin_locked' ? 'pin_locked' : 'cancelled',
    cancelled: 'cancelled',
    expired: 'expired',
  };
  return { status: statuses[state], ts: state === 'expired' ? session.expiresAt : session.changedAt };
}
