import { acceptsHtml } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import type { IssuerRequest } from '../../protocols/relay/request.js';
import { BrandingImages } from '../../tenancy/organizations/branding-images.js';
import { Brands } from '../../tenancy/organizations/brands.js';
import type { Answer, PageRoutes } from './answer.js';
import { notFoundPage } from './error-pages.js';

const forAMinute = { 'cache-control': 'public, max-age=60' };
const forGood = { 'cache-control': 'public, max-age=31536000, immutable' };

/** An organization's style sheet and its uploaded images. */
@Injectable()
export class BrandingPages {
  readonly routes: PageRoutes = {
    'GET /branding.css': (request) => this.#styleSheet(request),
    'GET /branding/:image': (request) => this.#image(request),
  };

  constructor(
    private readonly brands: Brands,
    private readonly images: BrandingImages,
  ) {}

  /** A file of its own, so that nothing in it can end a style element. */
  async #styleSheet({ organization, raw }: IssuerRequest): Promise<Answer> {
    const { url, text } = await this.brands.styleSheet(organization.id);
    return { headers: raw.url === url ? forGood : forAMinute, type: 'text/css; charset=utf-8', body: text };
  }

  async #image(request: IssuerRequest): Promise<Answer> {
    const { image } = request.params;
    const found =
      (image === 'logo' || image === 'favicon') && (await this.images.find(request.organization.id, image));
    if (found) return { headers: forAMinute, ...found };
    return acceptsHtml(request.raw.headers)
      ? notFoundPage(request)
      : { status: 404, json: { error: 'not_found' } };
  }
}
