import {
  change,
  existing,
  type Change,
  type DomainEvent,
  type Stream,
  type StreamState,
} from '@mellon/event-store';

/** A stream with the events that an import has decided on so far, so that later entries see what earlier ones did. */
export class Draft<State extends StreamState, Event extends DomainEvent> {
  readonly #events: Event[] = [];
  #state: State | undefined;

  constructor(
    readonly stream: Stream<State, Event>,
    private readonly now: string,
  ) {
    this.#state = stream.state;
  }

  get state(): State {
    return existing(this.#state);
  }

  /** The same, for what may not exist yet. */
  get current(): State | undefined {
    return this.#state;
  }

  get isNew(): boolean {
    return this.stream.state === undefined;
  }

  get isChanged(): boolean {
    return this.#events.length > 0;
  }

  apply(events: Event[]): this {
    for (const event of events)
      this.#state = this.stream.type.evolve(this.#state, {
        ...event,
        streamId: this.stream.id,
        occurredAt: this.now,
      });
    this.#events.push(...events);
    return this;
  }

  changes(): Change<State>[] {
    return this.isChanged ? [change(this.stream, this.#events, this.now)] : [];
  }
}
