import { MellonError } from '@mellon/contracts';
import type { PoolClient } from 'pg';
import { runPrepared } from './prepared.js';

export interface Sql {
  /** Runs a statement that is prepared once on each connection. Its text must not vary with its values. */
  query<Row extends object = never>(text: string, values?: unknown[]): Promise<Row[]>;
}

/** Takes a named advisory lock until the transaction ends. Use it to enforce a limit on a count. */
export async function takeTurn(sql: Sql, name: string): Promise<void> {
  await sql.query('select pg_advisory_xact_lock(hashtextextended($1, 0))', [`mellon.${name}`]);
}

/** The same lock, for work that one replica may leave to another. Resolves to whether it was free. */
export async function tryTurn(sql: Sql, name: string): Promise<boolean> {
  const won = await sql.query('select where pg_try_advisory_xact_lock(hashtextextended($1, 0))', [
    `mellon.${name}`,
  ]);
  return won.length > 0;
}

export interface DriverError extends Error {
  code?: string;
  constraint?: string;
  /** The function in PostgreSQL that raised it. */
  routine?: string;
}

// SQLSTATE classes 08 connection, 25 read-only after a failover or idle too long, 28 authorization, 40 rollback, 53 resources,
// 57 shutdown or time-out, 58 system; and 55P03, a lock that was not to be had.
const passingFault = /^(08|25006|25P03|28|40|53|55P03|57|58)/;

// 0A000, "not supported", is for ever unless one of these raises it. A standby cannot read an unlogged table, and a
// prepared statement does not outlive a change to its columns.
const passingRoutines: Partial<Record<string, string>> = {
  get_relation_info: 'PostgreSQL is read-only.',
  RevalidateCachedQuery: 'A migration has just changed a table.',
};

// With these PostgreSQL is there and answers, so nobody should be sent to look at the network.
const problems: Partial<Record<string, string>> = {
  '25006': 'PostgreSQL is read-only.',
  '25P03': 'PostgreSQL ended a transaction that was idle for too long.',
  '53100': 'The disk of PostgreSQL is full.',
  '53200': 'PostgreSQL is out of memory.',
  '53300': 'PostgreSQL has reached its limit of connections.',
  '55P03': 'A statement in PostgreSQL ran into the lock timeout.',
  '57014': 'A statement in PostgreSQL ran into the statement timeout, or was cancelled.',
};

/** For a connection that was not to be had, or a statement that may succeed later. */
export function passingFailure(error: DriverError): MellonError {
  const problem =
    error.message === 'timeout exceeded when trying to connect'
      ? "All of Mellon's connections to PostgreSQL are busy."
      : problems[error.code ?? ''];
  return problem ? MellonError.passing(problem, error) : MellonError.unavailable('PostgreSQL', error);
}

export function overtaken(cause?: unknown): MellonError {
  return new MellonError('conflict', 'Another request changed the same thing at the same time. Try again.', {
    cause,
  });
}

/** Tells an outage or a deadlock, which are worth trying again, from a statement that will never succeed. */
export function classifyFailure(error: DriverError): Error {
  if (error.code === '40P01') return overtaken(error);
  const passing = error.code === '0A000' && passingRoutines[error.routine ?? ''];
  if (passing) return MellonError.passing(passing, error);
  const refusedByServer = 'severity' in error;
  return refusedByServer && !passingFault.test(error.code ?? '') ? error : passingFailure(error);
}

/** What differs behind a pooler. */
export interface Manner {
  prepares: boolean;
  /** A connection is a session of its own, with neither a pooler nor the embedded database in between. */
  ownsSession: boolean;
  /** Statements that go with each `begin`. */
  afterBegin: string;
}

/** At once, unless `sql` is a transaction. If that rolls back, never. */
export function afterCommit(sql: Sql, react: () => void): void {
  if (sql instanceof Connection && sql.reactions) sql.reactions.add(react);
  else react();
}

export interface PendingStatement extends Pick<PromiseWithResolvers<object[]>, 'resolve' | 'reject'> {
  text: string;
  values?: unknown[];
}

export class Connection implements Sql {
  /** Set once the connection is not fit to go back to the pool. */
  broken = false;
  /** Those of the transaction that is open. */
  reactions: Set<() => void> | undefined;
  #last: Promise<unknown> | undefined;
  #passing: MellonError | undefined;

  constructor(
    private readonly client: PoolClient,
    private readonly manner: Manner,
  ) {}

  /** The driver takes one statement at a time, so those that are asked for together wait for each other here. */
  query<Row extends object = never>(text: string, values?: unknown[]): Promise<Row[]> {
    const run = (): Promise<Row[]> => this.#run<Row>(text, values);
    const result = this.#last ? this.#last.then(run, run) : run();
    this.#last = result;
    return result;
  }

  /** Sends the statements in one write, and settles each. Each is a transaction of its own. */
  async pipeline(statements: PendingStatement[]): Promise<void> {
    const { stream } = this.client.connection;
    stream.cork();
    const answers = statements.map(({ text, values, resolve, reject }) =>
      this.#run(text, values).then(resolve, reject),
    );
    stream.uncork();
    await Promise.all(answers);
  }

  async transaction<Result>(work: (sql: Sql) => Promise<Result>, begin = 'begin'): Promise<Result> {
    await this.query(begin + this.manner.afterBegin);
    const reactions = (this.reactions = new Set<() => void>());
    try {
      const result = await work(this);
      await this.query('commit');
      for (const react of reactions) react();
      return result;
    } catch (error) {
      await this.query('rollback').catch(() => (this.broken = true));
      throw error;
    } finally {
      this.reactions = undefined;
    }
  }

  async #run<Row extends object>(text: string, values?: unknown[]): Promise<Row[]> {
    try {
      if (values && this.manner.prepares)
        return (await runPrepared(this.client, text, values, this.manner.ownsSession)) as Row[];
      return (await this.client.query<Row>(text, values)).rows;
    } catch (error) {
      const failure = classifyFailure(error as DriverError);
      if (failure instanceof MellonError) {
        this.broken = true;
        this.#passing = failure;
      }
      // A statement that could not be prepared is unknown to those that were sent behind it.
      throw (error as DriverError).code === '26000' ? (this.#passing ?? failure) : failure;
    }
  }
}
