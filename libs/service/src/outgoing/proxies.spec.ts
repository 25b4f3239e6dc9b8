import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { connect } from 'node:net';
import { afterAll, beforeAll, beforeEach, expect, it } from '@jest/globals';
import { Agent, request } from 'undici';
import { AddressGuard } from './address-guard.js';
import { proxyFor } from './proxies.js';

// Whatever the proxy is asked for, it connects to this one server.
const site = createServer(({ headers }, response) => response.end(headers.host));
const greetedAs = [];
const secureSite = createSecureServer({
  SNICallback: (name, done) => greetedAs.push(name) && done(new Error('It has no certificate.')),
});
let asked;
const proxy = createServer().on('connect', ({ url, headers }, socket) => {
  asked.push(url);
  socket.on('error', () => undefined);
  if (headers['proxy-authorization'] !== `Basic ${btoa('us er:p@ss')}`)
    return void socket.end('HTTP/1.1 407 No\r\n\r\n');
  socket.write('HTTP/1.1 200 OK\r\n\r\n');
  socket
    .pipe(
      connect((url.endsWith(':443') ? secureSite : site).address().port, '127.0.0.1').on(
        'error',
        () => undefined,
      ),
    )
    .pipe(socket);
});
beforeAll(() =>
  Promise.all([site, secureSite, proxy].map((server) => once(server.listen(0, '127.0.0.1'), 'listening'))),
);
afterAll(() => [site, secureSite, proxy].forEach((server) => server.close().closeAllConnections()));
beforeEach(() => void (asked = []));

// 203.0.113.0/24 is reserved for documentation, and stands for a public range here.
const zone = { 'public.test': '203.0.113.7', 'private.test': '10.0.0.7' };

async function get(url, { user = 'us%20er:p%40ss@', resolves = false } = {}) {
  const resolve = async (name) =>
    zone[name] ? [{ address: zone[name], family: 4 }] : Promise.reject(new Error('ENOTFOUND'));
  const at = `http://${user}127.0.0.1:${proxy.address().port}`;
  const guard = new AddressGuard(['203.0.113.0/24'], resolve, { http: at, https: at, except: [], resolves });
  const dispatcher = new Agent({ connect: guard.connector(5000) });
  try {
    return await (await request(url, { dispatcher })).body.text();
  } finally {
    await dispatcher.destroy();
  }
}

it('the proxy is told the address that was checked, and the site its own name', async () => {
  expect(await get('http://public.test/')).toBe('public.test');
  expect(asked).toEqual(['203.0.113.7:80']);
});

it('TLS goes through the tunnel, to the name and not the address', async () => {
  await expect(get('https://public.test/')).rejects.toThrow();
  expect([asked, greetedAs]).toEqual([['203.0.113.7:443'], ['public.test']]);
});

it.each([false, true])(
  'a private address is never asked of the proxy (it resolves: %s)',
  async (resolves) => {
    for (const host of ['private.test', '10.0.0.7'])
      await expect(get(`https://${host}/`, { resolves })).rejects.toThrow('not a public address');
    expect(asked).toEqual([]);
  },
);

it('a name that is unknown here goes only to a proxy that is trusted to resolve it', async () => {
  await expect(get('http://outside.test:8080/')).rejects.toThrow('ENOTFOUND');
  expect(await get('http://outside.test:8080/', { resolves: true })).toBe('outside.test:8080');
  expect(asked).toEqual(['outside.test:8080']);
});

it("the proxy's refusal is named, without its address", async () =>
  expect(get('https://public.test/', { user: '' })).rejects.toThrow(
    /^The server's outgoing proxy refused the connection with HTTP 407\.$/,
  ));

it.each([
  ['corp.example', 443, undefined],
  ['a.corp.example', 443, undefined],
  ['notcorp.example', 443, 'proxy'],
  ['idp.example', 8443, undefined],
  ['idp.example', 443, 'proxy'],
  ['localhost', 443, undefined],
])('NO_PROXY decides on %s:%i', (host, port, expected) =>
  expect(
    proxyFor({ https: 'proxy', except: ['.Corp.example', 'idp.example:8443'] }, 'https:', host, port),
  ).toBe(expected),
);
