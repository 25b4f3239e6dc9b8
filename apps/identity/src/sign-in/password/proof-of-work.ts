import { randomInt } from 'node:crypto';
import { Clock, ShortLivedStore } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { createChallenge, verifySolution, type Challenge } from 'altcha-lib';
import { deriveKey } from 'altcha-lib/algorithms/pbkdf2';
import { z } from 'zod';
import { MasterKeyring } from '../../kernel/master-keyring.js';

// The solver derives keys for one counter after another: 2,000 on average, which takes a laptop about a second.
const cost = 2000;
const counters = { least: 500, most: 3500 };
const lifetimeMs = 5 * 60_000;

interface Sealed {
  scope: string;
  expiresAt: number;
  carried: string;
}

/** As a form posts it. */
export interface Solved {
  challenge: string;
  counter: string;
  key: string;
}

// Only what the signature covers is read further, and the library checks that.
const postedChallenge = z.object({
  parameters: z
    .object({ nonce: z.string(), data: z.object({ sealed: z.string() }) })
    .catchall(z.union([z.string(), z.number()])),
  signature: z.string(),
});

function challengeIn(text: string): (Challenge & z.infer<typeof postedChallenge>) | undefined {
  try {
    return postedChallenge.parse(JSON.parse(text)) as ReturnType<typeof challengeIn>;
  } catch {
    return undefined;
  }
}

/**
 * ALTCHA's proof of work. A challenge carries, encrypted, the request that it holds up, so a solution pays for that
 * request alone, and nothing is stored until it has been solved.
 */
@Injectable()
export class ProofOfWork {
  constructor(
    private readonly keyring: MasterKeyring,
    private readonly shortLived: ShortLivedStore,
    private readonly clock: Clock,
  ) {}

  /** As JSON. */
  async challenge(scope: string, carried: string): Promise<string> {
    const sealed: Sealed = { scope, expiresAt: this.#now() + lifetimeMs, carried };
    const challenge = await createChallenge({
      algorithm: 'PBKDF2/SHA-256',
      cost,
      counter: randomInt(counters.least, counters.most),
      deriveKey,
      data: { sealed: await this.keyring.seal(JSON.stringify(sealed)) },
      ...this.#secrets(),
    });
    return JSON.stringify(challenge);
  }

  /** Resolves to what the challenge carries, once. */
  async redeem(scope: string, solved: Solved): Promise<{ carried: string } | 'invalid' | 'spent'> {
    const challenge = challengeIn(solved.challenge);
    if (!challenge) return 'invalid';
    const solution = { counter: Number(solved.counter), derivedKey: solved.key };
    const { verified } = await verifySolution({ challenge, solution, deriveKey, ...this.#secrets() });
    if (!verified) return 'invalid';
    const { data, nonce } = challenge.parameters;
    const sealed = JSON.parse(await this.keyring.open(data.sealed)) as Sealed;
    if (sealed.scope !== scope || sealed.expiresAt <= this.#now()) return 'invalid';
    const { count } = await this.shortLived.tally(`proof-of-work:${nonce}`, lifetimeMs);
    return count === 1 ? sealed : 'spent';
  }

  #secrets(): { hmacSignatureSecret: string; hmacKeySignatureSecret: string } {
    return {
      hmacSignatureSecret: this.keyring.authenticate('proof of work: challenge'),
      hmacKeySignatureSecret: this.keyring.authenticate('proof of work: key'),
    };
  }

  #now(): number {
    return this.clock.now().getTime();
  }
}
