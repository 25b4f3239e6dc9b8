import { createPublicKey, verify, type JsonWebKey, type KeyObject } from 'node:crypto';
import { cose, decodeCredentialPublicKey, verifySignature } from '@simplewebauthn/server/helpers';
import { LRUCache } from 'lru-cache';

const { COSEALG, COSECRV, COSEKEYS } = cose;

const curves: Partial<Record<number, { curve: cose.COSECRV; crv: string; digest: string }>> = {
  [COSEALG.ES256]: { curve: COSECRV.P256, crv: 'P-256', digest: 'sha256' },
  [COSEALG.ES384]: { curve: COSECRV.P384, crv: 'P-384', digest: 'sha384' },
  [COSEALG.ES512]: { curve: COSECRV.P521, crv: 'P-521', digest: 'sha512' },
};

const bytes = (base64url: string): Uint8Array<ArrayBuffer> => Buffer.from(base64url, 'base64url');
const text = (value: Uint8Array = new Uint8Array()): string => Buffer.from(value).toString('base64url');

interface Verifier {
  key: KeyObject;
  digest: string | null;
}

const verifierFor = (jwk: JsonWebKey, digest: string | null): Verifier => ({
  key: createPublicKey({ key: jwk, format: 'jwk' }),
  digest,
});

/** Only for the algorithms that Mellon offers, each with its usual kind of key. */
function verifierOf(publicKey: string): Verifier | false {
  const key = decodeCredentialPublicKey(bytes(publicKey));
  const algorithm = key.get(COSEKEYS.alg);
  if (cose.isCOSEPublicKeyRSA(key) && algorithm === COSEALG.RS256)
    return verifierFor({ kty: 'RSA', n: text(key.get(COSEKEYS.n)), e: text(key.get(COSEKEYS.e)) }, 'sha256');
  if (
    cose.isCOSEPublicKeyOKP(key) &&
    algorithm === COSEALG.EdDSA &&
    key.get(COSEKEYS.crv) === COSECRV.ED25519
  )
    return verifierFor({ kty: 'OKP', crv: 'Ed25519', x: text(key.get(COSEKEYS.x)) }, null);
  const named = curves[algorithm ?? 0];
  if (!cose.isCOSEPublicKeyEC2(key) || !named || key.get(COSEKEYS.crv) !== named.curve) return false;
  const point = { x: text(key.get(COSEKEYS.x)), y: text(key.get(COSEKEYS.y)) };
  return verifierFor({ kty: 'EC', crv: named.crv, ...point }, named.digest);
}

// Importing a key costs more than checking a signature with it.
const verifiers = new LRUCache<string, Verifier | false>({ max: 2000, memoMethod: verifierOf });

/** `publicKey` is in COSE, as base64url. This throws if it or the signature is malformed. */
export async function isSignedBy(
  publicKey: string,
  data: Uint8Array<ArrayBuffer>,
  signature: Uint8Array<ArrayBuffer>,
): Promise<boolean> {
  const verifier = verifiers.memo(publicKey);
  if (verifier && verify(verifier.digest, data, verifier.key, signature)) return true;
  // The library has the last word on a refusal, since it also reads the loose DER that OpenSSL does not.
  return verifySignature({ credentialPublicKey: bytes(publicKey), data, signature });
}
