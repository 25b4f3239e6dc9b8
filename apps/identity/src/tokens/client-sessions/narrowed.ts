import type { ActiveClient } from '../../tenancy/clients/active-clients.js';
import type { ClientSession } from './client-sessions.js';

/** What a token says that its user may do, in the application `app_id`. */
export interface HeldRights {
  app_id: string;
  roles: string[];
  permissions: string[];
}

/**
 * The session as it shows through an exchanged token of this client: with no role or permission that the earlier
 * token lacked. One application's `admin` is not another's, so none crosses over.
 */
export function narrowedTo(
  session: ClientSession,
  held: HeldRights,
  { clientId, subject }: Pick<ActiveClient, 'clientId' | 'subject'>,
): ClientSession {
  const kept = (rights: 'roles' | 'permissions'): string[] =>
    held.app_id === session.applicationId
      ? session[rights].filter((each) => held[rights].includes(each))
      : [];
  return {
    ...session,
    subject,
    roles: kept('roles'),
    permissions: kept('permissions'),
    // They are those of the client that the user signed in to.
    claimMappings: session.clientId === clientId ? session.claimMappings : [],
  };
}
