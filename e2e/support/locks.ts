import { eventually } from '@mellon/testing';
import pg from 'pg';

/** A transaction beside Mellon's own, with which a test makes a race go one way. It rolls back unless committed. */
export async function transaction(mellon) {
  const client = new pg.Client(mellon.environment.DATABASE_URL);
  await client.connect();
  await client.query('begin');
  return Object.assign(client, { [Symbol.asyncDispose]: () => client.end() });
}

/** Gives the process id of the connection that waits for the transaction. */
export const somebodyWaits = (mellon, { processID }, statement = '%') =>
  eventually('a statement to wait for a lock', async () => {
    const waiting = await mellon.query(
      'select pid from pg_stat_activity where $1 = any (pg_blocking_pids(pid)) and query like $2',
      [processID, statement],
    );
    return waiting[0]?.pid;
  });
