import { setImmediate } from 'node:timers/promises';
import { BulkJobs } from './bulk-jobs.js';

// A job that still waits when its test ends is refused later.
const givenUp = () => undefined;

it("a tenant's third job waits for one of its first two, and another tenant's does not wait", async () => {
  const jobs = new BulkJobs();
  const begun = new Map();
  for (const name of ['a1', 'a2', 'a3', 'a4', 'b1'])
    void jobs.begin({ tenant: name[0], client: {} }).then((end) => begun.set(name, end), givenUp);
  await setImmediate();
  expect([...begun.keys()]).toEqual(['a1', 'a2', 'b1']);

  begun.get('b1')();
  begun.get('a2')();
  await setImmediate();
  expect([...begun.keys()]).toEqual(['a1', 'a2', 'b1', 'a3']);
});

it('once four run, a tenant gets one and no second', async () => {
  const jobs = new BulkJobs();
  const begun = [];
  for (const name of ['a1', 'a2', 'b1', 'b2', 'c1', 'c2'])
    void jobs.begin({ tenant: name[0], client: {} }).then(() => begun.push(name), givenUp);
  await setImmediate();
  expect(begun).toEqual(['a1', 'a2', 'b1', 'b2', 'c1']);
});
