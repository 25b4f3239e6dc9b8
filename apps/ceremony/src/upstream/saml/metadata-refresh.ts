import { systemContext, upstreamCalls } from '@mellon/contracts';
import { Background, Logger, Peers, seconds } from '@mellon/service';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { IdpMetadata } from './idp-metadata.js';

/** Reads again the metadata that `identity` says is due, so that a provider can rotate its certificate unattended. */
@Injectable()
export class MetadataRefresh implements OnModuleInit {
  constructor(
    private readonly background: Background,
    private readonly peers: Peers,
    private readonly metadata: IdpMetadata,
    private readonly logger: Logger,
  ) {}

  onModuleInit(): void {
    this.background.repeat('SAML metadata', seconds.minute * 1000, () => this.#round());
  }

  async #round(): Promise<'more' | 'done'> {
    const context = systemContext();
    const { due, hasMore } = await this.peers.call(upstreamCalls.claimSamlChecks, {}, context);
    await Promise.all(
      due.map(async (check) => {
        const reading = await this.metadata.read(check);
        if ('problem' in reading)
          this.logger.info(
            { connectionId: check.connectionId },
            "A SAML provider's metadata could not be read",
          );
        await this.peers.call(upstreamCalls.reportSamlCheck, { ...check, reading }, context);
      }),
    );
    return hasMore ? 'more' : 'done';
  }
}
