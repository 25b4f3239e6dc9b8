import type { CrossDeviceContext, Mellon, Result } from '@mellon/js';
import { sessionId } from './session.js';

export interface Request {
  text?: string;
  requester?: CrossDeviceContext['requester'];
  /** `label` is a phrase's key. */
  code?: { label: string; digits: number };
}

/** What the page does, for one method. */
export interface Flow {
  read(): Promise<Result<Request>>;
  approve(code: string): Promise<Result<unknown>>;
  deny(): Promise<Result<unknown>>;
}

export function qrFlow({ crossDevice }: Mellon): Flow {
  return {
    async read() {
      const context = await crossDevice.getContext(sessionId);
      if (!context.ok) return context;
      const { approval_context: text, requester, match_number_required } = context.value;
      const code = match_number_required ? { label: 'approve.number', digits: 2 } : undefined;
      return { ok: true, value: { text, requester, code } };
    },
    approve: (matchNumber) => crossDevice.approve(sessionId, { matchNumber }),
    deny: () => crossDevice.deny(sessionId),
  };
}

const fragment = new URLSearchParams(location.hash.slice(1));
const ticket = { ticketId: fragment.get('ticket_id') ?? '', entityId: fragment.get('entity_id') ?? '' };

export const hasTicket = ticket.ticketId !== '' && ticket.entityId !== '';

export function bridgeFlow({ bridge, session }: Mellon, purpose: string): Flow {
  const kind = purpose === 'enroll' ? 'enrollment' : 'auth';
  return {
    async read() {
      const context = await bridge.getContext(sessionId, kind);
      if (!context.ok) return context;
      return {
        ok: true,
        value: {
          text: context.value.approval_context,
          code: { label: 'approve.pin', digits: 4 },
        },
      };
    },
    async approve(presencePin) {
      const result = await bridge.complete(sessionId, { kind, presencePin, ...ticket });
      // This page has nobody to give the token to, so it leaves no session open.
      if (result.ok) await session.logOut(result.value.sessionToken);
      return result;
    },
    deny: () => bridge.cancel(sessionId, kind),
  };
}
