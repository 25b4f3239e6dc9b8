import { importedUser } from '@mellon/contracts';
import { folded, parsedIfJson, type Found } from '../fields.js';
import type { InputFile, KnownFile, Reading, Row, Values } from './source.js';

export const recordsOf = (file: KnownFile): AsyncIterable<Found> =>
  file.kind.records?.(file) ?? file.records();

export const hasKey = ({ keys }: InputFile, ...names: string[]): boolean =>
  keys.some((key) => names.some((name) => folded(name) === folded(key)));

/** A larger number has already lost digits, and may be somebody else's id. */
export const asText = (value: unknown): string | undefined =>
  Number.isSafeInteger(value) ? String(value) : (typeof value === 'string' && value.trim()) || undefined;

/** In CSV, and in some JSON, these are JSON within a text. */
const unwrapped = (value: unknown): unknown => (typeof value === 'string' ? parsedIfJson(value) : value);

export function asObject(given: unknown): Values {
  const value = unwrapped(given);
  return typeof value === 'object' && value !== null && !Array.isArray(value) ? (value as Values) : {};
}

export const asList = (value: unknown): unknown[] => [unwrapped(value)].flat().filter(isFilled);

export const isFilled = (value: unknown): boolean => value !== undefined && value !== null && value !== '';

export const unlessEmpty = <Value extends object>(value: Value): Value | undefined =>
  Object.keys(value).length > 0 ? value : undefined;

/** Metadata, which is reported if it is there but no object. */
export function metadataIn(value: unknown, { leftOut }: Reading): Values {
  const metadata = asObject(value);
  if (
    isFilled(value) &&
    !unlessEmpty(metadata) &&
    !/^(\{\s*\}|null)$/.test(asText(value) ?? JSON.stringify(value))
  )
    leftOut('metadata that is no JSON object');
  return metadata;
}

type Columns<Name extends string> = Partial<Record<Name, unknown>> & { rest: Values };

/** Picks these columns from a record, however a spreadsheet has respelled their headings. */
export function columns<const Name extends string>(...names: Name[]): (values: Values) => Columns<Name> {
  const byFolded = new Map(names.map((name) => [folded(name), name]));
  const seen = new Map<string, Name | undefined>();
  return (values) => {
    const picked: [string, unknown][] = [];
    const rest: [string, unknown][] = [];
    for (const [key, value] of Object.entries(values)) {
      const name = seen.has(key) ? seen.get(key) : byFolded.get(folded(key.slice(0, 200)));
      if (seen.size < 1000 && key.length <= 200) seen.set(key, name);
      (name ? picked : rest).push([name ?? key, value]);
    }
    return { ...Object.fromEntries(picked), rest: Object.fromEntries(rest) } as Columns<Name>;
  };
}

export function passOver(rest: Values, { fields }: Reading): void {
  for (const [heading, value] of Object.entries(rest)) if (isFilled(value)) fields.passOver(heading);
}

const ownWords = ['given_name', 'family_name', 'preferred_username', 'picture_url'] as const;

/** Users wrote these themselves, and a name that is too long is no reason to leave them behind. */
export function withSoundProfile(row: Row, { leftOut }: Reading): Row {
  for (const field of ownWords)
    if (field in row && !importedUser.shape[field].safeParse(row[field]).success) {
      row[field] = undefined;
      leftOut(`values that are not valid as ${field}`);
    }
  return row;
}
