import { isUuid } from '@mellon/contracts';
import type { ApplicationProfile, CallContext, Input, SignedIn } from '@mellon/contracts';
import { change, Database, newStream, retryOnConflict } from '@mellon/event-store';
import { Clock } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { profileJson } from '../applications/profile.js';
import { checkSignUp, signUp, type SignUpRequest } from '../users/decider.js';
import { splitNewPasskey } from '../passkeys/new-passkey.js';
import { userStream } from '../users/stream.js';
import { entranceColumns, Entrances, entranceTables, type ProfiledEntrance } from './entrances.js';
import { checkOpen, checkProof, passkeyUse, type Way } from './rules.js';

type EntranceAndId = ProfiledEntrance & { idTaken: boolean };

// This gives the clear answer early. What settles a race is the unique index on the external id.
const entranceAndId = `
  select ${entranceColumns}, ${profileJson} as profile,
    exists (select from identity.users u where u.organization_id = o.id and u.external_id = $2)
      or exists (select from identity.users u where u.organization_id = o.id and u.id = $3) as "idTaken"
  from ${entranceTables} where a.id = $1`;

@Injectable()
export class SignUp {
  constructor(
    private readonly database: Database,
    private readonly entrances: Entrances,
    private readonly clock: Clock,
  ) {}

  async check(input: Input<'checkSignUp'>): Promise<ApplicationProfile> {
    const { entrance, request } = await this.#read(input);
    checkSignUp(request);
    return entrance.profile;
  }

  complete(input: Input<'signUp'>, context: CallContext): Promise<SignedIn> {
    return retryOnConflict(() => this.attempt(input, context, { method: 'passkey' }));
  }

  async attempt(input: Input<'signUp'>, context: CallContext, { method, sessionId }: Way): Promise<SignedIn> {
    const { userId, passkey, wishes } = input;
    const { entrance, request } = await this.#read(input);
    checkProof(entrance, passkey);

    const now = this.clock.timestamp();
    const { facts, usageRow } = splitNewPasskey(passkey, now);
    const user = change(newStream(userStream, userId), signUp(request, facts), now);
    return this.entrances.admit(
      {
        entrance,
        user: user.state,
        authentication: {
          occasion: 'sign_up',
          method,
          passkey: passkeyUse(facts.passkeyId, passkey),
          risks: [],
        },
        sessionId,
        wishes,
        now,
        alongside: [user],
        primaryRows: [usageRow],
      },
      context,
    );
  }

  async #read(input: Input<'checkSignUp'>): Promise<{ entrance: EntranceAndId; request: SignUpRequest }> {
    const { applicationId, externalUserId: externalId } = input;
    const [entrance] = await this.database.query<EntranceAndId>(entranceAndId, [
      applicationId,
      externalId,
      externalId !== undefined && isUuid(externalId) ? externalId : null,
    ]);
    checkOpen(entrance);
    const { organizationId, registration, idTaken } = entrance;
    return {
      entrance,
      request: { organizationId, applicationId, registration, externalId, idTaken, vouched: input.vouched },
    };
  }
}
