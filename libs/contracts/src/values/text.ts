import { z } from 'zod';

// PostgreSQL stores neither NUL nor half a surrogate pair, and control characters forge log and mail lines.
const unprintable = /[\p{Cc}\p{Cs}]/u;

export function plainText(maxLength: number): z.ZodString {
  return (
    z
      .string()
      .min(1, 'must not be empty')
      .max(maxLength, { error: `must have at most ${maxLength} characters`, abort: true })
      // Zod counts code points. A client in JavaScript counts an emoji as two, and would find our answer too long.
      .refine((text) => text.length <= maxLength, `must have at most ${maxLength} UTF-16 code units`)
      .refine((text) => !unprintable.test(text), 'must not contain control characters')
  );
}

export const displayName = plainText(200).trim().min(1, 'must not be blank');

export const externalUserId = plainText(255)
  .refine((id) => id === id.trim(), 'must not begin or end with white space')
  .describe('Your own id for the user, unique in the organization.');

export const timestamp = z.iso.datetime();

export function isUuid(text: string): boolean {
  return z.regexes.guid.test(text);
}
