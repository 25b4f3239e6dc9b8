import { ceremonyOrigins, fromBrowser, identityCalls, MellonError } from '@mellon/contracts';
import type {
  ApplicationProfile,
  Assertion,
  CallContext,
  Input,
  Output,
  KnownPasskey,
  ProvenPasskey,
} from '@mellon/contracts';
import { Peers } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import type { Request } from './ceremonies.js';
import { FailureReports } from './failure-reports.js';
import { choosePasskey, verifyAssertion } from './webauthn/verify-assertion.js';

/** Proves that somebody holds a passkey. `identity` is asked once: at the start if the user is named, else at the finish. */
@Injectable()
export class PasskeyProofs {
  constructor(
    private readonly peers: Peers,
    private readonly failures: FailureReports,
  ) {}

  async passkeysOf(
    externalUserId: string | undefined,
    application: ApplicationProfile,
    context: CallContext,
  ): Promise<KnownPasskey[] | undefined> {
    if (externalUserId === undefined) return undefined;
    const { passkeys, revoked } = await this.#find({ externalUserId }, application, context);
    if (passkeys.length > 0) return passkeys;
    // Report this, so that support can see why the user's revoked passkey no longer works.
    if (revoked)
      this.failures.report(fromBrowser(context, application), {
        tenant_id: application.organizationId,
        application_id: application.id,
        method: 'passkey',
        purpose: 'sign_in',
        reason: 'no_credentials',
        user_id: revoked.userId,
        external_user_id: revoked.externalUserId,
        user_type: revoked.userType,
      });
    throw new MellonError('no_credentials', 'No passkey is registered under this id.');
  }

  async prove(
    credential: Assertion,
    ceremony: Request & { challenge: string },
    application: ApplicationProfile,
    context: CallContext,
  ): Promise<ProvenPasskey> {
    const { challenge, passkeys } = ceremony;
    ceremony.concerned = passkeys?.[0];
    const found = passkeys
      ? undefined
      : await this.#find({ credentialId: credential.id }, application, context);
    ceremony.concerned ??= found?.revoked;
    const passkey = choosePasskey(
      credential,
      found
        ? { discovered: found.passkeys, revokedHandle: found.revoked?.userHandle }
        : { named: passkeys ?? [] },
    );
    ceremony.concerned = passkey;
    const expected = { challenge, rpId: application.rpId, origins: ceremonyOrigins(application) };
    const proof = await verifyAssertion(credential, passkey, expected);
    const { id: passkeyId, userId, externalUserId, userType } = passkey;
    return { passkeyId, userId, externalUserId, userType, proof };
  }

  #find(
    by: Input<'findPasskeys'>['by'],
    { organizationId, rpId }: ApplicationProfile,
    context: CallContext,
  ): Output<'findPasskeys'> {
    return this.peers.call(identityCalls.findPasskeys, { organizationId, rpId, by }, context);
  }
}
