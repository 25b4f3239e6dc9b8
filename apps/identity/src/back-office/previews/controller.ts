import { routes, type AdminContext, type Input, type Output } from '@mellon/contracts';
import { existing } from '@mellon/event-store';
import { Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { Renderer } from '../../flows/hosting/renderer.js';
import { loginChoices } from '../../flows/login/login-form.js';
import { Brands, styleSheetOf } from '../../tenancy/organizations/brands.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';

@Controller()
export class PreviewController {
  constructor(
    private readonly organizations: OrganizationDirectory,
    private readonly brands: Brands,
    private readonly renderer: Renderer,
  ) {}

  @Handles(routes.previewBranding)
  async preview(
    { orgId, ...changes }: Input<'previewBranding'>,
    { principal }: AdminContext,
  ): Output<'previewBranding'> {
    const stored = await this.organizations.get(orgId, principal);
    const brand = existing(await this.brands.find(stored.slug));
    const uploadedLogo = stored.brandingLogoUrl === null ? brand.logoUrl : null;
    const {
      companyName = stored.brandingCompanyName,
      logoUrl = stored.brandingLogoUrl,
      primaryColor = stored.brandingPrimaryColor,
      customCss = stored.brandingCustomCss,
    } = changes;

    const organization = {
      ...brand,
      name: companyName ?? stored.name,
      logoUrl: logoUrl ?? uploadedLogo,
      styleSheetUrl: null,
    };
    const data = {
      ...loginChoices(brand.defaultLoginMethods),
      applicationName: organization.name,
      clientName: organization.name,
    };
    const html = this.renderer.html({ raw: { headers: {} }, organization }, { page: 'login', data });
    return { data: { html, css: styleSheetOf(primaryColor, customCss) } };
  }
}
