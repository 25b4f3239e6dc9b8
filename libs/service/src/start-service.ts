import 'reflect-metadata';
import type { AddressInfo } from 'node:net';
import { largestManifestBytes, type ServiceName } from '@mellon/contracts';
import { Module, type DynamicModule, type Type, type ValueProvider } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import { Background } from './background.js';
import { Clock } from './clock.js';
import { HealthController } from './health.controller.js';
import { Logger } from './logger.js';
import { Metrics } from './metrics.js';
import { callSettingsOf } from './operations/call-keys.js';
import { admitCallers, RefusalFilter } from './operations/operation-server.js';
import { Peers } from './operations/peers.js';
import { Readiness } from './readiness.js';
import type { Environment, SettingsClass } from './settings.js';
import { StartupError } from './startup-error.js';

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

export interface Surroundings {
  environment: Environment;
  clock: Clock;
  logger: Logger;
  metrics: Metrics;
  adapters: ValueProvider[];
  host: string;
  port: number;
}

export interface RunningService {
  port: number;
  background: Background;
  /** Answers the requests under way, and takes no more. */
  close(): Promise<void>;
}

@Module({ controllers: [HealthController] })
class ServiceModule {}

export async function startService(
  service: ServiceDefinition,
  around: Surroundings,
): Promise<RunningService> {
  const logger = around.logger.child({ service: service.name });
  const callSettings = new (callSettingsOf(service.name))(around.environment);
  const background = new Background(logger);
  const peers = new Peers(service.name, callSettings);

  const providers: ValueProvider[] = [
    ...around.adapters,
    ...service.settings.map((Settings) => ({
      provide: Settings,
      useValue: new Settings(around.environment),
    })),
    { provide: Clock, useValue: around.clock },
    { provide: Logger, useValue: logger },
    { provide: Metrics, useValue: around.metrics },
    { provide: Background, useValue: background },
    { provide: Peers, useValue: peers },
    { provide: Readiness, useValue: new Readiness() },
  ];
  const root: DynamicModule = {
    module: ServiceModule,
    global: true,
    imports: [service.module],
    providers,
    exports: providers.map(({ provide }) => provide),
  };

  // A field named __proto__ is the public's doing, and is dropped like any other that no schema names.
  const server =
    service.publicServer?.create(around.environment) ??
    new FastifyAdapter({
      bodyLimit: 2 * largestManifestBytes,
      onProtoPoisoning: 'remove',
      onConstructorPoisoning: 'remove',
    });
  const app = await NestFactory.create<NestFastifyApplication>(root, server, {
    logger: false,
    abortOnError: false,
    bodyParser: false,
  });
  if (service.publicServer) {
    await service.publicServer.prepare(app);
  } else {
    admitCallers(server.getInstance(), service.name, callSettings);
    app.useGlobalFilters(new RefusalFilter(logger));
  }

  const close = async (): Promise<void> => {
    await app.close();
    await peers.close();
  };
  try {
    await app.listen(around.port, around.host);
  } catch (error) {
    await close().catch(() => undefined);
    if ((error as NodeJS.ErrnoException).syscall !== 'listen') throw error;
    throw new StartupError(`Cannot listen where HOST and PORT say: ${(error as Error).message}`);
  }
  return { port: (app.getHttpServer().address() as AddressInfo).port, background, close };
}
