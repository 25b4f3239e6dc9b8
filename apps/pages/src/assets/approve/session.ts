import type { Ending } from '../device-page.js';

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

// It must be the one that the page is branded by, or one tenant's CSS could restyle another's request.
export const sessionId =
  (location.pathname.startsWith('/mobile-auth')
    ? new URLSearchParams(location.search).get('session_id')
    : location.pathname.split('/')[2]) ?? '';

/** Nothing for a session that does not exist. */
export async function readSession(): Promise<Session | undefined> {
  const response = await fetch(`/v1/auth/cross-device/sessions/${encodeURIComponent(sessionId)}`, {
    signal: AbortSignal.timeout(10_000),
  });
  if (response.status === 404 || response.status === 400) return undefined;
  if (!response.ok) throw new Error(`Mellon answered ${response.status}.`);
  return ((await response.json()) as { data: Session }).data;
}

const denials: Partial<Record<string, Ending>> = {
  user: { phrase: 'approve.denied', outcome: 'good' },
  pin_locked: { phrase: 'approve.locked' },
  login_ended: { phrase: 'approve.login_ended' },
};

/** The screen for a session that can no longer be approved. `isOwn` says that this page has approved it. */
export function endingOf(session: Session | undefined, isOwn = false): Ending | undefined {
  switch (session?.state) {
    case 'pending':
    case 'scanned':
      return undefined;
    case 'approved':
      return { phrase: 'approve.waiting', outcome: 'open' };
    case 'completed':
      return { phrase: isOwn ? 'approve.approved' : 'approve.used', outcome: 'good' };
    case 'denied':
      return denials[session.reason ?? ''] ?? { phrase: 'approve.refused' };
    case 'cancelled':
      return { phrase: 'approve.cancelled' };
    case 'expired':
    case undefined:
      return { phrase: isOwn ? 'approve.uncollected' : 'approve.expired' };
  }
}
