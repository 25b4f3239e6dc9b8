// The list is loaded on first use, since most services have no use for it.
let common: Promise<Set<string>> | undefined;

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
