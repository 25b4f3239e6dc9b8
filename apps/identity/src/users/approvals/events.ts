import type { Subject } from '../user/subject.js';

/** What a client asks a user to approve, apart from its own words. */
export interface ApprovalFacts extends Subject {
  clientId: string;
  /** As it was at the request, so that a renaming does not change what is signed. */
  clientName: string;
  scopes: string[];
  /** Without an audience, it is the client's own application. */
  api: { name: string; audience: string | null };
  expiresAt: string;
}

/** The client's own words, which may well be about the user. */
export interface ApprovalContent {
  bindingMessage?: string;
  /** As JSON text, because PostgreSQL would put the fields of an object in another order. */
  authorizationDetails?: string;
  /** The payload's hash is published, and this keeps the payload from being guessed from it. */
  salt?: string;
}

export type ApprovalEvent =
  | {
      type: 'approval.requested';
      data: ApprovalFacts;
      personal?: ApprovalContent & { externalUserId: string };
    }
  | { type: 'approval.approved'; data: { sessionId: string } }
  | { type: 'approval.denied' | 'approval.voided' | 'approval.collected'; data: object };
