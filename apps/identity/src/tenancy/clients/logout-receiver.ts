import type { Sql } from '@mellon/event-store';

interface LogoutReceiver {
  uri: string;
  /** Its organization's. */
  slug: string;
}

const receiver = `
  select c.backchannel_logout_uri as uri, o.slug
  from identity.clients c join identity.organizations o on o.id = c.organization_id
  where o.id = $1 and c.client_id = $2 and c.backchannel_logout_uri is not null`;

/** No status is checked. A logout token only takes access away, and a revoked client still has users to sign out. */
export async function findLogoutReceiver(
  sql: Sql,
  organizationId: string,
  clientId: string,
): Promise<LogoutReceiver | undefined> {
  return (await sql.query<LogoutReceiver>(receiver, [organizationId, clientId]))[0];
}
