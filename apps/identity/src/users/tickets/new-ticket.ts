import { randomUUIDv7 } from 'node:crypto';
import { change, newStream, row, type Change, type Row } from '@mellon/event-store';
import { digestOf, generateSecret, seconds } from '@mellon/service';
import type { Account } from '../accounts/account.js';
import type { User } from '../user/state.js';
import { issueTicket, type Issuing, type Ticket } from './decider.js';
import type { TicketEvent } from './events.js';
import { ticketStream } from './stream.js';
import { TicketSecretRow } from './tables.js';
import { countLiveTickets, voidLinks } from './voiding.js';

export interface NewTicket {
  issued: Change<Ticket>;
  secretRow: Row;
  secret: string;
  url: string;
}

/** Generates the secret for a ticket that has been decided on. */
export function newTicket(
  events: TicketEvent[],
  now: string,
  publicUrl: string,
  contextHash?: string,
): NewTicket {
  const id = randomUUIDv7();
  const secret = generateSecret('tkt_');
  const contextDigest = contextHash === undefined ? null : digestOf(contextHash);
  return {
    issued: change(newStream(ticketStream, id), events, now),
    secretRow: row(TicketSecretRow, { id, digest: digestOf(secret), contextDigest }),
    secret,
    // In the fragment, which reaches no server's log.
    url: `${publicUrl}/enroll#ticket_id=${secret}`,
  };
}

/** A ticket that lasts an hour and ignores the limit on live tickets, since it may be its user's only way in. */
export function unlimitedTicket(
  user: User,
  order: Pick<Issuing, 'application' | 'purpose' | 'link' | 'byMailedCode' | 'redirectUrl'>,
  now: string,
  publicUrl: string,
): NewTicket {
  const issuing = { ...order, ttlSeconds: seconds.hour, live: { ofUser: 0, ofEntities: 0 } };
  return newTicket(issueTicket(user, issuing, now), now, publicUrl);
}

const mostLinkTickets = 4;

/** For a mailed link whose page leads on to a passkey. A double click leaves both of its tickets working, since the browser may follow either. */
export async function commitLinkTicket(
  account: Account,
  order: Parameters<typeof unlimitedTicket>[1],
  publicUrl: string,
  alongside: Change[] = [],
): Promise<string> {
  const { issued, secretRow, url } = unlimitedTicket(account.user, order, account.now, publicUrl);
  const surplus = (await countLiveTickets(account)) >= mostLinkTickets ? await voidLinks(account) : [];
  await account.commit([...alongside, ...surplus, issued], [secretRow]);
  return url;
}
