import { passkeyFields } from '@mellon/contracts';
import { row, type StreamType } from '@mellon/event-store';
import type { CrossDeviceEvent } from './events.js';
import { evolve, type CrossDeviceSession } from './state.js';
import { SessionRow } from './tables.js';

export const sessionStream: StreamType<CrossDeviceSession, CrossDeviceEvent> = {
  name: 'cross_device_session',
  evolve,
  userOf: ({ userId, namedUserId }) => userId ?? namedUserId,
  // Events are keyed by session. The user becomes known only midway, and changing the key then would let later events
  // overtake earlier ones.
  subjectOf: ({ id }) => id,
  tables: [SessionRow],
  rows: ({ id, organizationId, application, userId, state, expiresAt }) => [
    row(SessionRow, {
      id,
      organizationId,
      applicationId: application.id,
      userId: userId ?? null,
      state,
      expiresAt,
    }),
  ],

  announce(event, session) {
    const {
      id,
      organizationId,
      application,
      method,
      purpose,
      userId = '',
      userType = 'person',
      request,
      approved,
    } = session;
    const data = {
      tenant_id: organizationId,
      application_id: application.id,
      session_id: id,
      method,
      purpose,
    };
    const user = { user_id: userId, external_user_id: request.externalUserId ?? userId, user_type: userType };
    const passkey = passkeyFields(approved?.purpose === 'sign_in' ? approved.proof : approved?.passkey);
    switch (event.type) {
      case 'cross_device.requested':
        return [{ type: 'session.requested', data }];
      case 'cross_device.scanned':
        return [{ type: 'session.scanned', data }];
      case 'cross_device.approved':
        return [{ type: 'session.approved', data: { ...data, ...user, ...passkey } }];
      case 'cross_device.completed':
        return [{ type: 'session.completed', data: { ...data, ...user, ...passkey } }];
      case 'cross_device.denied': {
        const { reason } = event.data;
        const denial = { ...data, ...(approved && user), ...passkey, reason };
        // A denial after an approval is a refusal by `identity`, unless the call to `identity` failed.
        const refused = approved && reason !== 'service_unavailable' && reason !== 'internal_error';
        return [
          { type: 'session.denied', data: denial },
          ...(refused ? [{ type: 'auth.failed', data: denial } as const] : []),
        ];
      }
      case 'cross_device.cancelled':
        return [{ type: 'session.cancelled', data }];
      case 'cross_device.expired':
        return [{ type: 'session.expired', data }];
      case 'cross_device.code_missed':
        return [{ type: 'auth.failed', data: { ...data, reason: 'pin_mismatch' } }];
      case 'cross_device.code_accepted':
        return [];
    }
  },
};
