import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { routes } from '@mellon/contracts';
import { AdminApi, eventually, type Infrastructure } from '@mellon/testing';
import { Redis } from 'ioredis';
import { Http } from '../clients/http.js';
import { directSignIn, signUpUsers } from '../clients/mellon-browser.js';
import { redirectUri } from '../clients/relying-party.js';
import { deploy, type Deployment } from '../deployment.js';
import { listed, median, percentile, type Target } from '../figures.js';
import { atRate, inParallel, inTurn } from '../load.js';
import { compareBusyTenants } from './busy-tenants.js';
import type { FloodOrder, FloodOutcome } from './flood-thread.js';
import { floods, passwordForm, type FloodedTenant } from './floods.js';

const signInsASecond = 20;
const usualSeconds = 10;
const recoverySeconds = 2;

interface Observed {
  milliseconds: number[];
  byPassword: number[];
  errors: number;
}

type Observer = (until: number | AbortSignal) => Promise<Observed>;

/** Other tenants' users, who sign in at a steady rate from addresses of their own: by passkey, and once a second by password. */
async function bystanders(mellon: Deployment, exit: AsyncDisposableStack): Promise<Observer> {
  const tenant = await new AdminApi(mellon).createTenant();
  const nextUser = inTurn(await signUpUsers(tenant, 100));
  const clients = Array.from({ length: 16 }, (_, host) =>
    exit.use(new Http(mellon.url, `127.1.0.${host + 1}`)),
  );
  const nextClient = inTurn(await Promise.all(clients.map(directSignIn)));
  const signIn = (): Promise<unknown> => nextClient()(tenant, nextUser());
  await inParallel(3000, 8, signIn);

  const withPasswords = await newTenant(mellon);
  const person = { email: 'ana@example.com', password: 'plum kettle orbit' };
  await new AdminApi(mellon).call(routes.createOrganizationUser, {
    orgId: withPasswords.organizationId,
    ...person,
  });
  const nextHttp = inTurn(clients);
  // A right password leads to the offer of a passkey.
  const usePassword = async (): Promise<unknown> =>
    (await passwordForm(nextHttp(), withPasswords))(303, person.email, person.password);

  return async (until) => {
    let errors = 0;
    const [milliseconds, byPassword] = await Promise.all([
      atRate(signInsASecond, until, () => signIn().catch(() => errors++)),
      atRate(1, until, () => usePassword().catch(() => errors++)),
    ]);
    return { milliseconds, byPassword, errors };
  };
}

async function newTenant(mellon: Deployment): Promise<FloodedTenant> {
  const admin = new AdminApi(mellon);
  const { id, organizationId, publishableKey, origin } = await admin.createTenant({
    registration: 'anonymous',
  });
  const { slug } = (await admin.call(routes.getOrganization, { orgId: organizationId })).data;
  const { data } = await admin.call(routes.createClient, {
    ...{ applicationId: id, clientName: 'Web', clientType: 'public', redirectUris: [redirectUri] },
    loginMethods: ['passkey', 'password'],
    skipConsent: true,
    grantTypes: ['authorization_code', 'urn:ietf:params:oauth:grant-type:device_code'],
  });
  return {
    slug,
    organizationId,
    publishableKey,
    origin,
    clientId: data.client.clientId,
    adminToken: mellon.adminToken,
  };
}

/** The bystanders always have an event or two on their way. */
async function isCaughtUp({ count }: Deployment): Promise<boolean> {
  return (await count('identity.session_cut_offs')) === 0 && (await count('identity.outbox')) < 10;
}

/** Runs a flood. Its connections close when it ends, answered or not. */
async function during(
  mellon: Deployment,
  order: FloodOrder,
  observe: Observer,
): Promise<[Observed, FloodOutcome]> {
  await using thread = new Worker(new URL('./flood-thread.js', import.meta.url), { workerData: order });
  await once(thread, 'message');
  const ended = new AbortController();
  const flood = async (): Promise<FloodOutcome> => {
    const [outcome] = (await once(thread, 'message')) as [FloodOutcome];
    await thread.terminate();
    if (order.seconds === 0) await eventually('the job to be published', () => isCaughtUp(mellon), 600_000);
    return outcome;
  };
  return await Promise.all([observe(ended.signal), flood().finally(() => ended.abort())]);
}

/** Five processes with default settings. `FLOODS` chooses among the floods by a pattern. */
export async function benchmarkFairness(infrastructure: Infrastructure): Promise<Target[]> {
  await using exit = new AsyncDisposableStack();
  const mellon = exit.use(await deploy(infrastructure, {}));
  const redis = exit.adopt(new Redis(mellon.environment.REDIS_URL ?? ''), (each) => each.disconnect());
  const redisMegabytes = async (): Promise<number> =>
    Number(/used_memory:(\d+)/.exec(await redis.info('memory'))?.[1]) / 1e6;
  const observe = await bystanders(mellon, exit);

  const targets = [await compareBusyTenants(mellon)];
  const chosen = Object.entries(floods).filter(([name]) => new RegExp(process.env.FLOODS ?? '').test(name));
  if (chosen.length === 0) throw new Error('FLOODS matches no flood.');
  for (const [
    index,
    [name, { addresses, seconds = usualSeconds, answer = 'served', prepare }],
  ] of chosen.entries()) {
    const made = await newTenant(mellon);
    const tenant = (await prepare?.(mellon, made)) ?? made;
    await observe(1);
    await mellon.settle();
    const alone = median((await observe(6)).milliseconds);
    const before = await redisMegabytes();

    const order = { name, url: mellon.url, tenant, network: `127.2.${index}`, seconds };
    const [flooded, outcome] = await during(mellon, order, observe);
    const growth = (await redisMegabytes()) - before;
    await sleep(recoverySeconds * 1000);
    const after = await observe(6);

    const under = median(flooded.milliseconds);
    const later = median(after.milliseconds);
    console.log(
      `${name} (${listed(outcome)}, in ${(flooded.milliseconds.length / signInsASecond).toFixed(0)} s): a sign-in takes ${alone.toFixed(1)} ms alone, ${under.toFixed(1)} meanwhile ` +
        `(p95 ${percentile(flooded.milliseconds, 0.95).toFixed(0)}) and ${later.toFixed(1)} afterwards. ` +
        `By password it takes ${median(flooded.byPassword).toFixed(0)} ms meanwhile. Redis grew by ${growth.toFixed(1)} MB.`,
    );
    targets.push(
      {
        name: `${name}: requests that reached their aim`,
        ratios: [outcome[answer] ?? 0],
        bound: { least: 1 },
      },
      { name: `${name}: errors`, ratios: [flooded.errors + after.errors], bound: { most: 0 } },
      { name: `${name}: median against alone`, ratios: [under / alone], bound: { most: 3 } },
      { name: `${name}: the same two seconds later`, ratios: [later / alone], bound: { most: 1.5 } },
      { name: `${name}: MB in Redis for each address`, ratios: [growth / addresses], bound: { most: 5 } },
    );
  }
  return targets;
}
