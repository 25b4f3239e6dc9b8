import { hash } from 'node:crypto';
import { approvalActionType, type ShownApproval } from '@mellon/contracts';
import { statusOf, type Approval } from './decider.js';

export const detailsOf = ({ authorizationDetails }: Approval): ShownApproval['authorization_details'] =>
  JSON.parse(authorizationDetails ?? 'null') as ShownApproval['authorization_details'];

/** The page and the API show these fields, and the payload is made of the same. So the passkey signs what was shown. */
export function showApproval(approval: Approval, now: string): ShownApproval {
  const asked = {
    approval_id: approval.id,
    client_id: approval.clientId,
    client_name: approval.clientName,
    scopes: approval.scopes,
    // Field by field, so that their order does not depend on how they were stored.
    api: { name: approval.api.name, audience: approval.api.audience },
    binding_message: approval.bindingMessage ?? null,
    authorization_details: detailsOf(approval),
    expires_at: approval.expiresAt,
  };
  const payload = JSON.stringify({ ...asked, salt: approval.salt });
  return {
    ...asked,
    status: statusOf(approval, now),
    created_at: approval.createdAt,
    action_type: approvalActionType,
    payload,
    payload_hash: hash('sha256', payload),
  };
}
