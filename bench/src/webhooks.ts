import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { routes } from '@mellon/contracts';
import { AdminApi, eventually, type Infrastructure, type Tenant } from '@mellon/testing';
import { deploy } from './deployment.js';
import { percentile, type Target } from './figures.js';
import { listen } from './listen.js';
import { inParallel } from './load.js';

const backlog = 20_000;
const probes = 300;
const hangingEndpoints = 100;

let usersMade = 0;
const createUser = (tenant: Tenant): Promise<unknown> =>
  tenant.backend(routes.createUser, { external_user_id: `user-${usersMade++}` });

async function addEndpoints(tenant: Tenant, url: string, count: number): Promise<string[]> {
  const ids: string[] = [];
  await inParallel(count, 1, async () =>
    ids.push((await tenant.backend(routes.createWebhookEndpoint, { url, events: ['user.created'] })).id),
  );
  return ids;
}

/** How fast a backlog drains once its endpoints are resumed. */
async function deliveriesPerSecond(admin: AdminApi, endpoints: number): Promise<number> {
  let received = 0;
  let finishedAt = 0;
  using receiver = await listen((request, response) => {
    request.resume().on('end', () => response.writeHead(204).end());
    if (++received === backlog) finishedAt = performance.now();
  });
  const tenant = await admin.createTenant();
  const ids = await addEndpoints(tenant, receiver.url, endpoints);
  const setAll = (status: 'paused' | 'active'): Promise<unknown> =>
    Promise.all(
      ids.map((endpoint_id) => tenant.backend(routes.updateWebhookEndpoint, { endpoint_id, status })),
    );

  await setAll('paused');
  await inParallel(backlog / endpoints, 16, () => createUser(tenant));
  await sleep(3000);
  const startedAt = performance.now();
  await setAll('active');
  await eventually('the backlog to drain', () => finishedAt > 0, 300_000);
  return (backlog / (finishedAt - startedAt)) * 1000;
}

/** From an event's own time to its arrival, for ten events a second. That spans two of the hanging attempts' time-outs. */
async function latenciesMs(admin: AdminApi): Promise<number[]> {
  const latencies: number[] = [];
  using receiver = await listen((request, response) => {
    void text(request).then((body) => {
      latencies.push(Date.now() - Date.parse((JSON.parse(body) as { timestamp: string }).timestamp));
      response.writeHead(204).end();
    });
  });
  const tenant = await admin.createTenant();
  await addEndpoints(tenant, receiver.url, 1);
  await inParallel(probes, 1, () => Promise.all([createUser(tenant), sleep(107)]));
  await eventually('every probe', () => latencies.length >= probes);
  return latencies;
}

export async function benchmarkWebhooks(infrastructure: Infrastructure): Promise<Target[]> {
  await using cluster = await deploy(infrastructure);
  const admin = new AdminApi(cluster);

  for (const endpoints of [20, 1]) {
    const rate = await deliveriesPerSecond(admin, endpoints);
    console.log(`${backlog} deliveries to ${endpoints} endpoint(s): ${rate.toFixed(0)} a second`);
  }

  const alone = await latenciesMs(admin);
  let hung = 0;
  using hanging = await listen(() => {
    hung++;
  });
  for (const tenant of [await admin.createTenant(), await admin.createTenant()]) {
    await addEndpoints(tenant, hanging.url, hangingEndpoints / 2);
    await inParallel(200, 16, () => createUser(tenant));
  }
  await eventually('the endpoints to hang', () => hung >= hangingEndpoints * 10);
  const beside = await latenciesMs(admin);

  console.log(`The ${hangingEndpoints} hanging endpoints took ${hung} attempts meanwhile.`);
  return [50, 99].map((nth) => {
    const without = percentile(alone, nth / 100);
    const withThem = percentile(beside, nth / 100);
    console.log(`Latency, p${nth}: ${without} ms alone, ${withThem} ms beside them`);
    return {
      name: `p${nth} beside them, times that alone`,
      ratios: [withThem / without],
      bound: { most: 2 },
    };
  });
}
