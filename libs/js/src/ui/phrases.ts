import type { ErrorCode } from '../errors.js';
import { english } from './english.js';
import { spanish } from './spanish.js';

export type Phrase = keyof typeof english;

/** A key may also be any of the SDK's error codes. */
export type Messages = Partial<Record<Phrase | ErrorCode, string>>;

export function phraseFor(key: keyof Messages, language: string, own: Messages | undefined): string {
  const builtIn: Messages & typeof english = /^es\b/i.test(language) ? spanish : english;
  return own?.[key] ?? builtIn[key] ?? own?.failed ?? builtIn.failed;
}
