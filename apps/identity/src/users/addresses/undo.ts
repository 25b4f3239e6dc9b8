import { randomBytes } from 'node:crypto';
import type { CallContext } from '@mellon/contracts';
import { Injectable } from '@nestjs/common';
import { act } from '../../kernel/audit/acts.js';
import { soleConnectionFor } from '../../tenancy/connections/sso-only.js';
import type { Account } from '../accounts/account.js';
import { Accounts } from '../accounts/accounts.js';
import { invalidCode } from '../codes/decider.js';
import { codeStream } from '../codes/stream.js';
import { isUndoLink, voidCodes } from '../codes/voiding.js';
import { removeFactor, replaceRecoveryCodes } from '../factors/changes.js';
import { policyOverMailbox } from '../factors/company-policies.js';
import { revokePasskey } from '../passkeys/decider.js';
import { removePassword } from '../passwords/changes.js';
import { changeEmail } from '../user/decider.js';
import type { UserEvent } from '../user/events.js';
import { unlinkIdentity } from '../user/identities.js';
import { moveUser } from '../user/lifecycle.js';
import type { User } from '../user/state.js';
import { idsOf } from '../user/subject.js';
import {
  claimUndoLink,
  isLaterThan,
  mayStartOverAfter,
  needsAdministrator,
  withOlderWaysIn,
  type RecoveryRules,
  type Removals,
} from './decider.js';
import { addedSinceLink, isTakenByAnother, type AddressCode } from './queries.js';

export interface Undoing {
  link: AddressCode;
  rules: RecoveryRules;
  /** The user wants their older passkeys and password removed too. */
  startOver: boolean;
}

/** A suspension stays, but under this reason, so that the directory or import which made it no longer lifts it. */
const holdForReview = (user: User, reason: string): UserEvent[] =>
  user.status === 'suspended'
    ? [{ type: 'user.status_changed', data: { status: 'suspended' }, personal: { reason } }]
    : moveUser(user, 'locked', reason);

/** Gives an account back to whoever reads its earlier address. */
@Injectable()
export class AddressUndo {
  constructor(private readonly accounts: Accounts) {}

  /** Resolves to the user as they were before. */
  undo({ link, rules, startOver }: Undoing, context: CallContext): Promise<User> {
    return this.accounts.lock(link.userId, context, async (account) => {
      const { user, sql, now } = account;
      if (user.adminRoles.length > 0) throw invalidCode();
      await account.commit([await account.decide(codeStream, link.id, (code) => claimUndoLink(code, now))]);

      const added = await addedSinceLink(sql, user, link);

      const twoFactorPolicy = await policyOverMailbox(sql, user.id, rules.twoFactorPolicy);
      const removals =
        startOver && mayStartOverAfter(user, added, { ...rules, twoFactorPolicy })
          ? withOlderWaysIn(user, added)
          : added;
      // If another user has the old address by now, the intruder's must go all the same.
      const restored = !(await isTakenByAnother(sql, user, link.email));
      const obstacle = (await soleConnectionFor(sql, user))
        ? 'the user was under "SSO only"'
        : needsAdministrator(user, removals, rules.twoFactorPolicy) &&
          'no second factor that is surely theirs is left';
      await account.commit([
        account.change([
          ...changeEmail(user, { email: restored ? link.email : null, emailVerified: restored }),
          ...removals.passkeys.flatMap((passkey) => revokePasskey(passkey, 'recovery')),
          ...removals.identities.flatMap((identity) => unlinkIdentity(user, identity, 'recovery')),
          ...(obstacle ? holdForReview(user, `A change of address was undone, and ${obstacle}.`) : []),
        ]),
        ...(await account.consequencesOf({ type: 'shut_out', by: 'recovery', except: link.id })),
        ...(await voidCodes(account, (code) => isUndoLink(code) && isLaterThan(code, link))),
        act({ type: 'user.email_change_undone', data: { ...idsOf(link), restored } }, now),
      ]);
      await this.#removeSecrets(account, removals);
      return user;
    });
  }

  /** Each of these changes the user's stream, and so starts from the account as the one before has left it. */
  async #removeSecrets(locked: Account, { password, factor, recoveryCodes }: Removals): Promise<void> {
    const current = (): Promise<Account> => this.accounts.lockWithin(locked, locked.user.id);
    if (password) await locked.commit(await removePassword(await current(), { by: 'recovery' }));
    if (factor) await locked.commit([await removeFactor(await current(), undefined)]);
    if (recoveryCodes)
      await locked.commit([
        await replaceRecoveryCodes(await current(), { codes: [], hashes: [], salt: randomBytes(16) }),
      ]);
  }
}
