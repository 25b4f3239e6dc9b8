import {
  configKeys,
  isConfigName,
  MellonError,
  routes,
  type AdminContext,
  type ConfigName,
  type Input,
  type Output,
  type OutputOf,
} from '@mellon/contracts';
import { change, EventStore, retryOnConflict } from '@mellon/event-store';
import { Clock, Handles } from '@mellon/service';
import { Controller } from '@nestjs/common';
import { configStream, configStreamId, setConfig } from '../../kernel/config/decider.js';
import { ServerConfig } from '../../kernel/config/server-config.js';
import { DefaultOrganization } from '../../tenancy/organizations/default-organization.js';
import { OrganizationDirectory } from '../../tenancy/organizations/directory.js';

function known(key: string): ConfigName {
  if (isConfigName(key)) return key;
  throw new MellonError('not_found', `There is no configuration key "${key}".`, {
    hint: '`mellon config list` shows them all.',
  });
}

@Controller()
export class ConfigController {
  constructor(
    private readonly config: ServerConfig,
    private readonly defaultOrganization: DefaultOrganization,
    private readonly organizations: OrganizationDirectory,
    private readonly store: EventStore,
    private readonly clock: Clock,
  ) {}

  @Handles(routes.listConfig)
  async list(): Output<'listConfig'> {
    const entries = Object.entries(await this.config.read());
    return { data: await Promise.all(entries.map(([key, value]) => this.#present(known(key), value))) };
  }

  @Handles(routes.getConfig)
  async get({ key }: Input<'getConfig'>): Output<'getConfig'> {
    return { data: await this.#present(known(key), (await this.config.read())[known(key)]) };
  }

  @Handles(routes.setConfig)
  async set({ key, value: given }: Input<'setConfig'>, context: AdminContext): Output<'setConfig'> {
    const namesOrganization = key === 'default_organization' && given !== '';
    const value = namesOrganization ? (await this.organizations.get(given, context.principal)).slug : given;
    await retryOnConflict(async () => {
      const stream = await this.store.load(configStream, configStreamId);
      const events = setConfig(stream.state, known(key), value);
      if (events.length > 0)
        await this.store.append([change(stream, events, this.clock.timestamp())], context);
    });
    this.config.forget();
    return { data: await this.#present(known(key), value) };
  }

  async #present(key: ConfigName, value: string): Promise<OutputOf<typeof routes.getConfig>['data']> {
    const usual =
      key === 'default_organization' ? await this.defaultOrganization.firstSlug() : configKeys[key].default;
    return { key, value: value || usual, default: usual, description: configKeys[key].description };
  }
}
