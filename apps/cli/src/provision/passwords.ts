import { hash } from '@node-rs/argon2';
import { dictionary } from '@zxcvbn-ts/language-common';

const common = new Set(dictionary['passwords-common']);

/** NIST SP 800-63B: length and a list of what people often choose, and no rules of composition. */
export function problemWithPassword(password: string): string | undefined {
  const { length } = Array.from(password);
  if (length < 8 || length > 128) return 'It must have 8 to 128 characters.';
  return common.has(password.toLowerCase()) || new Set(password).size < 3
    ? 'It is too common. Choose another.'
    : undefined;
}

/** Argon2id, at the cost that OWASP advises. */
export function hashPassword(password: string): Promise<string> {
  return hash(password.normalize('NFKC'), { memoryCost: 19_456, timeCost: 2, parallelism: 1 });
}
