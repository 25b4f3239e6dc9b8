// The list and the hashing are loaded on first use, since most services have no use for them.
let common: Promise<Set<string>> | undefined;

// Argon2id, at the cost that OWASP advises.
const cost = { memoryCost: 19_456, timeCost: 2, parallelism: 1 };

export type PasswordProblem = 'length' | 'common';

export const passwordAdvice: Record<PasswordProblem, string> = {
  length: 'must have 8 to 128 characters',
  common: 'is too common or too easy to guess: choose another',
};

/** NIST SP 800-63B: length, a list of what people often choose, the user's own names, and no rules of composition. */
export async function problemWithPassword(
  password: string,
  ownWords: (string | null | undefined)[] = [],
): Promise<PasswordProblem | undefined> {
  const { length } = Array.from(password);
  if (length < 8 || length > 128) return 'length';
  common ??= import('@zxcvbn-ts/language-common').then(
    ({ dictionary }) => new Set(dictionary['passwords-common']),
  );
  const folded = password.normalize('NFKC').toLowerCase();
  const isOwn = ownWords.some(
    (word) => word && [word, word.replace(/@.*/, '')].some((each) => each.toLowerCase() === folded),
  );
  return isOwn || (await common).has(folded) || new Set(password).size < 3 ? 'common' : undefined;
}

/** It runs on the thread pool. */
export async function hashPassword(password: string, salt?: Uint8Array): Promise<string> {
  return (await import('@node-rs/argon2')).hash(password.normalize('NFKC'), { ...cost, salt });
}

/** Takes the same time whether or not there is a hash, so timing does not reveal which users have a password. */
export async function matchesPassword(hash: string | undefined, password: string): Promise<boolean> {
  if (hash === undefined) return hashPassword(password).then(() => false);
  const { verify } = await (hash.startsWith('$2')
    ? import('bcrypt').then(({ compare }) => ({
        // PHP's $2y$ is the same algorithm, under a name that this library does not know.
        verify: (stored: string, typed: string) =>
          compare(
            typed,
            stored.replace('$2y$', () => '$2b$'),
          ),
      }))
    : import('@node-rs/argon2'));
  // An imported hash may have been made from the password without Unicode normalization.
  for (const spelling of new Set([password.normalize('NFKC'), password]))
    if (await verify(hash, spelling).catch(() => false)) return true;
  return false;
}

export function isCurrentHash(hash: string): boolean {
  return hash.startsWith(`$argon2id$v=19$m=${cost.memoryCost},t=${cost.timeCost},p=${cost.parallelism}$`);
}
