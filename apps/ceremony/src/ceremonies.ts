import { randomUUID } from 'node:crypto';
import { errorStatus, MellonError } from '@mellon/contracts';
import type { ApplicationProfile, CallContext, KnownPasskey } from '@mellon/contracts';
import { generateSecret, seconds, ShortLivedStore } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { FailureReports } from './failure-reports.js';

/** What a ceremony of each purpose remembers between its start and its finish. */
interface Memory {
  sign_up: { userId: string; externalUserId?: string; userHandle: string; rpId: string };
  sign_in: { externalUserId?: string; passkeys?: KnownPasskey[] };
}

export type Purpose = keyof Memory;

export type Ceremony<P extends Purpose> = Memory[P] & { id: string; challenge: string };

interface Finish<P extends Purpose> {
  purpose: P;
  application: ApplicationProfile;
  id: string;
  credentialId: string;
  context: CallContext;
}

const lifetimeMs = 15 * seconds.minute * 1000;

// Purpose and application are part of the key, so a challenge cannot be found for any other use.
const keyOf = (purpose: Purpose, application: ApplicationProfile, id: string): string =>
  `ceremony:${purpose}:${application.id}:${id}`;

/** The one mechanism behind every WebAuthn ceremony: a challenge that is good once, for one purpose. */
@Injectable()
export class Ceremonies {
  constructor(
    private readonly store: ShortLivedStore,
    private readonly failures: FailureReports,
  ) {}

  async start<P extends Purpose>(
    purpose: P,
    application: ApplicationProfile,
    memory: Memory[P],
  ): Promise<Ceremony<P>> {
    const ceremony = { ...memory, id: randomUUID(), challenge: generateSecret() };
    await this.store.put(keyOf(purpose, application, ceremony.id), JSON.stringify(ceremony), lifetimeMs);
    return ceremony;
  }

  /** Spends the challenge, whatever comes of it, and reports a refusal as `auth.failed`. */
  async finish<P extends Purpose, Result>(
    { purpose, application, id, credentialId, context }: Finish<P>,
    conclude: (ceremony: Ceremony<P>) => Promise<Result>,
  ): Promise<Result> {
    const stored = await this.store.take(keyOf(purpose, application, id));
    if (stored === undefined) {
      throw new MellonError(
        'challenge_not_found',
        'This session_id has expired, was used already, or belongs to another ceremony. Start again.',
      );
    }

    const ceremony = JSON.parse(stored) as Ceremony<P>;
    try {
      return await conclude(ceremony);
    } catch (error) {
      if (error instanceof MellonError && errorStatus[error.code] < 500) {
        this.failures.report(context, {
          tenant_id: application.organizationId,
          application_id: application.id,
          method: 'passkey',
          purpose,
          reason: error.code,
          credential_id: credentialId,
          external_user_id: ceremony.externalUserId,
        });
      }
      throw error;
    }
  }
}
