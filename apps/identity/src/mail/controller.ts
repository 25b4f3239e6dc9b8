import { accountCalls, type Input, type Output } from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';

interface Facts {
  organizationName: string;
  applicationName: string;
  color: string | null;
  address: string | null;
  codeState: string | null;
}

const factsForMail = `
  select coalesce(o.branding_company_name, o.name) as "organizationName", a.name as "applicationName",
    o.branding_primary_color as color, case when u.email_verified then u.email end as address,
    (select state from identity.codes where id = $3) as "codeState"
  from identity.applications a
  join identity.organizations o on o.id = a.organization_id
  join identity.users u on u.organization_id = o.id
  where a.id = $1 and u.id = $2`;

@Controller()
export class MailController {
  constructor(private readonly database: Database) {}

  @Handles(accountCalls.prepareMail)
  async prepare({ applicationId, userId, codeId }: Input<'prepareMail'>): Output<'prepareMail'> {
    const [facts] = await this.database.query<Facts>(factsForMail, [applicationId, userId, codeId]);
    if (!facts) return { withheld: 'user_deleted' };

    const { address, codeState, ...brand } = facts;
    if (codeId) return codeState === 'live' ? brand : { withheld: 'code_voided' };
    return address === null ? { withheld: 'no_verified_address' } : { ...brand, addressOnFile: address };
  }
}
