import { createHmac, createSecretKey, hkdfSync, timingSafeEqual, type KeyObject } from 'node:crypto';
import { CompactEncrypt, compactDecrypt } from 'jose';
import { digestOf } from './secret.js';

/**
 * Encrypts secrets at rest, as JWE. The first key seals and any key opens, so a key is rotated by putting
 * a new one in front.
 */
export class Keyring {
  readonly #keys: Map<string, Uint8Array>;
  readonly #hmacKeys = new Map<string | undefined, KeyObject>();

  constructor(
    readonly variable: string,
    secrets: string[],
  ) {
    this.#keys = new Map(
      secrets.map((secret) => [
        digestOf(secret).slice(0, 8),
        new Uint8Array(hkdfSync('sha256', secret, '', 'mellon keyring', 32)),
      ]),
    );
  }

  seal(plaintext: string): Promise<string> {
    const [kid] = this.#keys.keys();
    return new CompactEncrypt(new TextEncoder().encode(plaintext))
      .setProtectedHeader({ alg: 'dir', enc: 'A256GCM', kid })
      .encrypt(this.#key(kid));
  }

  async open(sealed: string): Promise<string> {
    const { plaintext } = await compactDecrypt(sealed, ({ kid }) => this.#key(kid));
    return new TextDecoder().decode(plaintext);
  }

  /** An HMAC that names its scheme and its key, so that either can change while earlier ones are still about. */
  authenticate(text: string, kid = [...this.#keys.keys()][0]): string {
    let key = this.#hmacKeys.get(kid);
    if (!key)
      this.#hmacKeys.set(
        kid,
        (key = createSecretKey(Buffer.from(hkdfSync('sha256', this.#key(kid), '', 'mellon hmac', 32)))),
      );
    return `v1.${kid ?? ''}.${createHmac('sha256', key).update(text).digest('base64url')}`;
  }

  isAuthentic(text: string, tag: string): boolean {
    const [version, kid = ''] = tag.split('.');
    if (version !== 'v1' || !this.#keys.has(kid)) return false;
    return timingSafeEqual(Buffer.from(digestOf(this.authenticate(text, kid))), Buffer.from(digestOf(tag)));
  }

  #key(kid = ''): Uint8Array {
    const key = this.#keys.get(kid);
    if (!key) throw new Error(`${this.variable} does not hold the key that this secret was encrypted with.`);
    return key;
  }
}
