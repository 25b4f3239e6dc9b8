import type { Ending } from '../ending.js';

export interface Session {
  method: 'qr' | 'bridge';
  purpose: string;
  state: 'pending' | 'scanned' | 'approved' | 'completed' | 'denied' | 'cancelled' | 'expired';
  reason?: string;
  app_id: string;
  publishable_key: string;
  application_name: string;
  rp_id: string;
}

export const sessionId =
  new URLSearchParams(location.search).get('session_id') ?? location.pathname.split('/')[2] ?? '';

/** Nothing for a session that does not exist. */
export async function readSession(): Promise<Session | undefined> {
  const response = await fetch(`/v1/auth/cross-device/sessions/${encodeURIComponent(sessionId)}`);
  if (response.status === 404 || response.status === 400) return undefined;
  if (!response.ok) throw new Error(`Mellon answered ${response.status}.`);
  return ((await response.json()) as { data: Session }).data;
}

const startAgain = 'Start again on the other device to get a new one.';

export const expired: Ending = { title: 'This code has expired', text: startAgain };

export const denied: Ending = {
  title: 'Request denied',
  text: 'Nobody was signed in. You can close this page.',
  good: true,
};

/** The last screen for a session that can no longer be approved. */
export function endingOf(session: Session | undefined): Ending | undefined {
  switch (session?.state) {
    case 'pending':
    case 'scanned':
      return undefined;
    case 'approved':
    case 'completed':
      return {
        title: 'Already approved',
        text: 'This code has been used. You can close this page.',
        good: true,
      };
    case 'denied':
      if (session.reason === 'user') return denied;
      return {
        title: session.reason === 'pin_locked' ? 'Too many tries' : 'The request was refused',
        text: startAgain,
      };
    case 'cancelled':
      return { title: 'The request was cancelled', text: startAgain };
    case 'expired':
    case undefined:
      return expired;
  }
}
