import type { Readable } from 'node:stream';
import { AddressGuard, Clock, Tracing } from '@mellon/service';
import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { Agent, request } from 'undici';
import type { ClaimedDelivery, Outcome } from './queue.js';
import { secondsAskedFor } from './retry-schedule.js';

interface Post {
  kind: 'webhook' | 'logout';
  url: string;
  headers: Record<string, string | undefined>;
  body: string;
}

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

export function notAccepted(at: Date, why: string): Outcome {
  return { delivered: false, gone: false, notSoonerThan: 0, attempt: { at: at.toISOString(), outcome: why } };
}

/** Posts a delivery to an address that a tenant chose. Redirects are not followed. */
@Injectable()
export class Poster implements OnModuleDestroy {
  readonly #agent: Agent;

  constructor(
    private readonly clock: Clock,
    private readonly tracing: Tracing,
    guard: AddressGuard,
  ) {
    this.#agent = new Agent({ connect: guard.connector(5000) });
  }

  async post(delivery: ClaimedDelivery, post: Post, stopping: AbortSignal): Promise<Outcome> {
    const span = this.tracing.follow(delivery.traceparent, `POST ${post.kind}`, 'client');
    const headers = { ...post.headers, 'user-agent': 'Mellon', traceparent: span?.traceparent };
    const outcome = await this.#request({ ...post, headers }, stopping);
    span?.end(
      { 'mellon.endpoint_id': delivery.endpointId, 'mellon.attempt': delivery.attempts },
      !outcome.delivered,
    );
    return outcome;
  }

  async #request({ url, headers, body }: Post, stopping: AbortSignal): Promise<Outcome> {
    const now = this.clock.now();
    const signal = AbortSignal.any([stopping, AbortSignal.timeout(attemptTimeoutMs)]);
    try {
      const reply = await request(url, { method: 'POST', headers, body, signal, dispatcher: this.#agent });
      const status = reply.statusCode;
      return {
        delivered: status >= 200 && status < 300,
        gone: status === 410,
        notSoonerThan: secondsAskedFor(String(reply.headers['retry-after']), now),
        attempt: { at: now.toISOString(), outcome: `HTTP ${status}`, reply: await startOf(reply.body) },
      };
    } catch (error) {
      const { message, code = 'The request failed.' } = error as NodeJS.ErrnoException;
      return notAccepted(now, (message || code).slice(0, 200).toWellFormed());
    }
  }

  async onModuleDestroy(): Promise<void> {
    await this.#agent.destroy();
  }
}
