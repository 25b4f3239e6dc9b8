export const givenStreamId = '00000000-0000-7000-8000-000000000001';
export const givenTime = '2030-01-01T12:00:00.000Z';

/** The state that a decider has after these events. */
export function given<State, Event>(
  evolve: (state: State | undefined, event: Event & { streamId: string; occurredAt: string }) => State,
  first: NoInfer<Event>,
  ...later: NoInfer<Event>[]
): State {
  const recorded = { streamId: givenStreamId, occurredAt: givenTime };
  let state = evolve(undefined, { ...first, ...recorded });
  for (const event of later) state = evolve(state, { ...event, ...recorded });
  return state;
}

/** The code with which a decision is refused, or `undefined` if it is not. */
export function refusalOf(decide: () => unknown): string | undefined {
  try {
    decide();
    return undefined;
  } catch (error) {
    const { code } = error as { code?: string };
    if (code === undefined) throw error;
    return code;
  }
}
