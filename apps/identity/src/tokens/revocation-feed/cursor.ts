import { seconds } from '@mellon/service';

/** Where a guard stands in a feed. */
export interface Cursor {
  /** Which feed: an audience can pass from one application to another. */
  feed: string;
  /** When the guard last got the whole feed, in seconds. */
  wholeAt: number;
  /** The guard has seen every transaction before this one, apart from those that were `running`. */
  next: string;
  running: string[];
}

// A guard drops expired entries only when it gets the whole feed.
const wholeEverySeconds = seconds.hour;

export const writeCursor = ({ feed, wholeAt, next, running }: Cursor): string =>
  [feed, wholeAt, next, ...running].join('.');

/** Gives nothing if the guard needs the whole feed, which also repairs a cursor that is damaged. */
export function readCursor(text: string | undefined, feed: string, now: number): Cursor | undefined {
  const [named, ...numbers] = text?.split('.') ?? [];
  const [wholeAt, next, ...running] = numbers;
  if (named !== feed || next === undefined || !numbers.every((each) => /^\d{1,18}$/.test(each)))
    return undefined;
  return Math.abs(now - Number(wholeAt)) < wholeEverySeconds
    ? { feed, wholeAt: Number(wholeAt), next, running }
    : undefined;
}
