import { expect, it } from '@jest/globals';
import { checkMayAsk } from './limits.js';

const now = '2030-01-02T00:00:00.000Z';
const requests = (count, state, minutesAgo, clientId = 'agent') => {
  const createdAt = new Date(Date.parse(now) - minutesAgo * 60_000);
  return Array(count).fill({ clientId, state, createdAt, expiresAt: new Date(+createdAt + 300_000) });
};

function refusalAfter(earlier) {
  try {
    return checkMayAsk('agent', earlier, now);
  } catch ({ message, refusal }) {
    return `${message} ${refusal.retryAfterSeconds}`;
  }
}

it.each([
  ['two that wait', requests(2, 'pending', 1)],
  ['three that have expired', requests(3, 'pending', 6)],
  ['three denials of more than an hour ago', requests(3, 'denied', 61)],
  ["another client's full share", requests(10, 'denied', 1, 'other')],
])('given %s, when a client asks, then it may', (_, earlier) =>
  expect(refusalAfter(earlier)).toBeUndefined(),
);

it.each([
  [requests(3, 'pending', 1), 'The user has 3 unanswered requests from this client. 240'],
  [requests(3, 'denied', 10), "The user has denied this client's requests 3 times in one hour. 3000"],
  [requests(10, 'collected', 30), 'This client has asked the user 10 times in one hour. 1800'],
  [requests(50, 'pending', 120), 'This client has asked the user 50 times in one day. 79200'],
  [requests(30, 'pending', 30, 'other'), 'The user has been asked 30 times in one hour. 1800'],
  [requests(150, 'pending', 120, 'other'), 'The user has been asked 150 times in one day. 79200'],
])('given too many, when a client asks, then it is told why and how long to wait (%#)', (earlier, refusal) =>
  expect(refusalAfter(earlier)).toBe(refusal),
);
