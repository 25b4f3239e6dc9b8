import { createEventStore, EventStoreModule, type Schema } from '@mellon/event-store';
import type { ServiceDefinition } from '@mellon/service';
import { Module } from '@nestjs/common';

export const schema: Schema = {
  service: 'cross-device',
  streams: [],
  primaryTables: [],
  migrations: [createEventStore('cross_device')],
  uniqueIndexes: {},
};

@Module({ imports: [EventStoreModule] })
class CrossDeviceModule {}

export const service: ServiceDefinition = {
  name: 'cross-device',
  module: CrossDeviceModule,
  settings: [],
  needs: ['database', 'event-bus'],
};
