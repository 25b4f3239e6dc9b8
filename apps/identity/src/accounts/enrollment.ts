import type { CallContext, Enrollee, NewPasskey, SessionWishes, SignedIn } from '@mellon/contracts';
import type { Change } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { addPasskey, recover } from '../passkeys/decider.js';
import { splitNewPasskey } from '../passkeys/new-passkey.js';
import { userDetailsOf } from '../passkeys/user-details.js';
import { Entrances } from '../sign-in/entrances.js';
import { checkProof, passkeyUse, type Entrance, type Way } from '../sign-in/rules.js';
import type { RecoveryMethod } from '../users/events.js';
import { livePasskeys, type User } from '../users/state.js';
import type { Account } from './account.js';

export interface Enrolling {
  entrance: Entrance;
  passkey: NewPasskey;
  wishes: SessionWishes;
  way: Way;
  /** The ticket or the code, being spent. */
  spent: Change;
  /** The ticket is one of the links that were mailed, and the others go with it. */
  byLink?: boolean;
  recovery?: RecoveryMethod;
}

/** In a recovery nothing is excluded: the old passkey may still sit, revoked, in the password manager that is used again. */
export function describeEnrollee(
  user: User,
  application: Enrollee['application'],
  { recovering = false } = {},
): Enrollee {
  const exclude = recovering ? [] : livePasskeys(user, application.rpId);
  return {
    application,
    userId: user.id,
    externalUserId: user.externalId,
    userType: user.userType,
    userDetails: userDetailsOf(user),
    exclude: exclude.map(({ credentialId, transports }) => ({ credentialId, transports })),
  };
}

/** How a ticket and a recovery both end: one append adds the passkey, spends what allowed it, and opens a session. */
@Injectable()
export class Enrollment {
  constructor(private readonly entrances: Entrances) {}

  async complete(account: Account, enrolling: Enrolling, context: CallContext): Promise<SignedIn> {
    const { entrance, passkey, wishes, way, spent, recovery } = enrolling;
    const { user, now } = account;
    checkProof(entrance, passkey);

    const { facts, usageRow } = splitNewPasskey(passkey, now);
    const use = passkeyUse(facts.passkeyId, passkey);
    const enrollmentId = recovery === 'enrollment_url' ? spent.state.id : undefined;
    const changed = account.change(
      recovery
        ? recover(user, facts, { applicationId: entrance.id, method: recovery, enrollmentId, passkey: use })
        : addPasskey(user, facts, { by: 'ticket', applicationId: entrance.id }),
    );
    const voided = recovery
      ? await account.shutOut('recovery', spent.state.id)
      : [
          // An invitation lasts until its reader has a way in.
          ...(await account.voidCodes({ purpose: 'invitation' })),
          ...(enrolling.byLink ? await account.voidLinks(spent.state.id) : []),
        ];

    return this.entrances.admit(
      {
        entrance,
        user,
        authentication: {
          occasion: user.passkeys.length === 0 ? 'sign_up' : 'sign_in',
          method: way.method,
          passkey: use,
          risks: [],
        },
        sessionId: way.sessionId,
        wishes,
        now,
        alongside: [spent, ...voided, changed],
        primaryRows: [usageRow],
        within: account.sql,
      },
      context,
    );
  }
}
