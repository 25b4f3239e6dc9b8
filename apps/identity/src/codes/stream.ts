import type { Announcement } from '@mellon/contracts';
import { row, type StreamType } from '@mellon/event-store';
import { idsOf } from '../users/subject.js';
import { evolve, type Code } from './decider.js';
import type { CodeEvent } from './events.js';
import { CodeRow } from './tables.js';

function mail(
  { id, organizationId, applicationId, userId, purpose, expiresAt }: Code,
  withheld?: string,
): Announcement {
  const ids = { tenant_id: organizationId, application_id: applicationId, user_id: userId, code_id: id };
  return {
    type: 'mail.requested',
    data: { ...ids, kind: `${purpose}_code`, expires_at: expiresAt, withheld },
  };
}

export const codeStream: StreamType<Code, CodeEvent> = {
  name: 'code',
  evolve,
  userOf: ({ userId }) => userId,
  tables: [CodeRow],
  rows: (code) => [row(CodeRow, code)],

  announce(event, code) {
    const { purpose } = code;
    switch (event.type) {
      case 'code.issued':
        return purpose === 'recovery'
          ? [
              mail(code),
              {
                type: 'recovery.started',
                data: { ...idsOf(code), method: 'otp', expires_at: code.expiresAt },
              },
            ]
          : [mail(code)];
      case 'code.withheld':
        return [mail(code, event.data.reason)];
      case 'code.missed':
        return [
          {
            type: 'auth.failed',
            data: {
              ...idsOf(code),
              method: 'email_code',
              purpose: purpose === 'recovery' ? 'recover' : purpose,
              reason: 'invalid_or_expired_code',
            },
          },
        ];
      case 'code.claimed':
      case 'code.spent':
      case 'code.voided':
        return [];
    }
  },
};
