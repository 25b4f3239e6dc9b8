import { hasCode, systemContext, type OutputOf, type routes } from '@mellon/contracts';
import { existing, type Sql } from '@mellon/event-store';
import { Background, Clock, seconds, StartupError } from '@mellon/service';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import * as jose from 'jose';
import { CompactSign } from 'jose';
import { LRUCache } from 'lru-cache';
import { KeyCustody } from './key-custody.js';
import { isTrusted, rotate, standingsAt } from './key-set.js';

export interface LoadedKeys {
  signer: { header: jose.JWTHeaderParameters; privateKey: jose.CryptoKey };
  jwks: OutputOf<typeof routes.getJwks>;
  verifier: jose.JWTVerifyGetKey;
  /** By token. A backend validates one token again and again, and its signature holds for as long as the keys do. */
  verified: LRUCache<string, jose.JWTPayload>;
}

// About how long another replica goes on with a key that has been revoked.
const freshMs = 1000;
// How old the keys can be that an idle replica is left with when the database fails.
const idleRefreshMs = 5000;

/** The keys that this replica signs and verifies with. */
@Injectable()
export class SigningKeys implements OnModuleInit {
  #loaded: LoadedKeys | undefined;
  #loadsBegun = 0;
  #loadedBy = 0;
  #freshUntil = 0;
  #loading: Promise<LoadedKeys> | undefined;

  constructor(
    private readonly custody: KeyCustody,
    private readonly background: Background,
    private readonly clock: Clock,
  ) {}

  async onModuleInit(): Promise<void> {
    // Replicas that start together collide on the stream, and so end up with the same key.
    if ((await this.custody.keys()).length === 0)
      await this.custody.decide(
        (keys, fresh, now) => (keys.length === 0 ? rotate(keys, fresh, { atOnce: true }, now) : []),
        systemContext(),
      );
    await this.reload().catch((error: unknown) => {
      if (hasCode(error, 'service_unavailable')) throw error;
      throw new StartupError(
        "MELLON_MASTER_KEY is not the key that this database's signing keys were encrypted with.",
      );
    });
    this.background.repeat('signing key refresh', idleRefreshMs, () => this.current());
    this.background.repeat('signing key upkeep', seconds.minute * 1000, () => this.custody.maintain());
  }

  /** A transaction passes itself as `within`, since it must not wait for a second connection. */
  async sign(
    claims: object,
    { typ = 'JWT', within }: { typ?: string | null; within?: Sql } = {},
  ): Promise<string> {
    const { header, privateKey } = (await this.#fresh(within)).signer;
    return new CompactSign(Buffer.from(JSON.stringify(claims)))
      .setProtectedHeader({ ...header, typ: typ ?? undefined })
      .sign(privateKey);
  }

  /** Checks the signature and the times. What kind of token it is remains for the caller to check. */
  async verify<Claims>(token: string): Promise<Claims> {
    const { verified } = await this.current();
    const currentDate = this.clock.now();
    let payload = verified.get(token);
    if (!payload?.exp || payload.exp * 1000 <= currentDate.getTime()) {
      ({ payload } = await jose.jwtVerify(token, this.#keyFor, {
        algorithms: ['RS256', 'ES256'],
        currentDate,
      }));
      verified.set(token, payload);
    }
    return payload as Claims;
  }

  /** Another replica may have signed with a key that is a moment old. */
  readonly #keyFor: jose.JWTVerifyGetKey = async (header, token) => {
    const known = await this.current();
    const { verifier } = known.jwks.keys.some(({ kid }) => kid === header.kid) ? known : await this.reload();
    return verifier(header, token);
  };

  /** While the database is away, these are the last that were loaded, so that verifiers can still have the JWKS. */
  async current(): Promise<LoadedKeys> {
    try {
      return await this.#fresh();
    } catch (error) {
      if (this.#loaded && hasCode(error, 'service_unavailable')) return this.#loaded;
      throw error;
    }
  }

  async #fresh(within?: Sql): Promise<LoadedKeys> {
    if (this.#loaded && this.clock.now().getTime() < this.#freshUntil) return this.#loaded;
    if (within) return this.#load(within);
    return (this.#loading ??= this.#load().finally(() => (this.#loading = undefined)));
  }

  /** Sees every change that was committed before it was called. */
  async reload(): Promise<LoadedKeys> {
    await this.#loading?.catch(() => undefined);
    this.#freshUntil = 0;
    return this.current();
  }

  async #load(within?: Sql): Promise<LoadedKeys> {
    const turn = ++this.#loadsBegun;
    const now = this.clock.now();
    const trusted = standingsAt(await this.custody.keys(within), now.toISOString()).filter((key) =>
      isTrusted(key, now.toISOString()),
    );
    const active = existing(trusted.find(({ status }) => status === 'active'));
    const jwks = {
      keys: trusted.map((key) => ({ ...key.publicJwk, kid: key.kid, alg: key.algorithm, use: 'sig' })),
    };

    const earlier = this.#loaded;
    const kidsIn = (set: LoadedKeys['jwks']): string => set.keys.map(({ kid }) => kid).join();
    // The same object for as long as nothing changes, by which others know that what they made of it still holds.
    const loaded: LoadedKeys =
      earlier?.signer.header.kid === active.kid && kidsIn(earlier.jwks) === kidsIn(jwks)
        ? earlier
        : {
            signer: {
              header: { alg: active.algorithm, typ: 'JWT', kid: active.kid },
              privateKey: await this.custody.open(active, within),
            },
            jwks,
            verifier: jose.createLocalJWKSet(jwks),
            verified: new LRUCache({ maxSize: 4_000_000, sizeCalculation: (_, token) => token.length }),
          };
    // A load that began later may have seen a revocation.
    if (turn < this.#loadedBy) return existing(this.#loaded);
    this.#loadedBy = turn;
    this.#freshUntil = now.getTime() + freshMs;
    return (this.#loaded = loaded);
  }
}
