/** Values with their labels. */
export type Options = Record<string, string>;

/** What an input holds while it is being edited. */
export type Draft = string | boolean | string[];

export interface Field<Name = string> {
  name: Name;
  label: string;
  /** `lines` is a list with one entry on each line, and `choices` one of ticked options. */
  kind?: 'text' | 'email' | 'code' | 'lines' | 'number' | 'time' | 'switch' | 'select' | 'choices';
  options?: Options;
  hint?: string;
  placeholder?: string;
  required?: boolean;
  disabled?: boolean;
  /** Leaving it empty sends `null`, which takes the value away. */
  nullable?: boolean;
  /** For a value that is typed as text of its own form. `parse` throws what is wrong with it. */
  codec?: { format: (value: never) => string; parse: (text: string) => unknown };
}

export const linesOf = (text: string): string[] =>
  text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);

export const asJson = {
  format: (value: unknown): string => JSON.stringify(value),
  parse(text: string): unknown {
    try {
      return JSON.parse(text);
    } catch {
      throw new Error('must be JSON');
    }
  },
};

export function draftOf({ kind, codec }: Field, value: unknown): Draft {
  if (kind === 'switch') return value === true;
  if (kind === 'choices') return (value ?? []) as string[];
  if (value === null || value === undefined) return '';
  if (codec) return codec.format(value as never);
  return [value as string | number | string[]].flat().join('\n');
}

export function valueOf({ kind, codec, nullable }: Field, draft: Draft): unknown {
  if (typeof draft === 'boolean') return draft;
  if (Array.isArray(draft)) return draft.length === 0 && nullable ? null : draft;
  const text = draft.trim();
  if (text === '' && nullable) return null;
  if (codec) return codec.parse(text);
  if (kind === 'lines') return linesOf(text);
  if (text === '') return undefined;
  if (kind === 'number') return Number(text);
  return kind === 'time' ? new Date(text).toISOString() : text;
}
