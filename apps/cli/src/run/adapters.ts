import type { DatabaseAddress, Schema } from '@mellon/event-store';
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

/** In development, memory, the embedded database and a mailbox stand in wherever a variable is not set. */
export interface StandIns {
  database: DatabaseAddress;
  mailer: Mailer;
}

const variables = {
  database: 'DATABASE_URL',
  'short-lived-store': 'REDIS_URL',
  'event-bus': 'KAFKA_BROKERS',
  mailer: 'SMTP_HOST',
};

/** The only things that differ between `dev` and `serve`. Each is opened when a service first needs it. */
export class Adapters {
  readonly #opened: { close(): Promise<void> }[] = [];
  #store: ShortLivedStore | undefined;
  #bus: EventBus | undefined;

  constructor(
    private readonly environment: Environment,
    private readonly clock: Clock,
    private readonly logger: Logger,
    private readonly standIns?: StandIns,
  ) {}

  async settingsFor(need: Need): Promise<SettingsClass[]> {
    if (!this.#isReal(need)) return [];
    switch (need) {
      case 'database':
        return [(await import('@mellon/event-store')).DatabaseSettings];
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
    if (schema) providers.push(await this.#database(schema));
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
    const { KafkaBus, KafkaSettings, MemoryBus } = await import('@mellon/messaging');
    return (this.#bus ??= this.#closeLater(
      this.#isReal('event-bus')
        ? new KafkaBus(new KafkaSettings(this.environment), this.logger)
        : new MemoryBus(),
    ));
  }

  async close(): Promise<void> {
    await Promise.all(this.#opened.map((adapter) => adapter.close()));
  }

  async #shortLivedStore(): Promise<ShortLivedStore> {
    return (this.#store ??= this.#closeLater(
      this.#isReal('short-lived-store')
        ? await connectRedisStore(new RedisSettings(this.environment), this.logger)
        : new MemoryStore(this.clock),
    ));
  }

  async #database(schema: Schema): Promise<ValueProvider> {
    const { addressIn, Database, pendingMigrations } = await import('@mellon/event-store');
    const address = this.standIns?.database ?? addressIn(this.environment);
    const database = this.#closeLater(await Database.connect(schema, address));
    if ((await pendingMigrations(database)).length > 0) {
      throw new StartupError('The database at DATABASE_URL lacks migrations. Run `mellon migrate`.');
    }
    return { provide: Database, useValue: database };
  }

  async #mailer(): Promise<ValueProvider> {
    const notifier = await import('@mellon/notifier');
    const standIn = this.#isReal('mailer') ? undefined : this.standIns?.mailer;
    const mailer = standIn ?? new notifier.SmtpMailer(new notifier.SmtpSettings(this.environment));
    return { provide: notifier.Mailer, useValue: this.#closeLater(mailer) };
  }

  #isReal(need: Need): boolean {
    return !this.standIns || Boolean(this.environment[variables[need]]?.trim());
  }

  #closeLater<Adapter extends { close(): Promise<void> }>(adapter: Adapter): Adapter {
    this.#opened.push(adapter);
    return adapter;
  }
}
