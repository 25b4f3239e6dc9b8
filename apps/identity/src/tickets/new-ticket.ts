import { randomUUIDv7 } from 'node:crypto';
import { change, newStream, row, type Change, type Row } from '@mellon/event-store';
import { digestOf, generateSecret } from '@mellon/service';
import type { Ticket } from './decider.js';
import type { TicketEvent } from './events.js';
import { ticketStream } from './stream.js';
import { TicketSecretRow } from './tables.js';

/** Gives a ticket that has been decided on its secret. */
export function newTicket(
  events: TicketEvent[],
  now: string,
  publicUrl: string,
  contextHash?: string,
): { issued: Change<Ticket>; secretRow: Row; secret: string; url: string } {
  const [id, secret] = [randomUUIDv7(), generateSecret('tkt_')];
  const contextDigest = contextHash === undefined ? null : digestOf(contextHash);
  return {
    issued: change(newStream(ticketStream, id), events, now),
    secretRow: row(TicketSecretRow, { id, digest: digestOf(secret), contextDigest }),
    secret,
    // In the fragment, which reaches no server's log.
    url: `${publicUrl}/enroll#ticket_id=${secret}`,
  };
}
