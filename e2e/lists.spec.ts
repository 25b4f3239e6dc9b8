import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { eventually } from '@mellon/testing';
import { rawAdmin } from './support/admin.js';
import { startInProcess, withoutKafka } from './support/in-process.js';

const users = 100_000;
let mellon, orgId, small;
const list = (query, organization = orgId) =>
  mellon.admin.call(routes.listOrganizationUsers, { orgId: organization, ...query });

// The crowd is written straight into the table, so this Mellon's log is not compared with its tables at the end.
beforeAll(async () => {
  mellon = await startInProcess(withoutKafka);
  [orgId, small] = [
    (await mellon.admin.createTenant()).organizationId,
    (await mellon.admin.createTenant()).organizationId,
  ];
  await mellon.query(
    `insert into identity.users
     select ('01900000-0000-7000-8000-' || lpad(n::text, 12, '0'))::uuid, $1, 'id-' || n, 'person', md5(n::text) || '@example.com', true,
       case when n % 5000 = 0 then 'locked' else 'active' end, null, null, 'backend', '{}', false, null, '{}',
       'id-' || n || ' ' || md5(n::text) || '@example.com', now(), now()
     from generate_series(1, ${users}) n`,
    [orgId],
  );
  await mellon.query('vacuum analyze identity.users');
}, 120_000);
afterAll(() => mellon[Symbol.asyncDispose]());

describe('among 100,000 users', () => {
  it('lists, sorts, filters and searches read few rows, and never the whole table', async () => {
    const rowsRead = async () => {
      // A connection reports its reads when it closes.
      await mellon.restart();
      await eventually(
        'the old connections to close',
        async () =>
          (
            await mellon.query(
              `select from pg_stat_activity where datname = current_database() and query like '%identity%users%' and pid <> pg_backend_pid()`,
            )
          ).length === 0,
      );
      const [{ rows }] = await mellon.query(
        `select (seq_tup_read + idx_tup_fetch)::int as rows from pg_stat_user_tables where relname = 'users'`,
      );
      return rows;
    };
    const before = await rowsRead();

    for (const sortBy of ['created_at', 'email', 'external_user_id']) {
      const first = await list({ sortBy, limit: 100 });
      expect((await list({ sortBy, limit: 100, cursor: first.nextCursor })).data).toHaveLength(100);
    }
    expect(await list({ status: 'locked' })).toMatchObject({ total: 20, totalPages: 1 });
    expect((await list({ search: 'CA4238A0B92' })).data).toMatchObject([{ externalUserId: 'id-1' }]);
    await mellon.admin.call(routes.getOrganizationUser, {
      orgId,
      userId: 'c4ca4238a0b923820dcc509a6f75849b@example.com',
    });

    const read = (await rowsRead()) - before;
    expect(read).toBeGreaterThan(600);
    expect(read).toBeLessThan(5000);
    expect(await list({ page: 5000 })).toMatchObject({
      total: users,
      totalPages: 5000,
      data: { 19: { externalUserId: 'id-1' } },
    });
  });

  it('an export is streamed, with every user once', async () => {
    const response = await rawAdmin(mellon, 'GET', `/export/users?organizationId=${orgId}&format=csv`);
    expect([response.headers.get('content-length'), response.headers.get('content-disposition')]).toEqual([
      null,
      expect.stringMatching(/^attachment; filename="users-export-.*\.csv"$/),
    ]);
    const lines = (await response.text()).trimEnd().split('\r\n');
    expect([lines.length, new Set(lines.map((line) => line.split(',')[0])).size]).toEqual([
      users + 1,
      users + 1,
    ]);
  });
});

it('cursors walk forwards and back over rows that sort alike', async () => {
  for (const externalUserId of ['a', 'b', 'c', 'd', 'e'])
    await mellon.admin.call(routes.createOrganizationUser, { orgId: small, externalUserId });
  const step = (cursor?) => list({ sortBy: 'email', sortOrder: 'asc', limit: 2, cursor }, small);
  const ids = ({ data }) => data.map(({ externalUserId }) => externalUserId).join('');

  const first = await step();
  const second = await step(first.nextCursor);
  const third = await step(second.nextCursor);
  expect([first, second, third].map(ids)).toEqual(['ab', 'cd', 'e']);
  expect([first.previousCursor, third.nextCursor, third.hasMore]).toEqual([null, null, false]);
  expect(await step(third.previousCursor)).toEqual(second);
  expect(await step(second.previousCursor)).toEqual(first);
  await expect(step('bogus')).rejects.toMatchObject({ status: 400 });
  expect((await list({ search: '%' }, small)).total).toBe(0);
});

it('a CSV export keeps formulas as text', async () => {
  const { organizationId } = await mellon.admin.createTenant();
  const formulas = {
    externalUserId: '@SUM(1)',
    givenName: '=HYPERLINK("http://x","y")',
    familyName: '-2+3;=1',
    phoneNumber: '+31 20 123',
  };
  await mellon.admin.call(routes.createOrganizationUser, { orgId: organizationId, ...formulas });
  const exported = async (format) =>
    (await rawAdmin(mellon, 'GET', `/export/users?organizationId=${organizationId}&format=${format}`)).text();

  expect(await exported('csv')).toContain(
    `,'@SUM(1),,active,"'=HYPERLINK(""http://x"",""y"")","'-2+3;=1",,,false,'+31 20 123,`,
  );
  expect(JSON.parse(await exported('json'))).toMatchObject({
    total: 1,
    data: [{ given_name: formulas.givenName }],
  });
});
