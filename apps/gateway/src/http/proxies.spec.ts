import { expect, it } from '@jest/globals';
import { GatewaySettings } from '../settings.js';
import { callContextOf } from './call-context.js';
import { createPublicServer } from './public-server.js';

const plain = { MELLON_PUBLIC_URL: 'http://localhost:4000' };
const tls = { MELLON_PUBLIC_URL: 'https://auth.example.com' };
const listing = { ...tls, MELLON_TRUSTED_PROXIES: '10.0.0.0/24,fd00::1' };
const passing = (addresses) => ({ 'x-forwarded-for': addresses });

async function clientOf(environment, remoteAddress, headers) {
  const server = createPublicServer(new GatewaySettings(environment)).getInstance();
  server.get('/', (request) => callContextOf(request).client);
  return (await server.inject({ url: '/', remoteAddress, headers })).json();
}

it.each([
  ['connects itself', plain, '198.51.100.7', {}],
  ['comes through a listed proxy', listing, '::ffff:10.0.0.1', passing('198.51.100.7:4711')],
  ['comes through two listed proxies', listing, 'fd00::1', passing('198.51.100.7, 10.0.0.2')],
])('the address is known of a client who %s', async (_, ...request) => {
  const { address, hiddenByProxy } = await clientOf(...request);
  expect([address, hiddenByProxy]).toEqual(['198.51.100.7', undefined]);
});

it.each([
  ['is not listed', plain, '10.0.0.1', passing('198.51.100.7')],
  ['is not listed, and sends another header', plain, '10.0.0.1', { forwarded: 'for=198.51.100.7' }],
  ['is not listed, and only ends TLS', tls, '10.0.0.1', {}],
  ['is outside the listed range', listing, '10.0.1.1', passing('198.51.100.7')],
  ['is listed, and passes no address on', listing, '10.0.0.1', {}],
  ['is listed, and passes on what is no address', listing, '10.0.0.1', passing('unknown')],
  ['is listed, and names only another listed one', listing, '10.0.0.1', passing('10.0.0.2')],
  ['stands unlisted before a listed one', listing, '10.0.0.1', passing('198.51.100.7, 203.0.113.9')],
])('the address is hidden by a proxy that %s', async (_, ...request) => {
  expect((await clientOf(...request)).hiddenByProxy).toBe(true);
});
