import { createWriteStream } from 'node:fs';
import { realpath, rename, rm, stat } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { MellonError } from '@mellon/contracts';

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

export async function write(content: Content, path = '-'): Promise<void> {
  await (path === '-' ? pipeline(content, process.stdout, { end: false }) : save(content, path)).catch(
    (error: unknown) => {
      throw error instanceof TypeError
        ? new MellonError('service_unavailable', 'The export broke off before its end.')
        : error;
    },
  );
}
