import { pipeline, Readable } from 'node:stream';
import { withCommas } from '@mellon/contracts';
import { CsvError, parse, type Info } from 'csv-parse';
import { parse as parseWhole } from 'csv-parse/sync';
import { refuse } from '../route-command.js';
import { fieldFor, type Found } from './fields.js';
import { isTooLong, largestRowBytes, linesOf, longRow } from './long-lines.js';

interface Header {
  line: number;
  delimiter: string;
  headings: string[];
}

export interface CsvLayout {
  /** For a file that has none. Its line is 0. */
  header?: Header;
  /** A database's dump may write NULL as a word. */
  hasNulls?: boolean;
}

// More than a spreadsheet has. The parser's own limit on a row's size does not count empty cells.
const mostCells = 20_000;
const lenient = {
  relax_column_count: true,
  relax_quotes: true,
  ltrim: true,
  record_delimiter: '\n',
  ignore_last_delimiters: mostCells + 1,
};
const namesUser = (heading: string): boolean =>
  ['external_user_id', 'email'].includes(fieldFor(heading)?.field ?? '') || /^_id(\.\$oid)?$/.test(heading);

const nullWord = /^\s*(null|NULL|\\N)\s*$/;

// A user may call themselves "Mail" or "Name", but their row has an address or a number too.
const isHeader = (cells: string[]): boolean =>
  cells.some(namesUser) && cells.filter(fieldFor).length > 1 && !cells.some((cell) => /@|\d\d/.test(cell));

export function cellsOf(text: string, delimiter: string): string[] {
  try {
    return parseWhole(text, { ...lenient, delimiter })[0] ?? [];
  } catch {
    return [];
  }
}

/** Of the first lines and the usual separators, the pair with which most headings are known. A title may stand above it. */
export function findHeader(start: string): Header {
  const candidates = start.split('\n', 30).flatMap((text, index) =>
    [',', ';', '\t', '|'].map((delimiter) => ({
      line: index + 1,
      delimiter,
      headings: cellsOf(text, delimiter),
    })),
  );
  const known = ({ headings }: Header): number => headings.filter(fieldFor).length;
  const [header] = candidates
    .filter(({ headings }) => headings.some(namesUser))
    .sort((a, b) => known(b) - known(a));
  if (!header)
    refuse(
      'None of the first 30 lines is a header with a column for the id or the address, such as user_id or email.',
    );

  const isData = (text: string): boolean =>
    cellsOf(text, header.delimiter)
      .filter(Boolean)
      .some((cell, _, all) => all.length > 1 && /^[^\s@]+@\S+$/.test(cell));
  const above = start.split('\n', header.line - 1).findIndex(isData);
  if (above >= 0)
    refuse(
      `Line ${above + 1} looks like a user, but the header is at line ${header.line}. Import files with different columns one by one.`,
    );

  const meanings = header.headings.map((heading) => JSON.stringify(fieldFor(heading)) as string | undefined);
  const twice = meanings.findIndex(
    (meaning, index) => meaning !== undefined && meanings.indexOf(meaning) < index,
  );
  if (twice >= 0)
    refuse(`Line ${header.line} has the column "${header.headings[twice] ?? ''}" twice. Remove one.`);
  return header;
}

