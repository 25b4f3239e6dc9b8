import fs from 'node:fs';
import { dirname } from 'node:path';
import { PGlite, type Extensions } from '@electric-sql/pglite';
import { NodeFS } from '@electric-sql/pglite/nodefs';
import type { CrashWatch } from './crash-watch.js';
import { flush, flushTree } from './flush.js';

/** As much of Emscripten's NODEFS as is used. `nfd` is Node's descriptor of an open file. */
interface HostFiles {
  stream_ops: { fsync?: (stream: { nfd: number }) => number };
  tryFSOperation(operation: () => void): void;
}

/** Emscripten's file system has no `fsync`, and answers PostgreSQL's calls of it with success. */
class FlushingFS extends NodeFS {
  constructor(
    folder: string,
    private readonly onAbort: () => void,
  ) {
    super(folder);
  }

  override async init(...given: Parameters<NodeFS['init']>): ReturnType<NodeFS['init']> {
    const { emscriptenOpts } = await super.init(...given);
    emscriptenOpts.preRun?.push(({ FS }) => {
      const files = (FS as { filesystems: { NODEFS: HostFiles } }).filesystems.NODEFS;
      files.stream_ops.fsync = ({ nfd }) => {
        files.tryFSOperation(() => fs.fsyncSync(nfd));
        return 0;
      };
    });
    // Only a file system gets to set Emscripten's options.
    return { emscriptenOpts: { ...emscriptenOpts, onAbort: this.onAbort } };
  }
}

// `-F` turns flushing off. PostgreSQL's usual way to flush its log, `fdatasync`, never reaches the file system here.
const startParams = [
  ...PGlite.defaultStartParams.filter((parameter) => parameter !== '-F'),
  '-c',
  'wal_sync_method=fsync',
];

/** A PGlite whose commits are on disk before they are acknowledged. */
export async function openDurably(
  folder: string,
  extensions: Extensions,
  watch: CrashWatch,
): Promise<PGlite> {
  const isNew = !fs.existsSync(folder);
  const db = await PGlite.create({
    fs: new FlushingFS(folder, watch.crashed),
    startParams,
    extensions,
    onStderr: watch.hear,
  });
  watch.guardLoop(db);
  // PGlite makes a new database in memory and copies it here, so PostgreSQL takes those files to be on disk already.
  if (isNew) {
    flushTree(folder);
    flush(dirname(folder));
  }
  return db;
}
