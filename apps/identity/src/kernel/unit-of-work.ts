import type { CallContext } from '@mellon/contracts';
import {
  change,
  Database,
  EventStore,
  existing,
  retryOnConflict,
  type Change,
  type DomainEvent,
  type Row,
  type Sql,
  type StreamState,
  type StreamType,
} from '@mellon/event-store';
import { Clock } from '@mellon/service';
import { Injectable } from '@nestjs/common';
import { withRemoteWork } from './remote-work.js';

/** One transaction, with the request that it serves. */
export class Transaction {
  constructor(
    private readonly store: EventStore,
    readonly sql: Sql,
    readonly context: CallContext,
    private readonly time: () => string,
  ) {}

  /** It is read when asked for, since a transaction may have waited for a lock. */
  get now(): string {
    return this.time();
  }

  /** Decides on a stream that exists. Nothing is written until the change is committed. */
  async decide<State extends StreamState, Event extends DomainEvent>(
    type: StreamType<State, Event>,
    id: string,
    decide: (state: State) => NoInfer<Event>[] | Promise<NoInfer<Event>[]>,
  ): Promise<Change<State>> {
    const stream = await this.store.load(type, id, this.sql);
    const events = await decide(existing(stream.state));
    return change(stream, events, this.now);
  }

  /** The same for many streams in one round trip. Those that do not change are left out. */
  async decideAll<State extends StreamState, Event extends DomainEvent>(
    type: StreamType<State, Event>,
    ids: string[],
    decide: (state: State) => NoInfer<Event>[],
  ): Promise<Change<State>[]> {
    const streams = await this.store.loadAll(type, ids, this.sql);
    return streams
      .map((stream) => change(stream, decide(existing(stream.state)), this.now))
      .filter(({ events }) => events.length > 0);
  }

  commit(changes: Change[], primaryRows?: Row[]): Promise<void> {
    return this.store.append(changes, this.context, { within: this.sql, primaryRows });
  }
}

/** Runs every command that takes more than one statement. One that takes a single append needs only the event store. */
@Injectable()
export class UnitOfWork {
  constructor(
    private readonly database: Database,
    private readonly store: EventStore,
    private readonly clock: Clock,
  ) {}

  /** The work is run again if another writer came first. It must use the transaction's `sql`, and call nothing remote but through `outsideOf`. */
  run<Result>(context: CallContext, work: (transaction: Transaction) => Promise<Result>): Promise<Result> {
    return withRemoteWork((admit) =>
      retryOnConflict(() =>
        this.database.transaction((sql) => {
          admit(sql);
          return work(new Transaction(this.store, sql, context, () => this.clock.timestamp()));
        }),
      ),
    );
  }
}
