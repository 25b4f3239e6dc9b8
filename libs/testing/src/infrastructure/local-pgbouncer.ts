import { chmod, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { freePort } from '@mellon/service';
import { launch } from '../launch.js';
import { acceptsConnections } from './component.js';
import { scratchFolder } from './local-stores.js';
import { findProgram, isRoot } from './programs.js';

/** PgBouncer in transaction mode, with so few connections that its clients keep taking each other's. */
export async function startPgBouncer(databaseUrl: string): Promise<AsyncDisposable & { url: string }> {
  const program = await findProgram(
    { command: 'pgbouncer', alsoIn: ['/usr/sbin'], apt: 'pgbouncer', brew: 'pgbouncer' },
    '',
  );
  await using exit = new AsyncDisposableStack();
  const folder = await scratchFolder('pgbouncer', exit);
  await chmod(folder, 0o755);
  const url = new URL(databaseUrl);
  const port = await freePort();
  const server = `host=${url.hostname} port=${url.port || '5432'} user=${url.username}${url.password && ` password=${url.password}`}`;
  const settings = [
    'listen_addr = 127.0.0.1',
    `listen_port = ${port}`,
    'unix_socket_dir =',
    'auth_type = any',
    'pool_mode = transaction',
    'default_pool_size = 12',
    'server_round_robin = 1',
  ];
  const file = join(folder, 'pgbouncer.ini');
  await writeFile(
    file,
    ['[databases]', `${url.pathname.slice(1)} = ${server}`, '[pgbouncer]', ...settings, ''].join('\n'),
  );

  const pooler = launch('PgBouncer', program, [file], {
    cwd: folder,
    user: isRoot ? { uid: 65_534, gid: 65_534 } : undefined,
  });
  exit.defer(async () => {
    await pooler.stop('SIGKILL');
  });
  await pooler.until('PgBouncer', () => acceptsConnections(port));
  url.host = `127.0.0.1:${port}`;
  const owned = exit.move();
  return { url: url.href, [Symbol.asyncDispose]: () => owned.disposeAsync() };
}
