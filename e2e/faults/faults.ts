import { setTimeout as sleep } from 'node:timers/promises';
import * as fc from 'fast-check';
import { Redis } from 'ioredis';
import { minutes, seed, short } from './settings.js';

/** What a client may be told during a fault. */
export const answers = {
  unavailable: /^503 .* with Retry-After$/,
  connectionLost: /^connection lost$/,
  hangs: /^It hangs/,
  /** A ceremony or a login whose short-lived state is gone. */
  beginAgain: /^4|^The login stopped|^No form leads/,
};

export const unexpected = (failures, allowed) =>
  failures.filter(({ answer }) => !allowed.some((pattern) => pattern.test(answer)));

export async function inSeededOrder(faults) {
  const orders = fc.noBias(fc.shuffledSubarray(faults, { minLength: faults.length }));
  return (await fc.sample(orders, { seed, numRuns: 1 }))[0];
}

export async function withRedis(address, work) {
  const redis = new Redis(address);
  await work(redis).finally(() => redis.disconnect());
}

export async function outage(component, end, forMs) {
  await component[end]();
  await sleep(forMs);
  await component.start();
}

export const kafkaOutage = (kafka) => outage(kafka, 'stop', short ? 5000 : minutes);

export async function pause({ pid }) {
  process.kill(pid, 'SIGSTOP');
  // The long pause outlasts the replica's locks, so that another takes its work over before it wakes.
  await sleep(short ? 10_000 : 40_000).finally(() => process.kill(pid, 'SIGCONT'));
}
