import { fromBase64, passwordFields, phc } from './credentials.js';
import type { LeftOut, Row, Values } from './source.js';
import { asObject, asText } from './values.js';

function bytesOf({ value, encoding = 'utf8' }: Values): Buffer {
  const text = typeof value === 'string' ? value : '';
  return encoding === 'base64' ? fromBase64(text) : Buffer.from(text, encoding === 'hex' ? 'hex' : 'utf8');
}

/** Auth0 lets the parameters be left out, and takes OpenSSL's names for a digest. */
function pbkdf2(value = ''): string | undefined {
  const [, bits, parameters = '', salt, digest] =
    /^\$pbkdf2-(?:RSA-)?sha-?(1|256|512)(?:WithRSAEncryption)?\$(?:([il]=[^$]*)\$)?([^$]+)\$([^$]+)$/i.exec(
      value,
    ) ?? [];
  const iterations = /i=(\d+)/.exec(parameters)?.[1] ?? '100000';
  return bits && phc(`pbkdf2-sha${bits}`, `i=${iterations}`, fromBase64(salt), fromBase64(digest));
}

function converted({
  algorithm,
  hash,
  salt,
  password,
  cost = 16_384,
  blockSize = 8,
  parallelization = 1,
}: Values): string | undefined {
  if ((asObject(password).encoding ?? 'utf8') !== 'utf8') return undefined;
  if (algorithm === 'scrypt') {
    const parameters = `ln=${Math.log2(Number(cost))},r=${Number(blockSize)},p=${Number(parallelization)}`;
    return phc('scrypt', parameters, bytesOf(asObject(salt)), bytesOf(asObject(hash)));
  }
  // A salt beside one of the others was joined to the password before hashing.
  if (asObject(salt).value) return undefined;
  const value = asText(asObject(hash).value);
  if (algorithm === 'pbkdf2') return pbkdf2(value);
  return algorithm === 'bcrypt' || algorithm === 'argon2' ? value : undefined;
}

/** From a `custom_password_hash`, which Auth0 keeps for users whom it had imported itself. */
export function customPasswordFields(given: unknown, leftOut: LeftOut): Row {
  const custom = asObject(given);
  const algorithm = asText(custom.algorithm);
  const isAltered = ['bcrypt', 'argon2', 'pbkdf2', 'scrypt'].includes(algorithm ?? '');
  return passwordFields(converted(custom), leftOut, isAltered ? `${algorithm}-variant` : algorithm);
}
