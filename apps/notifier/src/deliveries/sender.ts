import { Clock, Keyring } from '@mellon/service';
import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { Webhook } from 'standardwebhooks';
import { Agent, request } from 'undici';
import { AddressGuard } from '../outgoing/address-guard.js';
import type { ClaimedDelivery, Outcome } from './queue.js';

const attemptTimeoutMs = 15_000;
const mostReplyBytes = 64 * 1024;

/** Makes one attempt, signed as https://www.standardwebhooks.com describes. Redirects are not followed. */
@Injectable()
export class WebhookSender implements OnModuleDestroy {
  readonly #agent: Agent;

  constructor(
    private readonly keyring: Keyring,
    private readonly clock: Clock,
    guard: AddressGuard,
  ) {
    this.#agent = new Agent({ connect: guard.connector(5000) });
  }

  async send(
    { eventId, url, body, sealedSecrets }: ClaimedDelivery,
    stopping: AbortSignal,
  ): Promise<Outcome> {
    const now = this.clock.now();
    const secrets = await Promise.all(sealedSecrets.map((sealed) => this.keyring.open(sealed)));
    const headers = {
      'content-type': 'application/json',
      'user-agent': 'Mellon',
      'webhook-id': eventId,
      'webhook-timestamp': String(Math.floor(now.getTime() / 1000)),
      'webhook-signature': secrets.map((secret) => new Webhook(secret).sign(eventId, now, body)).join(' '),
    };

    const signal = AbortSignal.any([stopping, AbortSignal.timeout(attemptTimeoutMs)]);
    try {
      const reply = await request(url, { method: 'POST', headers, body, signal, dispatcher: this.#agent });
      await reply.body.dump({ limit: mostReplyBytes, signal }).catch(() => undefined);
      return {
        delivered: reply.statusCode >= 200 && reply.statusCode < 300,
        description: `HTTP ${reply.statusCode}`,
      };
    } catch (error) {
      const { message, code = 'The request failed.' } = error as NodeJS.ErrnoException;
      return { delivered: false, description: message || code };
    }
  }

  async onModuleDestroy(): Promise<void> {
    await this.#agent.destroy();
  }
}
