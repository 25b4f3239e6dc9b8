import type { ErrorCode, UserType } from '@mellon/contracts';
import type { Change } from '@mellon/event-store';
import { act } from '../../kernel/audit/acts.js';

interface RefusedSignIn {
  organizationId: string;
  client: { applicationId: string; clientId: string };
  user: { id: string; externalId: string; userType: UserType };
  method: string;
  reason: ErrorCode;
}

/** The `auth.failed` for a user who proved who they are, and whom a client still did not let in. */
export function refusedSignIn(
  { organizationId, client, user, method, reason }: RefusedSignIn,
  now: string,
): Change {
  const data = {
    tenant_id: organizationId,
    application_id: client.applicationId,
    client_id: client.clientId,
    user_id: user.id,
    external_user_id: user.externalId,
    user_type: user.userType,
    method,
    purpose: 'sign_in',
    reason,
  };
  return act({ type: 'auth.failed', data }, now);
}
