import { createReadStream } from 'node:fs';
import { appendFile, readFile, rename, rm, stat, truncate, writeFile } from 'node:fs/promises';
import { text } from 'node:stream/consumers';
import type { Imported } from '@mellon/contracts';
import { refuse } from '../route-command.js';
import type { Outcomes } from './outcomes.js';
import type { Place } from './side-index.js';
import { count, type Tally } from './tally.js';

export type Summary = Imported['summary'];

export interface Rejection extends Place {
  field: string | null;
  reason: string;
}

interface Checkpoint {
  /** The file, the server and the options. Another import does not go on from here. */
  of: string;
  summary: Summary;
  notImported: Tally;
  rejectedBytes: number;
}

/** The rejected rows, and beside them how far the import is. A batch that is sent again changes nothing, so a kill at any moment is safe. */
export class Journal {
  private constructor(
    readonly path: string,
    private readonly checkpoint: Checkpoint,
    private readonly isResumable: boolean,
  ) {}

  /** Without `of`, the import always starts at the top. */
  static async open(path: string, of: string | undefined): Promise<Journal> {
    const saved = JSON.parse(
      await readFile(`${path}.progress`, 'utf8').catch(() => 'null'),
    ) as Checkpoint | null;
    const written = (await stat(path).catch(() => undefined))?.size ?? 0;
    if (of !== undefined && saved?.of === of && written >= saved.rejectedBytes) {
      if (written > 0) await truncate(path, saved.rejectedBytes);
      return new Journal(path, saved, true);
    }
    if (written > 0 && !(await text(createReadStream(path, { end: 7 }))).startsWith('{"line":'))
      refuse(`${path} holds something else than rejected rows. Give another --rejects.`);
    // They may hold password hashes.
    await writeFile(path, '', { mode: 0o600 });
    const summary = {
      total: 0,
      created: 0,
      updated: 0,
      unchanged: 0,
      failed: 0,
      not_applied: 0,
      without_way_in: 0,
    };
    return new Journal(path, { of: of ?? '', summary, notImported: [], rejectedBytes: 0 }, of !== undefined);
  }

  get summary(): Summary {
    return this.checkpoint.summary;
  }

  /** What the server had no place for. */
  get notImported(): Tally {
    return this.checkpoint.notImported;
  }

  async record({ counts, remarked, notImported }: Outcomes): Promise<void> {
    for (const [what, name] of notImported) count(this.notImported, what, name);
    const lines = remarked.map((each) => `${JSON.stringify(each)}\n`).join('');
    if (lines) await appendFile(this.path, lines, { mode: 0o600 });
    this.checkpoint.rejectedBytes += Buffer.byteLength(lines);
    for (const [name, more] of Object.entries(counts)) this.summary[name as keyof Summary] += more;
    if (!this.isResumable) return;
    await writeFile(`${this.path}.next`, JSON.stringify(this.checkpoint));
    await rename(`${this.path}.next`, `${this.path}.progress`);
  }

  async close(): Promise<void> {
    if (this.isResumable) await rm(`${this.path}.progress`, { force: true });
    if (this.checkpoint.rejectedBytes === 0) await rm(this.path, { force: true });
  }
}
