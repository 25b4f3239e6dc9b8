import type { Assertion, PasskeyProof } from '@mellon/contracts';
import { verifyAuthenticationResponse } from '@simplewebauthn/server';

/** What @simplewebauthn/server alone makes of an assertion, for tests that hold Mellon's own check against it. */
export async function libraryVerdictOn(
  { response: { clientDataJSON, authenticatorData, signature }, ...assertion }: Assertion,
  { credentialId, publicKey }: { credentialId: string; publicKey: string },
  { challenge, rpId, origins }: { challenge: string; rpId: string; origins: string[] },
): Promise<PasskeyProof | 'refused'> {
  const result = await verifyAuthenticationResponse({
    response: {
      ...assertion,
      response: { clientDataJSON, authenticatorData, signature },
      clientExtensionResults: {},
    },
    expectedChallenge: challenge,
    expectedOrigin: origins,
    expectedTopOrigin: origins,
    expectedRPID: rpId,
    credential: { id: credentialId, publicKey: Buffer.from(publicKey, 'base64url'), counter: 0 },
    requireUserVerification: false,
  }).catch(() => undefined);
  if (!result?.verified) return 'refused';
  const found = result.authenticationInfo;
  return {
    credentialId,
    rpId,
    signCount: found.newCounter,
    userVerified: found.userVerified,
    backupEligible: found.credentialDeviceType === 'multiDevice',
    backedUp: found.credentialBackedUp,
  };
}
