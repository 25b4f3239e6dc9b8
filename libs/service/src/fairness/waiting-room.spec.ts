import { WaitingRoom } from './waiting-room.js';

function roomFor(capacity) {
  const clock = { now: 0 };
  const dropped = [];
  const room = new WaitingRoom(
    { capacity, longestWaitMs: 1000, onDrop: (reason) => dropped.push(reason) },
    () => clock.now,
  );
  const wait = (tenant, address, more = {}) =>
    room.wait({ tenant, client: { address }, ...more }).then(
      () => 'admitted',
      ({ code }) => code,
    );
  return { room, clock, dropped, wait };
}

it('an address that overfills the room gets a 429, and a lone request that finds it full a 503', async () => {
  const { wait, dropped } = roomFor(2);
  void wait('a', '192.0.2.1');
  const second = wait('a', '192.0.2.1');
  expect(await wait('a', '192.0.2.1')).toBe('rate_limit_exceeded');
  void wait('b', '192.0.2.2');
  expect(await second).toBe('rate_limit_exceeded');
  expect(await wait('c', '192.0.2.3')).toBe('service_unavailable');
  expect(dropped).toEqual(['full', 'full', 'full']);
});

it('the addresses of one IPv6 network have one share', async () => {
  const { wait } = roomFor(1);
  void wait('a', '2001:db8::1');
  expect(await wait('a', '2001:db8::2')).toBe('rate_limit_exceeded');
});

it('a request whose caller has gone, or that has waited too long, gives its turn to the next', async () => {
  const { room, clock, dropped, wait } = roomFor(10);
  const late = wait('a', '192.0.2.1');
  clock.now = 1001;
  const outcomes = [late, wait('b', '192.0.2.2', { hasGone: () => true }), wait('c', '192.0.2.3')];
  expect(room.admitNext().tenant).toBe('c');
  expect(await Promise.all(outcomes)).toEqual(['service_unavailable', 'service_unavailable', 'admitted']);
  expect([dropped, room.admitNext()]).toEqual([['late', 'gone'], undefined]);
});
