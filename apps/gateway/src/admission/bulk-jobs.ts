import { once } from 'node:events';
import { MellonError, type CallContext, type Route } from '@mellon/contracts';
import { noTenant, WaitingRoom } from '@mellon/service';

// Each holds a database connection or megabytes of memory for seconds.
const mostAtOnce = 2;
// Beyond this many of all tenants, each has one.
const plenty = 4;
// The body of a request that waits has not been read, and must arrive within the server's 30 seconds.
const longestWaitMs = 20_000;
const capacity = 200;

const tooManyJobs = (): MellonError =>
  new MellonError(
    'rate_limit_exceeded',
    `An organization runs ${mostAtOnce} imports or exports at a time. Try again when one has ended.`,
    { retryAfterSeconds: 5 },
  );

/** An import or an export. */
export const isBulk = ({ bodyLimitBytes = 0, downloads = [] }: Route): boolean =>
  bodyLimitBytes >= 1024 * 1024 || downloads.some((type) => !type.startsWith('image/'));

/** Runs a tenant's imports and exports two at a time. */
export class BulkJobs {
  readonly #room = new WaitingRoom({ capacity, longestWaitMs });
  readonly #running = new Map<string, number>();

  /** Resolves, when the job may begin, to the function that ends it. */
  async begin(context: CallContext): Promise<() => void> {
    const patience = AbortSignal.timeout(longestWaitMs);
    const admitted = this.#room.wait({
      ...context,
      hasGone: () => patience.aborted || !!context.hasGone?.(),
    });
    this.#admitNext();
    // The room looks at a request only when its turn comes, which can take minutes here.
    await Promise.race([admitted, once(patience, 'abort').then(() => Promise.reject(tooManyJobs()))]);
    return () => {
      this.#count(context, -1);
      this.#admitNext();
    };
  }

  #admitNext(): void {
    const total = [...this.#running.values()].reduce((sum, each) => sum + each, 0);
    const next = this.#room.admitNext(
      (tenant) => (this.#running.get(tenant) ?? 0) < (total < plenty ? mostAtOnce : 1),
    );
    if (!next) return;
    this.#count(next, 1);
    this.#admitNext();
  }

  #count({ tenant = noTenant }: CallContext, change: number): void {
    const running = (this.#running.get(tenant) ?? 0) + change;
    if (running > 0) this.#running.set(tenant, running);
    else this.#running.delete(tenant);
  }
}
