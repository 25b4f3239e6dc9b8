import type { LoginMethod, TwoFactorPolicy } from '@mellon/contracts';
import { Database, Lookup } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import type { OrganizationStatus } from './events.js';
import { settingsVersionOf, type SettingsVersion } from './settings-version.js';

/** An organization as its pages and mails show it. */
export interface Brand {
  id: string;
  slug: string;
  status: OrganizationStatus;
  name: string;
  color: string | null;
  contactEmail: string | null;
  logoUrl: string | null;
  faviconUrl: string | null;
  /** It changes with the file, which a browser can therefore keep for good. */
  styleSheetUrl: string | null;
  defaultLocale: string;
  defaultLoginMethods: LoginMethod[];
  twoFactorPolicy: TwoFactorPolicy;
  publishClientDetails: boolean;
  verifiedDomain: string | null;
  activeDomain: string | null;
  settingsVersion: SettingsVersion;
}

const imageUrl = (image: string): string => `coalesce(branding_${image}_url,
  (select '/' || slug || '/branding/${image}' from identity.branding_images where organization_id = id and image = '${image}')) as "${image}Url"`;

const styleSheetUrl = `case when branding_primary_color is not null or branding_custom_css is not null
  then '/' || slug || '/branding.css?' || to_hex(hashtextextended(concat(branding_primary_color, ' ', branding_custom_css), 0))
end as "styleSheetUrl"`;

// Read together, so that no browser keeps one version under another's address.
const styleSheetById = `
  select branding_primary_color as color, branding_custom_css as css, ${styleSheetUrl} from identity.organizations where id = $1`;

const bySlug = `
  select id, slug, status, coalesce(branding_company_name, name) as name, branding_primary_color as color, contact_email as "contactEmail",
    ${imageUrl('logo')}, ${imageUrl('favicon')}, default_locale as "defaultLocale", default_login_methods as "defaultLoginMethods",
    ${styleSheetUrl}, two_factor_policy as "twoFactorPolicy", publish_client_details as "publishClientDetails",
    verified_domain as "verifiedDomain", active_domain as "activeDomain", ${settingsVersionOf('id')}
  from identity.organizations where slug = $1`;

export const styleSheetOf = (color: string | null, customCss: string | null): string =>
  `${color ? `:root { --primary: ${color}; }` : ''}\n${customCss ?? ''}`;

@Injectable()
export class Brands {
  readonly #brands: Lookup<Brand>;

  constructor(private readonly database: Database) {
    this.#brands = new Lookup(database.brief, ['text'], bySlug);
  }

  async find(slug: string): Promise<Brand | undefined> {
    return (await this.#brands.find(slug))[0];
  }

  /** To the public, an organization that has been archived or deleted does not exist. */
  async findPublic(slug: string): Promise<Brand | undefined> {
    const found = await this.find(slug);
    return found?.status === 'active' || found?.status === 'suspended' ? found : undefined;
  }

  async styleSheet(organizationId: string): Promise<{ url: string | null; text: string }> {
    const [found] = await this.database.query<
      Pick<Brand, 'color' | 'styleSheetUrl'> & { css: string | null }
    >(styleSheetById, [organizationId]);
    return {
      url: found?.styleSheetUrl ?? null,
      text: styleSheetOf(found?.color ?? null, found?.css ?? null),
    };
  }
}
