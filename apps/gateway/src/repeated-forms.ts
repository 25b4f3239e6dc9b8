import { setTimeout as sleep } from 'node:timers/promises';
import { repeatableFlag, type CallContext } from '@mellon/contracts';
import { digestOf, Keyring, ShortLivedStore, StrangerLimits, type Peers } from '@mellon/service';
import { Injectable } from '@nestjs/common';

type Relayed = Parameters<Peers['relay']>[0];
type Answer = Awaited<ReturnType<Peers['relay']>>;

const keptMs = 60_000;
// They grow, so that a flood of one form costs the store only a few commands for each request.
const pausesMs = [50, 100, 200, 400, 800, 1600, 3200, 3200, 0];

// A request that waits takes up one of the tenant's places, so a crowd that no clicking explains does not wait.
const mostLooks = 30;

/** A form with its page's secret or a mailed link's token. Other requests, such as a device's, may be alike and meant twice. */
function isRepeatable({ method, path, body, authorization }: Relayed): boolean {
  const query = new URLSearchParams(path.replace(/^[^?]*/, ''));
  if (authorization) return false;
  if (method !== 'POST') return query.has(repeatableFlag);
  return query.has('token') || /(^|&)[cx]srf=/.test(body?.toString('latin1') ?? '');
}

/**
 * Gives the second half of a double click the answer that the first half got, so that no page has to tell a repeat
 * from a mistake. A refusal is not kept: it has spent nothing, and a guess must count each time.
 */
@Injectable()
export class RepeatedForms {
  constructor(
    private readonly store: ShortLivedStore,
    private readonly strangers: StrangerLimits,
  ) {}

  async once(request: Relayed, context: CallContext, relay: () => Promise<Answer>): Promise<Answer> {
    if (!isRepeatable(request)) return relay();
    // An answer can hold a secret, so only the same request from the same browser can find and open it.
    const { method, path, headers, body } = request;
    const secret = digestOf(
      JSON.stringify([
        method,
        path,
        headers.cookie,
        context.client.address,
        context.client.userAgent,
        body?.toString('latin1'),
      ]),
    );
    const key = `form:${digestOf(secret)}`;
    const keyring = (): Keyring => new Keyring('The form', [secret]);

    const earlier = await this.#awaitEarlier(key);
    if (earlier) {
      const kept = JSON.parse(await keyring().open(earlier)) as Omit<Answer, 'body'> & { body: string };
      return { ...kept, body: Buffer.from(kept.body) };
    }

    let sealed: string | undefined;
    try {
      const answer = await relay();
      if (answer.status < 400)
        sealed = await keyring().seal(JSON.stringify({ ...answer, body: answer.body.toString() }));
      return answer;
    } finally {
      // The form has had its effect, so its answer goes out even if it cannot be kept.
      await this.#keep(key, sealed, context).catch(() => undefined);
    }
  }

  /** Resolves to nothing once it is this request's turn. */
  async #awaitEarlier(key: string): Promise<string | undefined> {
    for (const pauseMs of pausesMs) {
      const { count } = await this.store.tally(`${key}:turn`, keptMs);
      const hasTurn = count === 1;
      const kept = await this.store.get(key);
      if (kept !== undefined && hasTurn) await this.store.take(`${key}:turn`);
      if (kept !== undefined || hasTurn || count > mostLooks) return kept;
      await sleep(pauseMs);
    }
    return undefined;
  }

  async #keep(key: string, sealed: string | undefined, context: CallContext): Promise<void> {
    try {
      if (sealed === undefined) return;
      await this.strangers.keep(sealed, context);
      await this.store.put(key, sealed, keptMs);
    } finally {
      await this.store.take(`${key}:turn`);
    }
  }
}
