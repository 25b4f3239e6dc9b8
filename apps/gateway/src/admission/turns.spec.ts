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
    begunBy: (tenant) => begun.filter((each) => each.tenant === tenant).length,
    /** Requests that end only when they are told to. */
    async flood(tenant, count) {
      for (let sent = 0; sent < count; sent++)
        turns
          .take(request(tenant), () => new Promise((end) => begun.push({ tenant, end })))
          .catch(({ code }) => refused.push(`${tenant} ${code}`));
      await setImmediate();
    },
    signIn: (tenant, milliseconds) =>
      turns.take(request(tenant), async () => void (clock.now += milliseconds), 'sign-in'),
    /** Answers the requests under way, and says how many begin in their place. */
    async nextBatch() {
      for (const { end } of begun.splice(0)) end();
      await setImmediate();
      return begun.length;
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

it('requests that name no tenant wait beside a tenant, but do not make it wait', async () => {
  const mellon = server();
  await mellon.signIn('quiet', 4);
  await mellon.flood('', 100);
  await mellon.flood('quiet', 100);
  expect([mellon.begunBy(''), mellon.begunBy('quiet')]).toEqual([64, 100]);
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
  expect((await afterSlowSignIns(16)).share).toBe(1);
});

it('its share stays while the other is answered as usual', async () => {
  expect((await afterSlowSignIns(3, 5)).share).toBe(64);
});

it('its share grows back once the other no longer suffers', async () => {
  const mellon = await afterSlowSignIns(16);
  for (let round = 0; round < 10; round++) await mellon.signIn('quiet', 4);
  expect(await mellon.nextBatch()).toBeGreaterThanOrEqual(2);
});

it('requests that hang leave it 40 new ones a second, and stop counting after half a second', async () => {
  const mellon = server();
  await mellon.signIn('quiet', 4);
  await mellon.flood('busy', 400);
  async function begunAfter(milliseconds) {
    for (const end = mellon.clock.now + milliseconds; mellon.clock.now < end; mellon.turns.admitWaiting())
      mellon.clock.now += 5;
    await setImmediate();
    return mellon.begunBy('busy');
  }
  expect([await begunAfter(250), await begunAfter(250)]).toEqual([64 + 10, 64 + 64]);
});

it('what does not fit in the queue is refused to the tenant that fills it', async () => {
  const mellon = server(10);
  await mellon.signIn('quiet', 4);
  await mellon.flood('busy', 64 + 10);
  await mellon.flood('quiet', 1);
  expect([mellon.begunBy('quiet'), mellon.refused]).toEqual([1, ['busy rate_limit_exceeded']]);
});
