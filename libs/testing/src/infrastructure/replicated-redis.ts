import { mkdtemp, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { freePort, type Environment } from '@mellon/service';
import { eventually } from '../eventually.js';
import { launch, run, type Launched } from '../launch.js';
import { acceptsConnections } from './component.js';
import { redisProgram, scratchFolder } from './local-stores.js';
import { beside } from './programs.js';

export interface ReplicatedRedis extends AsyncDisposable {
  /** The settings that find the primary through the sentinel. */
  environment: Environment;
  /** Where the primary is at present. */
  address(): Promise<string>;
  /** Kills the primary and starts it again, empty, before the sentinel gives it up. */
  restart(): Promise<void>;
  /** Kills the primary. Resolves once the sentinel has promoted the replica, and the old primary is back as a replica. */
  failOver(): Promise<void>;
}

const name = 'mellon';
const host = '127.0.0.1';

// A sentinel that has been kept from running does nothing for the next 30 seconds.
const patienceMs = 120_000;

/** A primary, a replica, and a sentinel that watches them. */
export async function startReplicatedRedis(): Promise<ReplicatedRedis> {
  const program = await redisProgram();
  await using exit = new AsyncDisposableStack();
  const folder = await scratchFolder('sentinel', exit);
  const first = await freePort();
  const second = await freePort();
  const sentinel = await freePort();
  const servers = new Map<number, Launched>();
  exit.defer(async () => {
    await Promise.all([...servers.values()].map((server) => server.stop('SIGKILL')));
  });

  const ask = async (port: number, ...command: string[]): Promise<string> =>
    (await run(beside(program, 'redis-cli'), ['-h', host, '-p', String(port), ...command])).stdout;
  const start = async (port: number, flags: string[]): Promise<void> => {
    // In a folder of its own, it cannot load the snapshot that an earlier replica has left.
    const cwd = await mkdtemp(join(folder, 'server-'));
    const server = launch('Redis', program, [...flags, '--bind', host, '--port', String(port)], { cwd });
    servers.set(port, server);
    await server.until('Redis', () => acceptsConnections(port));
  };
  const startServer = (port: number, primary?: number): Promise<void> =>
    start(port, [
      ...['--save', '', '--repl-diskless-sync-delay', '0'],
      ...(primary ? ['--replicaof', host, String(primary)] : []),
    ]);
  const primaryPort = async (): Promise<number> =>
    Number((await ask(sentinel, 'sentinel', 'get-master-addr-by-name', name)).split('\n')[1]);
  const replicaInStep = (): Promise<boolean> =>
    eventually(
      'the replica to be in step',
      async () =>
        (await ask(await primaryPort(), 'info', 'replication')).includes('state=online') &&
        /\nflags\nslave\n.*\nmaster-link-status\nok\n/s.test(
          await ask(sentinel, 'sentinel', 'replicas', name),
        ),
      patienceMs,
    );
  const killPrimary = async (): Promise<number> => {
    await replicaInStep();
    const port = await primaryPort();
    await servers.get(port)?.stop('SIGKILL');
    return port;
  };

  await startServer(first);
  await startServer(second, first);
  const config = join(folder, 'sentinel.conf');
  await writeFile(config, [
    `sentinel monitor ${name} ${host} ${first} 1\n`,
    `sentinel down-after-milliseconds ${name} 5000\n`,
    `sentinel failover-timeout ${name} 10000\n`,
  ]);
  await start(sentinel, [config, '--sentinel']);

  const owned = exit.move();
  return {
    environment: { REDIS_URL: `redis://${name}`, REDIS_SENTINELS: `${host}:${sentinel}` },
    address: async () => `redis://${host}:${await primaryPort()}`,
    restart: async () => startServer(await killPrimary()),
    async failOver() {
      const old = await killPrimary();
      await eventually('the promotion', async () => (await primaryPort()) !== old, patienceMs);
      await startServer(old, await primaryPort());
    },
    [Symbol.asyncDispose]: () => owned.disposeAsync(),
  };
}
