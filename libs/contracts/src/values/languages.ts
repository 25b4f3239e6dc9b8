import { languageTag } from './text.js';

/** The languages of an `Accept-Language` header, most wanted first. Browsers send them in that order. */
export function languagesIn(header = ''): string[] {
  return header
    .split(',', 10)
    .map((part) => part.replace(/;.*/, '').trim())
    .filter((tag) => languageTag.test(tag));
}
