import {
  eventually,
  queryOnce,
  startCluster,
  withoutStrangerLimits,
  type Cluster,
  type Infrastructure,
} from '@mellon/testing';
import { Http } from './clients/http.js';
import { cpuOf, meterOf, postgresMeter, type Meter, type Parts } from './process-usage.js';

const never = '1000000000';

// Every request is still counted. None is refused for it.
const unlimited = {
  ...withoutStrangerLimits,
  MELLON_RATE_LIMIT_BROWSER: never,
  MELLON_RATE_LIMIT_BACKEND: never,
  MELLON_RATE_LIMIT_ADMIN: never,
};

/** Mellon as five processes, with what it takes to measure it. */
export interface Deployment extends Cluster {
  http: Http;
  databaseUrl: string;
  pids: Parts;
  /** Of the services, PostgreSQL, Redis and Kafka. */
  meter: Meter;
  count: (rows: string) => Promise<number>;
  /** Work is paid for once its events have gone through Kafka, and `notifier` has taken them in. */
  settle: () => Promise<void>;
}

// The newest entry of the audit trail is the newest event, since both commit together.
const settled = `
  select from notifier.feed where not exists (select from identity.outbox)
    and event_id = (select id from identity.audit_entries order by created_at desc, id desc limit 1)`;

export async function deploy(
  { environment, components }: Infrastructure,
  settings: Record<string, string> = unlimited,
): Promise<Deployment> {
  await using exit = new AsyncDisposableStack();
  const cluster = exit.use(await startCluster(environment, { settings }));
  const http = exit.use(new Http(cluster.url));
  const databaseUrl = cluster.environment.DATABASE_URL ?? '';
  const pids = Object.fromEntries([...cluster.processes].map(([name, { pid }]) => [name, pid]));
  const { DATABASE_URL: postgres, REDIS_URL: redis, KAFKA_BROKERS: kafka } = components;
  const postgresCpu = postgresMeter(postgres.pid ?? NaN, databaseUrl);

  const owned = exit.move();
  return {
    ...{ ...cluster, http, databaseUrl, pids },
    meter: () => ({
      ...meterOf(pids)(),
      PostgreSQL: postgresCpu(),
      Redis: cpuOf(redis.pid ?? NaN),
      Kafka: cpuOf(kafka.pid ?? NaN),
    }),
    count: async (rows) =>
      (await queryOnce<{ count: number }>(databaseUrl, `select count(*)::int from ${rows}`))[0]?.count ?? NaN,
    async settle() {
      await eventually(
        'the events to arrive',
        async () => (await queryOnce(databaseUrl, settled)).length > 0,
        600_000,
      );
    },
    [Symbol.asyncDispose]: () => owned.disposeAsync(),
  };
}
