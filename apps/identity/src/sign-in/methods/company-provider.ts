import type { Sql } from '@mellon/event-store';
import { methodsOf, type Session } from '../../tokens/sessions/decider.js';

const otherMembership = `
  select from identity.connections p join identity.memberships m on m.user_id = $2
  where p.id = $1 and p.company <> (select slug from identity.companies where id = m.company_id) limit 1`;

/** The session rests on one company's provider, and its user is in another too. A passkey that it added would open that one. */
export async function speaksForOneCompany(sql: Sql, session: Session): Promise<boolean> {
  if (!methodsOf(session).includes('federated')) return false;
  return (await sql.query(otherMembership, [session.connectionId, session.userId])).length > 0;
}
