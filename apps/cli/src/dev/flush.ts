import fs from 'node:fs';
import { join } from 'node:path';

/** Returns once a file's content, or a folder's list of names, is on disk. */
export function flush(path: string): void {
  const descriptor = fs.openSync(path, 'r');
  try {
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

export function flushTree(folder: string): void {
  for (const name of fs.readdirSync(folder, { recursive: true, encoding: 'utf8' })) flush(join(folder, name));
  flush(folder);
}
