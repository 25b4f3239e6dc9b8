import { Lookup, type Sql } from '@mellon/event-store';
import { LRUCache } from 'lru-cache';
import { settingsVersionOf, type SettingsVersion } from '../organizations/settings-version.js';
import { registered } from './active-client-queries.js';

interface Versioned {
  settingsVersion: SettingsVersion;
}

const mostBytes = 4_000_000;

/** Reads clients, and keeps them. Each use of one that is kept first learns that nothing has changed, so none is ever stale. */
export class RegisteredClients<Row extends { isDynamic: boolean }> {
  readonly #rows: Lookup<Row & Versioned>;
  readonly #versions: Lookup<Versioned>;
  readonly #kept = new LRUCache<string, Row & Versioned>({
    maxSize: mostBytes,
    sizeCalculation: (row) => JSON.stringify(row).length,
  });

  constructor(sql: Sql) {
    this.#rows = new Lookup(sql, ['uuid', 'text'], registered);
    this.#versions = new Lookup(sql, ['uuid'], `select ${settingsVersionOf('$1')}`);
  }

  /** `seen` saves a statement for a request that has just read the version. The row must not be modified. */
  async find(organizationId: string, clientId: string, seen?: Versioned): Promise<Row | undefined> {
    const key = `${organizationId} ${clientId}`;
    const kept = this.#kept.get(key);
    if (kept) {
      const current = seen ?? (await this.#versions.find(organizationId))[0];
      if (current?.settingsVersion === kept.settingsVersion) return kept;
    }
    const [found] = await this.#rows.find(organizationId, clientId);
    // A change to a dynamic client renews no version, and strangers could crowd the others out with them.
    this.#kept.set(key, found?.settingsVersion && !found.isDynamic ? found : undefined);
    return found;
  }
}
