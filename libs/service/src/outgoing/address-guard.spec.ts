import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { Agent, request } from 'undici';
import { AddressGuard } from './address-guard.js';

describe('an address', () => {
  const internal = `0.0.0.0 10.1.2.3 100.64.0.1 127.0.0.1 169.254.0.1 172.16.0.1 192.168.0.1 224.0.0.1
    :: ::1 fe80::1 fd00::1 ::ffff:10.0.0.1 ::ffff:7f00:1 ::7f00:1 64:ff9b::a00:1 2002:a00:1::`;

  it.each(internal.split(/\s+/))('%s is refused', (address) => {
    expect(new AddressGuard([]).allows(address)).toBe(false);
  });

  it('is allowed when it is public, or in a range that the operator allows', () => {
    const guard = new AddressGuard(['10.1.0.0/16', '::1']);
    const allowed = ['93.184.216.34', '2606:2800:220:1::1', '10.1.2.3', '::1', '10.2.0.1'].map((each) =>
      guard.allows(each),
    );
    expect(allowed).toEqual([true, true, true, true, false]);
  });
});

describe('at connection time', () => {
  let requests = 0;
  const server = createServer((_, response) => response.end(String(++requests)));
  beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening'));
  afterAll(() => once(server.close(), 'close'));

  async function get(host, allowedRanges) {
    const guard = new AddressGuard(allowedRanges, async () => [{ address: '127.0.0.1', family: 4 }]);
    const dispatcher = new Agent({ connect: guard.connector(5000) });
    try {
      return await (await request(`http://${host}:${server.address().port}`, { dispatcher })).body.text();
    } finally {
      await dispatcher.destroy();
    }
  }

  it('loopback is not reached by name or by number, until it is allowed', async () => {
    for (const host of ['hooks.test', '127.0.0.1', '0x7f.1', '[::ffff:127.0.0.1]']) {
      await expect(get(host, [])).rejects.toThrow('not a public address');
    }
    expect(await get('hooks.test', ['127.0.0.0/8'])).toBe('1');
  });
});
