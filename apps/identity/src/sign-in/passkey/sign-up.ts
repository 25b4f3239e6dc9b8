import { isUuid, type CallContext, type Input, type Output, type SignUpRules } from '@mellon/contracts';
import { change, Database, newStream } from '@mellon/event-store';
import { Clock } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import {
  activeApplicationColumns,
  activeApplicationTables,
  checkApplicationActive,
  type ProfiledApplication,
} from '../../tenancy/applications/active-applications.js';
import { profileJson } from '../../tenancy/applications/profile.js';
import type { DomainRules } from '../../tenancy/organizations/sign-up-rules.js';
import { splitNewPasskey } from '../../users/passkeys/new-passkey.js';
import { userDetailsOf } from '../../users/passkeys/user-details.js';
import { checkSignUp, type SignUpRequest } from '../../users/sign-ups/decider.js';
import { PendingSignUps, type PendingSignUp } from '../../users/sign-ups/pending-sign-ups.js';
import { passkeyAdded } from '../../users/user/decider.js';
import { userStream } from '../../users/user/stream.js';
import { Newcomers } from '../hooks/newcomers.js';
import { SignInPipeline } from '../pipeline/pipeline.js';
import { checkProof, passkeyUse, type SignInChannel } from '../pipeline/passkey-rules.js';

type ApplicationAndId = ProfiledApplication &
  DomainRules &
  Pick<SignUpRules, 'termsUrl'> & { idTaken: boolean };

// This gives the clear answer early. What settles a race is the unique index on the external id.
const applicationAndId = `
  select ${activeApplicationColumns}, ${profileJson} as profile, o.terms_url as "termsUrl",
    o.allowed_email_domains as "allowedEmailDomains", o.blocked_email_domains as "blockedEmailDomains",
    exists (select from identity.users u where u.organization_id = o.id and u.external_id = $2)
      or exists (select from identity.users u where u.organization_id = o.id and u.id = $3) as "idTaken"
  from ${activeApplicationTables} where a.id = $1`;

@Injectable()
export class SignUp {
  constructor(
    private readonly database: Database,
    private readonly pipeline: SignInPipeline,
    private readonly pendingSignUps: PendingSignUps,
    private readonly newcomers: Newcomers,
    private readonly clock: Clock,
  ) {}

  async check(input: Input<'checkSignUp'>): Output<'checkSignUp'> {
    const { application, request } = await this.#read(input);
    checkSignUp(request);
    const { email, profile = {} } = request;
    const userDetails =
      email === undefined ? undefined : userDetailsOf({ externalId: email, email, profile });
    return { application: application.profile, userDetails };
  }

  async attempt<Result>(
    input: Omit<Input<'signUp'>, 'options'>,
    context: CallContext,
    { method, sessionId, delivery }: SignInChannel<Result>,
  ): Promise<Result> {
    const { passkey } = input;
    const { application, request, userId = input.userId } = await this.#read(input);
    checkProof(application, passkey);

    const now = this.clock.timestamp();
    const { facts, usageRow } = splitNewPasskey(passkey, now);
    const wayIn = [passkeyAdded(facts, { by: 'sign_up', applicationId: application.id })];
    const newcomer = {
      id: userId,
      request,
      wayIn,
      method,
      hooks: application.hooks,
      client: delivery.login?.client,
    };
    const user = change(newStream(userStream, userId), await this.newcomers.admit(newcomer, context), now);
    return this.pipeline.signIn(
      {
        application,
        user: user.state,
        authentication: {
          occasion: 'sign_up',
          method,
          passkey: passkeyUse(facts.passkeyId, passkey),
          risks: [],
        },
        sessionId,
        now,
        alongside: [user],
        primaryRows: [usageRow],
      },
      delivery,
      context,
    );
  }

  async #read(
    input: Input<'checkSignUp'>,
  ): Promise<{ application: ApplicationAndId; request: SignUpRequest; userId?: string }> {
    const { applicationId, externalUserId: externalId, signUpId: secret, vouched } = input;
    const [application] = await this.database.query<ApplicationAndId>(applicationAndId, [
      applicationId,
      externalId,
      externalId !== undefined && isUuid(externalId) ? externalId : null,
    ]);
    checkApplicationActive(application);
    const { organizationId, idTaken } = application;
    const {
      userId,
      email,
      profile,
      termsUrl = (input.termsAccepted && application.termsUrl) || undefined,
    }: Partial<PendingSignUp> = secret === undefined
      ? {}
      : await this.pendingSignUps.proved({ applicationId, secret });
    const request = {
      organizationId,
      applicationId,
      rules: application,
      externalId,
      idTaken,
      vouched,
      email,
      profile,
      termsUrl,
    };
    return { application, request, userId };
  }
}
