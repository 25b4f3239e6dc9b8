import { Metrics } from '../metrics.js';
import { Load } from './load.js';

function loadOf(most) {
  const load = new Load('identity', { MELLON_MAX_REQUESTS_IN_FLIGHT: most }, new Metrics());
  /** How many of these requests, which never end, get in. */
  return (tenant, count) => {
    let admitted = 0;
    for (let sent = 0; sent < count; sent++)
      load.carry('identity', { tenant }, () => new Promise(() => admitted++)).catch(() => undefined);
    return admitted;
  };
}

it('one tenant gets the whole allowance, and is the one that is shed when another comes', () => {
  const send = loadOf(100);
  expect([send('a', 150), send('b', 10), send('a', 1), send('c', 10)]).toEqual([100, 10, 0, 10]);
});

it('no number of tenants gets more than a quarter beyond the allowance', () => {
  const send = loadOf(100);
  const admitted = Array.from({ length: 50 }, (_, tenant) => send(String(tenant), 200));
  expect(admitted.reduce((sum, each) => sum + each)).toBe(125);
});
