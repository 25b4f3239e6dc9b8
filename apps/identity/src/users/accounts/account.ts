import {
  change,
  existing,
  type Change,
  type DomainEvent,
  type EventStore,
  type Stream,
  type StreamState,
  type StreamType,
} from '@mellon/event-store';
import { Transaction } from '../../kernel/unit-of-work.js';
import type { UserEvent } from '../user/events.js';
import type { User } from '../user/state.js';
import { checkDispensable, checkNotLastSuperAdmin, isSuperAdmin } from './authority.js';
import { impliedChange, type Revoker, type SecurityChange } from './security-change.js';

/** How a feature ends what it has issued to an account. What it writes or resolves to commits with the change that caused it. */
export type Reaction = (account: Account, cause: SecurityChange) => Promise<Change[]>;

/**
 * A user whose row is locked, with everything that lets them in. Each read here is a later statement than the
 * lock, so it sees whatever a sign-in committed while the lock was waited for.
 */
export class Account extends Transaction {
  readonly user: User;
  /** That of the user's stream when the lock was won. */
  readonly version: number;

  constructor(
    store: EventStore,
    { sql, context }: Transaction,
    now: string,
    private readonly stream: Stream<User, UserEvent>,
    private readonly reactions: readonly Reaction[],
  ) {
    super(store, sql, context, () => now);
    this.user = existing(stream.state);
    this.version = stream.version;
  }

  change(events: UserEvent[]): Change<User> {
    return change(this.stream, events, this.now);
  }

  /** Commits the events with whatever must end because of them. */
  async update(events: UserEvent[], by: Revoker): Promise<User> {
    const changed = this.change(events);
    if (changed.state.status !== this.user.status) await checkDispensable(this.user, this.sql);
    if (!isSuperAdmin(changed.state)) await checkNotLastSuperAdmin(this.user, this.context, this.sql);
    await this.commit([changed, ...(await this.consequencesOfBecoming(changed.state, by))]);
    return changed.state;
  }

  /** What must end because the user is to be in this state. */
  async consequencesOfBecoming(after: User, by: Revoker): Promise<Change[]> {
    const type = impliedChange(this.user, after);
    return type ? this.consequencesOf({ type, by }) : [];
  }

  /** Asks every feature that has registered a reaction. */
  async consequencesOf(cause: SecurityChange): Promise<Change[]> {
    const changes: Change[] = [];
    for (const react of this.reactions) changes.push(...(await react(this, cause)));
    return changes;
  }

  /** Decides on each stream whose `id` a query gives. The query's $1 is the user's id, and its $2 the time. */
  async decideEach<State extends StreamState, Event extends DomainEvent>(
    type: StreamType<State, Event>,
    [query, ...values]: [string, ...unknown[]],
    decide: (state: State) => NoInfer<Event>[],
  ): Promise<Change<State>[]> {
    const rows = await this.sql.query<{ id: string }>(query, [this.user.id, this.now, ...values]);
    return this.decideAll(
      type,
      rows.map(({ id }) => id),
      decide,
    );
  }
}
