/** How often each thing happened, and to whom first. It is plain data, so that a checkpoint can hold it. */
export type Tally = { what: string; count: number; first: string[] }[];

// Keys of metadata are the users' own, so there may be no end of them.
const mostKinds = 100;
const mostNames = 5;

export function count(tally: Tally, what: string, name?: string): void {
  const find = (wanted: string): Tally[number] | undefined => tally.find((each) => each.what === wanted);
  const short = what.slice(0, 200);
  const kind = tally.length < mostKinds || find(short) ? short : 'other things';
  const entry = find(kind) ?? { what: kind, count: 0, first: [] };
  if (entry.count++ === 0) tally.push(entry);
  if (name !== undefined && entry.first.length < mostNames && !entry.first.includes(name))
    entry.first.push(name);
}

export const countsOf = (tally: Tally): Record<string, number> =>
  Object.fromEntries(tally.map((each) => [each.what, each.count]));
