import type { CallContext } from '@mellon/contracts';
import { Database, type Sql } from '@mellon/event-store';
import { Hashing, ShortLivedStore } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { MasterKeyring } from '../../kernel/master-keyring.js';
import { generateRecoveryCodes, saltOfRecoveryCodes, type RecoveryCodes } from './recovery-codes.js';

export interface KeptCodes {
  codes: string[];
  /** What was asked for, by which a repeated request is recognised. */
  request: string;
}

export interface PreparedCodes extends RecoveryCodes {
  /** Whether the user got other codes while these were being hashed. Ask under the user's lock. */
  isOvertaken(sql: Sql): Promise<boolean>;
}

const keptMs = 10 * 60_000;
const keyOf = (scope: string, part: string): string => `recovery-codes:${scope}:${part}`;

/**
 * Only hashes of recovery codes are stored, so an answer that a double click or a reload throws away would lose them.
 * New ones are therefore kept for some minutes, encrypted, for the session or the login (the scope) that asked.
 */
@Injectable()
export class NewRecoveryCodes {
  constructor(
    private readonly database: Database,
    private readonly shortLived: ShortLivedStore,
    private readonly keyring: MasterKeyring,
    private readonly hashing: Hashing,
  ) {}

  /** They are kept under their salt before they are committed, and the stored salt then says which set won. */
  async prepare(
    scope: string,
    { userId, context }: { userId: string; context: CallContext },
    request: string,
  ): Promise<PreparedCodes> {
    const earlierSalt = await saltOfRecoveryCodes(this.database, userId);
    const recovery = await generateRecoveryCodes(this.hashing, context);
    const sealed = await this.keyring.seal(
      JSON.stringify({ codes: recovery.codes, request } satisfies KeptCodes),
    );
    await Promise.all([
      this.shortLived.put(keyOf(scope, recovery.salt.toString('hex')), sealed, keptMs),
      this.shortLived.put(keyOf(scope, 'user'), userId, keptMs),
      this.shortLived.put(keyOf(scope, 'unseen'), '', keptMs),
    ]);
    return {
      ...recovery,
      isOvertaken: async (sql) => (await saltOfRecoveryCodes(sql, userId)) !== earlierSalt,
    };
  }

  /** The codes that this scope asked for, if they are still the user's. */
  async current(scope: string): Promise<KeptCodes | undefined> {
    const userId = await this.shortLived.get(keyOf(scope, 'user'));
    const salt = userId && (await saltOfRecoveryCodes(this.database, userId));
    const sealed = salt && (await this.shortLived.get(keyOf(scope, salt)));
    return sealed ? (JSON.parse(await this.keyring.open(sealed)) as KeptCodes) : undefined;
  }

  /** Whether there are current codes that no page has shown yet. */
  async areUnseen(scope: string): Promise<boolean> {
    return (
      (await this.shortLived.get(keyOf(scope, 'unseen'))) !== undefined &&
      (await this.current(scope)) !== undefined
    );
  }

  async markSeen(scope: string): Promise<void> {
    await this.shortLived.take(keyOf(scope, 'unseen'));
  }
}
