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
    }),
  ],

  announce(event, session) {
    const ids = { ...idsOf(session), session_id: session.id, client_id: session.clientId };
    switch (event.type) {
      case 'session.opened': {
        const { occasion, method, passkey, risks } = event.data;
        const data = {
          ...ids,
          method,
          ...passkeyFields(passkey),
          second_factor: session.secondFactor,
          single_sign_on: session.authenticatedAt === undefined ? undefined : true,
        };
        return [
          { type: occasion === 'sign_up' ? 'auth.registered' : 'auth.authenticated', data },
          ...risks.map((reason): Announcement => ({ type: 'auth.risk_detected', data: { ...data, reason } })),
        ];
      }
      case 'session.logged_out':
        return [{ type: 'session.logout', data: { ...ids, logged_out_at: event.occurredAt } }];
      case 'session.revoked':
        return [
          {
            type: 'session.revoked',
            data: { ...ids, revoked_at: event.occurredAt, revoked_by: event.data.by },
          },
        ];
    }
  },
};
