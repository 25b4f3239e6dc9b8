import type { Sql } from '@mellon/event-store';
import { domainOf } from './enterprise.js';

/** The connection that is the only way in for a domain. */
export interface SoleConnection {
  connectionId: string;
  slug: string;
  name: string;
  exemptUserIds: string[];
}

const ofDomain = `
  select c.id as "connectionId", c.slug, c.name, d.exempt_user_ids as "exemptUserIds"
  from identity.connection_domains d join identity.connections c on c.id = d.connection_id
  where d.organization_id = $1 and d.domain = $2 and d.sso_only`;

/** The domain of the user `u`, in SQL. An address that is only claimed counts too. */
export const domainOfUser = `split_part(coalesce(u.email, u.claimed_email), '@', -1)`;

export async function soleConnectionFor(
  sql: Sql,
  {
    organizationId,
    email,
    claimedEmail,
  }: { organizationId: string; email?: string | null; claimedEmail?: string | null },
): Promise<SoleConnection | undefined> {
  const address = email ?? claimedEmail;
  return address
    ? (await sql.query<SoleConnection>(ofDomain, [organizationId, domainOf(address)]))[0]
    : undefined;
}
