import { MellonError, type FieldProblem } from '@mellon/contracts';
import { z } from 'zod';
import { giveWay } from './give-way.js';

type Schema = z.core.$ZodType;
type Issue = z.core.$ZodIssue;

/** A schema in pieces: one that checks all but the parts, and those of a list's items, a record's entries or some fields. */
type Division = { shell: Schema } & (
  { item: Schema } | { entry: Schema } | { fields: [name: string, Schema][] }
);

const divisions = new WeakMap<Schema, Division | undefined>();

function divide(schema: Schema): Division | undefined {
  // Any other check needs the whole of the parsed value.
  if (schema._zod.def.checks?.some((check) => !/^(min|max)_length$/.test(check._zod.def.check)))
    return undefined;
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault) return divisionOf(schema.unwrap());
  // Zod checks a list's items before its length, so a list of plain values is divided too.
  if (schema instanceof z.ZodArray)
    return { shell: schema.clone({ ...schema.def, element: z.unknown() }), item: schema.element };
  if (schema instanceof z.ZodRecord && schema.valueType instanceof z.ZodObject)
    return { shell: schema.clone({ ...schema.def, valueType: z.unknown() }), entry: schema.valueType };
  if (!(schema instanceof z.ZodObject)) return undefined;

  const fields = Object.entries<Schema>(schema.shape).filter(([, field]) => divisionOf(field));
  const unchecked = Object.fromEntries(fields.map(([name]) => [name, z.unknown().optional()]));
  return fields.length > 0 ? { shell: schema.extend(unchecked), fields } : undefined;
}

function divisionOf(schema: Schema): Division | undefined {
  if (!divisions.has(schema)) divisions.set(schema, divide(schema));
  return divisions.get(schema);
}

/**
 * Parses each item of a list and each object of a record by itself, and gives way between them. `report` hears of each issue, and
 * says whether to look for more. Resolves to nothing if there was one.
 */
export async function parseInPieces<Whole extends z.ZodType>(
  whole: Whole,
  input: unknown,
  report: (issue: Issue) => 'more' | 'enough',
  options?: z.core.ParseContext<Issue>,
): Promise<z.output<Whole> | undefined> {
  const search = { found: false, ended: false };
  const parse = async (schema: Schema, value: unknown, path: PropertyKey[]): Promise<unknown> => {
    if (search.ended) return undefined;
    await giveWay();
    const division = value === undefined ? undefined : divisionOf(schema);
    const { data, error } = z.safeParse(division?.shell ?? schema, value, options);
    if (error) {
      search.found = true;
      search.ended = error.issues.some(
        (issue) => report({ ...issue, path: [...path, ...issue.path] }) === 'enough',
      );
    }
    if (!division || typeof value !== 'object' || value === null) return data;

    if ('item' in division) {
      const items: unknown[] = [];
      for (const item of (data ?? []) as unknown[]) {
        items.push(await parse(division.item, item, [...path, items.length]));
        if (search.ended) break;
      }
      return items;
    }
    const parsed = (data ?? {}) as Record<string, unknown>;
    const fields =
      'fields' in division
        ? division.fields
        : Object.keys(parsed).map((name) => [name, division.entry] as const);
    for (const [name, field] of Array.isArray(value) ? [] : fields) {
      const inner = await parse(field, Reflect.get(value, name), [...path, name]);
      if (inner !== undefined) parsed[name] = inner;
    }
    return parsed;
  };
  const parsed = await parse(whole, input, []);
  return search.found ? undefined : (parsed as z.output<Whole>);
}

// Both can quote what the caller sent.
const longest = { path: 200, message: 500 };

/** Parses an input that may be large, or refuses it with its first problems. */
export async function parseLargeInput<Whole extends z.ZodType>(
  schema: Whole,
  input: unknown,
  mostProblems = 10,
): Promise<z.output<Whole>> {
  const problems: FieldProblem[] = [];
  const parsed = await parseInPieces(
    schema,
    input,
    ({ path, message }) => {
      problems.push({
        path: path.join('.').slice(0, longest.path),
        message: message.slice(0, longest.message),
      });
      return problems.length < mostProblems ? 'more' : 'enough';
    },
    { error: (issue) => (issue.input === undefined ? 'is required' : undefined) },
  );
  if (parsed === undefined) throw MellonError.invalid(problems);
  return parsed;
}
