import type { Change } from '@mellon/event-store';
import type { Account, Reaction } from '../accounts/account.js';
import { voidTicket, type Ticket } from './decider.js';
import { ticketStream } from './stream.js';

const liveTickets = `select id from identity.tickets where user_id = $1 and expires_at > $2 and state = 'live'`;

export async function countLiveTickets({ sql, user, now }: Account): Promise<number> {
  return (await sql.query(liveTickets, [user.id, now])).length;
}

function voidTickets(account: Account, isMeant: (ticket: Ticket) => boolean): Promise<Change[]> {
  return account.decideEach(ticketStream, [liveTickets], (ticket) =>
    isMeant(ticket) ? voidTicket(ticket) : [],
  );
}

/** Voids the tickets that were made to be mailed. */
export function voidLinks(account: Account, except?: string): Promise<Change[]> {
  return voidTickets(account, ({ id, link }) => link !== undefined && id !== except);
}

export const ticketReaction: Reaction = async (account, { type, except }) => {
  switch (type) {
    case 'shut_out':
    case 'promoted':
      return voidTickets(account, ({ id }) => id !== except);
    // Links that were mailed to the old address stop working.
    case 'address_distrusted':
      return voidLinks(account);
    default:
      return [];
  }
};
