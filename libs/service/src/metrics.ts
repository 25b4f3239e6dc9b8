import { once } from 'node:events';
import { createServer } from 'node:http';
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import { setting, settingsFrom } from './settings.js';
import { StartupError } from './startup-error.js';

export class MetricsSettings extends settingsFrom({ MELLON_METRICS_PORT: setting.port.optional() }) {}

export interface Reading {
  labels: Record<string, string>;
  value: number;
}

interface Description {
  name: string;
  help: string;
  labelNames: string[];
}

const durationBuckets = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10];

// Well within the ten seconds that Prometheus gives a scrape by default.
const patienceMs = 4000;

/** Omits a metric that fails or is too slow to read, so that a scrape never fails and never reports a stale value. */
async function readOrGiveUp(read: () => Promise<Reading[]>): Promise<Reading[]> {
  const tooLate = once(AbortSignal.timeout(patienceMs), 'abort').then(() => []);
  return Promise.race([read().catch(() => []), tooLate]);
}

/** One for each process. Services that run together add to the same metrics, under their own labels. */
export class Metrics {
  readonly #registry = new Registry();
  readonly #sources = new Map<string, (() => Promise<Reading[]>)[]>();

  counter(description: Description): Counter {
    const known = this.#registry.getSingleMetric(description.name) as Counter | undefined;
    return known ?? new Counter({ ...description, registers: [this.#registry] });
  }

  durations(description: Description): Histogram {
    const known = this.#registry.getSingleMetric(description.name) as Histogram | undefined;
    return known ?? new Histogram({ ...description, buckets: durationBuckets, registers: [this.#registry] });
  }

  /** `read` is called for each scrape, so a metric costs nothing while nobody looks. */
  gauge(description: Description, read: () => Promise<Reading[]>): void {
    const known = this.#sources.get(description.name);
    if (known) return void known.push(read);

    const sources = [read];
    this.#sources.set(description.name, sources);
    new Gauge({
      ...description,
      registers: [this.#registry],
      async collect() {
        const readings = await Promise.all(sources.map(readOrGiveUp));
        this.reset();
        for (const { labels, value } of readings.flat()) this.set(labels, value);
      },
    });
  }

  /** On a port of its own, since the gateway's is public. Resolves to the function that stops it. */
  async serve(host: string, port: number): Promise<() => Promise<void>> {
    collectDefaultMetrics({ register: this.#registry, eventLoopMonitoringPrecision: 50 });
    const server = createServer((request, response) => {
      if (request.url?.split('?')[0] !== '/metrics') return void response.writeHead(404).end();
      this.#registry.metrics().then(
        (text) => response.writeHead(200, { 'content-type': this.#registry.contentType }).end(text),
        () => response.writeHead(500).end(),
      );
    });
    await once(server.listen(port, host), 'listening').catch((error: unknown) => {
      throw new StartupError(`Cannot listen where MELLON_METRICS_PORT says: ${(error as Error).message}`);
    });
    return async () => {
      server.close().closeAllConnections();
      await once(server, 'close');
    };
  }
}
