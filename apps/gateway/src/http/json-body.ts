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
    // Anybody may send a body of the usual size, so that must not join the queue of large jobs.
    const pieceLength = text.length <= bodyLimitBytes ? Infinity : undefined;
    return await parseJsonInPieces(text.replace(/^\uFEFF/, ''), { limits: bodyLimits, pieceLength });
  } catch (error) {
    throw refusal(
      error instanceof JsonLimitError ? `The body ${error.message}.` : 'The body is not valid JSON.',
    );
  }
}
