import { createRequire } from 'node:module';
import zlib from 'node:zlib';
import { promisify } from 'node:util';

/** `CompressionCodecs` of kafkajs: for each number in Kafka's protocol, a function that gives the codec. */
export type KafkaCodecs = Record<number, () => unknown>;

/** On first use and unseen by bundlers, so that a program which reads no compressed topic needs no native code. */
function load(name: string): unknown {
  return createRequire(import.meta.url)(name);
}

// Java writes Snappy as this mark, two version numbers, and blocks that each begin with their length.
const javaMark = Buffer.from('\x82SNAPPY\0', 'latin1');
const javaHeaderBytes = 16;

function* snappyBlocks(data: Buffer): Generator<Buffer> {
  if (!data.subarray(0, javaMark.length).equals(javaMark)) {
    yield data;
    return;
  }
  for (let start = javaHeaderBytes; start < data.length;) {
    const end = start + 4 + data.readUInt32BE(start);
    yield data.subarray(start + 4, end);
    start = end;
  }
}

async function fromSnappy(data: Buffer): Promise<Buffer> {
  const { uncompress } = load('snappy') as typeof import('snappy');
  const blocks = await Promise.all([...snappyBlocks(data)].map((block) => uncompress(block)));
  return Buffer.concat(blocks as Buffer[]);
}

function fromLz4(data: Buffer): Promise<Buffer> {
  const { decompressFrame } = load('lz4-napi') as typeof import('lz4-napi');
  return decompressFrame(data);
}

async function fromZstd(data: Buffer): Promise<Buffer> {
  // Node has Zstandard from 22.15 on.
  if (Object.hasOwn(zlib, 'zstdDecompress')) return promisify(zlib.zstdDecompress)(data);
  const { decompress } = load('fzstd') as typeof import('fzstd');
  return Buffer.from(decompress(data));
}

const decompressors = [
  [2, fromSnappy],
  [3, fromLz4],
  [4, fromZstd],
] as const;

function compress(): Promise<Buffer> {
  return Promise.reject(new Error("Mellon's codecs only read. To write, register a codec of your own."));
}

/** In place of a codec that it lacks, kafkajs has a function that throws. */
function isPresent(codec: KafkaCodecs[number] | undefined): boolean {
  try {
    return Boolean(codec?.());
  } catch {
    return false;
  }
}

function installedCodecs(): KafkaCodecs {
  return (load('kafkajs') as { CompressionCodecs: KafkaCodecs }).CompressionCodecs;
}

/**
 * Lets kafkajs read Snappy, LZ4 and Zstandard, which a broker may use whatever the producer sent. A codec that is
 * registered already stays. `subscribe` calls this itself.
 *
 * @param codecs `CompressionCodecs` of your kafkajs. By default, those of the one that is installed beside the SDK.
 */
export function addKafkaCodecs(codecs: KafkaCodecs = installedCodecs()): void {
  for (const [type, decompress] of decompressors)
    if (!isPresent(codecs[type])) codecs[type] = () => ({ compress, decompress });
}
