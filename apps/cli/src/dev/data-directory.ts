import { existsSync } from 'node:fs';
import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { MellonError } from '@mellon/contracts';
import type { Environment } from '@mellon/service';
import { flush } from './flush.js';

/** Written once `mellon dev` is ready, for scripts. */
export interface DevFile {
  url: string;
  /** On loopback, so that the admin token never passes through a tunnel. */
  local_url: string;
  organization_id: string;
  organization_slug: string;
  app_id: string;
  publishable_key: string;
  secret_key: string;
  admin_token: string;
}

/** Where `mellon dev` keeps its database and its secrets. */
export class DataDirectory {
  readonly path: string;

  constructor(environment: Environment) {
    this.path = resolve(environment.MELLON_DATA_DIR?.trim() || '.mellon');
  }

  get databasePath(): string {
    return join(this.path, 'database');
  }

  hasDatabase(): boolean {
    return existsSync(this.databasePath);
  }

  async create(): Promise<void> {
    // Only a folder made here is hidden from git: MELLON_DATA_DIR may name one that holds other things.
    if (await mkdir(this.path, { recursive: true, mode: 0o700 }))
      await writeFile(join(this.path, '.gitignore'), '*\n');
  }

  readDevFile(): Promise<DevFile | undefined> {
    return this.read('dev.json');
  }

  async read<Content>(name: string): Promise<Content | undefined> {
    const file = join(this.path, name);
    try {
      return JSON.parse(await readFile(file, 'utf8')) as Content;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
      throw error instanceof SyntaxError
        ? new MellonError('validation_error', `${file} is not valid JSON.`)
        : error;
    }
  }

  /** Whoever waits for the file never reads half of it. It is flushed, since the database is of no use without its keys. */
  async write(name: string, content: object): Promise<void> {
    const file = join(this.path, name);
    await writeFile(`${file}.new`, `${JSON.stringify(content, null, 2)}\n`, { mode: 0o600 });
    flush(`${file}.new`);
    await rename(`${file}.new`, file);
    flush(this.path);
  }

  remove(name: string): Promise<void> {
    return rm(join(this.path, name), { force: true });
  }
}
