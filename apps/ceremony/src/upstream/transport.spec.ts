import { describe, expect, it } from '@jest/globals';
import { Transport } from './transport.js';

function hangingProviders() {
  const { promise, resolve } = Promise.withResolvers();
  const transport = new Transport({ send: () => promise });
  const send = (organizationId, id, url = 'https://id.example') =>
    transport
      .send({ organizationId, id }, new URL(url), { method: 'GET', signal: new AbortController().signal })
      .then(
        () => 'sent',
        ({ reason }) => reason,
      );
  const fill = (organizationId, id) =>
    Promise.all(Array.from({ length: 32 }, () => send(organizationId, id)));
  return { send, fill, answer: () => resolve({ status: 200 }) };
}

describe('the transport', () => {
  it('lets 32 requests wait for a connection and 64 for an organization, and frees their places', async () => {
    const { send, fill, answer } = hangingProviders();
    const first = fill('acme', 'first');
    expect(await send('acme', 'first')).toBe('unavailable');
    const second = fill('acme', 'second');
    expect(await send('acme', 'third')).toBe('unavailable');
    const elsewhere = fill('other', 'fourth');
    answer();
    expect((await Promise.all([first, second, elsewhere])).flat()).toEqual(Array(96).fill('sent'));
    expect(await send('acme', 'first')).toBe('sent');
  });

  it('sends nothing unencrypted beyond loopback, whatever discovery names', async () => {
    expect(await hangingProviders().send('acme', 'first', 'http://id.example/token')).toBe('refused');
  });
});
