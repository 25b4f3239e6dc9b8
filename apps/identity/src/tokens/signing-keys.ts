import type { OutputOf, routes } from '@mellon/contracts';
import { Database, existing } from '@mellon/event-store';
import { Clock, Keyring, StartupError } from '@mellon/service';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import * as jose from 'jose';
import { IdentitySettings } from '../settings.js';
import { SigningKeyRow } from './tables.js';

const algorithm = 'RS256';

interface LoadedKeys {
  signer: { header: jose.JWTHeaderParameters; privateKey: jose.CryptoKey };
  jwks: OutputOf<typeof routes.getJwks>;
  verifier: jose.JWTVerifyGetKey;
}

@Injectable()
export class SigningKeys implements OnModuleInit {
  readonly #keyring: Keyring;
  #loaded: LoadedKeys | undefined;

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    settings: IdentitySettings,
  ) {
    this.#keyring = new Keyring('MELLON_MASTER_KEY', settings.MELLON_MASTER_KEY);
  }

  get current(): LoadedKeys {
    return existing(this.#loaded);
  }

  async onModuleInit(): Promise<void> {
    if ((await this.#stored()).length === 0) await this.#createFirstKey();
    const keys = await this.#stored();
    const newest = existing(keys.at(-1));
    const pem = await this.#keyring.open(newest.sealedPrivateKey).catch(() => {
      throw new StartupError(
        "MELLON_MASTER_KEY is not the key that this database's signing keys were encrypted with.",
      );
    });

    const jwks = {
      keys: keys.map((key) => ({ ...key.publicJwk, kid: key.kid, alg: key.algorithm, use: 'sig' })),
    };
    this.#loaded = {
      signer: {
        header: { alg: newest.algorithm, typ: 'JWT', kid: newest.kid },
        privateKey: await jose.importPKCS8(pem, newest.algorithm),
      },
      jwks,
      verifier: jose.createLocalJWKSet(jwks),
    };
  }

  #stored(): Promise<SigningKeyRow[]> {
    return this.database.read(SigningKeyRow, (rows) => rows.find({ order: { createdAt: 'ASC' } }));
  }

  async #createFirstKey(): Promise<void> {
    const { publicKey, privateKey } = await jose.generateKeyPair(algorithm, { extractable: true });
    const publicJwk = await jose.exportJWK(publicKey);
    const values = [
      await jose.calculateJwkThumbprint(publicJwk),
      algorithm,
      publicJwk,
      await this.#keyring.seal(await jose.exportPKCS8(privateKey)),
      this.clock.now(),
    ];
    // Replicas that start together must end up with the same key.
    await this.database.transaction(async (sql) => {
      await sql.query('lock table identity.signing_keys in exclusive mode');
      await sql.query(
        `insert into identity.signing_keys (kid, algorithm, public_jwk, sealed_private_key, created_at)
         select $1, $2, $3, $4, $5 where not exists (select from identity.signing_keys)`,
        values,
      );
    });
  }
}
