import { accountCalls, type Input, type MailBrand, type Output } from '@mellon/contracts';
import { Database, existing } from '@mellon/event-store';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { IdentitySettings } from '../../kernel/settings.js';
import { Brands } from '../../tenancy/organizations/brands.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';

interface Facts {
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

@Controller()
export class MailController {
  constructor(
    private readonly database: Database,
    private readonly organizations: OrganizationDirectory,
    private readonly brands: Brands,
    private readonly settings: IdentitySettings,
  ) {}

  @Handles(accountCalls.prepareMail)
  async prepare({ applicationId, userId, codeId }: Input<'prepareMail'>): Output<'prepareMail'> {
    const [facts] = await this.database.query<Facts>(factsForMail, [applicationId, userId, codeId]);
    if (!facts) return { withheld: 'user_deleted' };

    const { address, codeState } = facts;
    if (codeId) return codeState === 'live' ? this.#brandOf(facts) : { withheld: 'code_voided' };
    return address === null
      ? { withheld: 'no_verified_address' }
      : { ...(await this.#brandOf(facts)), addressOnFile: address };
  }

  @Handles(accountCalls.describeBrand)
  async describe({ organizationId, confinedTo }: Input<'describeBrand'>): Output<'describeBrand'> {
    const { slug, name } = await this.organizations.get(organizationId, { confinedTo });
    return this.#brandOf({ slug, applicationName: name, locale: null });
  }

  async #brandOf({
    slug,
    applicationName,
    locale,
  }: Pick<Facts, 'slug' | 'applicationName' | 'locale'>): Promise<MailBrand> {
    const { name, color, logoUrl, defaultLocale } = existing(await this.brands.find(slug));
    return {
      organizationName: name,
      applicationName,
      color,
      logoUrl: logoUrl && new URL(logoUrl, this.settings.MELLON_PUBLIC_URL).href,
      locales: [locale, defaultLocale],
    };
  }
}
