import { largestImageBytes, MellonError, type CallContext, type Input } from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { UnitOfWork } from '../../kernel/unit-of-work.js';
import { changeImage } from './decider.js';
import { organizationStream } from './stream.js';

type Image = Input<'putBrandingImage'>['image'];

interface ImageFile {
  type: Input<'putBrandingImage'>['contentType'];
  body: Buffer;
}

// How each kind of file begins, in hex. Tenants share an origin, so a file must be what it is said to be.
const signatures: Record<ImageFile['type'], RegExp> = {
  'image/png': /^89504e470d0a1a0a/,
  'image/jpeg': /^ffd8ff/,
  'image/gif': /^47494638/,
  'image/webp': /^52494646.{8}57454250/,
  'image/x-icon': /^00000100/,
};

export function checkImage({ type, body }: ImageFile): void {
  if (body.length > largestImageBytes)
    throw MellonError.invalid([
      { path: 'data', message: `must have at most ${largestImageBytes / 1024} KB` },
    ]);
  if (!signatures[type].test(body.toString('hex', 0, 12)))
    throw MellonError.invalid([{ path: 'data', message: `is not an ${type}` }]);
}

const oneImage = 'from identity.branding_images where organization_id = $1 and image = $2';

const upsert = `
  insert into identity.branding_images values ($1, $2, $3, $4, $5)
  on conflict (organization_id, image) do update set content_type = $3, bytes = $4, updated_at = $5`;

/** An organization's uploaded logo and favicon. The bytes are primary data, and an event says only that they changed. */
@Injectable()
export class BrandingImages {
  constructor(
    private readonly database: Database,
    private readonly unitOfWork: UnitOfWork,
  ) {}

  list(organizationId: string): Promise<{ image: Image; contentType: string; updatedAt: Date }[]> {
    return this.database.query<{ image: Image; contentType: string; updatedAt: Date }>(
      'select image, content_type as "contentType", updated_at as "updatedAt" from identity.branding_images where organization_id = $1',
      [organizationId],
    );
  }

  async find(organizationId: string, image: Image): Promise<ImageFile | undefined> {
    const [found] = await this.database.query<ImageFile>(
      `select content_type as type, bytes as body ${oneImage}`,
      [organizationId, image],
    );
    return found;
  }

  put(organizationId: string, image: Image, { type, body }: ImageFile, context: CallContext): Promise<void> {
    return this.unitOfWork.run(context, async (transaction) => {
      await transaction.sql.query(upsert, [organizationId, image, type, body, transaction.now]);
      await transaction.commit([
        await transaction.decide(organizationStream, organizationId, () => changeImage(image)),
      ]);
    });
  }

  delete(organizationId: string, image: Image, context: CallContext): Promise<void> {
    return this.unitOfWork.run(context, async (transaction) => {
      const deleted = await transaction.sql.query(`delete ${oneImage} returning 1`, [organizationId, image]);
      if (deleted.length > 0)
        await transaction.commit([
          await transaction.decide(organizationStream, organizationId, () => changeImage(image)),
        ]);
    });
  }
}
