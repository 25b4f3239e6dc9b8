import { EventStore } from '@mellon/event-store';
import { Injectable } from '@nestjs/common';
import { configStream, configStreamId, valuesIn, type ConfigValues } from './decider.js';

@Injectable()
export class ServerConfig {
  constructor(private readonly store: EventStore) {}

  async read(): Promise<ConfigValues> {
    return valuesIn((await this.store.load(configStream, configStreamId)).state);
  }
}
