import { row, type StreamType } from '@mellon/event-store';
import { idsOf } from '../user/subject.js';
import { evolve, recoveryMethodOf, type Ticket } from './decider.js';
import type { TicketEvent } from './events.js';
import { TicketRow } from './tables.js';

export const ticketStream: StreamType<Ticket, TicketEvent> = {
  name: 'ticket',
  evolve,
  userOf: ({ userId }) => userId,
  tables: [TicketRow],
  rows: (ticket) => [row(TicketRow, ticket)],

  announce(event, ticket) {
    const data = { ...idsOf(ticket), enrollment_id: ticket.id };
    const expires_at = ticket.expiresAt;
    switch (event.type) {
      case 'ticket.issued':
        return ticket.purpose === 'recovery'
          ? [{ type: 'recovery.started', data: { ...data, method: recoveryMethodOf(ticket), expires_at } }]
          : [{ type: 'enrollment.issued', data: { ...data, expires_at } }];
      case 'ticket.spent':
        return ticket.purpose === 'recovery' ? [] : [{ type: 'enrollment.completed', data }];
      case 'ticket.voided':
        return [];
    }
  },
};
