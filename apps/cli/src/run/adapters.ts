import type { Database, DatabaseAddress, Layout } from '@mellon/event-store';
import type { EventBus } from '@mellon/messaging';
import type { Mailer } from '@mellon/notifier';
import {
  connectRedisStore,
  MemoryStore,
  RedisSettings,
  ShortLivedStore,
  StartupError,
} from '@mellon/service';
import type { Clock, Environment, Logger, ServiceDefinition, SettingsClass } from '@mellon/service';
import type { ValueProvider } from '@nestjs/common';
import type { LoadedService } from './load-service.js';

type Need = ServiceDefinition['needs'][number];

/** In development, the embedded database, memory and a mailbox stand in wherever a variable is not set. */
export interface StandIns {
  database: DatabaseAddress;
  mailer: Mailer;
}

export interface Surroundings {
  environment: Environment;
  clock: Clock;
  logger: Logger;
  /** All five services run here, and PostgreSQL does the work of Redis and of Kafka unless their variables are set. */
  standalone?: boolean;
  standIns?: StandIns;
}

const variables = {
  database: 'DATABASE_URL',
  'short-lived-store': 'REDIS_URL',
  'event-bus': 'KAFKA_BROKERS',
  mailer: 'SMTP_HOST',
};

/** In one process the pools add up, and the others need far fewer connections than `identity` does. */
export function standalonePoolSize(service: string, poolSize: number): number {
  return service === 'identity' ? poolSize : Math.min(poolSize, Math.max(4, Math.ceil(poolSize * 0.4)));
}

/** The only things that differ between the ways to run. Each is opened when a service first needs it. */
export class Adapters {
  readonly #opened: { close(): Promise<void> }[] = [];
  #store: ShortLivedStore | undefined;
  #bus: EventBus | undefined;

  constructor(private readonly around: Surroundings) {}

  async settingsFor(need: Need): Promise<SettingsClass[]> {
    if (!this.#isReal(need)) return [];
    switch (need) {
      case 'database': {
        const { DatabaseSettings, RoleSettings } = await import('@mellon/event-store');
        return [DatabaseSettings, RoleSettings];
      }
      case 'short-lived-store':
        return [RedisSettings];
      case 'event-bus':
        return [(await import('@mellon/messaging')).KafkaSettings];
      case 'mailer':
        return [(await import('@mellon/notifier')).SmtpSettings];
    }
  }

  async providersFor({ service: { needs }, schema }: LoadedService): Promise<ValueProvider[]> {
    const providers: ValueProvider[] = [];
    if (schema)
      providers.push({
        provide: (await import('@mellon/event-store')).Database,
        useValue: await this.#database(schema),
      });
    if (needs.includes('short-lived-store')) {
      providers.push({ provide: ShortLivedStore, useValue: await this.#shortLivedStore() });
    }
    if (needs.includes('event-bus')) {
      providers.push({
        provide: (await import('@mellon/messaging')).EventBus,
        useValue: await this.eventBus(),
      });
    }
    if (needs.includes('mailer')) providers.push(await this.#mailer());
    return providers;
  }

  async eventBus(): Promise<EventBus> {
    const { KafkaBus, KafkaSettings, DirectBus } = await import('@mellon/messaging');
    return (this.#bus ??= this.#closeLater(
      this.#isReal('event-bus')
        ? new KafkaBus(new KafkaSettings(this.around.environment), this.around.logger)
        : new DirectBus(),
    ));
  }

  async close(): Promise<void> {
    for (const adapter of this.#opened.toReversed()) await adapter.close();
  }

  async #shortLivedStore(): Promise<ShortLivedStore> {
    return (this.#store ??= this.#closeLater(await this.#openShortLivedStore()));
  }

  async #openShortLivedStore(): Promise<ShortLivedStore> {
    const { environment, standIns, clock, logger } = this.around;
    if (this.#isReal('short-lived-store')) return connectRedisStore(new RedisSettings(environment), logger);
    if (standIns) return new MemoryStore(clock);
    const { addressIn, PostgresStore, shortLivedLayout } = await import('@mellon/event-store');
    return PostgresStore.on(await this.#database(shortLivedLayout), addressIn(environment), logger);
  }

  async #database<Own extends Layout>(schema: Own): Promise<Database<Own>> {
    const { addressIn, Database, pendingMigrations } = await import('@mellon/event-store');
    const address = this.around.standIns?.database ?? addressIn(this.around.environment);
    const poolSize = this.around.standalone
      ? standalonePoolSize(schema.service, address.poolSize)
      : address.poolSize;
    const database = this.#closeLater(await Database.connect(schema, { ...address, poolSize }));
    if ((await pendingMigrations(database)).length > 0)
      throw new StartupError('The database at DATABASE_URL lacks migrations. Run `mellon migrate`.');
    return database;
  }

  async #mailer(): Promise<ValueProvider> {
    const notifier = await import('@mellon/notifier');
    const standIn = this.#isReal('mailer') ? undefined : this.around.standIns?.mailer;
    const mailer = standIn ?? new notifier.SmtpMailer(new notifier.SmtpSettings(this.around.environment));
    return { provide: notifier.Mailer, useValue: this.#closeLater(mailer) };
  }

  #isReal(need: Need): boolean {
    const { environment, standalone, standIns } = this.around;
    const isOptional =
      standIns !== undefined || (standalone && (need === 'short-lived-store' || need === 'event-bus'));
    return !isOptional || Boolean(environment[variables[need]]?.trim());
  }

  #closeLater<Adapter extends { close(): Promise<void> }>(adapter: Adapter): Adapter {
    this.#opened.push(adapter);
    return adapter;
  }
}
