import { once } from 'node:events';

// Shorter than a probe or a scrape waits, so that a dependency which has fallen silent is named.
const patienceMs = 2500;

export interface ReadinessReport {
  status: 'ready' | 'unavailable' | 'stopping';
  checks: Record<string, 'ok' | 'failing'>;
}

/** What a service cannot answer requests without. Kafka is never among it. */
export class Readiness {
  readonly #checks = new Map<string, () => Promise<unknown>>();
  #stopping = false;

  require(name: string, check: () => Promise<unknown>): void {
    this.#checks.set(name, check);
  }

  stop(): void {
    this.#stopping = true;
  }

  async report(): Promise<ReadinessReport> {
    const tooLate = once(AbortSignal.timeout(patienceMs), 'abort').then(() => 'failing' as const);
    const results = await Promise.all(
      [...this.#checks].map(async ([name, check]) => {
        const outcome = check().then(
          () => 'ok' as const,
          () => 'failing' as const,
        );
        return [name, await Promise.race([outcome, tooLate])] as const;
      }),
    );
    const ready = results.every(([, result]) => result === 'ok');
    return {
      status: this.#stopping ? 'stopping' : ready ? 'ready' : 'unavailable',
      checks: Object.fromEntries(results),
    };
  }
}
