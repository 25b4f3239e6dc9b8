import { refuse } from '../route-command.js';
import type { Found } from './fields.js';

export const largestRowBytes = 1_000_000;

// A longer row is read only to find where the next begins, and not for ever.
export const longestSkippedBytes = 4 * 2 ** 20;

export const tooLong = 'It is longer than 1 MB.';

export const refuseEndless = (line: number): never =>
  refuse(
    `The row at line ${line} is longer than 1 MB, and has not ended after ${longestSkippedBytes / 2 ** 20} MB.`,
  );

/** Only its start is kept, for the file of rejected rows. */
export const longRow = (line: number, text: string): Found => ({
  line,
  problem: tooLong,
  text: text.slice(0, 200),
});

/** The text in runs of whole lines, without their ends. */
export async function* linesOf(text: AsyncIterable<string>): AsyncGenerator<string[]> {
  let line = 1;
  let rest = '';
  for await (const chunk of text) {
    const lines = chunk.split('\n');
    lines[0] = rest + (lines[0] ?? '');
    rest = lines.pop() ?? '';
    line += lines.length;
    if (lines.length > 0) yield lines;
    if (rest.length > longestSkippedBytes) refuseEndless(line);
  }
  if (rest) yield [rest];
}

export const isTooLong = (text: string): boolean =>
  text.length > largestRowBytes / 3 && Buffer.byteLength(text) > largestRowBytes;
