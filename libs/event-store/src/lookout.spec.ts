import { expect, it } from '@jest/globals';
import { Lookout } from './lookout.js';

/** A lookout over two queues, whose ticks the test gives itself. */
function watching() {
  let now = 1_000_000;
  const rounds = {};
  const woken = [];
  const database = { uses: 0, looks: 0, due: [null, null], isDown: false };
  database.query = async () => {
    database.uses++;
    if (database.isDown) throw new Error('No database');
    database.looks++;
    return [{ due: database.due }];
  };
  const background = { repeat: (task, _ms, step) => ((rounds[task] = step), () => woken.push(task)) };
  const lookout = new Lookout(database, background, { now: () => new Date(now) });
  lookout.onModuleInit();
  for (const task of ['mail', 'purge']) lookout.watch(task, 'a query', () => Promise.resolve());

  const after = async (ms) => {
    const before = database.looks;
    now += ms;
    await rounds.lookout();
    return { looked: database.looks > before, woken: woken.splice(0) };
  };
  const looksAfter = async (...pauses) => {
    const looks = [];
    for (const ms of pauses) looks.push((await after(ms)).looked);
    return looks;
  };
  return { database, after, looksAfter, inMs: (ms) => new Date(now + ms) };
}

it('an idle replica looks at the start, and then every five seconds', async () => {
  expect(await watching().looksAfter(0, 4999, 1, 4999, 1)).toEqual([true, false, true, false, true]);
});

it('a replica that has used the database looks within a second, once', async () => {
  const { database, looksAfter } = watching();
  await looksAfter(0);
  database.uses++;
  expect(await looksAfter(999, 1, 1000)).toEqual([false, true, false]);
});

it('a commit that ends during a look is followed by another look', async () => {
  const { database, looksAfter } = watching();
  const looking = looksAfter(0);
  database.uses++;
  await looking;
  expect(await looksAfter(1000)).toEqual([true]);
});

it('it goes on looking when the clock is set back', async () => {
  expect(await watching().looksAfter(0, -60_000, 5000)).toEqual([true, true, true]);
});

it('each loop is woken once when its work falls due, without another look', async () => {
  const { database, after, inMs } = watching();
  database.due = [inMs(3000), inMs(-1)];
  expect([await after(0), await after(2999), await after(1), await after(1)]).toEqual([
    { looked: true, woken: ['purge'] },
    { looked: false, woken: [] },
    { looked: false, woken: ['mail'] },
    { looked: false, woken: [] },
  ]);
});

it('a look that has failed wakes every loop, and is made again at the next tick', async () => {
  const { database, after } = watching();
  database.isDown = true;
  await expect(after(0)).rejects.toThrow('No database');
  database.isDown = false;
  expect(await after(0)).toEqual({ looked: true, woken: ['mail', 'purge'] });
});
