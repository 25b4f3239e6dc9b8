import { get, type IncomingMessage } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { routes } from '@mellon/contracts';
import { AdminApi, eventually, queryOnce } from '@mellon/testing';
import type { Infrastructure, Tenant } from '@mellon/testing';
import { deploy } from './deployment.js';
import { sum, type Target } from './figures.js';
import { inParallel } from './load.js';
import { cpuPerOperation, meterOf, residentBytesOf } from './process-usage.js';

const streams = 5000;
const warmUp = 10_000;
const waitSeconds = 30;

// PostgreSQL's statistics can be ten seconds behind.
const statisticsLagMs = 12_000;

interface Desktop {
  session_id: string;
  response: IncomingMessage;
  received: string;
}

async function openDesktop(tenant: Tenant): Promise<Desktop> {
  const { session_id, polling_token } = await tenant.browser(routes.startQrSignIn, {});
  const url = `${tenant.url}/v1/auth/cross-device/status/${session_id}`;
  return new Promise((resolve, reject) => {
    get(url, { headers: { 'x-polling-token': polling_token }, agent: false }, (response) => {
      if (response.statusCode !== 200)
        reject(new Error(`A stream was refused with ${response.statusCode ?? 0}.`));
      const desktop = { session_id, response, received: '' };
      response.on('error', () => undefined);
      response.on('data', (chunk: Buffer) => {
        desktop.received += chunk.toString();
        resolve(desktop);
      });
    }).on('error', reject);
  });
}

/** What waiting desktops cost: memory in `cross-device` and the gateway, and reads of the database. */
export async function benchmarkStreams(infrastructure: Infrastructure): Promise<Target[]> {
  await using cluster = await deploy(infrastructure);
  const tenant = await new AdminApi(cluster).createTenant();
  const { passkey } = await tenant.signUp();
  const pids = {
    gateway: cluster.processes.get('gateway')?.pid ?? NaN,
    'cross-device': cluster.processes.get('cross-device')?.pid ?? NaN,
  };
  const memory = (): Record<string, number> =>
    Object.fromEntries(Object.entries(pids).map(([name, pid]) => [name, residentBytesOf(pid)]));
  const reads = async (): Promise<number> => {
    const [counted] = await queryOnce<{ scans: number }>(
      cluster.databaseUrl,
      `select sum(seq_scan + idx_scan)::int as scans from pg_stat_user_tables
       where schemaname = 'cross_device' and relname in ('events', 'sessions')`,
    );
    return counted?.scans ?? NaN;
  };

  // Compiles the code and grows the young heap, which happen once whatever the number of streams.
  await inParallel(warmUp, 16, async () => (await openDesktop(tenant)).response.destroy());
  const before = memory();
  const desktops: Desktop[] = [];
  await inParallel(streams, 16, async () => desktops.push(await openDesktop(tenant)));

  await sleep(statisticsLagMs);
  const readsBefore = await reads();
  const cpu = await cpuPerOperation(meterOf(pids), () => sleep(waitSeconds * 1000, waitSeconds));
  const after = memory();
  await sleep(statisticsLagMs);
  const readsWhileWaiting = (await reads()) - readsBefore;
  const beating = desktops.filter(
    ({ response, received }) => !response.destroyed && received.includes(':\n\n'),
  );

  await inParallel(streams, 16, async (index) => {
    const session_id = desktops[index]?.session_id ?? '';
    const { options } = await tenant.browser(routes.getQrContext, { session_id });
    if ('rpId' in options)
      await tenant.browser(routes.approveQrSignIn, { session_id, credential: passkey.assert(options) });
  });
  await eventually('every token', () => desktops.every(({ received }) => received.includes('session_token')));

  const kilobytes = Object.fromEntries(
    Object.entries(after).map(([name, bytes]) => [name, (bytes - (before[name] ?? NaN)) / 1024 / streams]),
  );
  console.log(
    `${beating.length} of ${streams} streams stayed open with heartbeats, and each got its token once approved.`,
  );
  for (const [name, each] of Object.entries(kilobytes))
    console.log(`  ${name.padEnd(14)}${each.toFixed(1)} KB a stream`);
  console.log(
    `While they waited: ${readsWhileWaiting} reads of sessions or events, and ` +
      `${(sum(cpu) / 10_000).toFixed(1)}% of a core in the two processes.`,
  );
  return [{ name: 'kilobytes for each stream', ratios: [sum(kilobytes)], bound: { most: 50 } }];
}
