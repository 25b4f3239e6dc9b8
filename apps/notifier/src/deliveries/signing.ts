import { createHmac } from 'node:crypto';
import { Webhook } from 'standardwebhooks';
import type { ClaimedDelivery } from './queue.js';

/**
 * The headers of https://www.standardwebhooks.com, and TryMellon's two sets. `secrets` are oldest first.
 * TryMellon's have room for one signature, so they keep to the older secret until its overlap ends.
 */
export function signedHeaders(
  { id, eventId, body }: ClaimedDelivery,
  secrets: string[],
  now: Date,
): Record<string, string> {
  const overBody = createHmac('sha256', secrets[0] ?? '')
    .update(body)
    .digest('hex');
  return {
    'webhook-id': eventId,
    'webhook-timestamp': String(Math.floor(now.getTime() / 1000)),
    'webhook-signature': secrets.map((secret) => new Webhook(secret).sign(eventId, now, body)).join(' '),
    'x-trymellon-signature': overBody,
    'tm-signature': overBody,
    'tm-timestamp': now.toISOString(),
    'tm-event-id': id,
  };
}
