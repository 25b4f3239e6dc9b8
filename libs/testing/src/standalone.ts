import { parseEnv } from 'node:util';
import { freePort, type Environment } from '@mellon/service';
import { compileCache, mellon, mellonScript, type Cluster } from './cluster.js';
import { createDatabase } from './infrastructure/namespace.js';
import { launch } from './launch.js';
import { MailCatcher } from './mail-catcher.js';

export interface Standalone
  extends AsyncDisposable, Pick<Cluster, 'url' | 'adminToken' | 'environment' | 'mail'> {
  pid: number;
}

/** `mellon serve --standalone` as a process of the built command, on a fresh database of this PostgreSQL and nothing else. */
export async function startStandalone(serverUrl: string, settings: Environment = {}): Promise<Standalone> {
  await using exit = new AsyncDisposableStack();
  const database = exit.use(await createDatabase(serverUrl));
  const mail = exit.use(await MailCatcher.start());
  const port = await freePort();
  const url = `http://localhost:${port}`;
  const environment: Environment = {
    ...mail.environment,
    DATABASE_URL: database.url,
    HOST: '127.0.0.1',
    MELLON_PUBLIC_URL: url,
    ...settings,
  };
  const { adminToken } = JSON.parse(await mellon(['init', '--json'], environment)) as { adminToken: string };
  const secrets = parseEnv(await mellon(['secrets', '--standalone'], {}));

  const server = exit.use(
    launch('Mellon', process.execPath, [mellonScript, 'serve', '--standalone'], {
      env: { ...compileCache, ...environment, ...secrets, PORT: String(port) },
    }),
  );
  await server.until('Mellon to be ready', async () => (await fetch(`http://127.0.0.1:${port}/ready`)).ok);

  const owned = exit.move();
  return {
    url,
    adminToken,
    environment,
    mail,
    pid: server.pid,
    [Symbol.asyncDispose]: () => owned.disposeAsync(),
  };
}
