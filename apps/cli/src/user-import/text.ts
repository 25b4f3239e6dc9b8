import { createReadStream } from 'node:fs';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { getBOMEncoding, TextDecoder } from '@exodus/bytes/encoding.js';
import { refuse } from '../route-command.js';
import { isJson, withoutRemarks } from './edited-json.js';

/** How much of a file is looked at to tell what it is. */
export const startLength = 32_768;

export interface Peeked<Chunk> {
  head: Chunk[];
  /** From the start again. */
  all: AsyncIterable<Chunk>;
}

/** Reads at least so much ahead, without losing it. */
export async function peek<Chunk extends { length: number }>(
  source: AsyncIterable<Chunk>,
  length: number,
): Promise<Peeked<Chunk>> {
  const iterator = source[Symbol.asyncIterator]();
  const head: Chunk[] = [];
  for (let read = 0; read < length;) {
    const next = await iterator.next();
    if (next.done) break;
    head.push(next.value);
    read += next.value.length;
  }
  async function* all(): AsyncGenerator<Chunk> {
    try {
      yield* head;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      // A reader that stops within the head must close the file too.
      await iterator.return?.();
    }
  }
  return { head, all: all() };
}

// Lists of users pack to a tenth or so, and the most that gzip can do is a thousandth.
const packing = { mostRatio: 250, judgedAfterBytes: 16 * 2 ** 20 };

async function* gunzipped(path: string, packed: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const gunzip = createGunzip({ chunkSize: 64 * 1024 });
  let size = 0;
  let line = 1;
  try {
    for await (const each of pipeline(Readable.from(packed), gunzip, () => undefined)) {
      const bytes = each as Buffer;
      size += bytes.length;
      for (let at = bytes.indexOf(10); at >= 0; at = bytes.indexOf(10, at + 1)) line++;
      if (size > Math.max(packing.judgedAfterBytes, gunzip.bytesWritten * packing.mostRatio))
        refuse(
          `By line ${line}, ${path} has unpacked to more than ${packing.mostRatio} times its size, which no list of users does. If it is one, unpack it first.`,
        );
      yield bytes;
    }
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code?.startsWith('Z_')) throw error;
    refuse(`${path} is damaged or cut off: ${(error as Error).message}.`);
  }
}

async function unpacked(path: string): Promise<AsyncIterable<Buffer>> {
  const { head, all } = await peek<Buffer>(path === '-' ? process.stdin : createReadStream(path), 4);
  const magic = Buffer.concat(head).toString('hex', 0, 4);
  if (['504b0304', 'd0cf11e0'].includes(magic))
    refuse(`${path} is a workbook or a ZIP archive. Save it as CSV, or unpack it.`);
  // Unpacking is much quicker than reading rows, so it runs ahead until it can be judged.
  return magic.startsWith('1f8b')
    ? (await peek(gunzipped(path, all), packing.judgedAfterBytes + 1)).all
    : all;
}

function decoderFor(encoding: string): InstanceType<typeof TextDecoder> {
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch {
    return refuse(`"${encoding}" is no encoding. Give one such as windows-1250 or macintosh.`);
  }
}

async function* decoded(path: string, encoding: string): AsyncGenerator<string> {
  const { head, all } = await peek(await unpacked(path), 3);
  const decoder = decoderFor(getBOMEncoding(Buffer.concat(head)) ?? encoding);
  let line = 1;
  let endedInReturn = false;

  const refuseEncoding = (): never =>
    refuse(
      `Somewhere from line ${line} on, ${path} is not ${decoder.encoding}. Save it as UTF-8, or give --encoding: ` +
        "windows-1252 for Excel's CSV in Western languages, or utf-16le for UTF-16 without a byte order mark.",
    );
  const decode = (bytes?: Buffer): string => {
    try {
      return decoder.decode(bytes, { stream: bytes !== undefined });
    } catch {
      return refuseEncoding();
    }
  };
  for await (const bytes of all) {
    const raw = decode(bytes);
    // UTF-16 can pass for valid UTF-8 in which every other character is NUL.
    if (/\0.\0/.test(raw)) refuseEncoding();
    const text = (endedInReturn ? raw.replace(/^\n/, '') : raw).replace(/\r\n?/g, '\n');
    endedInReturn = raw.endsWith('\r');
    line += text.split('\n').length - 1;
    yield text;
  }
  yield decode();
}

/** A file's text, unpacked and decoded, with every line ending in LF. A byte order mark overrules `encoding`. */
export async function* textOf(path: string, encoding = 'utf-8'): AsyncGenerator<string> {
  const { head, all } = await peek(decoded(path, encoding), startLength);
  yield* isJson(head.join('')) ? withoutRemarks(all) : all;
}
