import { randomUUID } from 'node:crypto';
import { expect, it } from '@jest/globals';
import { Database } from '@mellon/event-store';
import { Clock } from '@mellon/service';
import { createDatabase } from '@mellon/testing';
import { notifierSchema } from '../schema.js';
import { DeliveryQueue } from './queue.js';

const rowsRead = `select (seq_tup_read + idx_tup_fetch)::int as read from pg_stat_xact_user_tables where relname = 'deliveries'`;

// Ids rise with time, as real ones do, which is what tempts the planner to walk the primary key.
const add = `
  insert into notifier.deliveries (id, endpoint_id, event_id, event_type, body, status, attempts, attempt_log, due_at, created_at, client_id, organization_id)
  select lpad(to_hex(nth), 32, '0')::uuid, $1, gen_random_uuid(), 'session.revoked', '{}', $2, 0, '[]', $3, now(), $4, $1
  from generate_series($5::int, $6::int) nth`;

it('finding what is due reads a few rows, however many deliveries are in the log', async () => {
  await using exit = new AsyncDisposableStack();
  const { url } = exit.use(await createDatabase(process.env.DATABASE_URL, process.env.TEMPLATE_DATABASE));
  const database = await Database.connect(notifierSchema, { url, poolSize: 1 });
  exit.defer(() => database.close());
  const dueAt = new Date('2020-01-01');
  await database.query(add, [randomUUID(), 'delivered', null, 'earlier', 1, 20_000]);
  await database.query(add, [randomUUID(), 'pending', dueAt, 'waiting', 20_001, 20_002]);
  await database.query('analyze notifier.deliveries');

  await database.transaction(async (sql) => {
    let soonest;
    const queue = new DeliveryQueue(sql, { watch: (_task, query) => (soonest = query) }, new Clock());
    queue.attend(() => Promise.resolve());
    const [before] = await sql.query(rowsRead);

    expect(await sql.query(soonest)).toEqual([{ min: dueAt }]);
    const claimed = await queue.claim({ limit: 10, share: 10, underWay: new Map() });
    expect(claimed.map(({ clientId }) => clientId)).toEqual(['waiting', 'waiting']);
    const [after] = await sql.query(rowsRead);
    expect(after.read - before.read).toBeLessThan(50);
  });
});
