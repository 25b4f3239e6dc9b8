import type { Sql } from '@mellon/event-store';
import { domainOf } from '../domains/claims.js';

/** The connection that is the only way in for a domain. */
export interface SoleConnection {
  connectionId: string;
  slug: string;
  name: string;
  exemptUserIds: string[];
}

/** The domain of the user `u`, in SQL. An address that is only claimed counts too. */
export const domainOfUser = `split_part(coalesce(u.email, u.claimed_email), '@', -1)`;

/**
 * The row of `connection_domains` that holds a user to one connection, in SQL. Their address decides first. A link
 * counts too, or somebody with a private address would keep the company's roles after they have left it.
 */
export const soleDomain = (organizationId: string, domain: string, connectionIds: string): string => `
  select * from identity.connection_domains
  where organization_id = ${organizationId} and sso_only and (domain = ${domain} or connection_id = any (${connectionIds}))
  order by domain is distinct from ${domain}, connection_id limit 1`;

const ofUser = `
  select c.id as "connectionId", c.slug, c.name, d.exempt_user_ids as "exemptUserIds"
  from (${soleDomain('$1', '$2', '$3')}) d join identity.connections c on c.id = d.connection_id`;

interface Holder {
  organizationId: string;
  email?: string | null;
  claimedEmail?: string | null;
  identities?: { connectionId: string }[];
}

export async function soleConnectionFor(
  sql: Sql,
  { organizationId, email, claimedEmail, identities = [] }: Holder,
): Promise<SoleConnection | undefined> {
  const address = email ?? claimedEmail;
  const linked = identities.map(({ connectionId }) => connectionId);
  if (!address && linked.length === 0) return undefined;
  return (await sql.query<SoleConnection>(ofUser, [organizationId, address && domainOf(address), linked]))[0];
}
