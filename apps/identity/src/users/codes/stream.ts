import type { Announcement, MailKind } from '@mellon/contracts';
import { row, type StreamType } from '@mellon/event-store';
import { idsOf } from '../user/subject.js';
import { evolve, isForRecovery, type Code } from './decider.js';
import type { CodeEvent, CodePurpose } from './events.js';
import { CodeRow } from './tables.js';

const mailKinds: Record<CodePurpose, MailKind> = {
  recovery: 'recovery_code',
  hosted_recovery: 'recovery_code',
  sign_in: 'sign_in_code',
  second_factor: 'second_factor_code',
  magic_link: 'magic_link',
  password_reset: 'password_reset',
  email_verification: 'email_verification',
  email_undo: 'email_changed',
  undo_notice: 'email_change_undone',
  invitation: 'invitation',
  sign_in_invitation: 'sign_in_invitation',
};

function mail(
  { id, organizationId, applicationId, userId, purpose, expiresAt }: Code,
  withheld?: string,
): Announcement {
  const ids = { tenant_id: organizationId, application_id: applicationId, user_id: userId, code_id: id };
  return {
    type: 'mail.requested',
    data: { ...ids, kind: mailKinds[purpose], expires_at: expiresAt, withheld },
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
        if (code.isUnmailed) return [];
        if (purpose === 'invitation' || purpose === 'sign_in_invitation')
          return [mail(code), { type: 'user.invited', data: idsOf(code) }];
        return isForRecovery(purpose)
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
        // The hosted login records this failure itself.
        if (purpose === 'second_factor') return [];
        // It is no attempt to sign in.
        if (purpose === 'email_verification') return [];
        return [
          {
            type: 'auth.failed',
            data: {
              ...idsOf(code),
              method: purpose === 'magic_link' ? purpose : 'email_code',
              purpose: isForRecovery(purpose) ? 'recover' : 'sign_in',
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
