import { Clock, Keyring } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { Poster } from './poster.js';
import type { ClaimedWebhook, Outcome } from './queue.js';
import { signedHeaders } from './signing.js';

/** Makes one attempt at a webhook. */
@Injectable()
export class WebhookSender {
  // Decrypted secrets are cached, because decrypting is a large part of an attempt's cost. Each claim still reads
  // which secrets apply, so an expired one is never used.
  readonly #openedSecrets = new LRUCache<string, string>({ max: 10_000 });

  constructor(
    private readonly keyring: Keyring,
    private readonly poster: Poster,
    private readonly clock: Clock,
  ) {}

  async send(delivery: ClaimedWebhook, stopping: AbortSignal): Promise<Outcome> {
    const { url, body } = delivery;
    const secrets = await Promise.all(delivery.sealedSecrets.map((sealed) => this.#open(sealed)));
    const headers = {
      'content-type': 'application/json',
      ...signedHeaders(delivery, secrets, this.clock.now()),
    };
    return this.poster.post(delivery, { kind: 'webhook', url, headers, body }, stopping);
  }

  async #open(sealed: string): Promise<string> {
    const secret = this.#openedSecrets.get(sealed) ?? (await this.keyring.open(sealed));
    this.#openedSecrets.set(sealed, secret);
    return secret;
  }
}
