import type { Sql } from '@mellon/event-store';

type Results = Map<string, unknown>;

const resultsOf = new WeakMap<Sql, Results>();

class RemoteWorkNeeded extends Error {
  constructor(
    readonly task: string,
    readonly work: () => Promise<unknown>,
  ) {
    super(`A transaction must end before ${task}.`);
  }
}

/**
 * Does remote work while no lock or transaction is held. Within a transaction, the first call rolls that back. The work
 * is then done, and the transaction runs again from its start, so it rechecks everything and finds the result here.
 */
export async function outsideOf<Result>(
  within: Sql | undefined,
  task: string,
  work: () => Promise<Result>,
): Promise<Result> {
  if (!within) return work();
  const results = resultsOf.get(within);
  if (!results?.has(task)) throw new RemoteWorkNeeded(task, work);
  return results.get(task) as Result;
}

/** Runs a transaction until it needs no more remote work. `admit` must be given each of its connections. */
export async function withRemoteWork<Result>(
  transaction: (admit: (sql: Sql) => void) => Promise<Result>,
): Promise<Result> {
  const results: Results = new Map();
  for (;;) {
    try {
      return await transaction((sql) => resultsOf.set(sql, results));
    } catch (error) {
      if (!(error instanceof RemoteWorkNeeded)) throw error;
      results.set(error.task, await error.work());
    }
  }
}
