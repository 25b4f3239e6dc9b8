import { parseEnv } from 'node:util';
import { freePort } from '@mellon/service';
import {
  compileCache,
  launch,
  MailCatcher,
  mellon,
  mellonScript,
  startOwnBroker,
  startReplicatedPostgres,
  startReplicatedRedis,
  withoutStrangerLimits,
} from '@mellon/testing';
import { startProxy } from '../support/tcp-proxy.js';
import { minutes } from './settings.js';

/** Two standalone replicas behind a balancer, on PostgreSQL alone. A Redis and a Kafka stand by, for them to move to. */
export async function startStandaloneReplicas() {
  await using exit = new AsyncDisposableStack();
  const [postgres, redis, kafka, mail] = [
    exit.use(await startReplicatedPostgres()),
    exit.use(await startReplicatedRedis()),
    exit.use(await startOwnBroker()),
    exit.use(await MailCatcher.start()),
  ];
  const serving = [];
  let turn = 0;
  const balancer = exit.use(await startProxy(() => serving[turn++ % serving.length]?.port));
  const url = `http://localhost:${balancer.port}`;

  const environment = {
    ...mail.environment,
    ...withoutStrangerLimits,
    DATABASE_URL: postgres.address,
    HOST: '127.0.0.1',
    LOG_LEVEL: 'warn',
    MELLON_PUBLIC_URL: url,
    MELLON_KAFKA_PREFIX: 'mellon',
    MELLON_WEBHOOK_ALLOWED_RANGES: '127.0.0.0/8',
    MELLON_RATE_LIMIT_BROWSER: '1000000',
    MELLON_RATE_LIMIT_BACKEND: '1000000',
  };
  const [initialized, secrets] = await Promise.all([
    mellon(['init', '--json'], environment),
    mellon(['secrets'], {}),
  ]);

  const launched = [];
  exit.defer(() => Promise.all(launched.map((replica) => replica.stop('SIGKILL'))));
  const add = async () => {
    const port = await freePort();
    const replica = launch('a replica', process.execPath, [mellonScript, 'serve', '--standalone'], {
      env: { ...compileCache, ...environment, ...parseEnv(secrets), PORT: String(port) },
    });
    launched.push(replica);
    await replica.until(
      'a replica',
      async () => (await fetch(`http://127.0.0.1:${port}/ready`)).ok,
      2 * minutes,
    );
    serving.push({ ...replica, port });
  };
  await Promise.all([add(), add()]);

  const owned = exit.move();
  return {
    ...{ url, adminToken: JSON.parse(initialized).adminToken, mail, postgres, redis, kafka, add },
    /** What is added to it holds for the replicas that start afterwards. */
    environment,
    oldest: () => serving[0],
    /** What any replica, also one that has ended, has logged of failures that it did not expect. */
    faultsLogged: () =>
      launched
        .flatMap((replica) => replica.output().split('\n'))
        .filter((line) => line.includes('internal_error')),
    /** New connections no longer reach it. Those that it has stay, as under kube-proxy. */
    withdrawOldest: () => serving.shift(),
    [Symbol.asyncDispose]: () => owned.disposeAsync(),
  };
}
