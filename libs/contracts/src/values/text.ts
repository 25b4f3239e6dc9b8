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

/** It may run over several lines, as YAML's block scalars do. */
export const description = z
  .string()
  .max(1000, { error: 'must have at most 1000 characters', abort: true })
  .refine((text) => !unprintable.test(text.replace(/[\n\t]/g, '')), 'must not contain control characters')
  .nullable();

export const reason = plainText(500).optional().describe('Kept in the audit trail.');

export const languageTag = /^[a-z]{2,3}([-_][a-z0-9]{2,8}){0,3}$/i;
export const locale = z.string().regex(languageTag, 'must be a language tag such as en or pt-BR');

export const webUrl = plainText(2048).refine(
  (text) => /^https?:\/\/[^\s"'<>]+$/.test(text) && URL.canParse(text),
  'must be an http or https URL',
);

/** A time as people give it, turned into UTC. A day alone stands for its start in UTC. */
export const instant = z
  .union(
    [z.iso.datetime({ offset: true }), z.iso.date()],
    'must be a time such as 2030-01-31T12:00:00Z, or a day',
  )
  .refine((text) => /^[12]/.test(text), 'is too far away')
  .transform((text) => new Date(text).toISOString());
