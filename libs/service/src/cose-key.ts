/** Most preferred first: ES256, Ed25519, RS256, ES384, ES512. */
export const coseAlgorithms = [-7, -8, -257, -35, -36];

const malformed = 'The public key is malformed.';
const modulusBytes = { least: 256, most: 1024 };
const mostKeyBytes = 2048;

// The DER of an ECDSA signature with r = s = 1. A usable key rejects it without throwing.
const wrongSignature = Uint8Array.of(0x30, 6, 2, 1, 1, 2, 1, 1);

/** Without attestation nothing uses a passkey's key until the first sign-in, which is too late to find it broken. */
export async function problemWithPublicKey(
  encoded: Uint8Array<ArrayBuffer> | undefined,
): Promise<string | undefined> {
  if (!encoded || encoded.length > mostKeyBytes) return malformed;
  // Imported on first use, because most services never handle a passkey's key.
  const { cose, decodeCredentialPublicKey, verifySignature } = await import('@simplewebauthn/server/helpers');
  try {
    const key = decodeCredentialPublicKey(encoded);
    if (!coseAlgorithms.includes(key.get(cose.COSEKEYS.alg) ?? 0))
      return `The public key's algorithm must be one of those offered: ${coseAlgorithms.join(', ')}.`;
    const modulus = cose.isCOSEPublicKeyRSA(key) ? key.get(cose.COSEKEYS.n) : undefined;
    if (modulus && (modulus.length < modulusBytes.least || modulus.length > modulusBytes.most))
      return 'An RSA key must have 2,048 to 8,192 bits.';
    await verifySignature({
      credentialPublicKey: encoded,
      signature: wrongSignature,
      data: new Uint8Array(1),
    });
    return undefined;
  } catch {
    return malformed;
  }
}
