export type Path = (string | number)[];

export interface Problem {
  line?: number;
  field?: string;
  message: string;
}

/** Everything that is wrong with a file, so that it is not found one run at a time. */
export class FileProblems extends Error {
  constructor(readonly problems: Problem[]) {
    super(problems.map(({ message }) => message).join('\n'));
  }
}

/** Nothing is wrong with the file but its size. */
export class TooLarge extends FileProblems {
  constructor(
    readonly reason: string,
    line?: number,
  ) {
    super([{ line, message: `${reason} Split it into several files, and apply them one after another.` }]);
  }
}

export const mostProblems = 50;

export function fieldAt(path: Path): string {
  return path
    .map((step) => (typeof step === 'number' ? `[${step}]` : `.${step.slice(0, 100)}`))
    .join('')
    .replace(/^\./, '');
}
