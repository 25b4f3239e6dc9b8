import { isDeepStrictEqual } from 'node:util';

/** The wanted fields that differ from the current ones, so that a repeated update records nothing. */
export function changedFields<Fields extends object>(
  current: Fields,
  wanted: Partial<Fields>,
): Partial<Fields> {
  return Object.fromEntries(
    Object.entries(wanted).filter(
      ([name, value]) => value !== undefined && !isDeepStrictEqual(value, Reflect.get(current, name)),
    ),
  ) as Partial<Fields>;
}

/** So that a field which was not given overrides no default, and narrows no query. */
export function withoutUndefined<Fields extends object>(fields: Fields): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Fields;
}
