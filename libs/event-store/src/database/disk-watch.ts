import { statfs } from 'node:fs/promises';
import type { DriverError, Sql } from './sql.js';

// Two segments of the write-ahead log. PostgreSQL stops altogether when it cannot begin the next one.
const leastFreeMegabytes = 32;

const writeAMegabyte = `
  create temporary table mellon_disk_probe on commit drop as select repeat('x', 1000) from generate_series(1, 1000)`;

const isDiskFull = (error: unknown): boolean =>
  (error as { cause?: DriverError } | undefined)?.cause?.code === '53100';

/** Tells whether the database has room to write. A full one still answers every read. */
export class DiskWatch {
  #wasFull = false;

  /** `folder` holds the database's files, if they are on this machine. */
  constructor(private readonly folder?: string) {}

  notice(error: unknown): void {
    this.#wasFull ||= isDiskFull(error);
  }

  /** Resolves to what is wrong, if anything is. */
  async problem(sql: Sql): Promise<string | undefined> {
    if (this.folder !== undefined) {
      const { bavail, bsize } = await statfs(this.folder);
      if (bavail * bsize < leastFreeMegabytes * 2 ** 20)
        return `The disk that holds ${this.folder} has less than ${leastFreeMegabytes} MB free`;
    }
    // A service that is not ready gets no requests, so only a write of its own can show that there is room again.
    if (this.#wasFull) this.#wasFull = await sql.query(writeAMegabyte).then(() => false, isDiskFull);
    return this.#wasFull ? 'The disk of PostgreSQL is full' : undefined;
  }
}
