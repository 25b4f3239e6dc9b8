import 'reflect-metadata';
import type { AddressInfo } from 'node:net';
import { largestManifestBytes, type ServiceName } from '@mellon/contracts';
import { Module, type DynamicModule, type Type, type ValueProvider } from '@nestjs/common';
import { ModulesContainer, NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import { Background } from './background.js';
import { Clock } from './clock.js';
import { Drain } from './drain.js';
import { HealthController } from './health.controller.js';
import { Load, LoadSettings } from './fairness/load.js';
import { readLargeCallsInPieces } from './large-jobs/call-bodies.js';
import { Logger } from './logger.js';
import { Metrics } from './metrics.js';
import { callSettingsOf } from './operations/call-keys.js';
import { answererOf, serveCalls } from './operations/call-server.js';
import { admitCallers, checkCaller } from './operations/callers.js';
import { implementationsIn } from './operations/handles.js';
import { connectionTo, type Neighbours } from './operations/neighbours.js';
import { Peers } from './operations/peers.js';
import { RefusalFilter } from './operations/refusals.js';
import { Readiness } from './readiness.js';
import type { Environment, SettingsClass } from './settings.js';
import { StartupError } from './startup-error.js';
import { noTracing, Tracing, TracingSettings } from './tracing/tracing.js';

// A busy Node accepts one connection in each turn of its loop. With its usual queue of 511, the rest of a burst is reset.
const backlog = 4096;

export interface ServiceDefinition {
  name: ServiceName;
  module: Type;
  settings: SettingsClass[];
  /** The adapters that whoever starts the service must provide. */
  needs: ('database' | 'short-lived-store' | 'event-bus' | 'mailer')[];
  /** Replaces the internal HTTP server, whose only clients are other services. */
  publicServer?: {
    create(environment: Environment): FastifyAdapter;
    /** Runs once providers exist and before Nest adds its routes. */
    prepare(app: NestFastifyApplication): Promise<void>;
  };
}

export interface ServiceOptions {
  environment: Environment;
  clock: Clock;
  logger: Logger;
  metrics: Metrics;
  adapters: ValueProvider[];
  host: string;
  port: number;
  /** For services in one process. They call each other as functions, and only the public one listens. */
  neighbours?: Neighbours;
}

export interface RunningService {
  port: number;
  background: Background;
  /** Stops being ready, and gives clients this long to hang up by themselves. */
  drain(patienceMs: number): Promise<void>;
  /** Answers the requests under way, and takes no more. */
  close(): Promise<void>;
}

@Module({ controllers: [HealthController] })
class ServiceModule {}

/** OpenTelemetry is loaded only where it is used. */
async function tracingFor(service: ServiceName, environment: Environment): Promise<Tracing> {
  const { OTEL_EXPORTER_OTLP_ENDPOINT: endpoint, OTEL_TRACES_SAMPLER_ARG: ratio } = new TracingSettings(
    environment,
  );
  return endpoint
    ? new (await import('./tracing/otlp-tracing.js')).OtlpTracing(service, endpoint, ratio)
    : noTracing;
}

function readinessOf(service: ServiceName, metrics: Metrics): Readiness {
  const readiness = new Readiness();
  metrics.gauge(
    {
      name: 'mellon_dependency_up',
      help: 'Whether a service reaches what it needs to be ready.',
      labelNames: ['service', 'dependency'],
    },
    async () =>
      Object.entries((await readiness.report()).checks).map(([dependency, outcome]) => ({
        labels: { service, dependency },
        value: outcome === 'ok' ? 1 : 0,
      })),
  );
  return readiness;
}

export async function startService(
  service: ServiceDefinition,
  options: ServiceOptions,
): Promise<RunningService> {
  const logger = options.logger.child({ service: service.name });
  const { neighbours } = options;
  const callSettings = new (callSettingsOf(service.name, { together: neighbours !== undefined }))(
    options.environment,
  );
  const background = new Background(logger);
  const peers = new Peers(service.name, callSettings, neighbours);
  const { metrics } = options;
  const load = new Load(service.name, new LoadSettings(options.environment), metrics);
  const readiness = readinessOf(service.name, metrics);
  const tracing = await tracingFor(service.name, options.environment);

  const providers: ValueProvider[] = [
    ...options.adapters,
    ...service.settings.map((Settings) => ({
      provide: Settings,
      useValue: new Settings(options.environment),
    })),
    { provide: Clock, useValue: options.clock },
    { provide: Logger, useValue: logger },
    { provide: Metrics, useValue: metrics },
    { provide: Tracing, useValue: tracing },
    { provide: Load, useValue: load },
    { provide: Background, useValue: background },
    { provide: Peers, useValue: peers },
    { provide: Readiness, useValue: readiness },
  ];
  const root: DynamicModule = {
    module: ServiceModule,
    global: true,
    imports: [service.module],
    providers,
    exports: providers.map(({ provide }) => provide),
  };

  // A field named __proto__ can come from a public request, and is dropped like any other that no schema names.
  const server =
    service.publicServer?.create(options.environment) ??
    new FastifyAdapter({
      bodyLimit: 2 * largestManifestBytes,
      return503OnClosing: false,
      onProtoPoisoning: 'remove',
      onConstructorPoisoning: 'remove',
    });
  const app = await NestFactory.create<NestFastifyApplication>(root, server, {
    logger: false,
    abortOnError: false,
    bodyParser: false,
  });
  const drain = new Drain(server.getInstance());
  if (service.publicServer) {
    await service.publicServer.prepare(app);
  } else {
    readLargeCallsInPieces(server.getInstance());

    const controllers = [...app.get(ModulesContainer).values()].flatMap((each) => [
      ...each.controllers.values(),
    ]);
    const implementations = controllers.flatMap(({ instance }) => implementationsIn(instance));
    const answer = answererOf(implementations, { service: service.name, load, logger, metrics, tracing });
    serveCalls(server.getInstance(), answer, admitCallers(server.getInstance(), service.name, callSettings));
    neighbours?.set(service.name, {
      answer: (caller, call) => answer(call, (operation) => checkCaller(caller, service.name, operation)),
      connect: () => connectionTo(server.getInstance().server),
    });
    app.useGlobalFilters(new RefusalFilter(logger));
  }

  const close = async (): Promise<void> => {
    await app.close();
    await Promise.all([peers.close(), tracing.close()]);
  };
  const listens = !neighbours?.has(service.name);
  try {
    if (listens) await app.listen({ port: options.port, host: options.host, backlog });
    else await app.init().then(() => server.getInstance().ready());
  } catch (error) {
    await close().catch(() => undefined);
    if ((error as NodeJS.ErrnoException).syscall !== 'listen') throw error;
    throw new StartupError(`Cannot listen where HOST and PORT say: ${(error as Error).message}`);
  }
  return {
    port: listens ? (app.getHttpServer().address() as AddressInfo).port : 0,
    background,
    close,
    drain(patienceMs) {
      readiness.stop();
      return drain.wait(patienceMs);
    },
  };
}
