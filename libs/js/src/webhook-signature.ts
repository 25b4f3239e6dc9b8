import { bytesOf } from './encoding.js';

/** Checks `X-TryMellon-Signature`, which covers no time. `verifyWebhook` in `@mellon/node` also refuses a replay. */
export async function verifyWebhookSignature(
  rawBody: string | BufferSource,
  header: string | null | undefined,
  secret: string,
): Promise<boolean> {
  const digits = /^[0-9a-f]{64}$/i.exec(header?.trim() ?? '')?.[0].match(/../g);
  if (!digits || !secret) return false;
  const key = await crypto.subtle.importKey(
    'raw',
    bytesOf(secret),
    { name: 'HMAC', hash: 'SHA-256' },
    false,
    ['verify'],
  );
  return crypto.subtle.verify(
    'HMAC',
    key,
    Uint8Array.from(digits, (pair) => parseInt(pair, 16)),
    bytesOf(rawBody),
  );
}
