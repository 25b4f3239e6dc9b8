import { bodyLimits, MellonError } from '@mellon/contracts';
import { JsonLimitError, parseJsonInPieces } from '@mellon/service';

export const bodyLimitBytes = 100 * 1024;

function refusal(message: string): MellonError {
  return MellonError.invalid([{ path: '', message }]);
}

/** An empty body is no body: many clients send the JSON content type with every request. */
export async function parseJsonBody(text: string): Promise<unknown> {
  if (text.trim() === '') return undefined;
  try {
    return await parseJsonInPieces(text.replace(/^\uFEFF/, ''), { limits: bodyLimits });
  } catch (error) {
    throw refusal(
      error instanceof JsonLimitError ? `The body ${error.message}.` : 'The body is not valid JSON.',
    );
  }
}
