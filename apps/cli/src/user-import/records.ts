import { refuse } from '../route-command.js';
import { csvRecords } from './csv.js';
import type { Found } from './fields.js';
import { jsonRecords } from './json.js';
import { peek, textOf } from './text.js';

/** The format is told from the content, since names of files mislead. */
export async function recordsIn(path: string, encoding?: string): Promise<AsyncIterable<Found>> {
  const { head, all } = await peek(textOf(path, encoding), 32_768);
  const start = head.join('');
  if (!start.trim()) refuse(`${path} is empty.`);
  return jsonRecords(start, all) ?? csvRecords(start, all);
}
