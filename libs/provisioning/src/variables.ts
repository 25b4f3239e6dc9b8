import type { Environment } from '@mellon/service';
import { FileProblems, type Path, type Problem } from './problems.js';
import type { Source } from './source.js';

const variable = /\$\$\{|\$\{(?:([A-Za-z_]\w*)(?::([-?])((?:(?!\$\{)[^}])*))?\})?/g;
const malformed =
  'A variable is written ${NAME}, ${NAME:-default} or ${NAME:?message}, and not inside another. For the text ${, write $${.';

const mostValues = 2_000_000;
const deepest = 24;

/**
 * A copy of the file's value with `${NAME}` and `${NAME:-default}` filled in. That comes after the parsing, so a
 * variable can hold any text and never changes the file's structure. `$${` stands for `${`.
 */
export function withVariables(source: Source, environment: Environment): Record<string, unknown> {
  const problems: Problem[] = [];
  let values = 0;

  const copy = (value: unknown, path: Path): unknown => {
    if (++values > mostValues || path.length > deepest)
      throw new FileProblems([
        source.problem(path.slice(0, 3), 'This is nested too deeply, or its anchors repeat too much.'),
      ]);
    if (Array.isArray(value)) return value.map((item, index) => copy(item, [...path, index]));
    if (typeof value === 'object' && value !== null) {
      // As in a Compose file, a top-level field that begins with x- is only a place for anchors.
      const fields = Object.entries(value).filter(([name]) => path.length > 0 || !name.startsWith('x-'));
      return Object.fromEntries(fields.map(([name, inner]) => [name, copy(inner, [...path, name])]));
    }
    if (typeof value !== 'string') return value;

    const report = (message: string): string => {
      if (problems.length < 100) problems.push(source.problem(path, message));
      return '';
    };
    return value.replace(variable, (match, name?: string, sign?: string, rest?: string) => {
      if (name === undefined) return match === '$${' ? '${' : report(malformed);
      const given = Object.hasOwn(environment, name) ? environment[name] : undefined;
      if (sign === '-') return given || (rest ?? '');
      if (sign === '?') return given || report(`The variable ${name} is not set: ${rest ?? ''}`);
      return given ?? report(`The variable ${name} is not set. Set it, or write \${${name}:-default}.`);
    });
  };

  const filled = copy(source.value(), []) as Record<string, unknown>;
  if (problems.length > 0) throw new FileProblems(problems);
  return filled;
}
