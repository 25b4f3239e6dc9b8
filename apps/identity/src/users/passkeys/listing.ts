import type { ListedPasskey } from '@mellon/contracts';
import { existing, type Sql } from '@mellon/event-store';
import { defaultName } from './names.js';

type Found = Omit<ListedPasskey, 'name' | 'created_at' | 'last_used_at' | 'signs_actions_from'> & {
  name: string | null;
  created_at: Date;
  last_used_at: Date;
  signs_actions_from: Date | null;
};

export async function listPasskeys(sql: Sql, userId: string, rpId?: string): Promise<ListedPasskey[]> {
  const found = await sql.query<Found>(
    `select p.id as passkey_id, p.credential_id, p.name, p.aaguid, p.attested, p.rp_id, p.transports, u.backup_eligible,
       u.backed_up, p.created_at, u.last_used_at, p.signs_actions_from
     from identity.passkeys p join identity.passkey_usage u on u.passkey_id = p.id
     where p.user_id = $1 and p.revoked_at is null and ($2::text is null or p.rp_id = $2) order by p.id`,
    [userId, rpId],
  );
  return found.map((passkey) => ({
    ...passkey,
    name: passkey.name ?? defaultName(passkey),
    created_at: passkey.created_at.toISOString(),
    last_used_at: passkey.last_used_at.toISOString(),
    signs_actions_from: passkey.signs_actions_from?.toISOString() ?? null,
  }));
}

export async function describePasskey(sql: Sql, userId: string, passkeyId: string): Promise<ListedPasskey> {
  return existing((await listPasskeys(sql, userId)).find(({ passkey_id }) => passkey_id === passkeyId));
}
