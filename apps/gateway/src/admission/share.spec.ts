import { Share } from './share.js';

function observed(share, times, sample) {
  for (let count = 0; count < times; count++) share.observe({ route: 'sign-in', own: 0, ...sample }, 0);
  return Math.floor(share.at(0));
}

function usuallyTaking(milliseconds) {
  const share = new Share();
  observed(share, 1, { milliseconds, busiest: 0 });
  return share;
}

it('a tenant is not cut to less than the one that suffers has itself', () => {
  expect(observed(usuallyTaking(4), 50, { milliseconds: 40, own: 20, busiest: 60 })).toBe(21);
});

it('the busiest tenant being slow cuts nobody', () => {
  expect(observed(usuallyTaking(4), 50, { milliseconds: 40, own: 60, busiest: 3 })).toBe(64);
});

it('slowness that the least share does not cure, such as a slow database, stops counting', () => {
  const share = usuallyTaking(4);
  expect(observed(share, 20, { milliseconds: 40, busiest: 60 })).toBe(1);
  expect(observed(share, 250, { milliseconds: 40, busiest: 1 })).toBe(64);
});

it('without samples the share doubles each second', () => {
  const share = usuallyTaking(4);
  observed(share, 20, { milliseconds: 40, busiest: 60 });
  expect([1000, 2000, 9000].map((now) => share.at(now))).toEqual([2, 4, 64]);
});
