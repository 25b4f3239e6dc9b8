import { chown, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { freePort } from '@mellon/service';
import pg from 'pg';
import { launch, run } from '../launch.js';
import { acceptsConnections, restartable, type Restartable, type Tuning } from './component.js';
import { beside, findProgram, isRoot, majorVersion } from './programs.js';

/** PostgreSQL refuses to run as root. */
export const postgresUser = isRoot ? { uid: 65_534, gid: 65_534 } : undefined;

export async function scratchFolder(name: string, exit: AsyncDisposableStack): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), `mellon-${name}-`));
  exit.defer(() => rm(folder, { recursive: true, force: true }));
  return folder;
}

export async function postgresProgram(command: string): Promise<string> {
  const initdb = await findProgram(
    {
      command: 'initdb',
      alsoIn: ['/usr/lib/postgresql/*/bin', '/usr/pgsql-*/bin', '/opt/homebrew/opt/postgresql*/bin'],
      suitable: async (path) => (await majorVersion(path, '--version', /\) (\d+)/)) >= 15,
      conda: 'postgresql',
      apt: 'postgresql',
      brew: 'postgresql@17',
    },
    'Or set DATABASE_URL to a PostgreSQL 15 or later, as a user who may create databases and roles.',
  );
  return beside(initdb, command);
}

/** By default it is as durable as any PostgreSQL, so that the benchmark pays for its commits. */
export async function startLocalPostgres({ shortLived }: Tuning = {}): Promise<Restartable> {
  const initdb = await postgresProgram('initdb');
  const postgres = await postgresProgram('postgres');
  await using exit = new AsyncDisposableStack();
  const folder = await scratchFolder('postgres', exit);
  const user = postgresUser;
  if (user) await chown(folder, user.uid, user.gid);

  const initFlags = ['--username=mellon', '--auth=trust', '--encoding=UTF8', '--no-locale', '--no-sync'];
  await run(initdb, ['-D', folder, ...initFlags], { cwd: folder, ...user });

  const port = await freePort();
  const flags = ['-D', folder, '-h', '127.0.0.1', '-p', String(port), '-k', '', '-N', '300'];
  if (shortLived) flags.push('--fsync=off', '--full-page-writes=off');
  const address = `postgres://mellon@127.0.0.1:${port}/postgres`;
  // SIGQUIT ends every backend without a checkpoint, so the next start recovers as after a crash.
  return await restartable(address, exit, 'SIGQUIT', async () => {
    const server = launch('PostgreSQL', postgres, flags, { cwd: folder, user, stopSignal: 'SIGINT' });
    await server.until('PostgreSQL', async () => {
      const client = new pg.Client(address);
      await client.connect();
      await client.end();
      return true;
    });
    return server;
  });
}

export function redisProgram(): Promise<string> {
  return findProgram(
    {
      command: 'redis-server',
      suitable: async (path) => (await majorVersion(path, '--version', /v=(\d+)/)) >= 7,
      conda: 'redis-server',
      apt: 'redis-server',
      brew: 'redis',
    },
    'Or set REDIS_URL to a Redis 7 or later.',
  );
}

export async function startLocalRedis(): Promise<Restartable> {
  const redis = await redisProgram();
  await using exit = new AsyncDisposableStack();
  const port = await freePort();
  const cwd = await scratchFolder('redis', exit);
  return await restartable(`redis://127.0.0.1:${port}`, exit, 'SIGKILL', async () => {
    const server = launch('Redis', redis, ['--bind', '127.0.0.1', '--port', String(port), '--save', ''], {
      cwd,
    });
    await server.until('Redis', () => acceptsConnections(port));
    return server;
  });
}
