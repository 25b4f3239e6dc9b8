import { routes } from '@mellon/contracts';
import { AdminApi, type Infrastructure } from '@mellon/testing';
import { directSignIn, signUpUsers } from './clients/mellon-browser.js';
import { deploy } from './deployment.js';
import { listed, median, medians, sum, type Target } from './figures.js';
import { listen } from './listen.js';
import { inParallel, inTurn, timed, type Operation } from './load.js';
import { cpuPerOperation, type Parts } from './process-usage.js';

const rounds = 7;
const warmUp = 1500;
const perRun = 500;
const timedPerRun = 50;
const inFlight = 16;

interface Run {
  /** Microseconds for each sign-in, by process. */
  cpu: Parts;
  medianMs: number;
}

/** What a `sign_in` hook on loopback adds to a passkey sign-in through `/v1`. */
export async function benchmarkHooks(infrastructure: Infrastructure): Promise<Target[]> {
  await using mellon = await deploy(infrastructure);
  let calls = 0;
  using service = await listen((request, response) => {
    calls++;
    request.resume().on('end', () => response.end('{}'));
  });
  const admin = new AdminApi(mellon);
  const signInAs = await directSignIn(mellon.http);

  async function prepare(hasHook: boolean): Promise<Operation> {
    const tenant = await admin.createTenant();
    const nextUser = inTurn(await signUpUsers(tenant, 100));
    if (hasHook)
      await admin.call(routes.createHook, { appId: tenant.id, point: 'sign_in', url: service.url });
    return () => signInAs(tenant, nextUser());
  }

  // CPU is measured under load, so that idle polling hardly counts. Time is measured one at a time, so that no queue does.
  async function run(signIn: Operation): Promise<Run> {
    const cpu = await cpuPerOperation(mellon.meter, async () => {
      await inParallel(perRun, inFlight, signIn);
      await mellon.settle();
      return perRun;
    });
    const times: number[] = [];
    await inParallel(timedPerRun, 1, async () => times.push(await timed(signIn)));
    await mellon.settle();
    return { cpu, medianMs: median(times) };
  }

  const signIns = { without: await prepare(false), with: await prepare(true) };
  const either = inTurn(Object.values(signIns));
  await inParallel(2 * warmUp, inFlight, () => either()());
  await mellon.settle();

  const runs: Record<keyof typeof signIns, Run[]> = { without: [], with: [] };
  const order = ['without', 'with'] as const;
  for (let round = 0; round < rounds; round++)
    for (const side of round % 2 ? order.toReversed() : order) runs[side].push(await run(signIns[side]));
  const expected = warmUp + rounds * (perRun + timedPerRun);
  if (calls !== expected) throw new Error(`The hook was called ${calls} times for ${expected} sign-ins.`);

  const ownMs = ({ cpu }: Run): number =>
    sum(Object.fromEntries(Object.entries(cpu).filter(([name]) => name in mellon.pids))) / 1000;
  const added = (figure: (run: Run) => number): number[] =>
    runs.with.map((each, round) => figure(each) - figure(runs.without[round] ?? each));
  const figures: Record<string, (run: Run) => number> = {
    "Mellon's CPU": ownMs,
    "PostgreSQL's CPU": ({ cpu }) => (cpu.PostgreSQL ?? NaN) / 1000,
    'Median time': ({ medianMs }) => medianMs,
  };
  for (const side of order)
    console.log(`µs of CPU ${side} the hook: ${listed(medians(runs[side].map(({ cpu }) => cpu)))}`);
  for (const [name, figure] of Object.entries(figures)) {
    const [without, withHook] = order.map((side) => median(runs[side].map(figure)).toFixed(2));
    const each = added(figure);
    console.log(
      `${name}: ${without ?? ''} ms without, ${withHook ?? ''} with, ${median(each).toFixed(2)} added (rounds: ${each.map((ms) => ms.toFixed(2)).join(', ')})`,
    );
  }
  return [{ name: "ms of Mellon's CPU that the hook adds", ratios: added(ownMs), bound: { most: 1 } }];
}
