import type { Subject } from '../users/subject.js';

export interface TicketFacts extends Subject {
  purpose: 'enrollment' | 'recovery';
  expiresAt: string;
}

export type TicketEvent =
  | { type: 'ticket.issued'; data: TicketFacts; personal?: { externalUserId: string } }
  | { type: 'ticket.spent'; data: object }
  | { type: 'ticket.voided'; data: object };
