import { serviceNames, type ServiceName } from '@mellon/contracts';
import type { GatewayOptions } from '@mellon/gateway';
import type { EventBus } from '@mellon/messaging';
import {
  callKeyVariablesOf,
  callSettingsOf,
  checkSettings,
  setting,
  settingsFrom,
  type Neighbours,
} from '@mellon/service';
import { LoadSettings, Metrics, MetricsSettings, startService, TracingSettings } from '@mellon/service';
import type { RunningService, SettingsClass } from '@mellon/service';
import { Adapters, type Surroundings } from './adapters.js';
import { loadService, type LoadedService } from './load-service.js';
import { generateSecrets } from './secrets.js';

export class ListenSettings extends settingsFrom({
  HOST: setting.host,
  PORT: setting.port.default(4000),
}) {}

export interface Plan extends Surroundings {
  /** One service, or all five in the order of `serviceNames`. */
  names: ServiceName[];
  gateway: GatewayOptions;
  /** What else keeps the services from starting. It is reported together with the settings' own problems. */
  objections?: string[];
}

export interface Deployment {
  /** Where the gateway, or the one service, listens. */
  port: number;
  eventBus(): Promise<EventBus>;
  /** Clients get `patienceMs` to hang up by themselves. */
  stop(patienceMs?: number): Promise<void>;
}

async function requiredSettings(loaded: LoadedService[], adapters: Adapters): Promise<SettingsClass[]> {
  const services = loaded.map(({ service }) => service);
  const ofAdapters = await Promise.all(
    services.flatMap(({ needs }) => needs).map((need) => adapters.settingsFor(need)),
  );
  const ofCalls = services.length === 1 ? services.map(({ name }) => callSettingsOf(name)) : [];
  return [
    ListenSettings,
    LoadSettings,
    MetricsSettings,
    TracingSettings,
    ...ofAdapters.flat(),
    ...services.flatMap(({ settings }) => settings),
    ...ofCalls,
  ];
}

export async function startServices(plan: Plan): Promise<Deployment> {
  const { names, clock, logger } = plan;
  const adapters = new Adapters(plan);
  const loaded: LoadedService[] = [];
  for (const name of names) loaded.push(await loadService(name, plan.gateway));
  checkSettings(plan.environment, await requiredSettings(loaded, adapters), plan.objections);

  // Services in one process call each other as functions. Pages and streams go with keys that are made up here.
  const together = names.length > 1;
  const neighbours: Neighbours | undefined = together ? new Map() : undefined;
  const environment = {
    ...plan.environment,
    ...(together && generateSecrets(serviceNames.flatMap(callKeyVariablesOf))),
  };
  const { HOST, PORT } = new ListenSettings(environment);
  const { MELLON_METRICS_PORT } = new MetricsSettings(environment);
  const metrics = new Metrics();
  const running: RunningService[] = [];
  let stopMetrics: (() => Promise<void>) | undefined;

  const stop = async (patienceMs = 0): Promise<void> => {
    await Promise.all([
      running.at(-1)?.drain(patienceMs),
      ...running.map(({ background }) => background.stop()),
    ]);
    for (const service of running.toReversed()) await service.close();
    await stopMetrics?.();
    await adapters.close();
  };

  try {
    for (const each of loaded) {
      const service = await startService(each.service, {
        environment,
        clock,
        logger,
        metrics,
        adapters: await adapters.providersFor(each),
        host: HOST,
        port: PORT,
        neighbours,
      });
      running.push(service);
    }
    if (MELLON_METRICS_PORT) stopMetrics = await metrics.serve(HOST, MELLON_METRICS_PORT);
  } catch (error) {
    await stop();
    throw error;
  }

  // All at once, so that every subscriber is there before the first relay publishes.
  for (const { background } of running) background.start();
  return { port: running.at(-1)?.port ?? PORT, eventBus: () => adapters.eventBus(), stop };
}
