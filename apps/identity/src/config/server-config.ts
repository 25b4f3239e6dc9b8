import { EventStore } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { configStream, configStreamId, valuesIn, type ConfigValues } from './decider.js';

export type ConfigNumbers = Record<
  Exclude<keyof ConfigValues, 'signing_key_algorithm' | 'onboarding_enabled'>,
  number
>;

@Injectable()
export class ServerConfig {
  #recent: { numbers: ConfigNumbers; until: number } | undefined;
  constructor(private readonly store: EventStore) {}

  /** Lifetimes and limits, as they stood at most a second ago. */
  async recent(): Promise<ConfigNumbers> {
    if (this.#recent && performance.now() < this.#recent.until) return this.#recent.numbers;
    const numbers = Object.fromEntries(
      Object.entries(await this.read()).map(([key, value]) => [key, Number(value)]),
    ) as ConfigNumbers;
    this.#recent = { numbers, until: performance.now() + 1000 };
    return numbers;
  }

  forget(): void {
    this.#recent = undefined;
  }

  async read(): Promise<ConfigValues> {
    return valuesIn((await this.store.load(configStream, configStreamId)).state);
  }
}
