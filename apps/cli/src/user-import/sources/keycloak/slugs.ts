import { hash } from 'node:crypto';
import type { z } from 'zod';

export interface Naming<Thing> {
  /** Tells it from all others, in any export of the realm. */
  key: (thing: Thing) => string;
  /** What applications know it by. */
  name: (thing: Thing) => string;
  /** The slugs that it could have, the best first. */
  wishes: (thing: Thing) => string[];
  shape: z.ZodType;
}

/**
 * Gives each thing a slug of its own. One that several wish for goes to the one whose very name it is, or else to none,
 * so that the order of an export never decides who holds what.
 */
export function slugsFor<Thing>(
  things: Thing[],
  { key, name, wishes, shape }: Naming<Thing>,
): Map<Thing, string> {
  const wishers = Map.groupBy(
    things.flatMap((thing) => [...new Set(wishes(thing))].map((wish) => ({ thing, wish }))),
    ({ wish }) => wish.toLowerCase(),
  );
  const isFor = (thing: Thing, wish: string): boolean => {
    const all = wishers.get(wish.toLowerCase()) ?? [];
    const [first, rival] = all.length > 1 ? all.filter((each) => name(each.thing) === each.wish) : all;
    return first?.thing === thing && !rival && shape.safeParse(wish).success;
  };
  const marked = (thing: Thing): string => {
    const stem = /^[a-z].{0,38}[a-z\d]/i.exec(wishes(thing).at(-1) ?? '')?.[0] ?? 'x';
    return `${stem}-${hash('sha256', key(thing)).slice(0, 8)}`;
  };
  return new Map(
    things.map((thing) => [thing, wishes(thing).find((wish) => isFor(thing, wish)) ?? marked(thing)]),
  );
}

/** A name as it is, but for the characters that `forbidden` matches. */
export const cleaned = (name: string, forbidden: RegExp): string =>
  name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(forbidden, '-')
    .replace(/^[\W_]+|(?<![\W_])[\W_]+$/g, '');
