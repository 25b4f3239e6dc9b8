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

const prefixes = { ...keyPrefixes, 'client-secret': 'mcs_', 'directory-token': 'mdt_' };

export function generateKey(
  kind: Exclude<keyof typeof prefixes, 'publishable-key'>,
  id: string = randomUUIDv7(),
): GeneratedKey {
  const plaintext = generateSecret(prefixes[kind]);
  return { id, plaintext, digestRow: row(KeyDigestRow, { digest: digestOf(plaintext), keyId: id }) };
}

export const generateClientId = (): string => randomBytes(16).toString('hex');

export const generatePublishableKey = (): string => keyPrefixes['publishable-key'] + generateClientId();
