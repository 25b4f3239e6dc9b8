import type { CallContext, Enrollee, NewPasskey } from '@mellon/contracts';
import type { Change } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import type { ActiveApplication } from '../../tenancy/applications/active-applications.js';
import type { Account } from '../../users/accounts/account.js';
import type { AccessFacts } from '../../users/assignments/client-access.js';
import { isUndoLink, voidCodes } from '../../users/codes/voiding.js';
import { endOfWait } from '../../users/passkeys/action-signers.js';
import { addPasskey, recover } from '../../users/passkeys/decider.js';
import { splitNewPasskey } from '../../users/passkeys/new-passkey.js';
import { userDetailsOf } from '../../users/passkeys/user-details.js';
import { voidLinks } from '../../users/tickets/voiding.js';
import type { RecoveryMethod } from '../../users/user/events.js';
import { livePasskeys, type User } from '../../users/user/state.js';
import { SignInPipeline } from '../pipeline/pipeline.js';
import { checkProof, passkeyUse, type SignInChannel } from '../pipeline/passkey-rules.js';

export interface Enrolling<Result> {
  application: ActiveApplication;
  passkey: NewPasskey;
  channel: SignInChannel<Result>;
  /** The ticket or the code, being spent. */
  spent: Change;
  /** The ticket is one of the links that were mailed, and the others go with it. */
  byLink?: boolean;
  recovery?: RecoveryMethod;
  /** No backend has vouched for this recovery, so its passkey waits before it signs actions. */
  isSelfStarted?: boolean;
  /** For a hosted login, whose client asks about them. */
  access?: AccessFacts;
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
  constructor(private readonly pipeline: SignInPipeline) {}

  async complete<Result>(
    account: Account,
    enrolling: Enrolling<Result>,
    context: CallContext,
  ): Promise<Result> {
    const { application, passkey, channel, spent, recovery } = enrolling;
    const { user, now } = account;
    checkProof(application, passkey);

    const { facts, usageRow } = splitNewPasskey(passkey, now);
    const use = passkeyUse(facts.passkeyId, passkey);
    const enrollmentId = recovery === 'enrollment_url' ? spent.state.id : undefined;
    const changed = account.change(
      recovery
        ? recover(
            user,
            facts,
            {
              applicationId: application.id,
              method: recovery,
              enrollmentId,
              passkey: use,
            },
            enrolling.isSelfStarted ? endOfWait(now) : undefined,
          )
        : addPasskey(user, facts, { by: 'ticket', applicationId: application.id }),
    );
    const voided = recovery
      ? [
          ...(await account.consequencesOf({ type: 'shut_out', by: 'recovery', except: spent.state.id })),
          // Somebody has checked who gets a recovery link, so no mailbox may undo it afterwards.
          ...(recovery === 'enrollment_url' ? await voidCodes(account, isUndoLink) : []),
        ]
      : [
          // An invitation lasts until its reader has a way in.
          ...(await voidCodes(account, ({ purpose }) => purpose === 'invitation')),
          ...(enrolling.byLink ? await voidLinks(account, spent.state.id) : []),
        ];

    return this.pipeline.signIn(
      {
        application,
        user,
        access: enrolling.access,
        recovery,
        authentication: {
          occasion: user.passkeys.length === 0 ? 'sign_up' : 'sign_in',
          method: channel.method,
          passkey: use,
          risks: [],
        },
        sessionId: channel.sessionId,
        now,
        alongside: [spent, ...voided, changed],
        primaryRows: [usageRow],
        within: account.sql,
      },
      channel.delivery,
      context,
    );
  }
}
