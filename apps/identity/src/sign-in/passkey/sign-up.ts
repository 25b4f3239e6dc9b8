import { isUuid, type ApplicationProfile, type CallContext, type Input } from '@mellon/contracts';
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
import { splitNewPasskey } from '../../users/passkeys/new-passkey.js';
import { checkSignUp, signUp, type SignUpRequest } from '../../users/user/decider.js';
import { userStream } from '../../users/user/stream.js';
import { SignInPipeline } from '../pipeline/pipeline.js';
import { checkProof, passkeyUse, type SignInChannel } from '../pipeline/passkey-rules.js';

type ApplicationAndId = ProfiledApplication & { idTaken: boolean };

// This gives the clear answer early. What settles a race is the unique index on the external id.
const applicationAndId = `
  select ${activeApplicationColumns}, ${profileJson} as profile,
    exists (select from identity.users u where u.organization_id = o.id and u.external_id = $2)
      or exists (select from identity.users u where u.organization_id = o.id and u.id = $3) as "idTaken"
  from ${activeApplicationTables} where a.id = $1`;

@Injectable()
export class SignUp {
  constructor(
    private readonly database: Database,
    private readonly pipeline: SignInPipeline,
    private readonly clock: Clock,
  ) {}

  async check(input: Input<'checkSignUp'>): Promise<ApplicationProfile> {
    const { application, request } = await this.#read(input);
    checkSignUp(request);
    return application.profile;
  }

  async attempt<Result>(
    input: Omit<Input<'signUp'>, 'options'>,
    context: CallContext,
    { method, sessionId, delivery }: SignInChannel<Result>,
  ): Promise<Result> {
    const { userId, passkey } = input;
    const { application, request } = await this.#read(input);
    checkProof(application, passkey);

    const now = this.clock.timestamp();
    const { facts, usageRow } = splitNewPasskey(passkey, now);
    const user = change(newStream(userStream, userId), signUp(request, facts), now);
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
  ): Promise<{ application: ApplicationAndId; request: SignUpRequest }> {
    const { applicationId, externalUserId: externalId } = input;
    const [application] = await this.database.query<ApplicationAndId>(applicationAndId, [
      applicationId,
      externalId,
      externalId !== undefined && isUuid(externalId) ? externalId : null,
    ]);
    checkApplicationActive(application);
    const { organizationId, registration, idTaken } = application;
    return {
      application,
      request: { organizationId, applicationId, registration, externalId, idTaken, vouched: input.vouched },
    };
  }
}
