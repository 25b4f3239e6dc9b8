import { createReadStream } from 'node:fs';
import { legacyHookDecode } from '@exodus/bytes/encoding.js';
import { readUpTo } from './bounded-read.js';
import { refuse, type Fields } from './route-command.js';

const mostSecretBytes = 16 * 1024;

/** The path `-` is standard input. */
export async function textIn(path: string, mostBytes: number): Promise<string> {
  return legacyHookDecode(
    await readUpTo(path === '-' ? process.stdin : createReadStream(path), mostBytes),
  ).trim();
}

/** Puts what `--client-secret-file` holds in the place of `--client-secret`. */
export async function withSecretFile({ clientSecretFile: path, ...fields }: Fields): Promise<Fields> {
  if (typeof path !== 'string') return fields;
  if ('clientSecret' in fields) refuse('Give --client-secret or --client-secret-file, and not both.');
  return { ...fields, clientSecret: await textIn(path, mostSecretBytes) };
}
