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

export function fieldAt(path: Path): string {
  return path
    .map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`))
    .join('')
    .replace(/^\./, '');
}
