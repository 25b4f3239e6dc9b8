import { legacyHookDecode } from '@exodus/bytes/encoding.js';
import { giveWay } from '@mellon/service';
import { Composer, isMap, isScalar, type CST, type Document, type LineCounter } from 'yaml';
import type { FileLimits } from './limits.js';
import { FileProblems } from './problems.js';
import { secondDocument, syntaxOf } from './syntax.js';

interface Mistake {
  offset: number;
  code: string;
  message: string;
}

const mostMistakes = 100;

const fixes: Record<string, string> = {
  TAB_AS_INDENT: 'Indent with spaces.',

  BLOCK_AS_IMPLICIT_KEY: 'Check the indentation, and put a value that holds ": " in quotes.',
  MISSING_CHAR: 'Inside [ ] or { }, put a value that holds ${ in quotes.',
  MULTILINE_IMPLICIT_KEY:
    'Look for a missing colon, a no-break space, or a comment that does not begin with #.',
  BAD_INDENT: 'Line it up with the fields beside it.',
};

/** Reads UTF-8, or the UTF-16 that a byte order mark announces, as Windows PowerShell writes it. */
function decode(bytes: Buffer): string {
  const text = legacyHookDecode(bytes).replace(/\r\n?/g, '\n');
  // Any other encoding leaves replacement characters or NULs.
  const damaged = text.search(/[\0\uFFFD]/);
  if (damaged >= 0)
    throw new FileProblems([
      {
        line: text.slice(0, damaged).split('\n').length,
        message: 'This is not UTF-8, or a character in it is damaged. Save the file as UTF-8.',
      },
    ]);
  return text;
}

/** Gives no documents if there are very many mistakes. */
function compose(parts: CST.Token[]): { documents: Document.Parsed[]; mistakes: Mistake[] } {
  const mistakes: Mistake[] = [];
  // The library would compare each key with every other.
  const composer = new Composer({ merge: true, uniqueKeys: false, logLevel: 'error' });
  // It would also make an Error, with its stack, for each of a million mistakes.
  const onError = (
    at: number | number[] | { offset: number },
    code: string,
    message: string,
    warns = false,
  ): void => {
    if (warns && code !== 'TAG_RESOLVE_FAILED') return;
    if (mistakes.length === mostMistakes) throw new RangeError('The file has too many mistakes.');
    mistakes.push({
      offset: typeof at === 'number' ? at : Array.isArray(at) ? (at[0] ?? 0) : at.offset,
      code,
      message,
    });
  };
  Reflect.set(composer, 'onError', onError);
  try {
    const documents = [...composer.compose(parts)];
    for (const { pos, code, message } of documents.flatMap(({ errors }) => errors))
      mistakes.push({ offset: pos[0], code, message });
    return { documents, mistakes };
  } catch (error) {
    if (mistakes.length < mostMistakes) throw error;
    return { documents: [], mistakes };
  }
}

/** The one document of a YAML or JSON file. */
export async function documentIn(bytes: Buffer, lines: LineCounter, limits: FileLimits): Promise<Document> {
  const parts = await syntaxOf(decode(bytes), lines, limits);
  await giveWay();
  const { documents, mistakes } = compose(parts);
  const refuse = (offset: number, message: string): never => {
    throw new FileProblems([{ line: lines.linePos(offset).line, message }]);
  };

  // One mistake in the syntax makes nonsense of what follows.
  const [first] = mistakes.sort((a, b) => a.offset - b.offset);
  if (first) refuse(first.offset, `${first.message.slice(0, 200)}. ${fixes[first.code] ?? ''}`.trim());
  const [document, another] = documents.filter(
    ({ contents }) => !isScalar(contents) || contents.value !== null,
  );
  if (another) refuse(another.range[0], secondDocument);
  return document && isMap(document.contents)
    ? document
    : refuse(0, 'It must begin with version: "1.0" and list its organizations.');
}
