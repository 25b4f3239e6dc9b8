import { stat } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { findHeader } from './csv.js';
import { recordsIn } from './records.js';
import { spooled } from './scratch.js';
import type { InputFile, Values } from './sources/source.js';
import { peek, startLength, textOf } from './text.js';

export interface OpenedFile extends InputFile {
  /** What tells this file from a changed one. A pipe has nothing like it. */
  version?: [size: number, changedAt: number];
  /** Until this is called, a pipe can be read only once. */
  keep(): Promise<void>;
}

async function startOf(text: AsyncIterable<string>): Promise<string> {
  let start = '';
  for await (const chunk of text) if ((start += chunk).length >= startLength) break;
  return start;
}

async function shapeOf(start: string): Promise<Pick<InputFile, 'keys' | 'sample'>> {
  const keys = new Set<string>();
  const sample: Values[] = [];
  try {
    if (!/^\s*[[{]/.test(start)) for (const heading of findHeader(start).headings) keys.add(heading);
    for await (const record of recordsIn('', Readable.from([start]), { hasNulls: true }))
      if ('values' in record && sample.push(record.values) === 200) break;
  } catch {
    // The start ends within a record. Whatever else is wrong is said when the whole file is read.
  }
  for (const values of sample) for (const key of Object.keys(values)) keys.add(key);
  return { keys: [...keys], sample };
}

export async function openFile(path: string, encoding?: string): Promise<OpenedFile> {
  const status = path === '-' ? undefined : await stat(path);
  let text = (): AsyncIterable<string> => textOf(path, encoding);
  const pipe = status?.isFile() ? undefined : await peek(text(), startLength);
  if (pipe) text = () => pipe.all;
  const start = pipe?.head.join('') ?? (await startOf(text()));
  return {
    path,
    start,
    ...(await shapeOf(start)),
    version: status?.isFile() ? [status.size, status.mtimeMs] : undefined,
    text: () => text(),
    records: (layout) => recordsIn(path, text(), layout),
    async keep() {
      if (!pipe) return;
      const again = await spooled(pipe.all);
      text = () => Readable.from(again());
    },
  };
}
