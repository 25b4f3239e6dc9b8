import { randomBytes, randomUUIDv7 } from 'node:crypto';
import { keyPrefixes } from '@mellon/contracts';
import { row, type Row } from '@mellon/event-store';
import { digestOf, generateSecret } from '@mellon/service';
import { KeyDigestRow } from './tables.js';

export interface GeneratedKey {
  id: string;
  plaintext: string;
  digestRow: Row;
}

export function generateKey(kind: 'secret-key' | 'admin-token'): GeneratedKey {
  const id = randomUUIDv7();
  const plaintext = generateSecret(keyPrefixes[kind]);
  return { id, plaintext, digestRow: row(KeyDigestRow, { digest: digestOf(plaintext), keyId: id }) };
}

export function generatePublishableKey(): string {
  return keyPrefixes['publishable-key'] + randomBytes(16).toString('hex');
}
