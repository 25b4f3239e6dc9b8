import { row, type StreamType } from '@mellon/event-store';
import { evolve, type CompanyInvitation, type InvitationEvent } from './decider.js';
import { CompanyInvitationRow } from './tables.js';

export const companyInvitationStream: StreamType<CompanyInvitation, InvitationEvent> = {
  name: 'company_invitation',
  evolve,
  tables: [CompanyInvitationRow],
  rows: (invitation) => [row(CompanyInvitationRow, invitation)],

  announce(event, { id, organizationId, companyId, applicationId, isAdmin, roleIds, expiresAt }) {
    const ids = { tenant_id: organizationId, company_id: companyId, invitation_id: id };
    switch (event.type) {
      case 'invitation.sent':
      case 'invitation.resent': {
        // Its reader may have no account, and the sender must not learn whether they do. So its own id stands for theirs.
        const mail = {
          tenant_id: organizationId,
          application_id: applicationId,
          user_id: id,
          code_id: id,
          expires_at: expiresAt,
        };
        return [
          { type: 'mail.requested', data: { ...mail, kind: 'company_invitation' } },
          {
            type: 'company.invitation_sent',
            data: { ...ids, admin: isAdmin, role_ids: Object.keys(roleIds) },
          },
        ];
      }
      case 'invitation.revoked':
        return [{ type: 'company.invitation_revoked', data: ids }];
      case 'invitation.accepted':
        return [{ type: 'company.invitation_accepted', data: { ...ids, user_id: event.data.userId } }];
    }
  },
};
