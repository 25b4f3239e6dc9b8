import { MellonError, type ConnectionType, type ImportedIdentity } from '@mellon/contracts';
import type { UserEvent } from '../../users/user/events.js';
import { identityAt, identityLinked } from '../../users/user/identities.js';
import type { User } from '../../users/user/state.js';

export interface KnownConnection {
  id: string;
  slug: string;
  type: ConnectionType;
  /** It belongs to no company. */
  isShared: boolean;
}

// Each of these types is one provider. The others name only a protocol, and a subject means nothing at another provider.
const providers: string[] = ['google', 'github', 'apple', 'microsoft'] satisfies ConnectionType[];

/** A company's own provider is never taken for one of those, whatever it is called. */
export function connectionNamed(connections: KnownConnection[], name: string): KnownConnection | undefined {
  const ofType = connections.filter(
    ({ type, isShared }) => isShared && type === name && providers.includes(type),
  );
  return (
    connections.find(({ slug, isShared }) => slug === name && (isShared || !providers.includes(name))) ??
    (ofType.length === 1 ? ofType[0] : undefined)
  );
}

export const linkKey = ({ connectionId, subject }: { connectionId: string; subject: string }): string =>
  `${connectionId} ${subject}`;

/** Gives nothing for a link that cannot be made: the user has another account there, or has been unlinked here. */
export function linkEvents(
  linked: Map<string, string>,
  user: User,
  connectionId: string,
  { subject, email }: ImportedIdentity,
): UserEvent[] | undefined {
  if (user.userType === 'entity')
    throw new MellonError('wrong_user_type', 'An entity has no account at a provider.');
  const own = identityAt(user, connectionId);
  if (own) return own.subject === subject ? [] : undefined;
  if (user.unlinkedFrom?.includes(connectionId)) return undefined;
  if (linked.has(linkKey({ connectionId, subject })))
    throw new MellonError('already_exists', 'This account at the provider is linked to another user.');
  return [identityLinked({ connectionId, subject, email: email ?? undefined })];
}
