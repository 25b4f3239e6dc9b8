import {
  ceremonyOrigins,
  MellonError,
  type ApplicationProfile,
  type Attestation,
  type NewPasskey,
} from '@mellon/contracts';
import { coseAlgorithms, problemWithPublicKey } from '@mellon/service';
import { verifyRegistrationResponse } from '@simplewebauthn/server';
import { decodeAttestationObject, isoCBOR, parseAuthenticatorData } from '@simplewebauthn/server/helpers';
import { leadsToRoot } from './certificate-chain.js';
import {
  checkClientData,
  checkRpIdHash,
  invalidCredential,
  unlessMalformed,
  type Expected,
} from './expectations.js';

type Encodable = Parameters<typeof isoCBOR.encode>[0];

// For the other formats, the library has roots of its own and would fetch revocation lists.
const provableFormats = ['packed', 'tpm', 'fido-u2f'];

/** A statement whose certificates do not lead to a root is dropped, as browsers drop it, and proves nothing. */
function withoutUntrusted(
  encoded: string,
  roots: string[],
): {
  attestationObject: string;
  authData: Uint8Array<ArrayBuffer>;
  attested: boolean;
} {
  const decoded = decodeAttestationObject(new Uint8Array(Buffer.from(encoded, 'base64url')));
  const authData = decoded.get('authData');
  const format = decoded.get('fmt');
  const x5c = provableFormats.includes(format) ? decoded.get('attStmt').get('x5c') : undefined;
  const attested = x5c !== undefined && roots.length > 0 && leadsToRoot(x5c, roots, new Date());
  if (attested || format === 'none' || (format === 'packed' && !x5c))
    return { attestationObject: encoded, authData, attested };

  const stripped = new Map<string, Encodable>([
    ['fmt', 'none'],
    ['attStmt', new Map()],
    ['authData', authData],
  ]);
  return {
    attestationObject: Buffer.from(isoCBOR.encode(stripped)).toString('base64url'),
    authData,
    attested,
  };
}

export async function verifyAttestation(
  attestation: Attestation,
  expected: Expected,
  roots: string[] = [],
): Promise<Omit<NewPasskey, 'userHandle'>> {
  const { clientDataJSON, transports } = attestation.response;
  await checkClientData(clientDataJSON, 'webauthn.create', expected);

  const { attestationObject, authData, attested, credentialPublicKey } = await unlessMalformed(
    'attestationObject is malformed: it is not the CBOR of an attestation.',
    () => {
      const readable = withoutUntrusted(attestation.response.attestationObject, roots);
      return {
        ...readable,
        credentialPublicKey: parseAuthenticatorData(readable.authData).credentialPublicKey,
      };
    },
  );
  checkRpIdHash(authData, expected);
  const problem = await problemWithPublicKey(credentialPublicKey);
  if (problem) throw invalidCredential(problem);

  const { registrationInfo: found } = await unlessMalformed(
    'The attestation is malformed, or the user was not present.',
    () =>
      verifyRegistrationResponse({
        response: {
          ...attestation,
          authenticatorAttachment: undefined,
          response: { clientDataJSON, attestationObject },
          clientExtensionResults: {},
        },
        expectedChallenge: expected.challenge,
        expectedOrigin: expected.origins,
        expectedRPID: expected.rpId,
        supportedAlgorithmIDs: coseAlgorithms,
        // `identity` checks this against the application's setting, in the transaction that stores the passkey.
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
    attested,
    transports: transports ?? [],
    signCount: found.credential.counter,
    userVerified: found.userVerified,
    backupEligible: found.credentialDeviceType === 'multiDevice',
    backedUp: found.credentialBackedUp,
  };
}

function checkPolicy(
  { aaguid, attested }: Pick<NewPasskey, 'aaguid' | 'attested'>,
  { authenticatorAttachment: reported }: Attestation,
  { authenticatorAttachment: wanted, allowedAaguids }: ApplicationProfile,
): void {
  const refusal = (message: string): MellonError => new MellonError('authenticator_not_allowed', message);
  if (wanted && reported && reported !== wanted)
    throw refusal(
      `The application takes only ${wanted === 'platform' ? "a device's own authenticator" : 'a security key or another device'}.`,
    );
  if (allowedAaguids.length === 0) return;
  if (!attested)
    throw refusal('The application takes only certain authenticators, and this one did not prove its model.');
  if (!allowedAaguids.includes(aaguid))
    throw refusal(`The application does not take this model of authenticator (${aaguid}).`);
}

/** Verifies a new passkey. An attestation has no user handle, so that comes from the ceremony's options. */
export async function verifyNewPasskey(
  { credential, name }: { credential: Attestation; name?: string },
  { challenge, rpId, userHandle }: Omit<Expected, 'origins'> & { userHandle: string },
  application: ApplicationProfile,
): Promise<NewPasskey> {
  const passkey = await verifyAttestation(
    credential,
    { challenge, rpId, origins: ceremonyOrigins(application) },
    application.attestationRoots,
  );
  checkPolicy(passkey, credential, application);
  return { ...passkey, userHandle, name };
}
