import { cose, decodeCredentialPublicKey, verifySignature } from '@simplewebauthn/server/helpers';
import { invalidCredential, unlessMalformed } from './expectations.js';
import { algorithms } from './options.js';

const malformed = 'The public key is malformed.';
const modulusBytes = { least: 256, most: 1024 };
const mostKeyBytes = 2048;

// The DER of an ECDSA signature with r = s = 1. Any key that can be used at all finds it wrong.
const wrongSignature = Uint8Array.of(0x30, 6, 2, 1, 1, 2, 1, 1);

/** Without attestation nothing uses the key until the first sign-in, which is too late to find it broken. */
export async function checkPublicKey(encoded: Uint8Array<ArrayBuffer> | undefined): Promise<void> {
  if (!encoded || encoded.length > mostKeyBytes) throw invalidCredential(malformed);

  const { algorithm, modulus } = await unlessMalformed(malformed, () => {
    const key = decodeCredentialPublicKey(encoded);
    return {
      algorithm: key.get(cose.COSEKEYS.alg),
      modulus: cose.isCOSEPublicKeyRSA(key) ? key.get(cose.COSEKEYS.n) : undefined,
    };
  });
  if (algorithm === undefined || !algorithms.includes(algorithm)) {
    throw invalidCredential(
      `The public key's algorithm must be one of those offered: ${algorithms.join(', ')}.`,
    );
  }
  if (modulus && (modulus.length < modulusBytes.least || modulus.length > modulusBytes.most)) {
    throw invalidCredential('An RSA key must have 2,048 to 8,192 bits.');
  }

  await unlessMalformed(malformed, () =>
    verifySignature({ credentialPublicKey: encoded, signature: wrongSignature, data: new Uint8Array(1) }),
  );
}
