import type { ClientSubject } from '@mellon/contracts';
import type { Sql } from '@mellon/event-store';

interface LogoutReceiver {
  uri: string;
  subject: ClientSubject;
  /** Its organization's. */
  slug: string;
  /** The own domain under whose issuer the session began. */
  domain: string | null;
}

const receiver = `
  select c.backchannel_logout_uri as uri, c.subject, o.slug,
    (select domain from identity.session_domains where session_id = $3) as domain
  from identity.clients c join identity.organizations o on o.id = c.organization_id
  where o.id = $1 and c.client_id = $2 and c.backchannel_logout_uri is not null`;

/** No status is checked. A logout token only takes access away, and a revoked client still has users to sign out. */
export async function findLogoutReceiver(
  sql: Sql,
  organizationId: string,
  clientId: string,
  sessionId?: string,
): Promise<LogoutReceiver | undefined> {
  return (await sql.query<LogoutReceiver>(receiver, [organizationId, clientId, sessionId]))[0];
}
