import { setImmediate } from 'node:timers/promises';
import { Turns } from './turns.js';

function server(capacity = 500) {
  const clock = { now: 0 };
  const turns = new Turns(
    capacity,
    () => undefined,
    () => clock.now,
  );
  const [begun, refused] = [[], []];
  const request = (tenant) => ({ tenant, client: { address: '192.0.2.1' } });
  return {
    clock,
    turns,
    refused,
    begunBy: (tenant) => begun.filter((each) => each === tenant).length,
    /** Requests that never end. */
    async flood(tenant, count) {
      for (let sent = 0; sent < count; sent++)
        turns
          .take(request(tenant), () => new Promise(() => begun.push(tenant)))
          .catch(({ code }) => refused.push(`${tenant} ${code}`));
      await setImmediate();
    },
    signIn: (tenant, milliseconds) =>
      turns.take(request(tenant), async () => void (clock.now += milliseconds), 'sign-in'),
    /** Lets the requests under way lapse, and says how many begin in their place. */
    async nextBatch() {
      const before = begun.length;
      clock.now += 50;
      turns.admitWaiting();
      await setImmediate();
      return begun.length - before;
    },
  };
}

async function afterSlowSignIns(count, milliseconds = 20) {
  const mellon = server();
  await mellon.signIn('quiet', 4);
  await mellon.flood('busy', 500);
  let share;
  for (let round = 0; round < count; round++) {
    await mellon.signIn('quiet', milliseconds);
    share = await mellon.nextBatch();
  }
  return { ...mellon, share };
}

it('a tenant that is alone gets everything', async () => {
  const mellon = server();
  await mellon.flood('busy', 400);
  expect(mellon.begunBy('busy')).toBe(400);
});

it('beside another it waits beyond its share, and the other does not wait behind it', async () => {
  const mellon = server();
  await mellon.signIn('quiet', 4);
  await mellon.flood('busy', 400);
  await mellon.flood('quiet', 3);
  expect([mellon.begunBy('busy'), mellon.begunBy('quiet')]).toEqual([64, 3]);
});

it('it gets everything again once the other has been away for five seconds', async () => {
  const mellon = server();
  await mellon.signIn('quiet', 4);
  mellon.clock.now += 5001;
  await mellon.flood('busy', 400);
  expect(mellon.begunBy('busy')).toBe(400);
});

it('its share shrinks while the other is answered slowly, but never to nothing', async () => {
  expect((await afterSlowSignIns(3)).share).toBeLessThan(32);
  expect((await afterSlowSignIns(16)).share).toBe(2);
});

it('its share stays while the other is answered as usual', async () => {
  expect((await afterSlowSignIns(3, 5)).share).toBe(64);
});

it('its share grows back once the other no longer suffers', async () => {
  const mellon = await afterSlowSignIns(16);
  for (let round = 0; round < 10; round++) await mellon.signIn('quiet', 4);
  expect(await mellon.nextBatch()).toBeGreaterThanOrEqual(5);
});

it('what does not fit in the queue is refused to the tenant that fills it', async () => {
  const mellon = server(10);
  await mellon.signIn('quiet', 4);
  await mellon.flood('busy', 64 + 10);
  await mellon.flood('quiet', 1);
  expect([mellon.begunBy('quiet'), mellon.refused]).toEqual([1, ['busy rate_limit_exceeded']]);
});
