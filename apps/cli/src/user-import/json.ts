import { JSONParser } from '@streamparser/json';
import { refuse } from '../route-command.js';
import type { Found } from './fields.js';

const longestLine = 1_000_000;

function found(line: number, value: unknown): Found {
  const isObject = typeof value === 'object' && value !== null && !Array.isArray(value);
  return isObject
    ? { line, values: value as Record<string, unknown> }
    : { line, problem: 'It is not a JSON object.', text: JSON.stringify(value) };
}

function parsedLine(line: number, text: string): Found {
  try {
    return found(line, JSON.parse(text));
  } catch {
    // The parser's own message quotes the text, which may hold a hash.
    return { line, problem: 'It is not JSON.', text };
  }
}

/** An object a line, where a broken line spoils no other. */
async function* lines(text: AsyncIterable<string>): AsyncGenerator<Found> {
  let line = 0;
  let rest = '';
  for await (const chunk of text) {
    const whole = (rest + chunk).split('\n');
    rest = whole.pop() ?? '';
    for (const each of whole) {
      line++;
      // Files that were joined may each have begun with a byte order mark, which this also trims.
      if (each.trim()) yield parsedLine(line, each.trim());
    }
    if (rest.length > longestLine) refuse(`Line ${line + 1} is longer than 1 MB.`);
  }
  if (rest.trim()) yield parsedLine(line + 1, rest.trim());
}

/** The values at a path of one document, or of several that follow each other. Each is numbered by the line on which it ends. */
async function* values(text: AsyncIterable<string>, path: string): AsyncGenerator<Found> {
  const parser = new JSONParser({ paths: [path], keepStack: false, separator: '' });
  const ready: Found[] = [];
  let line = 1;
  const parse = (step: () => void): void => {
    try {
      step();
    } catch {
      refuse(`The JSON is broken or cut off at line ${line}.`);
    }
  };
  parser.onValue = ({ value }) => ready.push(found(line, value));
  for await (const chunk of text) {
    for (const part of chunk.split(/(?<=\n)/)) {
      parse(() => parser.write(part));
      if (part.endsWith('\n')) line++;
    }
    yield* ready.splice(0);
  }
  if (!parser.isEnded) parse(() => parser.end());
}

/** Nothing, unless the text begins as JSON does. */
export function jsonRecords(start: string, text: AsyncIterable<string>): AsyncIterable<Found> | undefined {
  if (/^\s*\[\s*[{\]]/.test(start)) return values(text, '$.*');
  // The wrapper has only plain fields or a flat object before its list, and none that names a user.
  const [before = '', wrapper] =
    /^\s*\{((?:[^[{}]|\{[^[{}]*\})*?)"(users|data)"\s*:\s*\[/.exec(start.slice(0, 2000))?.slice(1) ?? [];
  if (wrapper && !/"(user_id|external_user_id|id|email)"/i.test(before))
    return values(text, `$.${wrapper}.*`);
  if (/^\s*\{\s*\n/.test(start)) return values(text, '$');
  return /^\s*\{\s*"/m.test(start.split('\n', 5).join('\n')) ? lines(text) : undefined;
}
