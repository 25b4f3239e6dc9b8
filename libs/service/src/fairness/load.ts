import type { CallContext, ServiceName } from '@mellon/contracts';
import type { Metrics } from '../metrics.js';
import { setting, settingsFrom } from '../settings.js';
import { noTenant } from './party.js';
import { overloaded } from './overloaded.js';

export class LoadSettings extends settingsFrom({
  MELLON_MAX_REQUESTS_IN_FLIGHT: setting.wholeNumber(1, 100_000).default(500),
}) {}

// One tenant may use the whole allowance, so the others need some room beyond it.
const reserve = 0.25;

interface InFlight {
  total: number;
  byTenant: Map<string, number>;
}

/** Sheds load: refuses a request at once if it would only wait in a queue until its caller timed out. */
export class Load {
  readonly #shed: { inc(): void };
  readonly #inFlight = new Map<ServiceName, InFlight>();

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
          {
            labels: { service },
            value: [...this.#inFlight.values()].reduce((sum, { total }) => sum + total, 0),
          },
        ]),
    );
  }

  /**
   * Each service that answers has its own allowance, so that one which hangs takes none from the others. Once that is
   * used up, only a tenant with less than an equal share of it gets in.
   */
  async carry<Result>(
    answering: ServiceName,
    { tenant = noTenant }: CallContext,
    work: () => Promise<Result>,
  ): Promise<Result> {
    const inFlight = this.#inFlight.get(answering) ?? { total: 0, byTenant: new Map<string, number>() };
    this.#inFlight.set(answering, inFlight);
    if (!this.#hasRoom(inFlight, tenant)) {
      this.#shed.inc();
      throw overloaded();
    }
    count(inFlight, tenant, 1);
    try {
      return await work();
    } finally {
      count(inFlight, tenant, -1);
    }
  }

  #hasRoom({ total, byTenant }: InFlight, tenant: string): boolean {
    const most = this.settings.MELLON_MAX_REQUESTS_IN_FLIGHT;
    if (total < most) return true;
    const own = byTenant.get(tenant) ?? 0;
    const tenants = byTenant.size + (own > 0 ? 0 : 1);
    return own < most / tenants && total < most * (1 + reserve);
  }
}

function count(inFlight: InFlight, tenant: string, change: number): void {
  const own = (inFlight.byTenant.get(tenant) ?? 0) + change;
  inFlight.total += change;
  if (own > 0) inFlight.byTenant.set(tenant, own);
  else inFlight.byTenant.delete(tenant);
}
