import { appendFile, rm } from 'node:fs/promises';
import { nameOf } from './entries.js';
import type { Obstructed } from './outcomes.js';
import { count, type Tally } from './tally.js';

/** Who could not sign in after the import that a dry run tries: counted, and all of them in a file. */
export class ObstacleList {
  readonly tally: Tally = [];

  private constructor(readonly path: string) {}

  static async beside(rejects: string): Promise<ObstacleList> {
    const path = `${rejects.replace(/(\.rejected)?\.ndjson$/, '')}.cannot-sign-in.ndjson`;
    await rm(path, { force: true });
    return new ObstacleList(path);
  }

  async record(users: Obstructed[]): Promise<void> {
    for (const user of users) count(this.tally, user.why, nameOf({ ...user }) ?? `line ${user.line}`);
    const lines = users.map((user) => `${JSON.stringify(user)}\n`).join('');
    if (lines) await appendFile(this.path, lines, { mode: 0o600 });
  }
}
