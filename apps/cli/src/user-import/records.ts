import { refuse } from '../route-command.js';
import { csvRecords, type CsvLayout } from './csv.js';
import type { Found } from './fields.js';
import { jsonRecords } from './json.js';
import { peek, startLength } from './text.js';

/** The format is told from the content, since names of files mislead. */
export async function* recordsIn(
  path: string,
  text: AsyncIterable<string>,
  layout?: CsvLayout,
): AsyncGenerator<Found> {
  const { head, all } = await peek(text, startLength);
  const start = head.join('');
  if (!start.trim()) refuse(`${path} is empty.`);
  yield* jsonRecords(start, all) ?? csvRecords(start, all, layout);
}
