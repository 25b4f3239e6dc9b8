import type { Input } from '@mellon/contracts';
import type { Sql } from '@mellon/event-store';

export interface MailFacts {
  slug: string;
  applicationName: string;
  address: string | null;
  locale: string | null;
  codeState: string | null;
}

const factsForMail = `
  select o.slug, a.name as "applicationName", case when u.email_verified then u.email end as address,
    u.profile ->> 'locale' as locale, (select state from identity.codes where id = $3) as "codeState"
  from identity.applications a
  join identity.organizations o on o.id = a.organization_id
  join identity.users u on u.organization_id = o.id
  where a.id = $1 and u.id = $2`;

/** Resolves to nothing if the user has been deleted. */
export async function readMailFacts(
  sql: Sql,
  { applicationId, userId, codeId }: Input<'prepareMail'>,
): Promise<MailFacts | undefined> {
  return (await sql.query<MailFacts>(factsForMail, [applicationId, userId, codeId]))[0];
}
