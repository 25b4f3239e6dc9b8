import type { TwoFactorPolicy } from '@mellon/contracts';
import type { Sql } from '@mellon/event-store';
import type { User } from '../user/state.js';
import { checkRecoverableByMail, isRequired } from './policy.js';

const policiesOfCompanies = `
  select distinct (select two_factor_policy from identity.companies where id = m.company_id and not is_deleted) as policy
  from identity.memberships m where m.user_id = $1`;

/** The policy that says what a mailbox may replace. A way in serves for every company, so each company's policy counts. */
export async function policyOverMailbox(
  sql: Sql,
  userId: string,
  ofOrganization: TwoFactorPolicy,
): Promise<TwoFactorPolicy> {
  const found = await sql.query<{ policy: TwoFactorPolicy | null }>(policiesOfCompanies, [userId]);
  const policies = [ofOrganization, ...found.flatMap(({ policy }) => policy ?? [])];
  // Under this one the mailbox is the second factor, so it may replace least.
  return policies.includes('required_email')
    ? 'required_email'
    : (policies.find(isRequired) ?? ofOrganization);
}

export async function checkMailboxSuffices(
  sql: Sql,
  user: Pick<User, 'id' | 'secondFactor'>,
  ofOrganization: TwoFactorPolicy,
): Promise<void> {
  checkRecoverableByMail(user, await policyOverMailbox(sql, user.id, ofOrganization));
}
