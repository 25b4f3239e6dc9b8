import { MellonError } from '@mellon/contracts';
import type { Sql } from '@mellon/event-store';

const rpIdsInUse = `
  select distinct p.rp_id from identity.passkeys p join identity.applications a using (organization_id, rp_id)
  where p.user_id = $1 and p.revoked_at is null and a.status = 'active' order by 1`;

/** A recovery revokes every passkey, so the one that it makes must work where one of those did. */
export async function checkRecoveryTarget(
  sql: Sql,
  userId: string,
  { name, rpId }: { name: string; rpId: string },
): Promise<void> {
  const inUse = (await sql.query<{ rp_id: string }>(rpIdsInUse, [userId])).map(({ rp_id }) => rp_id);
  if (inUse.length === 0 || inUse.includes(rpId)) return;
  throw new MellonError(
    'wrong_rp_id',
    `The user's passkeys are under ${inUse.join(' and ')}. A recovery for ${name} would revoke them, and make one that works only under ${rpId}.`,
    {
      hint: 'Recover them in an application that they use, or give them a ticket or an enrollment link for this one.',
    },
  );
}
