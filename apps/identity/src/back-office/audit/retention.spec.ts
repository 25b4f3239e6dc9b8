import { expect, it } from '@jest/globals';
import { Database } from '@mellon/event-store';
import { Clock } from '@mellon/service';
import { createDatabase, mellon } from '@mellon/testing';
import { AuditRetention } from './retention.js';

const rowsRead = `select (seq_tup_read + idx_tup_fetch)::int as read from pg_stat_xact_user_tables where relname = 'audit_entries'`;

const add = `
  insert into identity.audit_entries (created_at, id, event_type, organization_id, actor_type, target_type, target_id, request_id, metadata)
  select now() - $2::interval * random() - $3::interval, gen_random_uuid(), 'auth.authenticated', o.id, 'user', 'user', nth, nth, '{}'
  from (select id from identity.organizations limit 1) o, generate_series(1, $1) nth`;

it('deleting old entries reads those, and not the rest of the trail', async () => {
  await using exit = new AsyncDisposableStack();
  const { url } = exit.use(await createDatabase(process.env.DATABASE_URL, process.env.TEMPLATE_DATABASE));
  await mellon(['init'], { DATABASE_URL: url });
  const layout = { service: 'identity', streams: [], primaryTables: [], migrations: [] };
  const database = await Database.connect(layout, { url, poolSize: 1 });
  exit.defer(() => database.close());
  await database.query(add, [30_000, '80 days', '0']);
  await database.query(add, [3, '1 day', '91 days']);
  await database.query('analyze identity.audit_entries, identity.organizations');

  await database.transaction(async (sql) => {
    const counts = { addAnHour: () => Promise.resolve(false) };
    const retention = new AuditRetention(sql, undefined, counts, undefined, new Clock());
    const [before] = await sql.query(rowsRead);
    expect(await retention.deleteOld(90)).toBe(3);
    const [after] = await sql.query(rowsRead);
    expect(after.read - before.read).toBeLessThan(50);
  });
});
