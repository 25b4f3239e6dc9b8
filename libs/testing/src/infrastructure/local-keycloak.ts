import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { freePort } from '@mellon/service';
import { launch, run } from '../launch.js';
import { findJava, fromMavenCentral } from './maven.js';
import { queryOnce } from './namespace.js';

export const keycloakVersion = '26.7.3';

export interface Keycloak extends AsyncDisposable {
  url: string;
  pid: number;
  databaseUrl: string;
  admin: { username: string; password: string };
  /** Stops the server, and runs `kc.sh export` with these flags. */
  export(...flags: string[]): Promise<void>;
}

/** Fetches it unless it is in the cache already. */
export async function installKeycloak(): Promise<{ java: string; home: string }> {
  const java = await findJava(21);
  const name = `keycloak-${keycloakVersion}`;
  const home = await fromMavenCentral(name, java, async (cwd, maven) => {
    await maven(
      'dependency:copy',
      `-Dartifact=org.keycloak:keycloak-quarkus-dist:${keycloakVersion}:tar.gz`,
      `-DoutputDirectory=${cwd}`,
    );
    await run('tar', ['xzf', `keycloak-quarkus-dist-${keycloakVersion}.tar.gz`], { cwd });
    await run(join(name, 'bin/kc.sh'), ['build', '--db=postgres'], {
      cwd,
      env: { PATH: process.env.PATH, JAVA: java },
    });
  });
  return { java, home };
}

/** In production mode, with the heap that its start script chooses unless one such as `2g` is given, on a new database in this PostgreSQL. */
export async function startLocalKeycloak(postgresUrl: string, heap?: string): Promise<Keycloak> {
  const { java, home } = await installKeycloak();
  const name = `keycloak_${randomUUID().slice(0, 8)}`;
  await queryOnce(postgresUrl, `create database ${name}`);
  const database = Object.assign(new URL(postgresUrl), { pathname: `/${name}` });
  const port = await freePort();
  const admin = { username: 'admin', password: randomUUID() };
  const url = `http://localhost:${port}`;

  const ofDatabase = [
    `--db-url=jdbc:postgresql://${database.host}/${name}`,
    `--db-username=${database.username}`,
  ];
  // As `mellon serve` sets for itself.
  const env = { JAVA: java, MALLOC_ARENA_MAX: '2', JAVA_OPTS_KC_HEAP: heap && `-Xms${heap} -Xmx${heap}` };

  await using exit = new AsyncDisposableStack();
  const flags = [
    ...[
      'start',
      '--optimized',
      `--hostname=${url}`,
      '--http-enabled=true',
      '--http-host=127.0.0.1',
      `--http-port=${port}`,
    ],
    ...ofDatabase,
    // One node needs no cluster, and is faster without.
    '--cache=local',
    // By default it does not wait for sessions' updates and events to reach the disk. Mellon always does.
    '--spi-connections-jpa--quarkus--async-commit=false',
  ];
  const server = exit.use(
    launch('Keycloak', join(home, 'bin/kc.sh'), flags, {
      env: {
        ...env,
        KC_BOOTSTRAP_ADMIN_USERNAME: admin.username,
        KC_BOOTSTRAP_ADMIN_PASSWORD: admin.password,
      },
    }),
  );
  await server.until('Keycloak', async () => (await fetch(`${url}/realms/master`)).ok, 300_000);
  const owned = exit.move();
  return {
    url,
    pid: server.pid,
    databaseUrl: database.href,
    admin,
    async export(...wanted) {
      await server.stop();
      await run(join(home, 'bin/kc.sh'), ['export', '--optimized', ...ofDatabase, ...wanted], {
        env: { PATH: process.env.PATH, ...env },
      });
    },
    [Symbol.asyncDispose]: () => owned.disposeAsync(),
  };
}
