/** What a JSON value may hold. Its size in bytes says little about what it costs to parse and check. */
export interface JsonLimits {
  depth: number;
  /** Of one object. */
  fields: number;
  /** Of one list. */
  items: number;
  /** Of one string. */
  characters: number;
  /** Of every kind, in all. */
  values: number;
}

export const bodyLimits: JsonLimits = {
  depth: 32,
  fields: 1000,
  items: 100_000,
  characters: 1024 * 1024,
  values: 1_000_000,
};

export const withCommas = (count: number): string => count.toLocaleString('en-US');

/** The rest of a sentence about whatever has passed a limit. */
export function beyond(limits: JsonLimits, limit: keyof JsonLimits): string {
  const most = withCommas(limits[limit]);
  return {
    depth: `is nested more than ${most} levels deep`,
    fields: `has an object with more than ${most} fields`,
    items: `has a list of more than ${most} items`,
    characters: `has a string of more than ${most} characters`,
    values: `has more than ${most} values`,
  }[limit];
}

/** Says which limit a value passes, if any. It stops at the first, so it is safe on a value of any size or depth. */
export function excessIn(root: unknown, limits: JsonLimits): string | undefined {
  let values = 0;
  const passed = (value: unknown, depth: number): keyof JsonLimits | undefined => {
    if (++values > limits.values) return 'values';
    if (typeof value === 'string') return value.length > limits.characters ? 'characters' : undefined;
    if (typeof value !== 'object' || value === null) return undefined;
    if (depth > limits.depth) return 'depth';
    const kind = Array.isArray(value) ? 'items' : 'fields';
    const members: unknown[] = Array.isArray(value) ? value : Object.values(value);
    if (members.length > limits[kind]) return kind;
    for (const member of members) {
      const limit = passed(member, depth + 1);
      if (limit) return limit;
    }
    return undefined;
  };
  const limit = passed(root, 1);
  return limit && beyond(limits, limit);
}
