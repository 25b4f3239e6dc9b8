import { hookAnswers, MellonError, type HookAnswer, type HookPoint } from '@mellon/contracts';
import { parseInput, type Fetched } from '@mellon/service';

export type Reply<Point extends HookPoint> = { denial: string } | { answer: HookAnswer<Point> };

const mostMessageLength = 300;

/** PostgreSQL stores neither NUL nor half a surrogate pair, and control characters forge lines in a terminal. */
export const printable = (text: string, length: number): string =>
  text
    .slice(0, length)
    .toWellFormed()
    .replace(/\p{Cc}+/gu, ' ')
    .trim();

function parsed(body: string): unknown {
  try {
    return body.trim() === '' ? {} : JSON.parse(body);
  } catch {
    return undefined;
  }
}

/**
 * A denial counts whatever its status and whatever stands beside it. Otherwise a slip in it would be a failure, which
 * `onFailure: allow` lets through. Anything else that is wrong throws.
 */
export function readReply<Point extends HookPoint>(
  point: Point,
  { status, body }: Pick<Fetched, 'status' | 'body'>,
): Reply<Point> {
  const json = parsed(body);
  const { deny } = Object(json) as { deny?: unknown };
  if (deny !== undefined && deny !== null && deny !== false) {
    const { message = deny } = Object(deny) as { message?: unknown };
    return {
      denial:
        (typeof message === 'string' && printable(message, mostMessageLength)) ||
        'The application has refused this.',
    };
  }

  if (status < 200 || status > 299) throw wrongAnswer(`It answered with HTTP ${status}.`);
  if (typeof json !== 'object' || json === null || Array.isArray(json))
    throw wrongAnswer('The answer is not a JSON object.');
  // The refusal would name an unknown field, and nothing of this answer may reach the log.
  if (point === 'password' && Object.keys(json).some((name) => !['valid', 'deny'].includes(name)))
    throw wrongAnswer('The answer may have only the field "valid".');
  // Typed languages write `null` for a field that they leave out.
  const given = Object.entries(json).filter(([name, value]) => name !== 'deny' && value !== null);
  return { answer: parseInput(hookAnswers[point], Object.fromEntries(given)) as HookAnswer<Point> };
}

export const wrongAnswer = (problem: string): MellonError => new MellonError('validation_error', problem);
