import { randomUUIDv7 } from 'node:crypto';
import { checkNewNames, MellonError, type CallContext, type UserProfile } from '@mellon/contracts';
import { addSeconds, Clock, seconds, ShortLivedStore, StrangerLimits } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { Acts } from '../../kernel/audit/acts.js';
import { SealedStore } from '../../kernel/sealed-store.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';
import { codeLifetimeSeconds, invalidCode, mostGuesses } from '../codes/decider.js';
import { CodeDigits } from '../codes/digits.js';
import { MailAllowance, mailboxOf } from '../codes/mail-allowance.js';
import { signInFailed } from '../lockout/sign-in-failed.js';
import { UserDirectory } from '../user/directory.js';
import { checkNamesGiven, checkSignUp, type Applicant } from './decider.js';

/** A sign-up by address, from its form until its user exists. */
export interface PendingSignUp extends Applicant {
  organizationId: string;
  email: string;
  /** The id that the user will have, so that one sign-up makes one user at most. */
  userId: string;
  codeId: string;
  isProved: boolean;
  expiresAt: string;
}

/** Whoever started a sign-up knows its secret, and it is found under no other application. */
export interface SignUpKey {
  applicationId: string;
  secret: string;
}

export interface SignUpForm {
  organizationId: string;
  email: string;
  profile: Partial<UserProfile>;
  termsAccepted?: boolean;
}

const secondsToFinish = 30 * seconds.minute;
const forOneAddress = [
  { codes: 5, per: 'hour' },
  { codes: 10, per: 'day' },
] as const;
// Developers sign up with many tags on purpose.
const forOneMailbox = [
  { codes: 15, per: 'hour' },
  { codes: 50, per: 'day' },
] as const;

const kindOf = (applicationId: string): string => `sign-up:${applicationId}`;

/** Proves the address of somebody who signs up. Nothing of them reaches the database meanwhile. */
@Injectable()
export class PendingSignUps {
  constructor(
    private readonly organizations: OrganizationDirectory,
    private readonly users: UserDirectory,
    private readonly allowance: MailAllowance,
    private readonly digits: CodeDigits,
    private readonly sealed: SealedStore,
    private readonly shortLived: ShortLivedStore,
    private readonly strangers: StrangerLimits,
    private readonly acts: Acts,
    private readonly clock: Clock,
  ) {}

  /** Mails a code. A known address takes the same steps, and only its mail says so. */
  async start(
    key: SignUpKey,
    { organizationId, email, profile, termsAccepted }: SignUpForm,
    context: CallContext,
  ): Promise<PendingSignUp> {
    const { applicationId } = key;
    const rules = await this.organizations.get(organizationId, {});
    const applicant = { email, profile, termsUrl: (termsAccepted && rules.termsUrl) || undefined };
    checkSignUp({ ...applicant, organizationId, applicationId, rules });
    checkNamesGiven(rules, profile);
    checkNewNames(profile);

    const pending: PendingSignUp = {
      ...applicant,
      organizationId,
      userId: randomUUIDv7(),
      codeId: randomUUIDv7(),
      isProved: false,
      expiresAt: addSeconds(this.clock.now(), codeLifetimeSeconds).toISOString(),
    };
    await this.strangers.keep(JSON.stringify(pending), context);
    await this.#checkAllowance(organizationId, email);
    await this.digits.generate(pending.codeId, email);
    await this.#save(key, pending);

    const owner = await this.users.withAddress(organizationId, email);
    await this.acts.record(
      {
        type: 'mail.requested',
        data: {
          tenant_id: organizationId,
          application_id: applicationId,
          user_id: owner?.id ?? pending.userId,
          kind: owner ? 'account_exists' : 'sign_up_code',
          code_id: pending.codeId,
          expires_at: pending.expiresAt,
        },
      },
      context,
    );
    return pending;
  }

  /** It finds one whose code has expired too, so that a new code can be sent without the form. */
  find({ applicationId, secret }: SignUpKey): Promise<PendingSignUp | undefined> {
    return this.sealed.get(kindOf(applicationId), secret);
  }

  /** The right code can be given again, as after a reload. Only its reader learns that the address has an account. */
  async prove(key: SignUpKey, code: string, context: CallContext): Promise<void> {
    const pending = await this.#unexpired(key);
    const { codeId, isProved } = pending;
    if (!isProved) await this.#countGuess(key, codeId, context);
    if (!(await this.digits.match(codeId, code))) {
      const failure = { method: 'email_code', purpose: 'sign_up', reason: 'invalid_or_expired_code' };
      if (!isProved)
        await this.acts.record(
          signInFailed({ ...pending, applicationId: key.applicationId }, failure),
          context,
        );
      throw invalidCode();
    }

    if (!isProved) {
      await this.digits.prolong(codeId, secondsToFinish);
      const expiresAt = addSeconds(this.clock.now(), secondsToFinish).toISOString();
      await this.#save(key, { ...pending, isProved: true, expiresAt });
    }
    await this.#checkAddressFree(pending);
  }

  /** The sign-up, if its user may be created now. */
  async proved(key: SignUpKey): Promise<PendingSignUp> {
    const pending = await this.#unexpired(key);
    if (!pending.isProved) throw invalidCode();
    await this.#checkAddressFree(pending);
    return pending;
  }

  /** A guess is counted before it is judged, so that no number of them at once gets more than the limit judged. */
  async #countGuess({ applicationId }: SignUpKey, codeId: string, context: CallContext): Promise<void> {
    await this.strangers.create('address_guess', applicationId, context);
    const { count } = await this.shortLived.tally(`sign-up-guesses:${codeId}`, codeLifetimeSeconds * 1000);
    if (count > mostGuesses) throw invalidCode();
  }

  async #unexpired(key: SignUpKey): Promise<PendingSignUp> {
    const pending = await this.find(key);
    if (!pending || pending.expiresAt <= this.clock.timestamp()) throw invalidCode();
    return pending;
  }

  // This gives the clear answer early. What settles a race is the unique index on the address.
  async #checkAddressFree({ organizationId, email }: PendingSignUp): Promise<void> {
    if (await this.users.withAddress(organizationId, email))
      throw new MellonError('email_already_taken', 'This address has an account already. Sign in instead.');
  }

  async #checkAllowance(organizationId: string, email: string): Promise<void> {
    const retryAfterSeconds =
      (await this.allowance.take(`sign_up ${organizationId} ${email}`, forOneAddress)) ??
      (await this.allowance.take(`sign_up mailbox ${organizationId} ${mailboxOf(email)}`, forOneMailbox));
    if (retryAfterSeconds !== undefined)
      throw new MellonError(
        'rate_limit_exceeded',
        'Too many codes have been asked for this address, so none was sent.',
        { retryAfterSeconds },
      );
  }

  #save({ applicationId, secret }: SignUpKey, pending: PendingSignUp): Promise<void> {
    return this.sealed.put(kindOf(applicationId), secret, pending, secondsToFinish);
  }
}
