import type { ImportedAuthenticator } from '@mellon/contracts';
import { Database } from '@mellon/event-store';
import { Clock, ShortLivedStore } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { Secret, TOTP } from 'otpauth';
import { MasterKeyring } from '../../kernel/master-keyring.js';
import type { User } from '../user/state.js';

export interface ConfirmedAuthenticator {
  sealedSecret: string;
  /** The time step of the code that confirmed the app. That code cannot be used again. */
  step: number;
}

const setUpMs = 15 * 60_000;
const stepMs = 30_000;

/** What is sealed is the secret of an app that was set up here, or a list of imported ones with their parameters. */
export const authenticatorsIn = (opened: string): ImportedAuthenticator[] =>
  opened.startsWith('[')
    ? (JSON.parse(opened) as ImportedAuthenticator[])
    : [{ secret: opened, algorithm: 'SHA1', digits: 6, period: 30 }];

const keyOf = (scope: string): string => `authenticator:${scope}`;

/** Authenticator apps (RFC 6238). One that is being set up waits in Redis, under the id of a session or a login. */
@Injectable()
export class Authenticators {
  constructor(
    private readonly database: Database,
    private readonly shortLived: ShortLivedStore,
    private readonly clock: Clock,
    private readonly keyring: MasterKeyring,
  ) {}

  /** Gives the same secret again while it waits, since it may have been scanned already. */
  async begin(
    scope: string,
    issuer: string,
    { email, externalId }: Pick<User, 'email' | 'externalId'>,
  ): Promise<{ secret: string; uri: string }> {
    const waiting = await this.shortLived.get(keyOf(scope));
    const secret = waiting ? await this.keyring.open(waiting) : new Secret({ size: 20 }).base32;
    if (!waiting) await this.shortLived.put(keyOf(scope), await this.keyring.seal(secret), setUpMs);
    return { secret, uri: new TOTP({ issuer, label: email ?? externalId, secret }).toString() };
  }

  async confirm(scope: string, code: string): Promise<ConfirmedAuthenticator | undefined> {
    const sealedSecret = await this.shortLived.get(keyOf(scope));
    const step = sealedSecret === undefined ? undefined : await this.#stepOf(sealedSecret, code);
    return sealedSecret && step !== undefined ? { sealedSecret, step } : undefined;
  }

  /** Once the confirmed app has been committed, so that a request which fails can be sent again. */
  async finish(scope: string): Promise<void> {
    await this.shortLived.take(keyOf(scope));
  }

  /** A code works once, and using it also spends every older code. */
  async spend(userId: string, code: string): Promise<boolean> {
    const [found] = await this.database.query<{ sealed_secret: string }>(
      'select sealed_secret from identity.factors where user_id = $1 and sealed_secret is not null',
      [userId],
    );
    const step = found && (await this.#stepOf(found.sealed_secret, code));
    if (step === undefined) return false;
    return (
      (
        await this.database.query(
          'update identity.factors set last_step = $2 where user_id = $1 and last_step < $2 returning 1',
          [userId, step],
        )
      ).length > 0
    );
  }

  /** Seals every secret again under the first master key, and resolves to how many there are. */
  async reencrypt(): Promise<number> {
    let count = 0;
    let after = '00000000-0000-0000-0000-000000000000';
    for (;;) {
      const batch = await this.database.query<{ id: string; sealed: string }>(
        'select user_id as id, sealed_secret as sealed from identity.factors where user_id > $1 and sealed_secret is not null order by user_id limit 1000',
        [after],
      );
      const anew = await Promise.all(
        batch.map(async (each) => ({
          ...each,
          anew: await this.keyring.seal(await this.keyring.open(each.sealed)),
        })),
      );
      await this.database.query(
        `update identity.factors set sealed_secret = anew from json_to_recordset($1) as batch (id uuid, sealed text, anew text)
         where user_id = id and sealed_secret = sealed`,
        [JSON.stringify(anew)],
      );
      const last = batch.at(-1);
      if (!last) return count;
      count += batch.length;
      after = last.id;
    }
  }

  async #stepOf(sealedSecret: string, code: string): Promise<number | undefined> {
    const timestamp = this.clock.now().getTime();
    const token = code.replace(/\s/g, '');
    if (!/^\d{6,8}$/.test(token)) return undefined;
    for (const app of authenticatorsIn(await this.keyring.open(sealedSecret))) {
      const drift = new TOTP(app).validate({ token, timestamp, window: 1 });
      const periodMs = app.period * 1000;
      // Steps are counted in one unit, whatever the app's period.
      if (drift !== null) return Math.floor(((Math.floor(timestamp / periodMs) + drift) * periodMs) / stepMs);
    }
    return undefined;
  }
}
