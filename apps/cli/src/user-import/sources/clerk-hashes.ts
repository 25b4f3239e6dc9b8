import { firebaseHash, fromBase64, phc } from './credentials.js';

const asUtf8 = (text = ''): Buffer => Buffer.from(text);
const fromHex = (text = ''): Buffer => Buffer.from(text, 'hex');
const asItIs = (digest: string): string => digest;

const pbkdf2 =
  (name: string, saltOf: (text?: string) => Buffer, keyOf: (text?: string) => Buffer) =>
  (digest: string): string => {
    const [, iterations = '', salt, key] = digest.split('$');
    return phc(`pbkdf2-${name}`, `i=${iterations}`, saltOf(salt), keyOf(key));
  };

function firebase(digest: string): string {
  const [key, salt, signerKey = '', saltSeparator = '', rounds = '', memoryCost = ''] = digest.split('$');
  return firebaseHash({ signerKey, saltSeparator, rounds, memoryCost }, salt, key);
}

function werkzeug(digest: string): string {
  const [, cost, r = '', p = '', salt, key = ''] =
    /^\$?scrypt:(\d+):(\d+):(\d+)\$([^$]+)\$([^$]+)$/.exec(digest) ?? [];
  const keyOf = /^[\da-f]+$/.test(key) ? fromHex : fromBase64;
  return phc('scrypt', `ln=${Math.log2(Number(cost))},r=${r},p=${p}`, asUtf8(salt), keyOf(key));
}

/** By `password_hasher`, what makes a hash of Mellon's from `password_digest`. */
export const clerkHashers = new Map([
  ['bcrypt', asItIs],
  ['argon2i', asItIs],
  ['argon2id', asItIs],
  ['pbkdf2_sha1', pbkdf2('sha1', asUtf8, fromHex)],
  ['pbkdf2_sha256', pbkdf2('sha256', fromBase64, fromBase64)],
  ['pbkdf2_sha256_django', pbkdf2('sha256', asUtf8, fromBase64)],

  ['scrypt_firebase', firebase],
  ['scrypt_werkzeug', werkzeug],
]);
