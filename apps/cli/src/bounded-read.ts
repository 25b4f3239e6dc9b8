import { closeSync, openSync, readSync } from 'node:fs';
import { InvalidArgumentError } from 'commander';

const largestFlagFile = 1024 * 1024;

/** Stops once it has more than so many bytes, which the caller tells by the length. */
export async function readUpTo(source: AsyncIterable<Buffer>, bytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of source) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > bytes) break;
  }
  return Buffer.concat(chunks);
}

/** The file that a flag names. It may be a pipe, whose size cannot be asked for. */
export function readFlagFile(path: string): Buffer {
  const bytes = Buffer.alloc(largestFlagFile + 1);
  const file = openSync(path, 'r');
  try {
    for (let size = 0; size < bytes.length;) {
      const read = readSync(file, bytes, { offset: size });
      if (read === 0) return bytes.subarray(0, size);
      size += read;
    }
  } finally {
    closeSync(file);
  }
  throw new InvalidArgumentError('It is larger than 1 MB.');
}
