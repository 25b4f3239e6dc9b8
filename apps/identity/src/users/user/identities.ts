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

/** The roles that its claims gave go with it, since no later sign-in could withdraw them. */
export function unlinkIdentity(
  { roleIds, mappedRoles }: User,
  { connectionId }: LinkedIdentity,
  reason: RevocationReason,
  applicationId?: string,
): UserEvent[] {
  const lost = Object.entries(roleIds).flatMap(([id, ofApplication]): UserEvent[] => {
    const mapped = mappedRoles[id];
    return mapped?.connectionId === connectionId
      ? [{ type: 'user.role_removed', data: { applicationId: ofApplication, id, slug: mapped.slug } }]
      : [];
  });
  return [...lost, { type: 'user.identity_unlinked', data: { connectionId, reason, applicationId } }];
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
