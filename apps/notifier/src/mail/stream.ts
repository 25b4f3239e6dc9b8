import type { MailKind } from '@mellon/contracts';
import { row, type StreamType } from '@mellon/event-store';
import { MailRow, type MailFate } from './tables.js';

interface Settlement {
  organizationId: string;
  applicationId: string;
  userId: string;
  kind: MailKind;
  fate: MailFate;
  reason: string | null;
  expiresAt: string;
}

type SettledMail = Settlement & { id: string; settledAt: string };

export const mailStream: StreamType<SettledMail, { type: 'mail.settled'; data: Settlement }> = {
  name: 'mail',
  evolve: (_, { data, streamId, occurredAt }) => ({ ...data, id: streamId, settledAt: occurredAt }),
  userOf: ({ userId }) => userId,
  tables: [MailRow],
  rows: (mail) => [row(MailRow, mail)],
  announce: (_, { id, organizationId, applicationId, userId, kind, fate, reason }) => [
    {
      type: `mail.${fate}`,
      data: {
        tenant_id: organizationId,
        application_id: applicationId,
        user_id: userId,
        mail_id: id,
        kind,
        reason: reason ?? undefined,
      },
    },
  ],
};
