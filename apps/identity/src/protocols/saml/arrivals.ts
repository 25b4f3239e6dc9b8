import type { CallContext } from '@mellon/contracts';
import { digestOf, generateSecret, ShortLivedStore, StrangerLimits } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import type { SamlRequest } from './request.js';

const keptMs = 60_000;
const keyOf = (organizationId: string, handle: string): string =>
  `saml-request:${organizationId}:${digestOf(handle)}`;

/** Keeps a request over one redirect. A form that another site posts comes without Mellon's cookies, and the GET after it has them. */
@Injectable()
export class SamlArrivals {
  constructor(
    private readonly shortLived: ShortLivedStore,
    private readonly strangers: StrangerLimits,
  ) {}

  async keep(organizationId: string, request: SamlRequest, context: CallContext): Promise<string> {
    const handle = generateSecret();
    const stored = JSON.stringify(request);
    await this.strangers.keep(stored, context);
    await this.shortLived.put(keyOf(organizationId, handle), stored, keptMs);
    return handle;
  }

  async take(organizationId: string, handle: string): Promise<SamlRequest | undefined> {
    const stored = await this.shortLived.take(keyOf(organizationId, handle));
    return stored === undefined ? undefined : (JSON.parse(stored) as SamlRequest);
  }
}
