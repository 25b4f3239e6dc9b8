import { Tokenizer, TokenType } from '@streamparser/json';
import { refuse } from '../../../route-command.js';
import { JsonParser } from '../../edited-json.js';
import type { InputFile } from '../source.js';

export type ExportFile = Pick<InputFile, 'path' | 'text'>;

export interface Part {
  /** A realm comes after its users, and without them. */
  of: 'users' | 'federatedUsers' | 'realm';
  /** Which of the file's realms. */
  place: number;
  line: number;
  value: unknown;
}

const userLists = ['users', 'federatedUsers'] as const;

/** The keys of the first object, as far as the start of a file shows them. */
export function firstKeys(start: string): string[] {
  const keys: string[] = [];
  const tokenizer = new Tokenizer();
  let depth = 0;
  let last: unknown;
  tokenizer.onToken = ({ token, value }) => {
    if (token === TokenType.LEFT_BRACE) depth++;
    if (token === TokenType.RIGHT_BRACE && --depth === 0) throw new RangeError('The object has ended.');
    if (token === TokenType.COLON && depth === 1) keys.push(String(last));
    last = value;
  };
  try {
    tokenizer.write(start);
  } catch {
    // The object has ended, or this is no JSON.
  }
  return keys;
}

function parserFor(isList: boolean, take: (part: Omit<Part, 'line'>) => void): JsonParser {
  const root = isList ? '$.*' : '$';
  const paths = [root, ...userLists.map((name) => `${root}.${name}.*`)];
  let place = 0;
  return new JsonParser({ paths }, ({ value, parent, stack }) => {
    if (stack.length === (isList ? 1 : 0)) return take({ of: 'realm', place: place++, value });
    take({ of: stack.at(-1)?.key === 'users' ? 'users' : 'federatedUsers', place, value });
    // Or the realm would hold them all.
    if (Array.isArray(parent)) parent.length = 0;
  });
}

/** Streams a file of one realm, of a list of realms, or of some of a realm's users. */
export async function* partsOf(file: ExportFile): AsyncGenerator<Part> {
  const ready: Part[] = [];
  let parser: JsonParser | undefined;
  let line = 1;
  const parse = (step: () => void): void => {
    try {
      step();
    } catch {
      // The parser's own message quotes the text, which may hold a secret.
      refuse(`The JSON of ${file.path} is broken or cut off at line ${line}.`);
    }
  };
  for await (const chunk of file.text()) {
    if (chunk.trim())
      parser ??= parserFor(chunk.trimStart().startsWith('['), (part) => ready.push({ ...part, line }));
    for (const piece of chunk.split(/(?<=\n)/)) {
      parse(() => parser?.write(piece));
      if (piece.endsWith('\n')) line++;
    }
    yield* ready.splice(0);
  }
  if (!parser) refuse(`${file.path} is empty.`);
  parse(() => parser.end());
}
