import { chown, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { freePort } from '@mellon/service';
import { launch, run, type Launched } from '../launch.js';
import type { Restartable } from './component.js';
import { postgresProgram, postgresUser as user, scratchFolder } from './local-stores.js';
import { queryOnce } from './namespace.js';

export interface ReplicatedPostgres extends Restartable {
  standbyAddress: string;
  /**
   * Kills the primary while a commit waits for the standby, so somebody must be writing. The standby takes the
   * address over and is read-only during `beforePromotion`. Resolves once it has a synchronous standby of its own.
   */
  failOver(beforePromotion: () => Promise<void>): Promise<void>;
}

// Processes are killed and the machine is not, so nothing depends on the disk's flushes.
const settings = [
  '--fsync=off',
  '--max-connections=300',
  '--wal-keep-size=1GB',
  '--wal-retrieve-retry-interval=200ms',
];
const patienceMs = 180_000;

const urlAt = (port: number): string => `postgres://mellon@127.0.0.1:${port}/postgres`;

/** A primary that streams to a synchronous standby. Whichever is the primary has the one address. */
export async function startReplicatedPostgres(): Promise<ReplicatedPostgres> {
  await using exit = new AsyncDisposableStack();
  const cwd = await scratchFolder('postgres', exit);
  if (user) await chown(cwd, user.uid, user.gid);
  const ports = { primary: await freePort(), standby: await freePort() };
  const address = urlAt(ports.primary);
  let folders = { primary: join(cwd, 'a'), standby: join(cwd, 'b') };
  const servers: Partial<Record<keyof typeof ports, Launched>> = {};
  exit.defer(async () => {
    await Promise.all(Object.values(servers).map((server) => server.stop('SIGQUIT')));
  });

  const tool = async (command: string, ...args: string[]): Promise<unknown> =>
    run(await postgresProgram(command), args, { cwd, ...user });
  const start = async (role: keyof typeof ports): Promise<void> => {
    const flags = ['-D', folders[role], '-h', '127.0.0.1', '-p', String(ports[role]), '-k', '', ...settings];
    const program = await postgresProgram('postgres');
    const server = launch('PostgreSQL', program, flags, { cwd, user, stopSignal: 'SIGINT' });
    servers[role] = server;
    await server.until(`the ${role}`, () => queryOnce(urlAt(ports[role]), 'select'), patienceMs);
  };
  const until = async (what: string, query: string): Promise<void> => {
    await servers.primary?.until(what, async () => (await queryOnce(address, query)).length > 0, patienceMs);
  };
  const waitFor = async (standbys: string): Promise<void> => {
    await queryOnce(address, `alter system set synchronous_standby_names = '${standbys}'`);
    await queryOnce(address, 'select pg_reload_conf()');
  };
  const addStandby = async (): Promise<void> => {
    await rm(folders.standby, { recursive: true, force: true });
    const copyFlags = ['--write-recovery-conf', '--checkpoint=fast', '--no-sync', '--no-manifest'];
    await tool('pg_basebackup', '-d', address, '-D', folders.standby, ...copyFlags);
    await start('standby');
    await until('the standby to stream', `select from pg_stat_replication where state = 'streaming'`);
    await waitFor('*');
    await until('a synchronous standby', `select from pg_stat_replication where sync_state = 'sync'`);
  };
  const stopWith = (signal?: NodeJS.Signals) => async (): Promise<void> => {
    await servers.primary?.stop(signal);
  };
  const kill = stopWith('SIGQUIT');

  const initFlags = ['--username=mellon', '--auth=trust', '--encoding=UTF8', '--no-locale', '--no-sync'];
  await tool('initdb', '-D', folders.primary, ...initFlags);
  await start('primary');
  await addStandby();

  const owned = exit.move();
  return {
    address,
    standbyAddress: urlAt(ports.standby),
    kill,
    stop: stopWith(),
    start: () => start('primary'),
    async failOver(beforePromotion) {
      // Once this has committed, the standby has all that was committed before it became synchronous.
      await queryOnce(address, `select pg_logical_emit_message(true, 'failover', '')`);
      await servers.standby?.stop();
      await until(
        'a commit that the standby lacks',
        `select from pg_stat_activity where wait_event = 'SyncRep'`,
      );
      await kill();

      folders = { primary: folders.standby, standby: folders.primary };
      await start('primary');
      await beforePromotion();
      // It was copied before any standby was named, so it commits alone until it has one.
      await queryOnce(address, 'select pg_promote(false)');
      await until('the promotion', 'select where not pg_is_in_recovery()');
      await waitFor('');
      await addStandby();
    },
    [Symbol.asyncDispose]: () => owned.disposeAsync(),
  };
}
