import { cellsOf, csvRecords } from '../csv.js';
import type { Found } from '../fields.js';
import { linesOf } from '../long-lines.js';
import type { InputFile, Values } from './source.js';
import { asText } from './values.js';

const providers = ['google.com', 'facebook.com', 'twitter.com', 'github.com'];
const providerFields = ['rawId', 'email', 'displayName', 'photoUrl'];
const headings = [
  ...['localId', 'email', 'emailVerified', 'passwordHash', 'salt', 'displayName', 'photoUrl'],
  ...providers.flatMap((provider) => providerFields.map((field) => `${provider} ${field}`)),
  ...['createdAt', 'lastSignedInAt', 'phoneNumber', 'disabled', 'customAttributes'],
];

const isTime = (cell: unknown): boolean =>
  /^(\d{12,13}([.,]0+)?|\d{1,3}([.,\s]\d{3}){3,4}|\d[.,]\d+E\+\d+)$/i.test(asText(cell) ?? '');

/** The file has no header, so it is known by a flag and a time in their columns. */
export const delimiterOf = ({ start }: InputFile): string | undefined =>
  /^\s*[[{]/.test(start)
    ? undefined
    : [',', ';', '\t', '|'].find((delimiter) =>
        start.split('\n', 5).some((line) => {
          const cells = cellsOf(line, delimiter);
          return (
            /^\p{L}{0,10}$/u.test(cells[2]?.trim() ?? '-') && isTime(cells[headings.indexOf('createdAt')])
          );
        }),
      );

/** Some versions write the JSON of the last column without quotes. */
async function* withQuotedClaims(text: AsyncIterable<string>): AsyncGenerator<string> {
  const quoted = (line: string): string => {
    const start = line.search(/(?<=,(true|false)?,)\{"(?!")/);
    return start < 0
      ? line
      : `${line.slice(0, start)}"${line.slice(start).replace(/,$/, '').replaceAll('"', '""')}"`;
  };
  for await (const lines of linesOf(text)) yield `${lines.map(quoted).join('\n')}\n`;
}

function asInJson(cells: Values): Values {
  const providerUserInfo = providers
    .map((providerId) => ({
      providerId,
      rawId: cells[`${providerId} rawId`],
      email: cells[`${providerId} email`],
    }))
    .filter(({ rawId }) => rawId);
  return {
    ...Object.fromEntries(Object.entries(cells).filter(([heading]) => !heading.includes(' '))),
    providerUserInfo,
  };
}

/** The rows in the form of the JSON export. */
export async function* firebaseCsvRecords(file: InputFile): AsyncGenerator<Found> {
  const delimiter = delimiterOf(file) ?? ',';
  // A user fills three cells at least. What stands above the first is a title.
  const titleLines = file.start
    .split('\n', 5)
    .findIndex((line) => cellsOf(line, delimiter).filter(Boolean).length >= 3);
  const header = { line: Math.max(0, titleLines), delimiter, headings };
  for await (const record of csvRecords(file.start, withQuotedClaims(file.text()), { header })) {
    if ('problem' in record) yield record;
    // A comma in a name without quotes moves `disabled` out of its column.
    else if (!isTime(record.values.createdAt) || !record.values.emailVerified)
      yield {
        line: record.line,
        problem:
          'It is no user, or its columns have shifted: the third must be true or false, and the 24th a time. Export as JSON.',
        text: '',
      };
    else yield { line: record.line, values: asInJson(record.values) };
  }
}
