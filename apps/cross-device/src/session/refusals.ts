import { MellonError, type CrossDeviceState } from '@mellon/contracts';
import type { Method } from './events.js';
import type { CrossDeviceSession } from './state.js';

const explanations: Record<CrossDeviceState, string> = {
  pending: 'The request has not been opened on the other device yet.',
  scanned: 'The request has not been approved yet.',
  approved: 'The request has been approved already.',
  completed: 'The request has been completed already.',
  denied: 'The request was denied.',
  cancelled: 'The request was cancelled.',
  expired: 'The request has expired. Start again.',
};

export function notFound(method: Method): MellonError {
  return new MellonError(
    method === 'qr' ? 'qr_session_not_found' : 'session_not_found',
    'There is no such session.',
  );
}

export function locked(): MellonError {
  return new MellonError('pin_locked', 'There have been too many tries. Start again.');
}

/** Why nothing can be done with a session in this state. The wire has fewer codes than there are states. */
export function notPossible(
  { method, denialReason }: CrossDeviceSession,
  state: CrossDeviceState,
): MellonError {
  if (denialReason === 'pin_locked') return locked();
  if (method === 'bridge') return new MellonError('bridge_session_expired', explanations[state]);
  const over = state === 'expired' || state === 'cancelled' || state === 'denied';
  return new MellonError(over ? 'qr_expired' : 'qr_invalid_state', explanations[state]);
}
