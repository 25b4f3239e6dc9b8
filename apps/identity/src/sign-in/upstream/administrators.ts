import { MellonError } from '@mellon/contracts';
import type { Sql } from '@mellon/event-store';
import type { Connection } from '../../tenancy/connections/decider.js';
import { domainOfUser } from '../../tenancy/connections/sso-only.js';
import { provedDomains } from '../../tenancy/domains/claims.js';

const administratorsShutOut = `
  select coalesce(u.email, u.claimed_email, u.external_id) as address from identity.users u
  where u.organization_id = $1 and u.admin_roles <> '{}' and u.status = 'active' and u.id <> all ($3)
    and (${domainOfUser} = any ($2) or exists (select from identity.user_identities where user_id = u.id and connection_id = $4))
  limit 20`;

/** The console takes only passkeys, so an administrator whom "SSO only" binds must be exempt. */
export async function checkAdministratorsExempt(connection: Connection, sql: Sql): Promise<void> {
  const { ssoOnly, organizationId, exemptUserIds } = connection;
  const found = ssoOnly
    ? await sql.query<{ address: string }>(administratorsShutOut, [
        organizationId,
        provedDomains(connection),
        exemptUserIds,
        connection.id,
      ])
    : [];
  if (found.length > 0)
    throw new MellonError(
      'last_way_in',
      `"SSO only" would shut these administrators out of the console, so exempt them: ${found.map(({ address }) => address).join(', ')}.`,
    );
}
