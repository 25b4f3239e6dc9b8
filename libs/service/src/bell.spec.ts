import { expect, it } from '@jest/globals';
import { Bell } from './bell.js';
import { Clock } from './clock.js';

/** A bell whose ticks the test gives itself. */
function attended(step = () => 'done') {
  let now = 1_000_000;
  const counts = { looks: 0, wakes: 0 };
  const bell = new Bell(Object.assign(new Clock(), { now: () => new Date(now) }));
  let round;
  const background = { repeat: (_task, _ms, given) => ((round = given), () => counts.wakes++) };
  bell.attend(background, 'test', async () => (counts.looks++, step()));
  const looksAfter = async (ms) => {
    const before = counts.looks;
    now += ms;
    await round().catch(() => undefined);
    return counts.looks > before;
  };
  return { bell, counts, looksAfter, inMs: (ms) => new Date(now + ms) };
}

it('looks at the start, and then every five seconds', async () => {
  const { looksAfter } = attended();
  expect([await looksAfter(0), await looksAfter(4999), await looksAfter(1)]).toEqual([true, false, true]);
});

it('goes on looking when the clock is set back', async () => {
  const { looksAfter } = attended();
  expect([await looksAfter(0), await looksAfter(-60_000), await looksAfter(5000)]).toEqual([
    true,
    true,
    true,
  ]);
});

it('wakes its loop when it is rung, for one look', async () => {
  const { bell, counts, looksAfter } = attended();
  await looksAfter(0);
  bell.ring();
  expect([counts.wakes, await looksAfter(0), await looksAfter(0)]).toEqual([1, true, false]);
});

it('looks when each postponed thing falls due', async () => {
  const { bell, looksAfter, inMs } = attended();
  await looksAfter(0);
  for (const ms of [3000, 1000]) bell.ringAt(inMs(ms));
  const looks = [];
  for (let second = 1; second <= 4; second++) looks.push(await looksAfter(1000));
  expect(looks).toEqual([true, false, true, false]);
});

it.each([
  ['there is more', () => 'more'],
  ['the look has failed', () => Promise.reject(new Error('No database'))],
])('looks again when %s', async (_, step) => {
  const { looksAfter } = attended(step);
  expect([await looksAfter(0), await looksAfter(0)]).toEqual([true, true]);
});
