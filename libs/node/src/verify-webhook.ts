import { Webhook } from 'standardwebhooks';
import type { WebhookEvent } from './events.js';

/** A Fetch API `Headers`, or the plain object that Node, Express and Fastify give. */
export type WebhookHeaders = Headers | Record<string, string | string[] | undefined>;

/** The request is not a webhook from Mellon, or not a recent one. Answer it with a 400. */
export class WebhookError extends Error {
  override readonly name = 'WebhookError';

  constructor(
    readonly code: 'missing_headers' | 'stale_timestamp' | 'invalid_signature',
    message: string,
  ) {
    super(message);
  }
}

const signedHeaders = ['webhook-id', 'webhook-timestamp', 'webhook-signature'];
const toleranceSeconds = 5 * 60;

function readHeaders(headers: WebhookHeaders): Record<string, string> {
  const entries = Symbol.iterator in headers ? [...headers] : Object.entries(headers);
  const given = new Map(entries.map(([name, value]) => [name.toLowerCase(), [value].flat().join(' ')]));
  const missing = signedHeaders.filter((name) => !given.get(name));
  if (missing.length > 0)
    throw new WebhookError('missing_headers', `The request lacks ${missing.join(', ')}.`);
  return Object.fromEntries(given);
}

function verifierFor(secret: string | undefined): Webhook {
  if (!secret?.trim().startsWith('whsec_'))
    throw new TypeError("verifyWebhook needs the endpoint's secret, whsec_….");
  return new Webhook(secret.trim());
}

/**
 * Returns the event if Mellon signed this very body within five minutes, and throws `WebhookError` if not.
 * A mistake in the call itself is a `TypeError`.
 *
 * @param rawBody The bytes as they arrived. JSON that has been parsed and written again has other bytes.
 */
export function verifyWebhook(
  rawBody: string | Uint8Array | ArrayBuffer,
  headers: WebhookHeaders,
  secret: string,
): WebhookEvent {
  if (typeof rawBody !== 'string' && !ArrayBuffer.isView(rawBody) && !('byteLength' in Object(rawBody))) {
    throw new TypeError('verifyWebhook needs the raw body. Keep JSON body parsers off this route.');
  }
  const verifier = verifierFor(secret);
  const signed = readHeaders(headers);
  if (Math.abs(Date.now() / 1000 - Number(signed['webhook-timestamp'])) > toleranceSeconds) {
    throw new WebhookError('stale_timestamp', 'The webhook was signed more than five minutes from now.');
  }

  try {
    const text = typeof rawBody === 'string' ? rawBody : Buffer.from(new Uint8Array(rawBody)).toString();
    return verifier.verify(text, signed) as WebhookEvent;
  } catch {
    throw new WebhookError('invalid_signature', 'The signature does not match this body and this secret.');
  }
}
