import { isEncryptedOrLocal, type UpstreamConnection } from '@mellon/contracts';
import { Bulkheads, OutgoingRequests, type Fetched, type OutgoingRequest } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import type { ExportedJWKSCache } from 'openid-client';
import { UpstreamError } from './failure.js';

/** For all the requests of one start or callback together. The gateway gives up after nine seconds. */
export const deadlineSeconds = 5;

const mostBytes = 256_000;

// Far below the requests that a replica takes at once, so that a provider that hangs leaves room for everybody else.
const mostAtOnce = { connection: 32, organization: 64 };

const cacheOf = <Value extends object>(): LRUCache<string, Value> =>
  new LRUCache<string, Value>({
    max: 2000,
    maxSize: 8_000_000,
    sizeCalculation: (value) => JSON.stringify(value).length,
    ttl: 5 * 60_000,
  });

export function checkEncrypted(url: URL): void {
  if (!isEncryptedOrLocal(url))
    throw new UpstreamError('refused', `The provider names an address that is not https: ${url.origin}`);
}

/** Every request to a provider passes here. It also holds what providers publish, for each connection apart. */
@Injectable()
export class Transport {
  readonly discoveries = cacheOf<Fetched>();
  readonly keys = cacheOf<ExportedJWKSCache>();
  readonly #bulkheads = new Bulkheads();

  constructor(private readonly outgoing: OutgoingRequests) {}

  async send(
    { id, organizationId }: UpstreamConnection,
    url: URL,
    request: Omit<OutgoingRequest, 'mostBytes'>,
  ): Promise<Fetched> {
    checkEncrypted(url);
    const limits = { [id]: mostAtOnce.connection, [organizationId]: mostAtOnce.organization };
    if (!this.#bulkheads.hasRoom(limits))
      throw new UpstreamError('unavailable', 'Too many sign-ins are already waiting for an answer.');

    const sent = this.outgoing.send(url.href, { ...request, mostBytes });
    const answer = await this.#bulkheads.carry(limits, sent, request.signal).catch((error: unknown) => {
      const { message, code = '' } = error as NodeJS.ErrnoException;
      const cause = request.signal.aborted
        ? `No answer came within ${deadlineSeconds} seconds.`
        : message || code;
      throw new UpstreamError('unavailable', `The request to ${url.host} failed. ${cause}`);
    });
    if (answer.status >= 500 || answer.status === 429)
      throw new UpstreamError('unavailable', `${url.host} answered with HTTP ${answer.status}.`);
    return answer;
  }
}
