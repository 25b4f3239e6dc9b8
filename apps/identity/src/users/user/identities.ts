import { MellonError, type UpstreamIdentity } from '@mellon/contracts';
import type { RevocationReason, UserEvent } from './events.js';
import type { LinkedIdentity, User } from './state.js';

export type NewIdentity = Pick<UpstreamIdentity, 'subject' | 'email'> & { connectionId: string };

/** With an application, the user is told by mail. */
export function identityLinked(
  { connectionId, subject, email }: NewIdentity,
  applicationId?: string,
): UserEvent {
  return {
    type: 'user.identity_linked',
    data: { connectionId, applicationId },
    personal: { subject, email },
  };
}

export function identityUnlinked(
  { connectionId }: LinkedIdentity,
  reason: RevocationReason,
  applicationId?: string,
): UserEvent {
  return { type: 'user.identity_unlinked', data: { connectionId, reason, applicationId } };
}

export const identityAt = ({ identities }: User, connectionId: string): LinkedIdentity | undefined =>
  identities.find((each) => each.connectionId === connectionId);

/** That no other user has the identity is settled by a unique index, in the same append. */
export function linkIdentity(user: User, wanted: NewIdentity, applicationId: string): UserEvent[] {
  if (user.userType === 'entity')
    throw new MellonError('wrong_user_type', 'An entity has no account at a provider.');
  const linked = identityAt(user, wanted.connectionId);
  if (!linked) return [identityLinked(wanted, applicationId)];
  if (linked.subject === wanted.subject) return [];
  throw new MellonError(
    'already_exists',
    'The user is linked to another account at this provider. Unlink that first.',
  );
}
