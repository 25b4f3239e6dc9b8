import { connectionPath, MellonError, type IdentityProvider, type Input } from '@mellon/contracts';
import { generateSecret, seconds } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { SealedStore } from '../../kernel/sealed-store.js';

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
  constructor(private readonly sealed: SealedStore) {}

  /** The page has checked who asks. Resolves to the form's `action`, and the value of its hidden field `state`. */
  async begin(handOff: HandOff): Promise<{ action: string; state: string }> {
    const state = generateSecret();
    await this.sealed.put('metadata-hand-off', state, handOff, seconds.hour);
    return { action: connectionPath(handOff.organization, handOff.connection, 'idp-metadata'), state };
  }

  async open(named: Named): Promise<void> {
    await this.sealed.put(
      'metadata-reading',
      named.state,
      await this.#take('metadata-hand-off', named),
      seconds.minute,
    );
  }

  async finish({ metadataUrl, reading, ...named }: Input<'finishMetadataHandOff'>): Promise<string> {
    const { boundTo, returnTo } = await this.#take('metadata-reading', named);
    const handed = 'problem' in reading ? reading : { settings: { ...reading.provider, metadataUrl } };
    const secret = generateSecret();
    await this.sealed.put('metadata-result', `${boundTo} ${secret}`, handed, seconds.minute);
    return `${returnTo}${returnTo.includes('?') ? '&' : '?'}result=${secret}`;
  }

  /** It works once. */
  collect(boundTo: string, secret: string | null): Promise<HandedMetadata | undefined> {
    return this.sealed.take('metadata-result', `${boundTo} ${secret ?? ''}`);
  }

  async #take(kind: string, { organization, connection, state }: Named): Promise<HandOff> {
    const handOff = await this.sealed.take<HandOff>(kind, state);
    if (handOff?.organization === organization && handOff.connection === connection) return handOff;
    throw new MellonError('not_found', 'This form has expired, or has been used.');
  }
}
