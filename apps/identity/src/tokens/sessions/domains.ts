import type { Sql } from '@mellon/event-store';

/**
 * Notes that a client got its session from the issuer on an own domain. The note names no user and outlasts a purge,
 * since the logout token that follows one must still come from that issuer.
 */
export async function noteDomain(
  sql: Sql,
  { id, organizationId, expiresAt }: { id: string; organizationId: string; expiresAt: Date | string },
  domain: string,
): Promise<void> {
  await sql.query('insert into identity.session_domains values ($1, $2, $3, $4) on conflict do nothing', [
    id,
    organizationId,
    domain,
    expiresAt,
  ]);
}
