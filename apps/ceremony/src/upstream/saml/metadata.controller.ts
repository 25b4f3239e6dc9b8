import {
  ceremonyCalls,
  MellonError,
  upstreamCalls,
  type CallContext,
  type Input,
  type Output,
} from '@mellon/contracts';
import { Handles, Peers } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { orExpired } from '../visits.js';
import { IdpMetadata } from './idp-metadata.js';
import { ownMetadata } from './own-metadata.js';

/** Metadata in both directions: Mellon's own for a connection, and that connection's provider's. */
@Controller()
export class SamlConnectionMetadataController {
  constructor(
    private readonly peers: Peers,
    private readonly metadata: IdpMetadata,
  ) {}

  @Handles(ceremonyCalls.writeSpMetadata)
  async write(named: Input<'writeSpMetadata'>, context: CallContext): Output<'writeSpMetadata'> {
    return { xml: ownMetadata(await this.peers.call(upstreamCalls.describeServiceProvider, named, context)) };
  }

  @Handles(ceremonyCalls.readIdpMetadata)
  async read(source: Input<'readIdpMetadata'>): Output<'readIdpMetadata'> {
    const reading = await this.metadata.read(source);
    if ('provider' in reading) return reading.provider;
    const path = source.metadataUrl ? 'metadataUrl' : 'metadataXml';
    throw MellonError.invalid([{ path, message: `cannot be used. ${reading.problem.replace(/\.$/, '')}` }]);
  }

  /** `identity` is asked first, so that a stranger has nothing fetched or parsed. */
  @Handles(ceremonyCalls.receiveIdpMetadata)
  receive(
    { parameters, ...slugs }: Input<'receiveIdpMetadata'>,
    context: CallContext,
  ): Output<'receiveIdpMetadata'> {
    const form = new URLSearchParams(parameters);
    const named = { ...slugs, state: form.get('state') ?? '' };
    const [metadataXml, typedUrl] = ['metadataXml', 'metadataUrl'].map((name) => form.get(name)?.trim());
    const metadataUrl = typedUrl && !metadataXml ? typedUrl : undefined;
    return orExpired(slugs.organization, async () => {
      await this.peers.call(upstreamCalls.openMetadataHandOff, named, context);
      const read = {
        metadataUrl: metadataUrl ?? null,
        reading: await this.metadata.read({ metadataXml, metadataUrl }),
      };
      return (await this.peers.call(upstreamCalls.finishMetadataHandOff, { ...named, ...read }, context))
        .returnTo;
    });
  }
}
