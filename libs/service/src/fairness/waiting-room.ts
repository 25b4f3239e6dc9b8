import { MellonError, type CallContext } from '@mellon/contracts';
import { FairQueue } from './fair-queue.js';
import { overloaded } from './overloaded.js';
import { partyOf } from './party.js';

export type DropReason = 'full' | 'late' | 'gone';

export interface WaitingRules {
  capacity: number;
  longestWaitMs: number;
  onDrop?: (reason: DropReason) => void;
}

interface Waiter {
  context: CallContext;
  since: number;
  admit: () => void;
  refuse: (error: MellonError) => void;
}

const tooManyAtOnce = (): MellonError =>
  new MellonError('rate_limit_exceeded', 'Too many requests at once from this address. Try again shortly.', {
    retryAfterSeconds: 1,
  });

/** Where requests wait for something scarce. Nobody is served whose caller has gone or has waited too long. */
export class WaitingRoom {
  readonly #queue: FairQueue<Waiter>;

  constructor(
    private readonly rules: WaitingRules,
    private readonly now: () => number = () => performance.now(),
  ) {
    this.#queue = new FairQueue(rules.capacity);
  }

  get size(): number {
    return this.#queue.size;
  }

  /** Resolves when `admitNext` has chosen this request, and rejects if it is dropped. */
  wait(context: CallContext): Promise<void> {
    return new Promise((admit, refuse) => {
      const evicted = this.#queue.push(partyOf(context), { context, since: this.now(), admit, refuse });
      if (evicted) this.#drop(evicted, 'full');
    });
  }

  /** Admits the request whose turn it is among the tenants that `mayGo`, and returns its context. */
  admitNext(mayGo?: (tenant: string) => boolean): CallContext | undefined {
    for (let next = this.#queue.shift(mayGo); next; next = this.#queue.shift(mayGo)) {
      if (next.context.hasGone?.()) this.#drop(next, 'gone');
      else if (this.now() - next.since > this.rules.longestWaitMs) this.#drop(next, 'late');
      else {
        next.admit();
        return next.context;
      }
    }
    return undefined;
  }

  /** An address is blamed only if it has more in the queue. Otherwise the server is short of capacity. */
  #drop({ context, refuse }: Waiter, reason: DropReason): void {
    this.rules.onDrop?.(reason);
    refuse(this.#queue.waitingFor(partyOf(context)) > 0 ? tooManyAtOnce() : overloaded());
  }
}
