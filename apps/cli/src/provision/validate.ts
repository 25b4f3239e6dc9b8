import { provisioningFile, snakeCase, type ProvisioningFile } from '@mellon/contracts';
import { closest, distance } from 'fastest-levenshtein';
import { z } from 'zod';
import { FileProblems, type Path, type Problem } from './problems.js';
import type { Source } from './source.js';

type Issue = z.core.$ZodIssue;

const mostReported = 50;

const nouns: Record<string, string> = {
  array: 'a list, with "- " before each entry',
  object: 'a set of fields, indented beneath it',
  record: 'a set of fields, indented beneath it',
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
};

const valueAt = (root: unknown, path: Path): unknown =>
  path.reduce(
    (value, step) =>
      typeof value === 'object' && value !== null ? (Reflect.get(value, step) as unknown) : undefined,
    root,
  );

/** What a value plainly means where another type is wanted: `slug: 2024` is text, and `${QR}` can hold a boolean. */
export function asType(type: string, value: unknown, source: Source, path: Path): unknown {
  if (type === 'string' && (typeof value === 'number' || typeof value === 'boolean'))
    return source.scalarAt(path)?.source ?? String(value);
  if (type === 'boolean' && typeof value === 'string')
    return z.stringbool().safeParse(value.trim()).data ?? value;
  if (type === 'number' && typeof value === 'string' && /^-?\d+(\.\d+)?$/.test(value.trim()))
    return Number(value);
  return value;
}

/** Returns whether the value was changed. A field with nothing after it counts as left out. */
function mend(root: unknown, issue: Issue, source: Source): boolean {
  const path = issue.path as Path;
  const [parent, name, value] = [valueAt(root, path.slice(0, -1)), path.at(-1) ?? '', valueAt(root, path)];
  if (typeof parent !== 'object' || parent === null) return false;
  if (value === null && !Array.isArray(parent)) return Reflect.deleteProperty(parent, name);

  const meant = issue.code === 'invalid_type' ? asType(issue.expected, value, source, path) : value;
  return meant !== value && Reflect.set(parent, name, meant);
}

function fieldsAt(path: Path): string[] {
  const unwrapped = (schema: unknown): unknown =>
    schema instanceof z.ZodOptional ? unwrapped(schema.unwrap()) : schema;
  const schema = path.reduce<unknown>((parent, step) => {
    if (parent instanceof z.ZodArray) return unwrapped(parent.element);
    return parent instanceof z.ZodObject ? unwrapped(Reflect.get(parent.shape, step)) : undefined;
  }, provisioningFile);
  return schema instanceof z.ZodObject ? Object.keys(schema.shape) : [];
}

function likely(typed: string, known: string[]): string | undefined {
  const plain = snakeCase(typed.replace(/^./, (first) => first.toLowerCase())).replace(/[- ]/g, '_');
  const nearest = known.length > 0 ? closest(plain, known) : '';
  if (nearest && distance(plain, nearest) <= Math.max(2, plain.length / 4)) return nearest;
  return known.find((name) => plain.length > 3 && name.includes(plain.replace(/s$/, '')));
}

function explain(root: unknown, issue: Issue, source: Source): Problem[] {
  const path = issue.path as Path;
  const value = valueAt(root, path);
  if (issue.code === 'unrecognized_keys') {
    const known = fieldsAt(path);
    return issue.keys.map((name) => {
      const guess = likely(name, known);
      return source.problem(
        [...path, name],
        `There is no such field. ${guess ? `Did you mean ${guess}?` : `Check its indentation. Here there can be: ${known.join(', ')}.`}`,
      );
    });
  }

  if (value === undefined)
    return [source.problem(path, `This is required${path[0] === 'version' ? ': add version: "1.0"' : ''}.`)];
  if (issue.code === 'invalid_type')
    return [source.problem(path, `It must be ${nouns[issue.expected] ?? issue.expected}.`)];
  if (issue.code === 'invalid_value' && issue.message.startsWith('Invalid')) {
    const choices = issue.values.map(String);
    const guess = typeof value === 'string' && likely(value.toLowerCase(), choices);
    return [
      source.problem(
        path,
        `It must be one of ${choices.join(', ')}.${guess ? ` Did you mean ${guess}?` : ''}`,
      ),
    ];
  }
  return [source.problem(path, `${/^[a-z]/.test(issue.message) ? 'It ' : ''}${issue.message}.`)];
}

/** YAML reads `primary_color: #1a73e8` as nothing and a comment, which would take the colour away in silence. */
function unquotedColours(root: unknown, source: Source): Problem[] {
  const organizations = valueAt(root, ['organizations']);
  return (Array.isArray(organizations) ? organizations : []).flatMap((_, index) => {
    const path = ['organizations', index, 'branding', 'primary_color'];
    const comment =
      valueAt(root, path) === null && /^[0-9a-f]{3,8}\b/i.exec(source.scalarAt(path)?.comment ?? '');
    return comment
      ? [source.problem(path, `A # begins a comment. Put the colour in quotes: "#${comment[0]}".`)]
      : [];
  });
}

export function validate(root: Record<string, unknown>, source: Source): ProvisioningFile {
  if (root.version === 1) root.version = '1.0';
  let parsed = provisioningFile.safeParse(root);
  while (parsed.error?.issues.map((issue) => mend(root, issue, source)).includes(true))
    parsed = provisioningFile.safeParse(root);

  const problems = [
    ...unquotedColours(root, source),
    ...(parsed.error?.issues.slice(0, mostReported) ?? []).flatMap((issue) => explain(root, issue, source)),
  ];
  if (!parsed.success || problems.length > 0) throw new FileProblems(problems);
  return parsed.data;
}
