import { provisioningFile, snakeCase, type ProvisioningFile } from '@mellon/contracts';
import { giveWay, parseInPieces } from '@mellon/service';
import { closest, distance } from 'fastest-levenshtein';
import { z } from 'zod';
import { FileProblems, mostProblems, type Path, type Problem } from './problems.js';
import type { Source } from './source.js';

type Issue = z.core.$ZodIssue;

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

/** Returns whether the value was changed. A `null` where nothing can be taken away counts as left out. */
function mend(root: unknown, issue: Issue, source: Source): boolean {
  const path = issue.path as Path;
  const parent = valueAt(root, path.slice(0, -1));
  const name = path.at(-1) ?? '';
  const value = valueAt(root, path);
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
  const plain = snakeCase(typed.slice(0, 100).replace(/^./, (first) => first.toLowerCase())).replace(
    /[- ]/g,
    '_',
  );
  const nearest = known.length > 0 ? closest(plain, known) : '';
  if (nearest && distance(plain, nearest) <= Math.max(2, plain.length / 4)) return nearest;
  return known.find((name) => plain.length > 3 && name.includes(plain.replace(/s$/, '')));
}

function explain(root: unknown, issue: Issue, source: Source): Problem[] {
  const path = issue.path as Path;
  const value = valueAt(root, path);
  if (issue.code === 'unrecognized_keys') {
    const known = fieldsAt(path);
    const missing = known.filter((name) => valueAt(value, [name]) === undefined);
    return issue.keys.slice(0, mostProblems).map((name) => {
      const guess = likely(name, missing) ?? likely(name, known);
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

/**
 * YAML reads a field with nothing after it as `null`, which would take the server's value away. Here that takes
 * `null` or `~`, and an empty field is left out. `color: #1a73e8` is empty too, and was hardly meant to be.
 */
function dropEmptyFields(parent: unknown, path: Path, source: Source, problems: Problem[]): void {
  if (typeof parent !== 'object' || parent === null) return;
  for (const [name, value] of Object.entries(parent)) {
    const here = [...path, Array.isArray(parent) ? Number(name) : name];
    dropEmptyFields(value, here, source, problems);
    if (value !== null || Array.isArray(parent)) continue;

    const { source: written = '', comment } = source.scalarAt(here) ?? {};
    if (written === 'null' || written === '~') continue;
    if (written === '') Reflect.deleteProperty(parent, name);
    else Reflect.set(parent, name, written);
    if (written === '' && comment && /^\S/.test(comment) && problems.length < mostProblems)
      problems.push(
        source.problem(
          here,
          `A # begins a comment. Put the value in quotes: "#${comment.split('\n')[0] ?? ''}".`,
        ),
      );
  }
}

export async function validate(root: Record<string, unknown>, source: Source): Promise<ProvisioningFile> {
  if (root.version === 1) root.version = '1.0';
  const unquoted: Problem[] = [];
  await giveWay();
  dropEmptyFields(root, [], source, unquoted);

  for (;;) {
    const issues: Issue[] = [];
    let mended = 0;
    const file = await parseInPieces(provisioningFile, root, (issue) => {
      if (mend(root, issue, source)) mended++;
      else issues.push(issue);
      return issues.length < mostProblems ? 'more' : 'enough';
    });
    if (mended > 0) continue;
    if (file && unquoted.length === 0) return file;

    const problems = [...unquoted];
    for (const issue of issues)
      if (problems.length < mostProblems) problems.push(...explain(root, issue, source));
    throw new FileProblems(problems.slice(0, mostProblems));
  }
}
