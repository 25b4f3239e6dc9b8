import { Mellon } from '@mellon/js';

export interface Ticket {
  /** `live`, `spent_here` if this tab has made the passkey, or the code with which it would be refused. */
  state: string;
  purpose?: 'enrollment' | 'recovery';
  redirectUrl?: string;
  application?: Record<'id' | 'publishableKey' | 'name' | 'rpId', string>;
}

export const ticketId = new URLSearchParams(location.hash.slice(1)).get('ticket_id') ?? '';

export const clientFor = (appId: string, publishableKey: string): Mellon =>
  new Mellon({ apiBaseUrl: location.origin, appId, publishableKey });

/** Reading spends and binds nothing, so a mail scanner that opens the link first does no harm. */
export async function readTicket(): Promise<Ticket> {
  // The hash is the tab's, whichever application asks for it.
  const contextHash = clientFor('unknown', 'cli_unknown').getContextHash();
  const response = await fetch('/enroll/ticket', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ ticket_id: ticketId, context_hash: contextHash }),
    signal: AbortSignal.timeout(10_000),
  });
  if (!response.ok) throw new Error(`Mellon answered ${response.status}.`);
  return (await response.json()) as Ticket;
}
