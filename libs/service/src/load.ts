import { MellonError, type ServiceName } from '@mellon/contracts';
import type { Metrics } from './metrics.js';
import { setting, settingsFrom } from './settings.js';

export class LoadSettings extends settingsFrom({
  MELLON_MAX_REQUESTS_IN_FLIGHT: setting.wholeNumber(1, 100_000).default(500),
}) {}

/** Sheds load: refuses a request at once if it would only wait in a queue until its caller timed out. */
export class Load {
  readonly #shed: { inc(): void };
  readonly #inFlight = new Map<ServiceName, number>();

  constructor(
    service: ServiceName,
    private readonly settings: LoadSettings,
    metrics: Metrics,
  ) {
    const labelNames = ['service'];
    const shed = metrics.counter({
      name: 'mellon_requests_shed_total',
      help: 'Requests refused for overload.',
      labelNames,
    });
    shed.inc({ service }, 0);
    this.#shed = shed.labels(service);
    metrics.gauge(
      { name: 'mellon_requests_in_flight', help: 'Requests being answered, without streams.', labelNames },
      () =>
        Promise.resolve([
          { labels: { service }, value: [...this.#inFlight.values()].reduce((sum, each) => sum + each, 0) },
        ]),
    );
  }

  /** Each service that answers has its own allowance, so that one which hangs takes none from the others. */
  enter(answering: ServiceName): void {
    const count = this.#inFlight.get(answering) ?? 0;
    if (count < this.settings.MELLON_MAX_REQUESTS_IN_FLIGHT)
      return void this.#inFlight.set(answering, count + 1);
    this.#shed.inc();
    throw new MellonError('service_unavailable', 'Mellon is overloaded. Try again shortly.', {
      retryAfterSeconds: 1,
    });
  }

  leave(answering: ServiceName): void {
    this.#inFlight.set(answering, (this.#inFlight.get(answering) ?? 1) - 1);
  }
}
