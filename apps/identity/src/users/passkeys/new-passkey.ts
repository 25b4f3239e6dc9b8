import { randomUUIDv7 } from 'node:crypto';
import type { NewPasskey } from '@mellon/contracts';
import { row, type Row } from '@mellon/event-store';
import type { NamedFacts } from '../user/events.js';
import { PasskeyUsageRow } from '../user/tables.js';

/** Divides what a ceremony found into the facts that never change and the first values of those that do. */
export function splitNewPasskey(passkey: NewPasskey, now: string): { facts: NamedFacts; usageRow: Row } {
  const {
    rpId,
    credentialId,
    publicKey,
    userHandle,
    aaguid,
    attested,
    transports,
    name,
    backupEligible,
    backedUp,
  } = passkey;
  const passkeyId = randomUUIDv7();
  return {
    facts: { passkeyId, rpId, credentialId, publicKey, userHandle, aaguid, attested, transports, name },
    usageRow: row(PasskeyUsageRow, {
      passkeyId,
      signCount: String(passkey.signCount),
      backupEligible,
      backedUp,
      lastUsedAt: now,
    }),
  };
}
