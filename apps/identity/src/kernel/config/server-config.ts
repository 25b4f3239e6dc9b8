import { EventStore } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { configStream, configStreamId, valuesIn, type ConfigValues } from './decider.js';

export type ConfigNumbers = Record<
  Exclude<keyof ConfigValues, 'signing_key_algorithm' | 'onboarding_enabled' | 'default_organization'>,
  number
>;

interface Snapshot {
  values: ConfigValues;
  numbers: ConfigNumbers;
  until: number;
}

@Injectable()
export class ServerConfig {
  #snapshot: Snapshot | undefined;

  constructor(private readonly store: EventStore) {}

  /** Lifetimes and limits, as they stood at most a second ago. */
  async recent(): Promise<ConfigNumbers> {
    return (await this.#recentSnapshot()).numbers;
  }

  /** One entry, as it stood at most a second ago. */
  async recentValue(key: keyof ConfigValues): Promise<string> {
    return (await this.#recentSnapshot()).values[key];
  }

  forget(): void {
    this.#snapshot = undefined;
  }

  async read(): Promise<ConfigValues> {
    return valuesIn((await this.store.load(configStream, configStreamId)).state);
  }

  async #recentSnapshot(): Promise<Snapshot> {
    if (this.#snapshot && performance.now() < this.#snapshot.until) return this.#snapshot;
    const values = await this.read();
    const numbers = Object.fromEntries(
      Object.entries(values).map(([key, value]) => [key, Number(value)]),
    ) as ConfigNumbers;
    this.#snapshot = { values, numbers, until: performance.now() + 1000 };
    return this.#snapshot;
  }
}
