import { randomUUID } from 'node:crypto';
import { challengeLifetimeSeconds, fromBrowser, isRefusal, MellonError } from '@mellon/contracts';
import type {
  ApplicationProfile,
  Assertion,
  Attestation,
  CallContext,
  Input,
  KnownPasskey,
} from '@mellon/contracts';
import { digestOf, firstChallengeOf, generateSecret, ShortLivedStore, StrangerLimits } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { FailureReports } from './failure-reports.js';
import { claimedFlags } from './webauthn/claimed-flags.js';
import { readClientData } from './webauthn/expectations.js';

/**
 * The existing user that a failure report names. An id that belongs to no user is left out, because no erasure
 * would ever remove it.
 */
export type Concerned = Pick<KnownPasskey, 'userId' | 'externalUserId' | 'userType'>;

export interface Creation {
  userHandle: string;
  rpId: string;
  concerned?: Concerned;
}

export interface Request {
  passkeys?: KnownPasskey[];
  concerned?: Concerned;
}

/** What a ceremony of each purpose remembers between its start and its finish. */
interface Memory {
  sign_up: Creation & { userId: string } & Omit<Input<'checkSignUp'>, 'applicationId'>;
  sign_in: Request;
  approve: Request;
  create_remotely: Creation;
  enroll: Creation;
  recover: Creation & { codeId: string };
  add: Creation;
  create_at_login: Creation & { userId: string };
  onboard: Creation & Pick<Input<'completeOnboarding'>, 'newcomer'>;
  action: Request & Record<'type' | 'payloadHash' | 'sessionId' | 'expiresAt' | 'challenge', string>;
}

export type Purpose = keyof Memory;

export type Ceremony<P extends Purpose> = Memory[P] & { id: string; challenge: string };

type Finish<P extends Purpose> = ({ id: string } | { scope: string }) & {
  /** A ceremony that is good once although it was never started, since its page came with the challenge. */
  implicit?: Ceremony<P>;
  purpose: P;
  /** The purpose that a failure is published with, if it is another. */
  reportedAs?: string;
  application: ApplicationProfile;
  credential: Assertion | Attestation;
  context: CallContext;
  /** Set when the ceremony's scope is a cross-device session. */
  session?: { method: string; purpose: string };
};

const lifetimeMs = challengeLifetimeSeconds * 1000;

// Purpose and application are part of the key, so a challenge cannot be found for any other use.
const keyOf = (purpose: Purpose, application: ApplicationProfile, id: string): string =>
  `ceremony:${purpose}:${application.id}:${id}`;

const idWithin = (scope: string, challenge: string): string => digestOf(`${scope} ${challenge}`);

/** The ceremony that a login page comes with. Only `identity` knows its age, and refuses it once it has expired. */
export function firstCeremonyOf(loginSecret: string): Ceremony<'sign_in'> {
  const challenge = firstChallengeOf(loginSecret);
  return { id: idWithin(loginSecret, challenge), challenge };
}

/** The one mechanism behind every WebAuthn ceremony: a challenge that is good once, for one purpose. */
@Injectable()
export class Ceremonies {
  constructor(
    private readonly store: ShortLivedStore,
    private readonly failures: FailureReports,
    private readonly strangers: StrangerLimits,
  ) {}

  /**
   * Some clients send back only the id of the ceremony's `scope`, such as a QR session. Such a ceremony is looked
   * up by its challenge, so starting a second one in the same scope does not invalidate the first.
   */
  async start<P extends Purpose>(
    purpose: P,
    application: ApplicationProfile,
    memory: Memory[P],
    context: CallContext,
    scope?: string,
  ): Promise<Ceremony<P>> {
    const challenge = 'challenge' in memory ? memory.challenge : generateSecret();
    const ceremony = {
      ...memory,
      id: scope === undefined ? randomUUID() : idWithin(scope, challenge),
      challenge,
    };
    const stored = JSON.stringify(ceremony);
    if (context.actor.type !== 'secret_key') await this.strangers.keep(stored, context);
    await this.store.put(keyOf(purpose, application, ceremony.id), stored, lifetimeMs);
    return ceremony;
  }

  /** Spends the challenge whether or not verification succeeds, and reports a refusal as `auth.failed`. */
  async finish<P extends Purpose, Result>(
    finish: Finish<P>,
    conclude: (ceremony: Ceremony<P>) => Promise<Result>,
  ): Promise<Result> {
    let ceremony: Ceremony<P> | undefined;
    try {
      ceremony = await this.#take(finish);
      return await conclude(ceremony);
    } catch (error) {
      if (isRefusal(error)) this.#report(finish, error, ceremony?.concerned);
      throw error;
    }
  }

  async #take<P extends Purpose>(finish: Finish<P>): Promise<Ceremony<P>> {
    const { purpose, application, credential, implicit } = finish;
    const id =
      'id' in finish
        ? finish.id
        : idWithin(finish.scope, (await readClientData(credential.response.clientDataJSON)).challenge);
    const key = keyOf(purpose, application, id);

    if (implicit?.id === id) {
      if ((await this.store.tally(`${key}:answered`, lifetimeMs)).count === 1) return implicit;
    } else {
      const stored = await this.store.take(key);
      if (stored !== undefined) return JSON.parse(stored) as Ceremony<P>;
    }
    throw new MellonError(
      'challenge_not_found',
      'The challenge has expired, was used already, or belongs to another ceremony. Start again.',
    );
  }

  #report(finish: Finish<Purpose>, error: MellonError, concerned?: Concerned): void {
    const { purpose, application, credential, context, session } = finish;
    this.failures.report(fromBrowser(context, application), {
      tenant_id: application.organizationId,
      application_id: application.id,
      method: 'passkey',
      purpose: finish.reportedAs ?? purpose,
      ...session,
      reason: error.code,
      session_id: session && 'scope' in finish ? finish.scope : undefined,
      user_id: concerned?.userId,
      external_user_id: concerned?.externalUserId,
      user_type: concerned?.userType,
      credential_id: credential.id,
      ...claimedFlags(credential),
    });
  }
}
