import { passkeyFields, type Announcement } from '@mellon/contracts';
import { row, type StreamType } from '@mellon/event-store';
import { idsOf } from '../../users/user/subject.js';
import { authenticatedAt, evolve, methodsOf, type Session } from './decider.js';
import type { SessionEvent } from './events.js';
import { SessionRow } from './tables.js';

export const sessionStream: StreamType<Session, SessionEvent> = {
  name: 'session',
  evolve,
  userOf: ({ userId }) => userId,
  tables: [SessionRow],
  rows: (session) => [
    row(SessionRow, {
      ...session,
      clientId: session.clientId ?? null,
      amr: methodsOf(session),
      authenticatedAt: authenticatedAt(session),
      passkeyId: session.passkey?.passkeyId ?? null,
      connectionId: session.connectionId ?? null,
      companyId: session.company?.id ?? null,
    }),
  ],

  announce(event, session) {
    const { clientId: client_id, impersonatorId: impersonator_id, expiresAt: expires_at } = session;
    const ids = { ...idsOf(session), session_id: session.id, client_id };
    const company_id = session.company?.id;
    const ended = { ...ids, company_id, impersonated: impersonator_id ? true : undefined };
    switch (event.type) {
      case 'session.opened': {
        // It is no sign-in of the user's, so it is not told or counted as one.
        if (client_id && impersonator_id) {
          const data = { ...ids, client_id, impersonator_id, expires_at };
          return [{ type: 'impersonation.started', data, note: event.personal?.reason }];
        }
        const { occasion, method, passkey, risks } = event.data;
        const data = {
          ...ids,
          method,
          ...passkeyFields(passkey),
          connection_id: session.connectionId,
          company_id,
          second_factor: session.secondFactor,
          single_sign_on: session.authenticatedAt === undefined ? undefined : true,
        };
        return [
          { type: occasion === 'sign_up' ? 'auth.registered' : 'auth.authenticated', data },
          ...risks.map((reason): Announcement => ({ type: 'auth.risk_detected', data: { ...data, reason } })),
        ];
      }
      case 'session.logged_out':
        return [{ type: 'session.logout', data: { ...ended, logged_out_at: event.occurredAt } }];
      case 'session.revoked':
        return [
          {
            type: 'session.revoked',
            data: { ...ended, revoked_at: event.occurredAt, revoked_by: event.data.by },
          },
        ];
    }
  },
};
