import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, it } from '@jest/globals';
import { Pool } from 'undici';
import { sendCalls } from './calls.js';

/** Sends three calls, and gives the response to them for the test to write. */
async function threeCalls(deadlineMs = 30_000) {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const pool = new Pool(`http://127.0.0.1:${server.address().port}`);
  const calls = [0, 1, 2].map(() => ({ text: '{}', ...Promise.withResolvers() }));
  void sendCalls(pool, calls, { headers: {}, deadlineMs });
  const [, response] = await once(server, 'request');
  return {
    response,
    outcomes: calls.map(({ promise }) => promise.catch(() => 'lost')),
    [Symbol.asyncDispose]: () => pool.destroy().then(() => server.close()),
  };
}

it('settles each call as its line arrives, in any order, and wherever the line is cut', async () => {
  await using sent = await threeCalls();
  const bytes = Buffer.from('2 200 {"a":1}\n0 404 {"name":"é"}\n1 200 {}\n');
  const withinALetter = bytes.indexOf('é') + 1;
  sent.response.write(bytes.subarray(0, withinALetter));
  expect(await sent.outcomes[2]).toEqual({ status: 200, body: '{"a":1}' });
  sent.response.end(bytes.subarray(withinALetter));
  expect(await Promise.all(sent.outcomes.slice(0, 2))).toEqual([
    { status: 404, body: '{"name":"é"}' },
    { status: 200, body: '{}' },
  ]);
});

it.each([
  ['breaks', (response) => response.destroy(), 'lost'],
  ['ends early', (response) => response.end(), { status: 502, body: '' }],
])('fails only the unanswered calls when the answer %s', async (_, end, failure) => {
  await using sent = await threeCalls();
  sent.response.write('1 200 {}\n0 200 {"ha');
  await sent.outcomes[1];
  end(sent.response);
  expect(await Promise.all(sent.outcomes)).toEqual([failure, { status: 200, body: '{}' }, failure]);
});

it('gives up on a call at its deadline, however lively the connection is', async () => {
  await using sent = await threeCalls(1000);
  const chatter = setInterval(() => sent.response.write('1 200 {}\n'), 20);
  expect(await sent.outcomes[0].finally(() => clearInterval(chatter))).toBe('lost');
});

it('gives every call the refusal of the whole request', async () => {
  await using sent = await threeCalls();
  sent.response.writeHead(503).end('0 200 {}\n');
  expect(await Promise.all(sent.outcomes)).toEqual(Array(3).fill({ status: 503, body: '0 200 {}\n' }));
});
