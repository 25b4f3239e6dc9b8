import { createCipheriv, pbkdf2Sync, scryptSync, timingSafeEqual } from 'node:crypto';

type Derive = (secret: string, salt: Buffer, parameter: (name: string) => string, length: number) => Buffer;

const bytes = (base64: string): Buffer => Buffer.from(base64, 'base64');

// Each further block of the result costs all the iterations again, and proves nothing that the first does not.
const pbkdf2 =
  (digest: string, blockBytes: number): Derive =>
  (secret, salt, parameter, length) =>
    pbkdf2Sync(secret, salt, Number(parameter('i')), Math.min(length, blockBytes), digest);

const scrypt = (secret: string, salt: Buffer, [logOfN = 0, r, p]: number[], length: number): Buffer =>
  scryptSync(secret, salt, length, { N: 2 ** logOfN, r, p, maxmem: 256 * 2 ** 20 });

const derivations: Partial<Record<string, Derive>> = {
  'pbkdf2-sha1': pbkdf2('sha1', 20),
  'pbkdf2-sha256': pbkdf2('sha256', 32),
  'pbkdf2-sha512': pbkdf2('sha512', 64),
  scrypt: (secret, salt, parameter, length) =>
    scrypt(secret, salt, ['ln', 'r', 'p'].map(parameter).map(Number), length),
  // Firebase encrypts its project's signer key with what scrypt gives.
  fbscrypt(secret, salt, parameter) {
    const key = scrypt(
      secret,
      Buffer.concat([salt, bytes(parameter('ss'))]),
      ['n', 'r', 'p'].map(parameter).map(Number),
      32,
    );
    return createCipheriv('aes-256-ctr', key, Buffer.alloc(16)).update(bytes(parameter('sk')));
  },
};

/** For a PBKDF2 or scrypt hash as an import stores it. It gives nothing for another kind. */
export function matchesForeign(stored: string, secret: string): boolean | undefined {
  const [, name = '', list = '', salt = '', digest = ''] = stored.split('$');
  const parameter = (key: string): string =>
    list
      .split(',')
      .find((pair) => pair.startsWith(`${key}=`))
      ?.slice(key.length + 1) ?? '';
  const wanted = bytes(digest);
  const derived = derivations[name]?.(secret, bytes(salt), parameter, wanted.length);
  if (!derived) return undefined;
  // An empty signer key would give an empty result, which every password has.
  return (
    derived.length >= 16 &&
    derived.length <= wanted.length &&
    timingSafeEqual(derived, wanted.subarray(0, derived.length))
  );
}
