import { MellonError } from '../errors.js';

// Embeddings, overrides and isolates, the deprecated controls that follow them, the separators of lines and paragraphs,
// and the annotation characters that hide text. Joiners are not among them, since Persian and emoji need those.
const reordering = /[\u2028-\u202E\u2066-\u206F\uFFF9-\uFFFB]/u;

// A right-to-left name may need a mark beside its punctuation. In an id, one only makes two ids look alike.
const directionMarks = /[\u061C\u200E\u200F]/u;

// Running text may quote another script.
const prose = ['description', 'brandingCustomCss'];

export const keepsItsOrder = (text: string): boolean => !reordering.test(text);

export const reorderingProblem =
  'must not contain characters that change the direction of text, such as U+202E';

/**
 * Refuses names that could read as others. It is for the fields that a command sets or changes. It is no rule of the
 * schemas, because those also check the values that find a record, and the stored ones that an answer shows.
 */
export function checkNewNames(fields: object = {}): void {
  const problems = Object.entries(fields)
    .filter(([path, value]) => typeof value === 'string' && !prose.includes(path) && !keepsItsOrder(value))
    .map(([path]) => ({ path, message: reorderingProblem }));
  if (problems.length > 0) throw MellonError.invalid(problems);
}

export function checkNewExternalId(id = ''): void {
  if (!keepsItsOrder(id) || directionMarks.test(id))
    throw MellonError.invalid([{ path: 'external_user_id', message: reorderingProblem }]);
}
