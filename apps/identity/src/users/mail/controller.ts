import { accountCalls, originAt, type Input, type MailBrand, type Output } from '@mellon/contracts';
import { Database, existing } from '@mellon/event-store';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { IdentitySettings } from '../../kernel/settings.js';
import { Brands } from '../../tenancy/organizations/brands.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';
import { readMailFacts, type MailFacts } from './mail-facts.js';

@Controller()
export class MailController {
  constructor(
    private readonly database: Database,
    private readonly organizations: OrganizationDirectory,
    private readonly brands: Brands,
    private readonly settings: IdentitySettings,
  ) {}

  @Handles(accountCalls.prepareMail)
  async prepare(input: Input<'prepareMail'>): Output<'prepareMail'> {
    const facts = await readMailFacts(this.database, input);
    // Whoever signs up is no user yet, and their code is no row.
    const isForSignUp = input.kind === 'sign_up_code' || input.kind === 'account_exists';
    if (!facts || !(facts.userExists || isForSignUp || input.kind === 'company_invitation'))
      return { withheld: 'user_deleted' };
    const { address, codeState } = facts;
    const brand = (): Promise<MailBrand> => this.#brandOf(facts, input.languages);

    if (input.kind === 'approval' && address === null) return { withheld: 'no_verified_address' };
    if (input.codeId) return codeState === 'live' || isForSignUp ? brand() : { withheld: 'code_voided' };
    return address === null
      ? { withheld: 'no_verified_address' }
      : { ...(await brand()), addressOnFile: address };
  }

  @Handles(accountCalls.describeBrand)
  async describe({ organizationId, confinedTo }: Input<'describeBrand'>): Output<'describeBrand'> {
    const { slug, name } = await this.organizations.get(organizationId, { confinedTo });
    return this.#brandOf({ slug, applicationName: name, locale: null });
  }

  async #brandOf(
    { slug, applicationName, locale }: Pick<MailFacts, 'slug' | 'applicationName' | 'locale'>,
    languages: string[] = [],
  ): Promise<MailBrand> {
    const { name, color, logoUrl, defaultLocale, activeDomain } = existing(await this.brands.find(slug));
    return {
      organizationName: name,
      applicationName,
      color,
      logoUrl: logoUrl && new URL(logoUrl, originAt(this.settings.MELLON_PUBLIC_URL, activeDomain)).href,
      locales: [locale, ...languages, defaultLocale],
    };
  }
}
