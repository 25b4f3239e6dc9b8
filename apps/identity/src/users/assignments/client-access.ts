import type { ClientAccess } from '@mellon/contracts';
import { existing, type Sql } from '@mellon/event-store';
import { isVouched } from '../user/vouching.js';

/** What a client's `access` asks about a user. */
export interface AccessFacts {
  vouched: boolean;
  /** They hold a role in the client's application. */
  assigned: boolean;
}

/** In a query on `identity.users u`. */
export const isAssigned = (applicationId: string): string => `exists (
  select from identity.user_roles h join identity.roles r on r.id = h.role_id
  where h.user_id = u.id and h.application_id = ${applicationId})`;

/** The columns of `AccessFacts`, in a query on `identity.users u`. */
export const accessColumns = (applicationId: string): string =>
  `${isVouched} as vouched, ${isAssigned(applicationId)} as assigned`;

export async function readAccessFacts(sql: Sql, userId: string, applicationId: string): Promise<AccessFacts> {
  const [facts] = await sql.query<AccessFacts>(
    `select ${accessColumns('$2')} from identity.users u where u.id = $1`,
    [userId, applicationId],
  );
  return existing(facts);
}

/** Having an account is not having access. A role counts for `vouched` too, since somebody chose to give it. */
export function hasAccess(access: ClientAccess, { vouched, assigned }: AccessFacts): boolean {
  switch (access) {
    case 'everyone':
      return true;
    case 'vouched':
      return vouched || assigned;
    case 'assigned':
      return assigned;
  }
}
