import { MellonError } from '@mellon/contracts';
import { Database, EventStore, existing, type Sql } from '@mellon/event-store';
import { Clock, StrangerLimits } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { checkFresh } from '../../sign-in/methods/freshness.js';
import { ActiveApplications } from '../../tenancy/applications/active-applications.js';
import { soleConnectionFor } from '../../tenancy/connections/sso-only.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';
import { OwnDomains } from '../../tenancy/own-domains/directory.js';
import type { Account } from '../../users/accounts/account.js';
import { checkWanted, isLaterThan, undoLifetimeSeconds } from '../../users/addresses/decider.js';
import { addressCodes, isTakenByAnother, type AddressCode } from '../../users/addresses/queries.js';
import { Codes } from '../../users/codes/codes.js';
import { guessCode, invalidCode } from '../../users/codes/decider.js';
import { MailAllowance, mailboxOf } from '../../users/codes/mail-allowance.js';
import { sendingLimits } from '../../users/codes/sending-limits.js';
import { codeStream } from '../../users/codes/stream.js';
import { isUndoLink, voidCodes } from '../../users/codes/voiding.js';
import { changeEmail } from '../../users/user/decider.js';
import { verifiedAddress, type User } from '../../users/user/state.js';
import { userStream } from '../../users/user/stream.js';
import type { UserRow } from '../../users/user/tables.js';
import { SelfService, type CurrentUser } from './self-service.js';

// More than one user may ask for, so that nobody alone can keep a mailbox from its owner.
const forOneMailbox = [
  { codes: 20, per: 'day' },
  { codes: 8, per: 'hour' },
] as const;

async function checkMayLeave(sql: Sql, user: User, email: string): Promise<void> {
  if (email !== (user.email ?? user.claimedEmail) && (await soleConnectionFor(sql, user)))
    throw new MellonError(
      'forbidden',
      "The user's domain has one way in, so only an administrator can change the address.",
    );
}

/** How users add, verify and change their address. The code's own record is the pending change. */
@Injectable()
export class OwnAddress {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly selfService: SelfService,
    private readonly organizations: OrganizationDirectory,
    private readonly activeApplications: ActiveApplications,
    private readonly codes: Codes,
    private readonly allowance: MailAllowance,
    private readonly strangers: StrangerLimits,
    private readonly domains: OwnDomains,
    private readonly clock: Clock,
  ) {}

  async pending(self: CurrentUser): Promise<AddressCode | undefined> {
    return (await this.#verifications(self)).find(({ state }) => state === 'live');
  }

  /** Whether the latest code has made the address what it is, as the second half of a double click finds it. */
  async isJustConfirmed(self: CurrentUser): Promise<boolean> {
    const latest = (await this.#verifications(self)).at(-1);
    const user = existing((await this.store.load(userStream, self.userId)).state);
    return latest?.state === 'spent' && latest.email === verifiedAddress(user);
  }

  /** Mails a code to the address. Resolves to when that expires. */
  async ask(self: CurrentUser, email: string): Promise<string> {
    const { applicationId, context } = self;
    const { user, version } = await this.selfService.whileFresh(self, (account) => Promise.resolve(account));
    await checkMayLeave(this.database, user, email);
    checkWanted(user, email, await this.organizations.get(user.organizationId, {}));

    // Anybody can sign up, and then name any mailbox.
    await this.strangers.create('mail', applicationId, context);
    const wait =
      (await this.allowance.take(`email_verification by ${user.id}`, sendingLimits.email_verification)) ??
      (await this.allowance.take(
        `email_verification to ${user.organizationId} ${mailboxOf(email)}`,
        forOneMailbox,
      ));
    if (wait !== undefined)
      throw new MellonError(
        'rate_limit_exceeded',
        'No code was sent, because too many have been asked for.',
        {
          retryAfterSeconds: wait,
        },
      );

    const { expiresAt } = await this.codes.send(
      user,
      {
        applicationId,
        purpose: 'email_verification',
        to: email,
        by: 'backend',
        facts: { userVersion: version },
      },
      context,
      (transaction) =>
        this.selfService.changeWithin(transaction, self, (account, { session }) =>
          checkFresh(session, account),
        ),
    );
    return expiresAt;
  }

  /** The session need not be fresh any longer: the code went where a fresh one sent it. */
  async confirm(self: CurrentUser, digits: string): Promise<void> {
    const code = await this.pending(self);
    if (!code) throw invalidCode();
    const application = await this.activeApplications.get(code.applicationId);
    await this.strangers.create('address_guess', application.id, self.context);
    const isTaken = await this.codes.guess(
      { application, purpose: 'email_verification', user: self.userId, digits },
      self.context,
      async (right, user) => {
        // The digits are those of a newer code, which is for another address.
        if (right.state.id !== code.id) throw invalidCode();
        if (!(await isTakenByAnother(this.database, user, code.email))) {
          await this.#change(self, user, code);
          return false;
        }
        await this.store.append([right], self.context);
        return true;
      },
    );
    if (isTaken)
      throw new MellonError('email_already_taken', 'Another user of the organization has this address.');
  }

  async #change(self: CurrentUser, user: UserRow, code: AddressCode): Promise<void> {
    const old = verifiedAddress(user);
    const codes = await addressCodes(this.store, this.database, user.id, this.clock.timestamp());
    // Going back to an address that has an undo link is the owner's doing, and the address between may be an intruder's.
    const returningTo = codes.find((each) => isUndoLink(each) && each.email === code.email);
    const work = async (account: Account): Promise<void> => {
      if (verifiedAddress(account.user) !== old) throw invalidCode();
      await checkMayLeave(account.sql, account.user, code.email);
      await this.#apply(account, self, code);
      if (returningTo)
        await account.commit(
          await voidCodes(account, (each) => isUndoLink(each) && isLaterThan(each, returningTo)),
        );
    };
    if (old === undefined || old === code.email || returningTo) return this.selfService.change(self, work);

    const organization = await this.organizations.get(user.organizationId, {});
    const link = {
      url: `${await this.domains.linkBase(organization, code.applicationId)}/undo-email`,
      lifetimeSeconds: undoLifetimeSeconds,
      message: code.email,
    };
    const { applicationId, userVersion } = code;
    await this.codes.send(
      user,
      { applicationId, purpose: 'email_undo', to: old, by: 'backend', link, facts: { userVersion } },
      self.context,
      (transaction) => this.selfService.changeWithin(transaction, self, work),
    );
  }

  async #apply(account: Account, { sessionId }: CurrentUser, { id, email }: AddressCode): Promise<void> {
    await account.commit([
      await account.decide(codeStream, id, (code) => guessCode(code, true, account.now)),
      account.change(changeEmail(account.user, { email, emailVerified: true })),
    ]);
    if (email !== account.user.email)
      await account.commit(
        await account.consequencesOf({ type: 'address_distrusted', by: 'user', except: sessionId }),
      );
  }

  async #verifications({ userId }: CurrentUser): Promise<AddressCode[]> {
    const codes = await addressCodes(this.store, this.database, userId, this.clock.timestamp());
    return codes.filter(({ purpose }) => purpose === 'email_verification');
  }
}
