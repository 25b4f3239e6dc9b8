import { keepsItsOrder } from '@mellon/contracts';

const unseen = /[\p{Cc}\p{Cs}\p{Co}\u2800\p{Default_Ignorable_Code_Point}]/u;

// Persian and emoji need a joiner or the emoji selector after a character. After ASCII, one would only hide in the text.
const needed = /(?<=[^\p{ASCII}\p{Default_Ignorable_Code_Point}])(\uFE0F\u200D?|\u200C|\u200D)/gu;

// A pile of accents is drawn over the lines around it.
const piled = /\p{M}{5}/u;

/** Says why a user could not be sure of reading all of a text, in its order, if that is so. */
export function whyUnreadable(text: string): string | undefined {
  if (!keepsItsOrder(text)) return 'must not contain characters that change the direction of text';
  if (unseen.test(text.replace(needed, ''))) return 'must not contain control or invisible characters';
  // A run of blanks could wrap a value so that its rest looks like another row.
  if (/\p{Zs}{4}/u.test(text)) return 'must not be padded with blanks';
  return piled.test(text) ? 'must not pile up combining marks' : undefined;
}

/** Whether a word mixes Latin letters with those of an alphabet that has the same shapes. It may be honest, as in 5 μg. */
export function hasLookAlikes(text: string): boolean {
  return text
    .split(/[^\p{L}\p{M}\p{N}]/u)
    .some(
      (word) =>
        /\p{sc=Latin}/u.test(word) &&
        /[\p{sc=Cyrillic}\p{sc=Greek}\p{sc=Armenian}\p{sc=Cherokee}]/u.test(word),
    );
}
