import { generateKeyPairSync, randomBytes, randomUUID, sign, verify } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import { freePort } from '@mellon/service';
import { launch } from '@mellon/testing';
import pg from 'pg';
import { Pool } from 'undici';
import { inParallel } from './load.js';
import { cpuPerOperation, meterOf, postgresMeter } from './process-usage.js';

export interface Floor extends AsyncDisposable {
  /** Microseconds of CPU for each of the things that no passkey sign-in can do without. */
  measure(): Promise<Record<string, number>>;
}

async function ownCpuPerOperation(work: () => Promise<number>): Promise<number> {
  const before = process.cpuUsage();
  const operations = await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / operations;
}

function repeat(count: number, operation: () => unknown): Promise<number> {
  for (let done = 0; done < count; done++) operation();
  return Promise.resolve(count);
}

export async function prepareFloor(
  databaseUrl: string,
  postgresPid: number,
  inFlight: number,
): Promise<Floor> {
  await using exit = new AsyncDisposableStack();
  const message = randomBytes(200);
  const ec = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const rsa = generateKeyPairSync('rsa', { modulusLength: 2048 });
  const signature = sign('sha256', message, ec.privateKey);

  const database = exit.adopt(new pg.Pool({ connectionString: databaseUrl, idleTimeoutMillis: 0 }), (pool) =>
    pool.end(),
  );
  await database.query('create table floor (id uuid primary key, note text, data jsonb)');
  const insert = (): Promise<unknown> =>
    database.query({
      name: 'floor',
      text: 'insert into floor values ($1, $2, $3)',
      values: [randomUUID(), 'floor', { a: 1 }],
    });

  const port = await freePort();
  const script = fileURLToPath(new URL('floor-server.js', import.meta.url));
  const server = exit.use(
    launch('floor server', process.execPath, [script], { env: { PORT: String(port) } }),
  );
  const http = exit.adopt(new Pool(`http://127.0.0.1:${port}`), (pool) => pool.close());
  const request = async (): Promise<string> => {
    const headers = { 'content-type': 'application/json' };
    return (await http.request({ method: 'POST', path: '/', headers, body: '{}' })).body.text();
  };
  await server.until('the floor server', request);

  const postgresCpu = postgresMeter(postgresPid, databaseUrl);
  const owned = exit.move();
  return {
    async measure() {
      let insertInNode = 0;
      const { postgres = NaN } = await cpuPerOperation(
        () => ({ postgres: postgresCpu() }),
        async () => {
          insertInNode = await ownCpuPerOperation(() => inParallel(8000, 10, insert));
          return 8000;
        },
      );
      const { http = NaN } = await cpuPerOperation(meterOf({ http: server.pid }), () =>
        inParallel(20_000, inFlight, request),
      );
      return {
        'one ES256 verify': await ownCpuPerOperation(() =>
          repeat(3000, () => verify('sha256', message, ec.publicKey, signature)),
        ),
        'one RS256 sign': await ownCpuPerOperation(() =>
          repeat(1000, () => sign('sha256', message, rsa.privateKey)),
        ),
        'one committed insert': insertInNode + postgres,
        'two empty HTTP requests': 2 * http,
      };
    },
    [Symbol.asyncDispose]: () => owned.disposeAsync(),
  };
}
