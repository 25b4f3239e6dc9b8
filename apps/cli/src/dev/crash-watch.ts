import type { PGlite } from '@electric-sql/pglite';

/**
 * PostgreSQL aborts when it cannot write its log, as on a full disk. PGlite swallows that, and then runs the dead
 * server's loop for ever without yielding, so that no timer or signal gets through. `onCrash` must therefore end the
 * process before it returns.
 */
export class CrashWatch {
  /** PostgreSQL's latest fatal error, which PGlite passes on to nobody. */
  lastWords: string | undefined;

  constructor(private readonly onCrash: (reason: string) => never) {}

  /** For each line of PostgreSQL's log. */
  readonly hear = (line: string): boolean => {
    this.lastWords = /\b(?:PANIC|FATAL): +(.*)/.exec(line)?.[1] ?? this.lastWords;
    return false;
  };

  readonly crashed = (): never => this.onCrash(this.lastWords ?? 'it gave no reason');

  /** A trap, or an exit after a fatal error, is no abort. It shows only as what the loop throws. */
  guardLoop({ Module: postgres }: PGlite): void {
    const runOnce = postgres._PostgresMainLoopOnce;
    postgres._PostgresMainLoopOnce = () => {
      try {
        runOnce();
      } catch (error) {
        const { name, status } = error as { name?: string; status?: number };
        if (name === 'RuntimeError' || (name === 'ExitStatus' && status === 1)) this.crashed();
        throw error;
      }
    };
  }
}
