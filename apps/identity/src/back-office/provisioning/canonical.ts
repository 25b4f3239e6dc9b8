import { isDeepStrictEqual } from 'node:util';
import { snakeKeys } from '@mellon/contracts';

// Equal set-ups are exported as equal text.

const isEmpty = (value: unknown): boolean =>
  value === undefined || isDeepStrictEqual(value, []) || isDeepStrictEqual(value, {});

/** Leaves out the fields that have their default value. */
export function unusual(fields: object, usual: object = {}): object {
  const entries = Object.entries(fields).filter(([name, value]) =>
    name in usual ? !isDeepStrictEqual(value, Reflect.get(usual, name)) : value !== null && !isEmpty(value),
  );
  return snakeKeys(Object.fromEntries(entries));
}

/** Stored JSON forgets the order of its fields. */
export function sorted(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(sorted);
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(
    Object.entries(value)
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([name, inner]) => [name, sorted(inner)]),
  );
}

export function inOrder<Item>(items: Item[], keyOf: (item: Item) => string): Item[] {
  return items.toSorted((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
}
