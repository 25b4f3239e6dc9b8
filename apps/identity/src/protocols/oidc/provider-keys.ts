import { createPublicKey, subtle, type KeyObject } from 'node:crypto';
import { ExternalSigningKey } from 'oidc-provider';
import type { LoadedKeys } from '../../tokens/signing-keys/signing-keys.js';

/** Lets the library sign with a key that it never holds, and verify with those that no longer sign. */
class LentKey extends ExternalSigningKey {
  readonly #public: KeyObject;

  constructor(
    jwk: LoadedKeys['jwks']['keys'][number],
    private readonly signer: LoadedKeys['signer'],
  ) {
    super();
    this.#public = createPublicKey({ key: jwk, format: 'jwk' });
    Object.assign(this, { kid: jwk.kid, alg: jwk.alg });
  }

  override keyObject(): KeyObject {
    return this.#public;
  }

  override async sign(data: Uint8Array<ArrayBuffer>): Promise<Uint8Array> {
    const { header, privateKey } = this.signer;
    if (header.kid !== this.kid) throw new Error('Only the active key signs.');
    return new Uint8Array(
      await subtle.sign({ name: privateKey.algorithm.name, hash: 'SHA-256' }, privateKey, data),
    );
  }
}

/** The library signs with the first that fits. */
export function lend({ jwks, signer }: LoadedKeys): ExternalSigningKey[] {
  const keys = jwks.keys.map((jwk) => new LentKey(jwk, signer));
  return keys.sort((a, b) => Number(b.kid === signer.header.kid) - Number(a.kid === signer.header.kid));
}
