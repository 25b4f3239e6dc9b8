export interface ReadinessReport {
  status: 'ready' | 'unavailable';
  checks: Record<string, 'ok' | 'failing'>;
}

/** What a service cannot answer requests without. Kafka is never among it. */
export class Readiness {
  readonly #checks = new Map<string, () => Promise<unknown>>();

  require(name: string, check: () => Promise<unknown>): void {
    this.#checks.set(name, check);
  }

  async report(): Promise<ReadinessReport> {
    const results = await Promise.all(
      [...this.#checks].map(([name, check]) =>
        check().then(
          () => [name, 'ok'] as const,
          () => [name, 'failing'] as const,
        ),
      ),
    );
    const ready = results.every(([, result]) => result === 'ok');
    return { status: ready ? 'ready' : 'unavailable', checks: Object.fromEntries(results) };
  }
}
