import type { ClientAccess } from '@mellon/contracts';
import { existing, type Sql } from '@mellon/event-store';
import { isAssigned } from './held-roles.js';

/** What a client's `access` asks about a user. */
export interface AccessFacts {
  vouched: boolean;
  /** They hold a role in the client's application. */
  assigned: boolean;
}

// The first are the user's companies, and the second is one that their next sign-in joins.
const inCompanyThatVouches = `
  exists (select from identity.memberships m where m.user_id = u.id and (select vouches from identity.companies where id = m.company_id))
  or (u.email_verified and exists (
    select from identity.company_domains d where d.organization_id = u.organization_id and d.domain = split_part(u.email, '@', -1) and d.auto_join
      and (select vouches from identity.companies where id = d.company_id)
      and not exists (select from identity.former_members where company_id = d.company_id and user_id = u.id)))`;

/** Membership vouches for a user for as long as it lasts, unless somebody has decided otherwise. In a query on `identity.users u`. */
export const isVouched = `coalesce(u.vouched, u.origin <> 'self_registered' or ${inCompanyThatVouches})`;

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
