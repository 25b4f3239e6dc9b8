import { MellonError, type Assertion, type KnownPasskey, type PasskeyProof } from '@mellon/contracts';
import { verifyAuthenticationResponse } from '@simplewebauthn/server';
import {
  checkClientData,
  checkRpIdHash,
  invalidCredential,
  unlessMalformed,
  type Expected,
} from './expectations.js';

/** WebAuthn 7.2, step 6: the passkey is one of the named user's, or else its user handle says whose it is. */
export function choosePasskey(
  { id, response: { userHandle } }: Assertion,
  candidates: { named: KnownPasskey[] } | { discovered: KnownPasskey[]; revokedHandle?: string },
): KnownPasskey {
  const named = 'named' in candidates;
  const passkey = (named ? candidates.named : candidates.discovered).find(
    ({ credentialId }) => credentialId === id,
  );
  if (!passkey) {
    // On `revoked` a client tells the device to delete the passkey, so the user handle must match too. An attacker
    // can register and revoke somebody else's credential id, but cannot choose the user handle.
    throw named
      ? invalidCredential('The passkey is not one of those that the start of this ceremony offered.')
      : new MellonError('credential_not_found', 'This passkey is not registered here.', {
          extra: userHandle && userHandle === candidates.revokedHandle ? { revoked: true } : undefined,
        });
  }

  // Some browsers send an empty string for no handle.
  if (!userHandle && !named) throw invalidCredential('userHandle is required when no user was named.');
  if (userHandle && userHandle !== passkey.userHandle)
    throw invalidCredential('userHandle is not that of the passkey.');
  return passkey;
}

export async function verifyAssertion(
  assertion: Assertion,
  passkey: Pick<KnownPasskey, 'credentialId' | 'publicKey'>,
  expected: Expected,
): Promise<PasskeyProof> {
  const { clientDataJSON, authenticatorData, signature } = assertion.response;
  await checkClientData(clientDataJSON, 'webauthn.get', expected);
  checkRpIdHash(Buffer.from(authenticatorData, 'base64url'), expected);

  const { verified, authenticationInfo: found } = await unlessMalformed(
    'The authenticator data or the signature is malformed, or the user was not present.',
    () =>
      verifyAuthenticationResponse({
        response: {
          ...assertion,
          response: { clientDataJSON, authenticatorData, signature },
          clientExtensionResults: {},
        },
        expectedChallenge: expected.challenge,
        expectedOrigin: expected.origins,
        expectedTopOrigin: expected.origins,
        expectedRPID: expected.rpId,
        // `identity` checks the counter and user verification, in the transaction that opens the session.
        credential: {
          id: passkey.credentialId,
          publicKey: Buffer.from(passkey.publicKey, 'base64url'),
          counter: 0,
        },
        requireUserVerification: false,
      }),
  );
  if (!verified) throw invalidCredential('The signature is wrong.');

  return {
    credentialId: passkey.credentialId,
    rpId: expected.rpId,
    signCount: found.newCounter,
    userVerified: found.userVerified,
    backupEligible: found.credentialDeviceType === 'multiDevice',
    backedUp: found.credentialBackedUp,
  };
}
