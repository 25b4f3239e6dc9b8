import { Clock, Logger, Metrics, Readiness } from '@mellon/service';
import { Global, Module, type OnModuleInit } from '@nestjs/common';
import { Database } from './database/database.js';
import { Erasure } from './erasure.js';
import { EventStore } from './event-store.js';
import { Inbox } from './inbox.js';
import { Lookout } from './lookout.js';
import { OutboxRelay } from './outbox-relay.js';

@Global()
@Module({
  providers: [Erasure, EventStore, Inbox, Lookout, OutboxRelay],
  exports: [Erasure, EventStore, Inbox, Lookout],
})
export class EventStoreModule implements OnModuleInit {
  #diskProblem: string | undefined;

  constructor(
    private readonly database: Database,
    private readonly readiness: Readiness,
    private readonly relay: OutboxRelay,
    private readonly metrics: Metrics,
    private readonly clock: Clock,
    private readonly logger: Logger,
  ) {}

  onModuleInit(): void {
    this.readiness.require('database', () => this.#checkDatabase());
    this.metrics.gauge(
      {
        name: 'mellon_database_connections',
        help: 'Connections to PostgreSQL, and requests that wait for one.',
        labelNames: ['service', 'state'],
      },
      () =>
        Promise.resolve(
          Object.entries(this.database.connections()).map(([state, value]) => ({
            labels: { service: this.database.schema.service, state },
            value,
          })),
        ),
    );
    this.metrics.gauge(
      {
        name: 'mellon_outbox_age_seconds',
        help: 'How long the oldest unpublished event has waited.',
        labelNames: ['service'],
      },
      async () => {
        const now = this.clock.now();
        const waitedMs = now.getTime() - ((await this.relay.waitingSince()) ?? now).getTime();
        return [{ labels: { service: this.database.schema.service }, value: Math.max(0, waitedMs) / 1000 }];
      },
    );
  }

  async #checkDatabase(): Promise<void> {
    await this.database.query('select');
    const problem = await this.database.disk.problem(this.database);
    if (problem && problem !== this.#diskProblem) this.logger.error({}, problem);
    this.#diskProblem = problem;
    if (problem) throw new Error(problem);
  }
}
