import type { Input } from '@mellon/contracts';
import type { Sql } from '@mellon/event-store';

export interface MailFacts {
  slug: string;
  applicationName: string;
  userExists: boolean;
  address: string | null;
  locale: string | null;
  /** The link of an approval or of a company's invitation counts as a live code while that is unanswered. */
  codeState: string | null;
}

const factsForMail = `
  select o.slug, a.name as "applicationName", case when u.email_verified then u.email end as address,
    u.id is not null as "userExists", u.profile ->> 'locale' as locale,
    coalesce((select state from identity.codes where id = $3),
      (select 'live' from identity.approvals where id = $3 and state = 'pending'),
      (select 'live' from identity.company_invitations where id = $3 and state = 'pending')) as "codeState"
  from identity.applications a
  join identity.organizations o on o.id = a.organization_id
  left join identity.users u on u.organization_id = o.id and u.id = $2
  where a.id = $1`;

/** Resolves to nothing if the application has been deleted. */
export async function readMailFacts(
  sql: Sql,
  { applicationId, userId, codeId }: Input<'prepareMail'>,
): Promise<MailFacts | undefined> {
  return (await sql.query<MailFacts>(factsForMail, [applicationId, userId, codeId]))[0];
}
