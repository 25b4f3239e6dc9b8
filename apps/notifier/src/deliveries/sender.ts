import type { Readable } from 'node:stream';
import { AddressGuard, Clock, Keyring, Tracing } from '@mellon/service';
import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { Agent, request } from 'undici';
import type { ClaimedDelivery, Outcome } from './queue.js';
import { secondsAskedFor } from './retry-schedule.js';
import { signedHeaders } from './signing.js';

const attemptTimeoutMs = 15_000;
const keptReplyBytes = 512;

/**
 * Reads the start of a reply and closes the connection. The status is already known, so a truncated reply is not an
 * error.
 */
async function startOf(reply: Readable): Promise<string> {
  let start = Buffer.alloc(0);
  try {
    for await (const chunk of reply) {
      start = Buffer.concat([start, chunk as Buffer]);
      if (start.length > keptReplyBytes) break;
    }
  } catch {
    // What has arrived is kept.
  }
  return start.subarray(0, keptReplyBytes).toString().replaceAll('\0', '');
}

/** Makes one attempt. Redirects are not followed. */
@Injectable()
export class WebhookSender implements OnModuleDestroy {
  readonly #agent: Agent;
  // Decrypted secrets are cached, because decrypting is a large part of an attempt's cost. Each claim still reads
  // which secrets apply, so an expired one is never used.
  readonly #openedSecrets = new LRUCache<string, string>({ max: 10_000 });

  constructor(
    private readonly keyring: Keyring,
    private readonly clock: Clock,
    private readonly tracing: Tracing,
    guard: AddressGuard,
  ) {
    this.#agent = new Agent({ connect: guard.connector(5000) });
  }

  async send(delivery: ClaimedDelivery, stopping: AbortSignal): Promise<Outcome> {
    const span = this.tracing.follow(delivery.traceparent, 'POST webhook', 'client');
    const outcome = await this.#post(delivery, span?.traceparent, stopping);
    span?.end(
      { 'mellon.endpoint_id': delivery.endpointId, 'mellon.attempt': delivery.attempts },
      !outcome.delivered,
    );
    return outcome;
  }

  async #post(
    delivery: ClaimedDelivery,
    traceparent: string | undefined,
    stopping: AbortSignal,
  ): Promise<Outcome> {
    const now = this.clock.now();
    const at = now.toISOString();
    const secrets = await Promise.all(delivery.sealedSecrets.map((sealed) => this.#open(sealed)));
    const headers = {
      'content-type': 'application/json',
      'user-agent': 'Mellon',
      traceparent,
      ...signedHeaders(delivery, secrets, now),
    };

    const signal = AbortSignal.any([stopping, AbortSignal.timeout(attemptTimeoutMs)]);
    try {
      const reply = await request(delivery.url, {
        method: 'POST',
        headers,
        body: delivery.body,
        signal,
        dispatcher: this.#agent,
      });
      const status = reply.statusCode;
      return {
        delivered: status >= 200 && status < 300,
        gone: status === 410,
        notSoonerThan: secondsAskedFor(String(reply.headers['retry-after']), now),
        attempt: { at, outcome: `HTTP ${status}`, reply: await startOf(reply.body) },
      };
    } catch (error) {
      const { message, code = 'The request failed.' } = error as NodeJS.ErrnoException;
      return {
        delivered: false,
        gone: false,
        notSoonerThan: 0,
        attempt: { at, outcome: (message || code).slice(0, 200).toWellFormed() },
      };
    }
  }

  async #open(sealed: string): Promise<string> {
    const secret = this.#openedSecrets.get(sealed) ?? (await this.keyring.open(sealed));
    this.#openedSecrets.set(sealed, secret);
    return secret;
  }

  async onModuleDestroy(): Promise<void> {
    await this.#agent.destroy();
  }
}
