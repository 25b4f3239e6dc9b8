import { configKeys, isConfigName, MellonError, routes } from '@mellon/contracts';
import type { AdminContext, ConfigName, Input, Output, OutputOf } from '@mellon/contracts';
import { change, EventStore, retryOnConflict } from '@mellon/event-store';
import { Clock, Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { configStream, configStreamId, setConfig } from './decider.js';
import { ServerConfig } from './server-config.js';

function known(key: string): ConfigName {
  if (isConfigName(key)) return key;
  throw new MellonError('not_found', `There is no configuration key "${key}".`, {
    hint: '`mellon config list` shows them all.',
  });
}

function present(key: ConfigName, value: string): OutputOf<typeof routes.getConfig>['data'] {
  return { key, value, default: configKeys[key].default, description: configKeys[key].description };
}

@Controller()
export class ConfigController {
  constructor(
    private readonly config: ServerConfig,
    private readonly store: EventStore,
    private readonly clock: Clock,
  ) {}

  @Handles(routes.listConfig)
  async list(): Output<'listConfig'> {
    return {
      data: Object.entries(await this.config.read()).map(([key, value]) => present(known(key), value)),
    };
  }

  @Handles(routes.getConfig)
  async get({ key }: Input<'getConfig'>): Output<'getConfig'> {
    return { data: present(known(key), (await this.config.read())[known(key)]) };
  }

  @Handles(routes.setConfig)
  async set({ key, value }: Input<'setConfig'>, context: AdminContext): Output<'setConfig'> {
    await retryOnConflict(async () => {
      const stream = await this.store.load(configStream, configStreamId);
      const events = setConfig(stream.state, known(key), value);
      if (events.length > 0)
        await this.store.append([change(stream, events, this.clock.timestamp())], context);
    });
    this.config.forget();
    return { data: present(known(key), value) };
  }
}
