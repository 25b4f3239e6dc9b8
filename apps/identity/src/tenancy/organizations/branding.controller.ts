import {
  largestImageBytes,
  MellonError,
  routes,
  type AdminContext,
  type Input,
  type Output,
} from '@mellon/contracts';
import { change, Database, EventStore, retryOnConflict } from '@mellon/event-store';
import { Clock, Handles, Streams } from '@mellon/service';
import { Controller } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { OrganizationDirectory } from './directory.js';
import { organizationStream } from './stream.js';

// How each kind of file begins, in hex. Tenants share an origin, so a file must be what it is said to be.
const signatures: Record<Input<'putBrandingImage'>['contentType'], RegExp> = {
  'image/png': /^89504e470d0a1a0a/,
  'image/jpeg': /^ffd8ff/,
  'image/gif': /^47494638/,
  'image/webp': /^52494646.{8}57454250/,
  'image/x-icon': /^00000100/,
};

const oneImage = 'from identity.branding_images where organization_id = $1 and image = $2';

@Controller()
export class BrandingController {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly organizations: OrganizationDirectory,
    private readonly clock: Clock,
  ) {}

  @Handles(routes.getBranding)
  async get({ orgId }: Input<'getBranding'>, { principal }: AdminContext): Output<'getBranding'> {
    const organization = await this.organizations.get(orgId, principal);
    const images = await this.database.query<{ image: string; contentType: string; updatedAt: Date }>(
      'select image, content_type as "contentType", updated_at as "updatedAt" from identity.branding_images where organization_id = $1',
      [organization.id],
    );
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
    const [found] = await this.database.query<{ content_type: string; bytes: Buffer }>(
      `select content_type, bytes ${oneImage}`,
      [id, image],
    );
    if (!found) throw new MellonError('not_found', `The organization has uploaded no ${image}.`);
    await reply.type(found.content_type).header('content-disposition', 'inline').send(found.bytes);
  }

  @Handles(routes.putBrandingImage)
  put(input: Input<'putBrandingImage'>, context: AdminContext): Output<'putBrandingImage'> {
    const bytes = Buffer.from(input.data, 'base64');
    if (bytes.length > largestImageBytes)
      throw MellonError.invalid([
        { path: 'data', message: `must have at most ${largestImageBytes / 1024} KB` },
      ]);
    if (!signatures[input.contentType].test(bytes.toString('hex', 0, 12)))
      throw MellonError.invalid([{ path: 'data', message: `is not an ${input.contentType}` }]);

    const upsert = `insert into identity.branding_images values ($1, $2, $3, $4, $5)
      on conflict (organization_id, image) do update set content_type = $3, bytes = $4, updated_at = $5`;
    return this.#change(input, context, upsert, input.contentType, bytes, this.clock.now());
  }

  @Handles(routes.deleteBrandingImage)
  delete(input: Input<'deleteBrandingImage'>, context: AdminContext): Output<'deleteBrandingImage'> {
    return this.#change(input, context, `delete ${oneImage}`);
  }

  async #change(
    { orgId, image }: Input<'deleteBrandingImage'>,
    context: AdminContext,
    statement: string,
    ...more: unknown[]
  ): Output<'deleteBrandingImage'> {
    const { id } = await this.organizations.get(orgId, context.principal);
    await retryOnConflict(() =>
      this.database.transaction(async (sql) => {
        if ((await sql.query(`${statement} returning 1`, [id, image, ...more])).length === 0) return;
        const stream = await this.store.load(organizationStream, id, sql);
        const changed = change(
          stream,
          [{ type: 'organization.image_changed', data: { image } }],
          this.clock.timestamp(),
        );
        await this.store.append([changed], context, { within: sql });
      }),
    );
    return {};
  }
}
