import { withCommas } from '@mellon/contracts';
import type { Environment } from '@mellon/service';
import type { FileLimits } from './limits.js';
import { FileProblems, TooLarge, type Path, type Problem } from './problems.js';
import type { Source } from './source.js';

const variable = /\$\$\{|\$\{(?:([A-Za-z_]\w*)(?::([-?])((?:(?!\$\{)[^}])*))?\})?/g;
const malformed =
  'A variable is written ${NAME}, ${NAME:-default} or ${NAME:?message}, and not inside another. For the text ${, write $${.';

/**
 * A copy of the file's value with `${NAME}` and `${NAME:-default}` filled in. That comes after the parsing, so a
 * variable can hold any text and never changes the file's structure. `$${` stands for `${`.
 */
export function withVariables(
  root: unknown,
  source: Source,
  environment: Environment,
  limits: FileLimits,
): Record<string, unknown> {
  const problems: Problem[] = [];
  let characters = 0;

  const copy = (value: unknown, path: Path): unknown => {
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
      characters += given?.length ?? 0;
      if (characters > limits.text)
        throw new TooLarge(`Its variables stand for more than ${withCommas(limits.text)} characters.`);
      if (sign === '-') return given || (rest ?? '');
      if (sign === '?') return given || report(`The variable ${name} is not set: ${rest ?? ''}`);
      return given ?? report(`The variable ${name} is not set. Set it, or write \${${name}:-default}.`);
    });
  };

  const filled = copy(root, []) as Record<string, unknown>;
  if (problems.length > 0) throw new FileProblems(problems);
  return filled;
}
