import { MellonError } from '@mellon/contracts';

export const bodyLimitBytes = 100 * 1024;
const deepestNesting = 32;

function nestsTooDeeply(value: unknown, depth = 1): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth > deepestNesting || Object.values(value).some((inner) => nestsTooDeeply(inner, depth + 1));
}

function refusal(message: string): MellonError {
  return MellonError.invalid([{ path: '', message }]);
}

/** An empty body is no body: many clients send the JSON content type with every request. */
export function parseJsonBody(text: string): unknown {
  if (text.trim() === '') return undefined;

  let body: unknown;
  try {
    body = JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch {
    throw refusal('The body is not valid JSON.');
  }
  if (nestsTooDeeply(body)) throw refusal(`The body is nested more than ${deepestNesting} levels deep.`);
  return body;
}
