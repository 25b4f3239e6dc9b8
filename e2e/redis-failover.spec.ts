import { afterEach, beforeEach, expect, it } from '@jest/globals';
import { connectRedisStore, createLogger, freePort, RedisSettings } from '@mellon/service';
import { eventually, startLocalRedis } from '@mellon/testing';
import { Redis } from 'ioredis';
import { startInProcess, withoutKafka } from './support/in-process.js';
import { startProxy } from './support/tcp-proxy.js';

// Two servers behind one address, as a hosted Redis has. A failover leaves open connections with the old one.
let owned;
let first;
let second;
let primary;
let REDIS_URL;

async function startServer() {
  const { address } = owned.use(await startLocalRedis());
  return owned.adopt(new Redis(address), (client) => client.disconnect());
}

beforeEach(async () => {
  owned = new AsyncDisposableStack();
  first = await startServer();
  second = await startServer();
  primary = first;
  REDIS_URL = `redis://127.0.0.1:${owned.use(await startProxy(() => primary.options.port)).port}`;
});
afterEach(() => owned.disposeAsync());

const demote = async (server) => server.replicaof('127.0.0.1', await freePort());

it('a service is not ready while Redis takes no writes, and follows the address to the new primary', async () => {
  await using mellon = await startInProcess({ ...withoutKafka, REDIS_URL });
  const app = await mellon.admin.createTenant();
  const { passkey } = await app.signUp();
  const readiness = async () => (await fetch(`${mellon.url}/ready`)).status;

  await first.config('SET', 'maxmemory', '1');
  expect(await readiness()).toBe(503);
  await first.config('SET', 'maxmemory', '0');
  expect(await readiness()).toBe(200);

  await demote(first);
  expect(await readiness()).toBe(503);
  primary = second;
  await eventually('readiness', async () => (await readiness()) === 200);
  expect((await app.signIn(passkey)).session_token).toBeDefined();
});

it('a replica that only listens follows too, and learns of the gap', async () => {
  const store = owned.adopt(
    await connectRedisStore(new RedisSettings({ REDIS_URL }), createLogger('silent')),
    (open) => open.close(),
  );
  const heard = [];
  await store.listen('news', { onMessage: (message) => heard.push(message), onGap: () => heard.push('gap') });

  primary = second;
  await demote(first);
  await eventually('the gap', () => heard.includes('gap'), 15_000);
  await second.publish('mellon:news', 'after');
  await eventually('the message', () => heard.includes('after'));
  expect(heard).toEqual(['gap', 'after']);
});
