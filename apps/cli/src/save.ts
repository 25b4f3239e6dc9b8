import { createWriteStream } from 'node:fs';
import { realpath, rename, rm, stat } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { MellonError } from '@mellon/contracts';
import { printableLines } from './output.js';

type Content = AsyncIterable<Uint8Array> | string[];

/** A file appears only once it is whole. A pipe or a device is written to as it is. */
async function save(content: Content, given: string): Promise<void> {
  const existing = await stat(given).catch(() => undefined);
  if (existing && !existing.isFile()) return pipeline(content, createWriteStream(given));

  const path = existing ? await realpath(given) : given;
  const partial = `${path}.partial`;
  try {
    await pipeline(content, createWriteStream(partial, { mode: 0o600 }));
    await rename(partial, path);
  } finally {
    await rm(partial, { force: true });
  }
}

/** A file or a pipe gets the data as it is, so that it can be imported again. */
async function* forTerminal(content: Content): AsyncGenerator<string> {
  const decoder = new TextDecoder();
  let rest = '';
  for await (const part of content) {
    const text = rest + (typeof part === 'string' ? part : decoder.decode(part, { stream: true }));
    // CSV ends its lines with two characters, which may arrive apart.
    rest = text.endsWith('\r') ? '\r' : '';
    yield printableLines(text.slice(0, text.length - rest.length).replaceAll('\r\n', '\n'));
  }
}

const show = (content: Content): Promise<void> =>
  pipeline(process.stdout.isTTY ? forTerminal(content) : content, process.stdout, { end: false });

export async function write(content: Content, path = '-'): Promise<void> {
  await (path === '-' ? show(content) : save(content, path)).catch((error: unknown) => {
    throw error instanceof TypeError
      ? new MellonError('service_unavailable', 'The export broke off before its end.')
      : error;
  });
}
