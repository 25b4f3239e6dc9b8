import type { Announcement } from '@mellon/contracts';
import type { User } from '../user/state.js';

interface Target {
  organizationId: string;
  applicationId: string;
  clientId?: string;
}

interface Failure {
  /** Nobody is named in an attempt that was turned away at once. */
  user?: Pick<User, 'id' | 'externalId' | 'userType'>;
  method: string;
  purpose?: string;
  reason: string;
}

export function signInFailed(
  { organizationId, applicationId, clientId }: Target,
  { user, method, purpose = 'sign_in', reason }: Failure,
): Extract<Announcement, { type: 'auth.failed' }> {
  const data = {
    tenant_id: organizationId,
    application_id: applicationId,
    client_id: clientId,
    user_id: user?.id,
    external_user_id: user?.externalId,
    user_type: user?.userType,
    method,
    purpose,
    reason,
  };
  return { type: 'auth.failed', data };
}
