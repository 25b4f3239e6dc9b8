import { createHmac, randomUUIDv7 } from 'node:crypto';
import { row, type Row } from '@mellon/event-store';
import { digestOf } from '@mellon/service';
import { generateKey } from './generate.js';
import { KeyDigestRow } from './tables.js';

export interface StoredSecret {
  id: string;
  digest: string;
}

/**
 * All kinds of keys are found by their plain digest, in one table. A chosen secret may be another client's too, or
 * somebody's key, so its digest is salted with its id, and has a prefix that no plain digest has.
 */
const digestOfChosen = (id: string, secret: string): string =>
  `chosen:${createHmac('sha256', id).update(secret).digest('base64url')}`;

/** A secret that was chosen has no `plaintext`, so that nothing can show it. */
export function newClientSecret(chosen: string | undefined): {
  id: string;
  plaintext?: string;
  digestRow: Row;
} {
  if (chosen === undefined) return generateKey('client-secret');
  const id = randomUUIDv7();
  return { id, digestRow: row(KeyDigestRow, { digest: digestOfChosen(id, chosen), keyId: id }) };
}

export function isAmong(secrets: StoredSecret[], presented: string): boolean {
  // No secret has a space. One arrives for each `+` from a client that does not form-encode its Basic header.
  const secret = presented.replaceAll(' ', '+');
  const plain = digestOf(secret);
  return secrets.some(({ id, digest }) => digest === plain || digest === digestOfChosen(id, secret));
}
