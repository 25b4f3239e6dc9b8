import { identityCalls, MellonError } from '@mellon/contracts';
import type {
  ApplicationProfile,
  Assertion,
  CallContext,
  Input,
  KnownPasskey,
  ProvenPasskey,
} from '@mellon/contracts';
import { Peers } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import type { Request } from './ceremonies.js';
import { choosePasskey, verifyAssertion } from './webauthn/verify-assertion.js';

/** Proves that somebody holds a passkey. `identity` is asked once: at the start if the user is named, else at the finish. */
@Injectable()
export class PasskeyProofs {
  constructor(private readonly peers: Peers) {}

  async passkeysOf(
    externalUserId: string | undefined,
    application: ApplicationProfile,
    context: CallContext,
  ): Promise<KnownPasskey[] | undefined> {
    if (externalUserId === undefined) return undefined;
    const passkeys = await this.#find({ externalUserId }, application, context);
    if (passkeys.length === 0)
      throw new MellonError('no_credentials', 'No passkey is registered under this id.');
    return passkeys;
  }

  async prove(
    credential: Assertion,
    ceremony: Request & { challenge: string },
    application: ApplicationProfile,
    context: CallContext,
  ): Promise<ProvenPasskey> {
    const { challenge, passkeys } = ceremony;
    ceremony.concerned = passkeys?.[0];
    const passkey = choosePasskey(
      credential,
      passkeys
        ? { named: passkeys }
        : { discovered: await this.#find({ credentialId: credential.id }, application, context) },
    );
    ceremony.concerned = passkey;
    const { rpId, allowedOrigins: origins } = application;
    const proof = await verifyAssertion(credential, passkey, { challenge, rpId, origins });
    const { id: passkeyId, userId, externalUserId, userType } = passkey;
    return { passkeyId, userId, externalUserId, userType, proof };
  }

  async #find(
    by: Input<'findPasskeys'>['by'],
    { organizationId, rpId }: ApplicationProfile,
    context: CallContext,
  ): Promise<KnownPasskey[]> {
    return (await this.peers.call(identityCalls.findPasskeys, { organizationId, rpId, by }, context))
      .passkeys;
  }
}
