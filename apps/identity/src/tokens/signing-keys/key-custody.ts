import {
  operators,
  signingAlgorithm,
  systemContext,
  type CallContext,
  type SigningAlgorithm,
} from '@mellon/contracts';
import { change, Database, EventStore, existing, retryOnConflict, row, type Sql } from '@mellon/event-store';
import { addSeconds, Clock, seconds } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import * as jose from 'jose';
import { act } from '../../kernel/audit/acts.js';
import { ServerConfig } from '../../kernel/config/server-config.js';
import { MasterKeyring } from '../../kernel/master-keyring.js';
import { UnitOfWork } from '../../kernel/unit-of-work.js';
import {
  isRotationDue,
  rotate,
  standingsAt,
  type KeySetEvent,
  type KeyStanding,
  type PublicKey,
  type SigningKey,
} from './key-set.js';
import { keySetId, keySetStream } from './stream.js';
import { PrivateKeyRow } from './tables.js';

export type KeyDecision = (keys: SigningKey[], fresh: PublicKey, now: string) => KeySetEvent[];

/** The only code that makes, opens and destroys private keys. */
@Injectable()
export class KeyCustody {
  constructor(
    private readonly database: Database,
    private readonly unitOfWork: UnitOfWork,
    private readonly store: EventStore,
    private readonly config: ServerConfig,
    private readonly clock: Clock,
    private readonly keyring: MasterKeyring,
  ) {}

  async keys(sql?: Sql): Promise<SigningKey[]> {
    return (await this.store.load(keySetStream, keySetId, sql)).state?.keys ?? [];
  }

  async open({ kid, algorithm }: PublicKey, sql: Sql = this.database): Promise<jose.CryptoKey> {
    const [stored] = await sql.query<{ sealedPem: string }>(
      'select sealed_pem as "sealedPem" from identity.private_keys where kid = $1',
      [kid],
    );
    return jose.importPKCS8(await this.keyring.open(existing(stored).sealedPem), algorithm);
  }

  /** A key is made beforehand in case the decision wants one, and is thrown away if it does not. */
  async decide(decide: KeyDecision, context: CallContext, wanted?: SigningAlgorithm): Promise<KeyStanding[]> {
    const algorithm = wanted ?? signingAlgorithm.parse((await this.config.read()).signing_key_algorithm);
    const { publicKey, privateKey } = await jose.generateKeyPair(algorithm, { extractable: true });
    const publicJwk = (await jose.exportJWK(publicKey)) as PublicKey['publicJwk'];
    const kid = await jose.calculateJwkThumbprint(publicJwk);
    const secret = row(PrivateKeyRow, {
      kid,
      sealedPem: await this.keyring.seal(await jose.exportPKCS8(privateKey)),
    });

    return retryOnConflict(async () => {
      const stream = await this.store.load(keySetStream, keySetId);
      const now = this.clock.timestamp();
      const decided = change(
        stream,
        decide(stream.state?.keys ?? [], { kid, algorithm, publicJwk }, now),
        now,
      );
      const { keys } = decided.state;
      await this.store.append([decided], context, {
        primaryRows: keys.some((key) => key.kid === kid) ? [secret] : [],
      });
      return standingsAt(keys, now);
    });
  }

  /** Rotates on schedule, and destroys the private keys that no replica can still be signing with. */
  async maintain(): Promise<void> {
    const days = Number((await this.config.read()).signing_key_rotation_days);
    const keys = await this.keys();
    if (isRotationDue(keys, days, this.clock.timestamp())) {
      await this.decide(
        (current, fresh, now) =>
          isRotationDue(current, days, now) ? rotate(current, fresh, { atOnce: false }, now) : [],
        systemContext(),
      );
    }

    const aWhileAgo = addSeconds(this.clock.now(), -10 * seconds.minute).toISOString();
    const spent = standingsAt(keys, aWhileAgo).filter(
      ({ status }) => status === 'retired' || status === 'revoked',
    );
    await this.database.query('delete from identity.private_keys where kid = any ($1)', [
      spent.map(({ kid }) => kid),
    ]);
  }

  /** Resolves to how many there are. */
  async reencrypt(context: CallContext): Promise<number> {
    const stored = await this.database.read(PrivateKeyRow, (rows) => rows.find());
    const sealed = await Promise.all(
      stored.map(async ({ sealedPem }) => this.keyring.seal(await this.keyring.open(sealedPem))),
    );
    await this.unitOfWork.run(context, async (transaction) => {
      await transaction.sql.query(
        'update identity.private_keys k set sealed_pem = anew.pem from unnest($1::text[], $2::text[]) as anew (kid, pem) where k.kid = anew.kid',
        [stored.map(({ kid }) => kid), sealed],
      );
      await transaction.commit([
        act({ type: 'signing_key.reencrypted', data: { tenant_id: operators.id } }, transaction.now),
      ]);
    });
    return stored.length;
  }
}
