import { Readiness } from '@mellon/service';
import { Global, Module, type OnModuleInit } from '@nestjs/common';
import { Database } from './database/database.js';
import { EventStore } from './event-store.js';
import { Inbox } from './inbox.js';
import { OutboxRelay } from './outbox-relay.js';

@Global()
@Module({ providers: [EventStore, Inbox, OutboxRelay], exports: [EventStore, Inbox] })
export class EventStoreModule implements OnModuleInit {
  constructor(
    private readonly database: Database,
    private readonly readiness: Readiness,
  ) {}

  onModuleInit(): void {
    this.readiness.require('database', () => this.database.query('select'));
  }
}
