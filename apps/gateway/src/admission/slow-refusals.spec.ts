import { jest } from '@jest/globals';
import { slowRefusals } from './slow-refusals.js';

afterEach(() => jest.useRealTimers());

it('after 50 refusals an address gets the next a second late, and nothing else is delayed', () => {
  jest.useFakeTimers();
  let onSend;
  slowRefusals({ addHook: (_, hook) => (onSend = hook) });
  const sent = [];
  const send = (ip, isRefusal, name) =>
    onSend({ ip, socket: {} }, { hasHeader: () => isRefusal }, '', () => sent.push(name));

  for (let count = 0; count < 50; count++) send('192.0.2.1', true, 'early');
  send('192.0.2.1', true, 'one too many');
  send('192.0.2.1', false, 'its other answer');
  send('192.0.2.2', true, "another's refusal");
  expect(sent).toEqual([...Array(50).fill('early'), 'its other answer', "another's refusal"]);
  jest.advanceTimersByTime(1000);
  expect(sent.at(-1)).toBe('one too many');
});
