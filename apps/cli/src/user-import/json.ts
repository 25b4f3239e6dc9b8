import { beyond, excessIn, importedUserLimits } from '@mellon/contracts';

import { refuse } from '../route-command.js';
import { JsonParser } from './edited-json.js';
import type { Found } from './fields.js';
import { isTooLong, linesOf, longestSkippedBytes, longRow, refuseEndless } from './long-lines.js';

// The parser keeps a record of each level. Up to here it finds the row's end, and the row is rejected alone.
const deepestSkipped = 200_000;

function found(line: number, value: unknown): Found {
  const isObject = typeof value === 'object' && value !== null && !Array.isArray(value);
  return isObject
    ? { line, values: value as Record<string, unknown> }
    : {
        line,
        problem: 'It is not a JSON object.',
        text: excessIn(value, importedUserLimits) ? '' : JSON.stringify(value),
      };
}

function parsedLine(line: number, text: string): Found {
  if (isTooLong(text)) return longRow(line, text);
  try {
    return found(line, JSON.parse(text.replace(/,\s*\}$/, '}')));
  } catch {
    // The parser's own message quotes the text, which may hold a hash.
    return { line, problem: 'It is not JSON.', text };
  }
}

/** An object a line, where a broken line spoils no other. */
async function* lines(text: AsyncIterable<string>): AsyncGenerator<Found> {
  let line = 0;
  for await (const whole of linesOf(text)) {
    for (const each of whole) {
      line++;
      // Files that were joined may each have begun with a byte order mark, which this also trims.
      if (each.trim()) yield parsedLine(line, each.trim());
    }
  }
}

const refuseWithoutRows = (line: number): never =>
  refuse(
    `From line ${line} on, no row ends within ${longestSkippedBytes / 2 ** 20} MB. A row may have 1 MB. If this is other data beside the list of users, remove it.`,
  );

/** The values at a path of one document, or of several that follow each other. Each is numbered by the line on which it ends. */
export async function* jsonValues(text: AsyncIterable<string>, path: string): AsyncGenerator<Found> {
  const isWrapped = /^\$\.\w/.test(path);
  const ready: Found[] = [];
  let line = 1;

  // What has been read since the last row, all of which the parser may be holding.
  const pending = { line, length: 0 };
  const parse = (step: () => void): void => {
    try {
      step();
    } catch {
      refuse(`The JSON is broken or cut off at line ${line}.`);
    }
  };
  const parser = new JsonParser({ paths: [path], keepStack: false, separator: '' }, ({ value }) => {
    ready.push(found(line, value));
    pending.length = 0;
  });
  for await (const chunk of text) {
    for (const part of chunk.split(/(?<=\n)/)) {
      if (pending.length === 0) pending.line = line;
      pending.length += part.length;
      parse(() => parser.write(part));
      if (parser.depth > deepestSkipped)
        refuse(`The row at line ${line} ${beyond(importedUserLimits, 'depth')}.`);
      if (pending.length > longestSkippedBytes) (isWrapped ? refuseWithoutRows : refuseEndless)(pending.line);
      if (part.endsWith('\n')) line++;
    }
    yield* ready.splice(0);
  }
  parse(() => parser.end());
}

/** Nothing, unless the text begins as JSON does. */
export function jsonRecords(start: string, text: AsyncIterable<string>): AsyncIterable<Found> | undefined {
  if (/^\s*\[\s*[{\]]/.test(start)) return jsonValues(text, '$.*');
  // The wrapper has only plain fields or a flat object before its list, and none that names a user.
  const [before = '', wrapper] =
    /^\s*\{((?:[^[{}]|\{[^[{}]*\})*?)"(users|data)"\s*:\s*\[/.exec(start.slice(0, 2000))?.slice(1) ?? [];
  if (wrapper && !/"(user_id|external_user_id|id|email)"/i.test(before))
    return jsonValues(text, `$.${wrapper}.*`);
  if (/^\s*\{\s*\n/.test(start)) return jsonValues(text, '$');
  return /^\s*\{\s*"/m.test(start.split('\n', 5).join('\n')) ? lines(text) : undefined;
}
