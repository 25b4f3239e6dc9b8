import {
  connectionPath,
  MellonError,
  type CallContext,
  type IdentityProvider,
  type Input,
} from '@mellon/contracts';
import { generateSecret, seconds, StrangerLimits } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { SealedStore } from '../../kernel/sealed-store.js';
import { withResult } from './attempts.js';

interface HandOff {
  /** Slugs. The connection need not exist. */
  organization: string;
  connection: string;
  /** What only the page's own visitor can show when the browser is back. */
  boundTo: string;
  /** A path, which gets `result` in its query. */
  returnTo: string;
}

/** `settings` are ready for `Connections.create` or `update`, and `problem` is an English sentence. */
export type HandedMetadata =
  { settings: IdentityProvider & { metadataUrl: string | null } } | { problem: string };

type Named = Input<'openMetadataHandOff'>;

/**
 * Lets a page of `identity` take a SAML provider's metadata without parsing it. The page's form posts `metadataXml` or
 * `metadataUrl` to `ceremony`, and the browser comes back with a secret for what was read.
 */
@Injectable()
export class MetadataHandOffs {
  constructor(
    private readonly sealed: SealedStore,
    private readonly strangers: StrangerLimits,
  ) {}

  /** The page has checked who asks. Resolves to the form's `action`, and the value of its hidden field `state`. */
  async begin(handOff: HandOff, context: CallContext): Promise<{ action: string; state: string }> {
    await this.strangers.keep(JSON.stringify(handOff), context);
    const state = generateSecret();
    await this.sealed.put('metadata-hand-off', state, handOff, seconds.hour);
    return { action: connectionPath(handOff.organization, handOff.connection, 'idp-metadata'), state };
  }

  /** The form can be sent again, as after a double click or the back button. */
  async get({ organization, connection, state }: Named): Promise<HandOff> {
    const handOff = await this.sealed.get<HandOff>('metadata-hand-off', state);
    if (handOff?.organization === organization && handOff.connection === connection) return handOff;
    throw new MellonError('not_found', 'This form has expired.');
  }

  async finish(
    { metadataUrl, reading, ...named }: Input<'finishMetadataHandOff'>,
    context: CallContext,
  ): Promise<string> {
    const { boundTo, returnTo } = await this.get(named);
    const handed = 'problem' in reading ? reading : { settings: { ...reading.provider, metadataUrl } };
    await this.strangers.keep(JSON.stringify(handed), context);
    const secret = generateSecret();
    await this.sealed.put('metadata-result', `${boundTo} ${secret}`, handed, seconds.minute);
    return withResult(returnTo, secret);
  }

  /** It works once. */
  collect(boundTo: string, secret: string | null): Promise<HandedMetadata | undefined> {
    return this.sealed.take('metadata-result', `${boundTo} ${secret ?? ''}`);
  }
}
