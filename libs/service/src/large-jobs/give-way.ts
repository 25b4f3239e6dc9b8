// A sign-in needs about ten turns of the event loop, and waits for one slice in each.
const sliceMs = 1;

// On a busy server, where a turn is long, a slice grows with it so that the job still ends.
const shareOfTurn = 0.2;
const longestSliceMs = 5;

// A step that cannot be divided, such as a library's call, is followed by a rest in proportion to it.
const longStepMs = 10;
const restPerMs = 3;
// All jobs rest together, so a longer one would let one tenant's long steps stall the others.
const longestRestMs = 100;

// A request that was served a moment ago has more steps to come, and other processes need the cores for it too.
const othersRanMs = 0.3;
const considerateForMs = 15;

const waiting: (() => void)[] = [];
let sliceEndsAt = 0;
let considerateUntil = 0;
let isScheduled = false;

function restAfter(took: number): number {
  if (took >= longStepMs) return Math.min(took * restPerMs, longestRestMs);
  return performance.now() < considerateUntil ? Math.max(1, took) : 0;
}

function scheduleSlice(): void {
  isScheduled = waiting.length > 0;
  if (!isScheduled) return;
  const scheduledAt = performance.now();
  let startedAt = 0;
  setImmediate(() => {
    startedAt = performance.now();
    const turn = startedAt - scheduledAt;
    if (turn > othersRanMs) considerateUntil = startedAt + considerateForMs;
    sliceEndsAt = startedAt + Math.min(Math.max(sliceMs, turn * shareOfTurn), longestSliceMs);
    waiting.shift()?.();
  });
  // Node runs the resumed job between these two.
  setImmediate(() => {
    const rest = restAfter(performance.now() - startedAt);
    if (rest > 0) setTimeout(scheduleSlice, rest);
    else scheduleSlice();
  });
}

/**
 * A large job awaits this between its steps, so that other requests are served meanwhile. However many such jobs a
 * process has, they take turns, and together get one slice in each turn of the event loop.
 */
export function giveWay(): Promise<void> | undefined {
  if (performance.now() < sliceEndsAt) return undefined;
  return new Promise((resolve) => {
    waiting.push(resolve);
    if (!isScheduled) scheduleSlice();
  });
}

/** A loop that gives way before each item. */
export async function mapInTurns<Item, Result>(
  items: Iterable<Item>,
  step: (item: Item, index: number) => Result | Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (const item of items) {
    await giveWay();
    results.push(await step(item, results.length));
  }
  return results;
}
