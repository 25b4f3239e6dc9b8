import type { Announcement } from '@mellon/contracts';

export interface DomainEvent {
  type: string;
  data: object;
  /** Whatever identifies a person. It can be erased, so `evolve` must cope without it. */
  personal?: object;
}

/** An event together with the facts that the store keeps beside it. */
export type Recorded<Event extends DomainEvent> = Event & { streamId: string; occurredAt: string };

export type Entity<Values extends object = object> = new () => Values;

/** Times are `Date`s when read and ISO strings in events, so a row takes either. */
export type RowValues<Values> = {
  [Field in keyof Values]: Date extends Values[Field] ? Values[Field] | string : Values[Field];
};

export interface Row {
  entity: Entity;
  values: object;
}

export function row<Values extends object>(entity: Entity<Values>, values: RowValues<NoInfer<Values>>): Row {
  return { entity, values };
}

export interface StreamState {
  id: string;
  organizationId: string;
}

/** Turns an event of one schema version into one of the next. */
export type Upcast = (event: DomainEvent) => DomainEvent;

/** A kind of aggregate. Everything here is pure: the store supplies time and storage. */
export interface StreamType<State extends StreamState, Event extends DomainEvent> {
  name: string;
  evolve(state: State | undefined, event: Recorded<Event>): State;
  /**
   * The projection: every row that a stream in this state owns. The store writes the difference that a
   * command makes. A row has one owner, so streams can be replayed and pruned one by one.
   */
  rows(state: State): Row[];
  tables: Entity[];
  /** The published events for a stored event, given the state after it. */
  announce?(event: Recorded<Event>, state: State): Announcement[];
  /** The user whom the stream is about. Personal data is indexed by this. */
  userOf?(state: State): string | undefined;
  /** The partition key of the published events. By default it is the user's id, or else the stream's. */
  subjectOf?(state: State): string;
  /** By event type, the steps from schema version 1 to today's. Stored events are never rewritten. */
  upcasts?: Partial<Record<Event['type'], Upcast[]>>;
}

export type AnyStreamType = StreamType<StreamState, DomainEvent>;

export interface Stream<State extends StreamState, Event extends DomainEvent> {
  type: StreamType<State, Event>;
  id: string;
  version: number;
  state: State | undefined;
}

export function newStream<State extends StreamState, Event extends DomainEvent>(
  type: StreamType<State, Event>,
  id: string,
): Stream<State, Event> {
  return { type, id, version: 0, state: undefined };
}

/** Asserts a value that only corrupt data could lack, such as the state before a stream's second event. */
export function existing<State>(state: State | undefined): State {
  if (state === undefined) throw new Error('Something that must exist does not: run `mellon events verify`.');
  return state;
}

/** What a command wants to append to one stream, and everything that follows from it. */
export interface Change<State extends StreamState = StreamState> {
  type: AnyStreamType;
  expectedVersion: number;
  events: Recorded<DomainEvent>[];
  announcements: Announcement[];
  before: State | undefined;
  state: State;
  occurredAt: string;
}

export function change<State extends StreamState, Event extends DomainEvent>(
  stream: Stream<State, Event>,
  newEvents: Event[],
  occurredAt: string,
): Change<State> {
  const events = newEvents.map((event) => ({ ...event, streamId: stream.id, occurredAt }));
  const announcements: Announcement[] = [];
  let { state } = stream;
  for (const event of events) {
    state = stream.type.evolve(state, event);
    announcements.push(...(stream.type.announce?.(event, state) ?? []));
  }
  return {
    type: stream.type,
    expectedVersion: stream.version,
    events,
    announcements,
    before: stream.state,
    state: existing(state),
    occurredAt,
  };
}
