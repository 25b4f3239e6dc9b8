import type { Subject } from '../user/subject.js';

export interface TicketFacts extends Subject {
  purpose: 'enrollment' | 'recovery';
  expiresAt: string;
  redirectUrl?: string;
  /** A mailed code is all that its user has shown, so it recovers only an account that such a code could. */
  byMailedCode?: true;
  /** For a link that is mailed and lasts days. It is bound to no tab, since its reader may well open it twice. */
  link?: {
    /** Only in events of 0.1.0. */
    redirectUrl?: string;
  };
}

export type TicketEvent =
  | { type: 'ticket.issued'; data: TicketFacts; personal?: { externalUserId: string } }
  | { type: 'ticket.spent'; data: object }
  | { type: 'ticket.voided'; data: object };
