import {
  MellonError,
  type CallContext,
  type Input,
  type KnownPasskey,
  type Output,
  type PasskeyProof,
  type SecondFactor,
  type UserType,
} from '@mellon/contracts';
import { Database, Lookup, type Precondition } from '@mellon/event-store';
import { Clock } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import {
  activeApplicationColumns,
  activeApplicationTables,
  checkApplicationActive,
  type ActiveApplication,
} from '../../tenancy/applications/active-applications.js';
import type { Risk } from '../../tokens/sessions/events.js';
import { isVouched, type AccessFacts } from '../../users/assignments/client-access.js';
import { isAssigned } from '../../users/assignments/held-roles.js';
import { currentDetailsOf, type Named } from '../../users/passkeys/user-details.js';
import { checkActive } from '../../users/user/decider.js';
import type { UserStatus } from '../../users/user/state.js';
import { SignInPipeline } from '../pipeline/pipeline.js';
import {
  assessRisks,
  checkProof,
  passkeyUse,
  type PasskeyRecord,
  type SignInChannel,
} from '../pipeline/passkey-rules.js';

export type ProvenPasskey = Omit<Input<'signInWithPasskey'>, 'options'>;

interface Holder extends PasskeyRecord, Named, AccessFacts {
  id: string;
  externalId: string;
  userType: UserType;
  status: UserStatus;
  secondFactor: SecondFactor | null;
}

const passkeysWhere = (condition: string): string => `
  select p.id, p.credential_id as "credentialId", p.public_key as "publicKey", p.user_handle as "userHandle",
    p.transports, u.id as "userId", u.external_id as "externalUserId", u.user_type as "userType"
  from identity.passkeys p join identity.users u on u.id = p.user_id
  where p.rp_id = $2 and ${condition}`;
const byCredentialId = 'p.organization_id = $1 and p.credential_id = $3';
const byExternalId = 'u.organization_id = $1 and u.external_id = $3';
const live = (condition: string): string => passkeysWhere(`${condition} and p.revoked_at is null`);
const oneRevoked = (condition: string): string =>
  passkeysWhere(`${condition} and p.revoked_at is not null limit 1`);

const applicationAndHolder = `
  select ${activeApplicationColumns}, (
    select json_build_object('id', u.id, 'externalId', u.external_id, 'userType', u.user_type, 'status', u.status,
      'secondFactor', u.second_factor, 'email', u.email, 'profile', u.profile,
      'vouched', ${isVouched}, 'assigned', ${isAssigned('a.id')}, 'signCount', pu.sign_count, 'backupEligible', pu.backup_eligible)
    from identity.passkeys p
    join identity.users u on u.id = p.user_id
    join identity.passkey_usage pu on pu.passkey_id = p.id
    where p.id = $2 and p.organization_id = o.id and p.revoked_at is null) as holder
  from ${activeApplicationTables} where a.id = $1`;

/**
 * The locks order this sign-in against a suspension or revocation, which locks the user first too: either
 * that waits and then sees this session, or this waits and then sees that it may not open one.
 */
function stillHolds(holder: Holder, passkeyId: string, proof: PasskeyProof, now: string): Precondition {
  return {
    text: `
      holder as (select id from identity.users where id = $1 and status = 'active' for share),
      passkey as (
        select id from identity.passkeys
        where id = $2 and user_id = (select id from holder) and revoked_at is null for share),
      precondition as (
        update identity.passkey_usage
        set sign_count = greatest(sign_count, $4), backup_eligible = $5, backed_up = $6, last_used_at = $7
        where passkey_id = (select id from passkey) and sign_count = $3 returning 1)`,
    values: [
      holder.id,
      passkeyId,
      holder.signCount,
      proof.signCount,
      proof.backupEligible,
      proof.backedUp,
      now,
    ],
  };
}

@Injectable()
export class PasskeySignIn {
  readonly #passkeys: Lookup<KnownPasskey>;
  readonly #holders: Lookup<ActiveApplication & { holder: Holder | null }>;

  constructor(
    private readonly database: Database,
    private readonly pipeline: SignInPipeline,
    private readonly clock: Clock,
  ) {
    this.#passkeys = new Lookup(database.brief, ['uuid', 'text', 'text'], live(byCredentialId));
    this.#holders = new Lookup(database.brief, ['uuid', 'uuid'], applicationAndHolder);
  }

  async find({ organizationId, rpId, by }: Input<'findPasskeys'>): Output<'findPasskeys'> {
    const isNamed = 'externalUserId' in by;
    const values = [organizationId, rpId, isNamed ? by.externalUserId : by.credentialId];
    const passkeys = await (isNamed
      ? this.database.query<KnownPasskey>(live(byExternalId), values)
      : this.#passkeys.find(...values));
    if (passkeys.length > 0) return { passkeys };
    const [revoked] = await this.database.query<KnownPasskey>(
      oneRevoked(isNamed ? byExternalId : byCredentialId),
      values,
    );
    return { passkeys, revoked };
  }

  async attempt<Result>(
    input: ProvenPasskey,
    context: CallContext,
    { method, sessionId, delivery }: SignInChannel<Result>,
  ): Promise<{ delivered: Result; userDetails: ReturnType<typeof currentDetailsOf> }> {
    const { passkeyId, proof } = input;
    const now = this.clock.timestamp();
    const { application, holder, risks, precondition } = await this.recheck(input, now);
    const delivered = await this.pipeline.signIn(
      {
        application,
        user: holder,
        access: holder,
        authentication: {
          occasion: 'sign_in',
          method,
          passkey: passkeyUse(passkeyId, proof),
          risks,
        },
        sessionId,
        now,
        precondition,
      },
      delivery,
      context,
    );
    return { delivered, userDetails: currentDetailsOf(holder) };
  }

  /** Checks a proof against the current application, user and passkey. Whatever it allows must commit under the precondition. */
  async recheck(
    { applicationId, passkeyId, proof }: ProvenPasskey,
    now: string,
  ): Promise<{ application: ActiveApplication; holder: Holder; risks: Risk[]; precondition: Precondition }> {
    const [application] = await this.#holders.find(applicationId, passkeyId);
    checkApplicationActive(application);
    checkProof(application, proof);
    const { holder } = application;
    if (!holder) throw new MellonError('credential_not_found', 'This passkey is no longer registered.');
    checkActive(holder);
    return {
      application,
      holder,
      risks: assessRisks(holder, proof),
      precondition: stillHolds(holder, passkeyId, proof, now),
    };
  }
}
