import type { ApplicationProfile, Attestation, NewPasskey } from '@mellon/contracts';
import { verifyRegistrationResponse } from '@simplewebauthn/server';
import { decodeAttestationObject, isoCBOR, parseAuthenticatorData } from '@simplewebauthn/server/helpers';
import {
  checkClientData,
  checkRpIdHash,
  invalidCredential,
  unlessMalformed,
  type Expected,
} from './expectations.js';
import { algorithms } from './options.js';
import { checkPublicKey } from './public-key.js';

type Encodable = Parameters<typeof isoCBOR.encode>[0];

/**
 * Mellon asks for no attestation and trusts none. A statement with certificates is therefore dropped, as
 * browsers drop it, since checking one would fetch revocation lists from wherever its sender says.
 */
function withoutCertificates(encoded: string): {
  attestationObject: string;
  authData: Uint8Array<ArrayBuffer>;
} {
  const decoded = decodeAttestationObject(new Uint8Array(Buffer.from(encoded, 'base64url')));
  const authData = decoded.get('authData');
  const format = decoded.get('fmt');
  if (format === 'none' || (format === 'packed' && !decoded.get('attStmt').get('x5c'))) {
    return { attestationObject: encoded, authData };
  }
  const stripped = new Map<string, Encodable>([
    ['fmt', 'none'],
    ['attStmt', new Map()],
    ['authData', authData],
  ]);
  return { attestationObject: Buffer.from(isoCBOR.encode(stripped)).toString('base64url'), authData };
}

export async function verifyAttestation(
  attestation: Attestation,
  expected: Expected,
): Promise<Omit<NewPasskey, 'userHandle'>> {
  const { clientDataJSON, transports } = attestation.response;
  await checkClientData(clientDataJSON, 'webauthn.create', expected);

  const { attestationObject, authData, credentialPublicKey } = await unlessMalformed(
    'attestationObject is malformed: it is not the CBOR of an attestation.',
    () => {
      const readable = withoutCertificates(attestation.response.attestationObject);
      return {
        ...readable,
        credentialPublicKey: parseAuthenticatorData(readable.authData).credentialPublicKey,
      };
    },
  );
  checkRpIdHash(authData, expected);
  await checkPublicKey(credentialPublicKey);

  const { registrationInfo: found } = await unlessMalformed(
    'The attestation is malformed, or the user was not present.',
    () =>
      verifyRegistrationResponse({
        response: {
          ...attestation,
          response: { clientDataJSON, attestationObject },
          clientExtensionResults: {},
        },
        expectedChallenge: expected.challenge,
        expectedOrigin: expected.origins,
        expectedRPID: expected.rpId,
        supportedAlgorithmIDs: algorithms,
        // `identity` judges this, against the setting that holds as it commits.
        requireUserVerification: false,
      }),
  );
  if (!found) throw invalidCredential("The attestation's signature is wrong.");
  if (found.credential.id !== attestation.id) {
    throw invalidCredential('The id is not the credential id in attestationObject.');
  }

  return {
    credentialId: found.credential.id,
    rpId: expected.rpId,
    publicKey: Buffer.from(found.credential.publicKey).toString('base64url'),
    aaguid: found.aaguid,
    transports: transports ?? [],
    signCount: found.credential.counter,
    userVerified: found.userVerified,
    backupEligible: found.credentialDeviceType === 'multiDevice',
    backedUp: found.credentialBackedUp,
  };
}

/** The passkey that a ceremony's options asked for. The user handle is not in the attestation, and so comes from them. */
export async function verifyNewPasskey(
  attestation: Attestation,
  { challenge, rpId, userHandle }: Omit<Expected, 'origins'> & { userHandle: string },
  { allowedOrigins: origins }: ApplicationProfile,
): Promise<NewPasskey> {
  return { ...(await verifyAttestation(attestation, { challenge, rpId, origins })), userHandle };
}
