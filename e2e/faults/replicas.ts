import { serviceNames } from '@mellon/contracts';
import { urlVariable } from '@mellon/service';
import {
  startCluster,
  startLocalPostgres,
  startLocalRedis,
  startOwnBroker,
  withoutStrangerLimits,
} from '@mellon/testing';
import { startProxy } from '../support/tcp-proxy.js';

/** Two replicas of each service, each pair behind a balancer, on a PostgreSQL, a Redis and a Kafka of their own. */
export async function startReplicas() {
  await using exit = new AsyncDisposableStack();
  const [postgres, redis, kafka] = [
    exit.use(await startLocalPostgres()),
    exit.use(await startLocalRedis()),
    exit.use(await startOwnBroker()),
  ];

  const serving = new Map(serviceNames.map((name) => [name, []]));
  const urls = {};
  for (const [name, replicas] of serving) {
    let turn = 0;
    const { port } = exit.use(await startProxy(() => replicas[turn++ % replicas.length]?.port));
    urls[urlVariable(name)] = `http://127.0.0.1:${port}`;
  }
  const url = urls.MELLON_GATEWAY_URL.replace('127.0.0.1', 'localhost');
  const cluster = exit.use(
    await startCluster(
      { DATABASE_URL: postgres.address, REDIS_URL: redis.address, KAFKA_BROKERS: kafka.address },
      {
        services: [],
        settings: {
          ...urls,
          MELLON_PUBLIC_URL: url,
          LOG_LEVEL: 'warn',
          ...withoutStrangerLimits,
          MELLON_RATE_LIMIT_BROWSER: '1000000',
          MELLON_RATE_LIMIT_BACKEND: '1000000',
        },
      },
    ),
  );

  const add = async (name) => {
    const replica = await cluster.addReplica(name);
    serving.get(name).push({ ...replica, port: Number(new URL(replica.url).port) });
  };
  await Promise.all(serviceNames.flatMap((name) => [add(name), add(name)]));

  const owned = exit.move();
  return {
    ...{ ...cluster, url, postgres, redis, kafka, add },
    oldest: (name) => serving.get(name)[0],
    /** New connections no longer reach it. Those that it has stay, as under kube-proxy. */
    withdrawOldest: (name) => serving.get(name).shift(),
    [Symbol.asyncDispose]: () => owned.disposeAsync(),
  };
}
