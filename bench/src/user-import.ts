import { spawn, type ChildProcess } from 'node:child_process';
import { hash } from 'node:crypto';
import { once } from 'node:events';
import { createWriteStream } from 'node:fs';
import { mkdtempDisposable, readFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { createGzip } from 'node:zlib';
import { routes } from '@mellon/contracts';
import {
  AdminApi,
  eventually,
  mellonScript,
  type Cluster,
  type Infrastructure,
  type MailCatcher,
  type Tenant,
} from '@mellon/testing';
import { directSignIn, signUpUsers } from './clients/mellon-browser.js';
import { deploy } from './deployment.js';
import { listed, median, type Target } from './figures.js';
import { inTurn, timed } from './load.js';
import { cpuPerOperation, residentBytesOf } from './process-usage.js';

/** As Auth0 exports them. Each has a hash, and every second one a link to Google. */
function* usersUpTo(count: number): Generator<string> {
  for (let index = 0; index < count; index++) {
    // Ids and addresses come in no order, which is what makes an index grow slowly.
    const id = (Math.imul(index, 0x9e3779b1) >>> 0).toString(16).padStart(24, '6');
    const user = {
      user_id: `auth0|${id}`,
      email: `${id.slice(16)}@example.com`,
      email_verified: index % 5 > 0,
      blocked: false,
      multifactor: [],
      passwordHash: `$2b$10$${hash('sha512', id).slice(0, 53)}`,
      identities:
        index % 2 === 0
          ? [{ provider: 'google-oauth2', user_id: `1${parseInt(id.slice(16), 16)}${index}` }]
          : [],
    };
    yield `${JSON.stringify({ ...user, given_name: 'Ana', family_name: 'Example', logins_count: index % 50 })}\n`;
  }
}

async function mailCode(tenant: Tenant, mail: MailCatcher, name: string): Promise<number> {
  const { user } = await tenant.signUp(name);
  const email = `${name}@example.org`;
  return timed(async () => {
    await tenant.backend(routes.sendEmailCode, { user_id: user.user_id, email });
    await eventually('the code', () => mail.to(email)[0], 600_000);
  });
}

function startImport({ url, adminToken }: Cluster, file: string, orgId: string): ChildProcess {
  return spawn(
    process.execPath,
    [mellonScript, 'user', 'import', file, '--org', orgId, '--rejects', `${file}.rejected`],
    {
      env: { MELLON_URL: url, MELLON_TOKEN: adminToken },
      stdio: ['ignore', 'inherit', 'ignore'],
    },
  );
}

async function rowsDone(file: string): Promise<number> {
  const saved = await readFile(`${file}.rejected.progress`, 'utf8').catch(() => '{}');
  return (JSON.parse(saved) as { summary?: { total: number } }).summary?.total ?? 0;
}

const spread = (values: number[]): string =>
  `median ${median(values).toFixed(0)} ms, slowest ${Math.max(...values).toFixed(0)} ms, of ${values.length}`;

/** Each size goes into an organization of its own, is killed half-way, and is run again. Meanwhile others sign in and get codes. */
export async function benchmarkImport(infrastructure: Infrastructure): Promise<Target[]> {
  await using folder = await mkdtempDisposable(join(tmpdir(), 'mellon-bench-'));
  await using cluster = await deploy(infrastructure);
  const {
    mail,
    count,
    pids: { identity = NaN },
  } = cluster;
  const tenant = await new AdminApi(cluster).createTenant();
  const nextUser = inTurn(await signUpUsers(tenant, 100));
  const signIn = await directSignIn(cluster.http);
  const targets: Target[] = [];

  for (const [run, size] of [100_000, 100_000, 1_000_000].entries()) {
    const file = join(folder.path, `${run}.json.gz`);
    const { organizationId } = await new AdminApi(cluster).createTenant();
    await new AdminApi(cluster).call(routes.createConnection, {
      orgId: organizationId,
      type: 'google',
      slug: 'google',
      name: 'Google',
      clientId: 'bench',
      clientSecret: 'never sent anywhere',
    });
    await pipeline(usersUpTo(size), createGzip(), createWriteStream(file));
    const imported = (): Promise<number> =>
      count(`identity.users where organization_id = '${organizationId}'`);
    const signIns: number[] = [];
    const mails: number[] = [];
    const most = { cli: 0, identity: 0 };

    const runUntil = async (isEnough: () => Promise<boolean>): Promise<void> => {
      const cli = startImport(cluster, file, organizationId);
      const exited = once(cli, 'exit');
      const isRunning = (): boolean => cli.exitCode === null && !cli.killed;
      for (let tick = 1; isRunning(); tick++) {
        // A reading goes through all of /proc, on the cores that are being measured.
        if (tick % 5 === 0) {
          most.cli = Math.max(most.cli, residentBytesOf(cli.pid ?? NaN) || 0);
          most.identity = Math.max(most.identity, residentBytesOf(identity));
        }
        signIns.push(await timed(() => signIn(tenant, nextUser())));
        if (tick % 10 === 0) mails.push(await mailCode(tenant, mail, `reader-${run}-${mails.length}`));
        if (tick % 10 === 0 && (await isEnough())) cli.kill('SIGKILL');
        await sleep(200);
      }
      await exited;
    };
    let took = NaN;
    const cpu = await cpuPerOperation(cluster.meter, async () => {
      took = await timed(async () => {
        await runUntil(async () => (await rowsDone(file)) >= size / 2);
        await runUntil(() => Promise.resolve(false));
      });
      return size;
    });
    if ((await imported()) !== size) throw new Error(`There are ${await imported()} users, and not ${size}.`);
    const backlog = await count('identity.outbox');
    console.log(`${size} users in ${(took / 1000).toFixed(0)} s: ${((size / took) * 1000).toFixed(0)} a second, with ${backlog} events still to publish
  CPU for each, in µs: ${listed(cpu)}
  Most memory: the CLI ${(most.cli / 2 ** 20).toFixed(0)} MB, identity ${(most.identity / 2 ** 20).toFixed(0)} MB
  Sign-ins: ${spread(signIns)}
  Code mails: ${spread(mails)}`);
    // The first run shares its two cores with the compiler of a broker that has just started. It is reported, and not judged.
    if (run === 0) continue;
    targets.push({
      name: `users a second, of ${size}`,
      ratios: [(1000 * size) / took],
      bound: { least: 2000 },
    });
  }
  return targets;
}
