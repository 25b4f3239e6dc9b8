import { row, type StreamType } from '@mellon/event-store';
import { idsOf } from '../user/subject.js';
import { evolve, type Approval } from './decider.js';
import type { ApprovalEvent } from './events.js';
import { ApprovalRow } from './tables.js';

export const approvalStream: StreamType<Approval, ApprovalEvent> = {
  name: 'approval',
  evolve,
  userOf: ({ userId }) => userId,
  tables: [ApprovalRow],
  rows: (approval) => [row(ApprovalRow, approval)],

  announce(event, approval) {
    const data = { ...idsOf(approval), approval_id: approval.id, client_id: approval.clientId };
    switch (event.type) {
      case 'approval.requested': {
        const { tenant_id, application_id, user_id, approval_id: code_id } = data;
        const expires_at = approval.expiresAt;
        return [
          {
            type: 'mail.requested',
            data: { tenant_id, application_id, user_id, code_id, kind: 'approval', expires_at },
          },
          { type: 'approval.requested', data: { ...data, expires_at } },
        ];
      }
      case 'approval.approved':
        return [{ type: 'approval.approved', data: { ...data, session_id: event.data.sessionId } }];
      case 'approval.denied':
        return [{ type: 'approval.denied', data }];
      case 'approval.collected':
      case 'approval.voided':
        return [];
    }
  },
};