function problemWith(cells: string[], { headings, delimiter }: Header): string | undefined {
  if (cells.length > mostCells) return `It has more than ${withCommas(mostCells)} cells.`;
  const isRow = (text: string): boolean => text.split(delimiter).length >= Math.max(2, headings.length);
  if (cells.some((cell) => !/^[[{]/.test(cell) && cell.split('\n').slice(1).some(isRow)))
    return 'A quote in it is not closed, and has swallowed the rows that follow.';
  const filled = cells.filter(Boolean);
  const named = cells.filter((cell, index) => cell && namesUser(headings[index] ?? ''));
  if (cells.slice(headings.length).some(Boolean))
    return `It has ${cells.length} cells, and the header ${headings.length}. A separator within a cell needs quotes.`;
  if (headings.length > 1 && filled.length === 1 && (cells.length === 1 || /\s/.test(filled[0] ?? '')))
    return 'It looks like a note or a total, and not like a user.';
  if (named.some((cell) => /^(null|#n\/a|#\w+[!?])$|^"/i.test(cell)))
    return 'Its id or address is a placeholder, or has a stray quote.';
  return named.some((cell) => /^\d([.,]\d+)?E\+\d+$/i.test(cell))
    ? 'A spreadsheet has rounded this id to a number. Format its column as text.'
    : undefined;
}

/** Auth0 guards every text with an apostrophe, and others only what could be a formula. A name may begin with one of its own. */
function unguarded(cells: string[], { headings }: Header): string[] {
  const allGuarded = cells.some((cell, index) => cell.startsWith("'") && namesUser(headings[index] ?? ''));
  return cells.map((cell, index) =>
    cell.replace(allGuarded || /verified|blocked/i.test(headings[index] ?? '') ? /^'/ : /^'(?=[=+@-])/, ''),
  );
}

/** Puts a stand-in for each line that is too long, at which the parser would stop. */
async function* withoutLongLines(
  text: AsyncIterable<string>,
  skipped: Map<number, Found>,
): AsyncGenerator<string> {
  let line = 0;
  for await (const lines of linesOf(text)) {
    const kept = lines.map((each) => {
      line++;
      if (!isTooLong(each)) return each;
      if (each.split('"').length % 2 === 0)
        refuse(`Line ${line} is longer than 1 MB, and a quote in it hides where its row ends.`);
      skipped.set(line, longRow(line, each));
      return '-';
    });
    yield `${kept.join('\n')}\n`;
  }
}

export async function* csvRecords(
  start: string,
  text: AsyncIterable<string>,
  { header = findHeader(start), hasNulls }: CsvLayout = {},
): AsyncGenerator<Found> {
  const { headings, delimiter } = header;
  // The parser runs ahead of the loop, and a row can span lines.
  let next = header.line + 1;
  const firstLines = new WeakMap<string[], number>();
  const skipped = new Map<number, Found>();
  const longRows = new WeakMap<string[], Found>();
  const numbered = (record: string[], { lines }: Info): string[] => {
    firstLines.set(record, next);
    for (const [line, row] of skipped) {
      if (line > lines) break;
      if (line >= next) longRows.set(record, { ...row, line: next });
      skipped.delete(line);
    }
    next = lines + 1;
    return record;
  };
  const parser = parse({
    ...lenient,
    delimiter,
    from_line: next,
    on_record: numbered,
    max_record_size: 2 * largestRowBytes,
  });
  try {
    for await (const each of pipeline(
      Readable.from(withoutLongLines(text, skipped)),
      parser,
      () => undefined,
    )) {
      const record = each as string[];
      const long = longRows.get(record);
      if (long) {
        yield long;
        continue;
      }
      const line = firstLines.get(record) ?? next;
      const cells = record.map((cell) =>
        hasNulls && nullWord.test(cell) ? '' : cell.trim().replace(/^=?"([^"]*)"$/, '$1'),
      );
      // The fence that closes a table which was copied from a page.
      if (cells.join('') === '```') continue;
      const isHeaderAgain = headings.every((heading, index) => heading.trim() === cells[index]);
      if (!isHeaderAgain && isHeader(cells))
        refuse(`Line ${line} is another header. Import files with different columns one by one.`);
      const problem = problemWith(cells, header);
      if (problem) yield { line, problem, text: record.join(delimiter) };
      else if (cells.some(Boolean) && !isHeaderAgain)
        yield {
          line,
          values: Object.fromEntries(
            unguarded(cells, header).flatMap((cell, index) =>
              headings[index] ? [[headings[index], cell]] : [],
            ),
          ),
        };
    }
  } catch (error) {
    if (error instanceof CsvError && error.code === 'CSV_MAX_RECORD_SIZE')
      refuse(`The row at line ${next} is longer than 1 MB, or a quote in it is never closed.`);
    if (error instanceof CsvError) refuse(`A quote from line ${next} on is never closed.`);
    throw error;
  }
}
