import { AdminApi, type Infrastructure } from '@mellon/testing';
import { UnexpectedStatus } from './clients/http.js';
import { directSignIn, signUpUsers } from './clients/mellon-browser.js';
import { deploy, type Deployment } from './deployment.js';
import { median, percentile, sum, type Target } from './figures.js';
import { atRate, forSeconds, inTurn, timed, type Operation } from './load.js';
import { megabytesOf } from './process-usage.js';

const steadySeconds = 600;
const overloadSeconds = 20;
const sampleSeconds = 5;

// The load generator shares the cores, and must not drown in connections of its own making.
const mostUnderWay = 3000;

interface Phase {
  counts: Record<'answered' | 'shed' | 'timed out' | 'never sent', number>;
  seconds: number;
  latencies: number[];
  memory: number[];
  outbox: number[];
}

/** A 503 says either that Mellon has shed the request, or that it gave up waiting. Any other failure ends the run. */
async function offer(
  mellon: Deployment,
  perSecond: number,
  seconds: number,
  signIn: Operation,
): Promise<Phase> {
  const phase: Phase = {
    counts: { answered: 0, shed: 0, 'timed out': 0, 'never sent': 0 },
    seconds,
    latencies: [],
    memory: [],
    outbox: [],
  };
  let underWay = 0;
  const attempt = async (): Promise<void> => {
    if (underWay === mostUnderWay) {
      phase.counts['never sent']++;
      return;
    }
    underWay++;
    try {
      phase.latencies.push(await timed(signIn));
      phase.counts.answered++;
    } catch (error) {
      if (!(error instanceof UnexpectedStatus && error.status === 503)) throw error;
      phase.counts[error.message.includes('overloaded') ? 'shed' : 'timed out']++;
    } finally {
      underWay--;
    }
  };
  const sample = async (): Promise<void> => {
    phase.memory.push(sum(megabytesOf(mellon.pids)));
    phase.outbox.push(await mellon.count('identity.outbox'));
  };
  phase.seconds =
    (await timed(() =>
      Promise.all([atRate(perSecond, seconds, attempt), atRate(1 / sampleSeconds, seconds, sample)]),
    )) / 1000;

  const [p50, p99] = [0.5, 0.99].map((share) => percentile(phase.latencies, share).toFixed(0));
  console.log(`${perSecond.toFixed(0)} a second for ${seconds} s: ${JSON.stringify(phase.counts)}, p50 ${p50 ?? ''} ms, p99 ${p99 ?? ''} ms
  At most ${Math.max(...phase.memory).toFixed(0)} MB, and ${Math.max(...phase.outbox)} events in the outbox`);
  return phase;
}

const shareOf = ({ counts }: Phase, outcome: keyof Phase['counts']): number => counts[outcome] / sum(counts);

/** Ten minutes at 70% of capacity, then three times capacity, then 70% again. */
export async function benchmarkSoak(infrastructure: Infrastructure): Promise<Target[]> {
  await using mellon = await deploy(infrastructure);
  const tenant = await new AdminApi(mellon).createTenant();
  const nextUser = inTurn(await signUpUsers(tenant, 1000));
  const signInAs = await directSignIn(mellon.http);
  const signIn = (): Promise<string> => signInAs(tenant, nextUser());
  await forSeconds(20, 32, signIn);
  const capacity = (await forSeconds(20, 32, signIn)) / 20;
  console.log(`Capacity, with 32 in flight: ${capacity.toFixed(0)} sign-ins a second`);

  const steady = await offer(mellon, 0.7 * capacity, steadySeconds, signIn);
  const perMinute = 60 / sampleSeconds;
  const minutes = Array.from({ length: steadySeconds / 60 }, (_, nth) =>
    median(steady.memory.slice(nth * perMinute, (nth + 1) * perMinute)),
  );
  console.log(`  Memory by the minute, MB: ${minutes.map((each) => each.toFixed(0)).join(', ')}`);
  const catchingUp = await timed(mellon.settle);
  const overload = await offer(mellon, 3 * capacity, overloadSeconds, signIn);
  const after = await offer(mellon, 0.7 * capacity, overloadSeconds, signIn);
  await mellon.settle();

  return [
    {
      name: 'memory in the tenth minute, times that in the second',
      ratios: [(minutes.at(-1) ?? NaN) / (minutes[1] ?? NaN)],
      bound: { most: 1.05 },
    },
    {
      name: 'the longest outbox, in seconds of sign-ins',
      ratios: [Math.max(...steady.outbox) / (0.7 * capacity)],
      bound: { most: 5 },
    },
    { name: 'seconds until `notifier` has caught up', ratios: [catchingUp / 1000], bound: { most: 5 } },
    { name: 'the share that is answered at 70%', ratios: [shareOf(steady, 'answered')], bound: { least: 1 } },
    {
      name: 'the share that is sent at 300%',
      ratios: [1 - shareOf(overload, 'never sent')],
      bound: { least: 0.9 },
    },
    {
      name: 'the share that times out at 300%',
      ratios: [shareOf(overload, 'timed out')],
      bound: { most: 0.05 },
    },
    { name: 'the share that is shed at 300%', ratios: [shareOf(overload, 'shed')], bound: { least: 0.1 } },
    {
      name: 'sign-ins that are answered at 300%, times capacity',
      ratios: [overload.counts.answered / overload.seconds / capacity],
      bound: { least: 0.5 },
    },
    {
      name: 'the share that is answered at 70% afterwards',
      ratios: [shareOf(after, 'answered')],
      bound: { least: 0.99 },
    },
    {
      name: 'p99 afterwards, times that before',
      ratios: [percentile(after.latencies, 0.99) / percentile(steady.latencies, 0.99)],
      bound: { most: 2 },
    },
  ];
}
