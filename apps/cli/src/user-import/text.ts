import { createReadStream } from 'node:fs';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { refuse } from '../route-command.js';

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
    yield* head;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return { head, all: all() };
}

async function* unpacked(path: string): AsyncGenerator<Buffer> {
  const { head, all } = await peek<Buffer>(path === '-' ? process.stdin : createReadStream(path), 4);
  const magic = Buffer.concat(head).toString('hex', 0, 4);
  if (['504b0304', 'd0cf11e0'].includes(magic))
    refuse(`${path} is a workbook or a ZIP archive. Save it as CSV, or unpack it.`);
  try {
    yield* magic.startsWith('1f8b') ? pipeline(Readable.from(all), createGunzip(), () => undefined) : all;
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code?.startsWith('Z_')) throw error;
    refuse(`${path} is damaged or cut off: ${(error as Error).message}.`);
  }
}

function encodingOf([first, second]: Buffer): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8';
}

function decoderFor(encoding: string): InstanceType<typeof TextDecoder> {
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch {
    return refuse(`"${encoding}" is no encoding. Give one such as windows-1250 or macintosh.`);
  }
}

/** A file's text, unpacked and decoded, with every line ending in LF. */
export async function* textOf(
  path: string,
  encoding: string | undefined,
  note: (text: string) => void,
): AsyncGenerator<string> {
  const { head, all } = await peek(unpacked(path), 2);
  let decoder = decoderFor(encoding ?? encodingOf(Buffer.concat(head)));
  let [mayBeLegacy, line, endedInReturn] = [!encoding && decoder.encoding === 'utf-8', 1, false];

  const decode = (bytes?: Buffer): string => {
    try {
      return decoder.decode(bytes, { stream: bytes !== undefined });
    } catch {
      if (!mayBeLegacy || !bytes)
        refuse(
          `Somewhere from line ${line} on, ${path} is not ${decoder.encoding}. Save it as UTF-8, or give --encoding.`,
        );
      note('It is not UTF-8, and is read as Windows-1252. If accents come out wrong, give --encoding.');
      [decoder, mayBeLegacy] = [decoderFor('windows-1252'), false];
      return decode(bytes);
    }
  };
  for await (const bytes of all) {
    const decoded = decode(bytes);
    mayBeLegacy &&= bytes.every((byte) => byte < 0x80);
    const text = (endedInReturn ? decoded.replace(/^\n/, '') : decoded).replace(/\r\n?/g, '\n');
    endedInReturn = decoded.endsWith('\r');
    line += text.split('\n').length - 1;
    yield text;
  }
  yield decode();
}
