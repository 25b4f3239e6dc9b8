import { MellonError, routes, type AdminContext, type Input, type Output } from '@mellon/contracts';
import { Handles, Streams } from '@mellon/service';
import { Controller } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { BrandingImages, checkImage } from './branding-images.js';
import { OrganizationDirectory } from './directory.js';

@Controller()
export class BrandingController {
  constructor(
    private readonly organizations: OrganizationDirectory,
    private readonly images: BrandingImages,
  ) {}

  @Handles(routes.getBranding)
  async get({ orgId }: Input<'getBranding'>, { principal }: AdminContext): Output<'getBranding'> {
    const organization = await this.organizations.get(orgId, principal);
    const images = await this.images.list(organization.id);
    return {
      data: {
        companyName: organization.brandingCompanyName,
        primaryColor: organization.brandingPrimaryColor,
        logoUrl: organization.brandingLogoUrl,
        faviconUrl: organization.brandingFaviconUrl,
        customCss: organization.brandingCustomCss,
        images: images.map((each) => ({ ...each, updatedAt: each.updatedAt.toISOString() })),
      },
    };
  }

  @Streams(routes.getBrandingImage)
  async download(
    { orgId, image }: Input<'getBrandingImage'>,
    { principal }: AdminContext,
    reply: FastifyReply,
  ): Promise<void> {
    const { id } = await this.organizations.get(orgId, principal);
    const found = await this.images.find(id, image);
    if (!found) throw new MellonError('not_found', `The organization has uploaded no ${image}.`);
    await reply.type(found.type).header('content-disposition', 'inline').send(found.body);
  }

  @Handles(routes.putBrandingImage)
  async put(
    { orgId, image, contentType, data }: Input<'putBrandingImage'>,
    context: AdminContext,
  ): Output<'putBrandingImage'> {
    const file = { type: contentType, body: Buffer.from(data, 'base64') };
    checkImage(file);
    await this.images.put((await this.organizations.get(orgId, context.principal)).id, image, file, context);
    return {};
  }

  @Handles(routes.deleteBrandingImage)
  async delete(
    { orgId, image }: Input<'deleteBrandingImage'>,
    context: AdminContext,
  ): Output<'deleteBrandingImage'> {
    await this.images.delete((await this.organizations.get(orgId, context.principal)).id, image, context);
    return {};
  }
}
