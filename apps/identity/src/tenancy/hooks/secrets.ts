import { randomBytes } from 'node:crypto';
import type { HookRequest } from '@mellon/contracts';
import { Database, row, type Row, type Sql } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { Webhook } from 'standardwebhooks';
import { MasterKeyring } from '../../kernel/master-keyring.js';
import { reseal } from '../../kernel/reseal.js';
import type { Hook } from '../applications/hook-state.js';
import type { Application } from '../applications/state.js';
import { HookSecretRow } from './tables.js';

export const generateHookSecret = (): string => `whsec_${randomBytes(32).toString('base64')}`;

/** Keeps hooks' secrets, and signs with them. */
@Injectable()
export class HookSecrets {
  // The text of a secret never changes, and its hook says whether it still counts.
  readonly #signers = new LRUCache<string, Webhook>({ max: 10_000, ttl: 3_600_000 });

  constructor(
    private readonly database: Database,
    private readonly keyring: MasterKeyring,
  ) {}

  async rowFor(applicationId: string, id: string, secret: string): Promise<Row> {
    return row(HookSecretRow, { id, applicationId, sealed: await this.keyring.seal(secret) });
  }

  async deleteUnused({ id, hooks }: Application, sql: Sql): Promise<void> {
    const used = hooks.flatMap(({ secrets }) => secrets.map((secret) => secret.id));
    await sql.query('delete from identity.hook_secrets where application_id = $1 and id <> all ($2)', [
      id,
      used,
    ]);
  }

  /** The headers of https://www.standardwebhooks.com. */
  async sign(
    { secrets }: Hook,
    { id, timestamp }: HookRequest,
    body: string,
  ): Promise<Record<string, string>> {
    const now = new Date(timestamp);
    const signatures: string[] = [];
    for (const secret of secrets.filter(({ expiresAt }) => !expiresAt || expiresAt > timestamp)) {
      const signer = this.#signers.get(secret.id) ?? (await this.#load(secret.id));
      if (signer) signatures.push(signer.sign(id, now, body));
    }
    return {
      'webhook-id': id,
      'webhook-timestamp': String(Math.floor(now.getTime() / 1000)),
      'webhook-signature': signatures.join(' '),
    };
  }

  reencrypt(): Promise<number> {
    return reseal(this.database, this.keyring, HookSecretRow);
  }

  /** It finds none if a rotation has just ended it. */
  async #load(id: string): Promise<Webhook | undefined> {
    const stored = await this.database.read(HookSecretRow, (rows) => rows.findOneBy({ id }));
    if (stored) this.#signers.set(id, new Webhook(await this.keyring.open(stored.sealed)));
    return this.#signers.get(id);
  }
}
