import {
  eventually,
  queryOnce,
  startCluster,
  startStandalone,
  withoutStrangerLimits,
  type Cluster,
  type Infrastructure,
  type Standalone,
} from '@mellon/testing';
import pg from 'pg';
import { Http } from './clients/http.js';
import { meterOf, postgresMeter, type Meter, type Parts } from './process-usage.js';

const never = '1000000000';

// Every request is still counted. None is refused for it.
const unlimited = {
  ...withoutStrangerLimits,
  MELLON_RATE_LIMIT_BROWSER: never,
  MELLON_RATE_LIMIT_BACKEND: never,
  MELLON_RATE_LIMIT_ADMIN: never,
};

/** What it takes to measure a running Mellon. */
export interface Instruments {
  http: Http;
  databaseUrl: string;
  pids: Parts;
  /** Of its own processes, and of the stores and the broker that it uses. */
  meter: Meter;
  count: (rows: string) => Promise<number>;
  /** Work is paid for once `notifier` has taken its events in. */
  settle: () => Promise<void>;
}

export type Deployment = Cluster & Instruments;

// The newest entry of the audit trail is the newest event, since both commit together.
const settled = `
  select from notifier.feed where not exists (select from identity.outbox)
    and event_id = (select id from identity.audit_entries order by created_at desc, id desc limit 1)`;

function instrumentsFor(
  { url, environment }: Pick<Cluster, 'url' | 'environment'>,
  { components }: Infrastructure,
  pids: { own: Parts; used?: Parts },
): Instruments & AsyncDisposable {
  const databaseUrl = environment.DATABASE_URL ?? '';
  const http = new Http(url);
  // A new connection for each look would cost PostgreSQL as much as a sign-in.
  const watcher = new pg.Pool({ connectionString: databaseUrl, max: 1, idleTimeoutMillis: 0 });
  // The pool replaces a connection that has been lost.
  watcher.on('error', () => undefined);
  const postgresCpu = postgresMeter(components.DATABASE_URL.pid ?? NaN, databaseUrl);
  return {
    http,
    databaseUrl,
    pids: pids.own,
    meter: () => ({ ...meterOf(pids.own)(), PostgreSQL: postgresCpu(), ...meterOf(pids.used ?? {})() }),
    count: async (rows) =>
      (await queryOnce<{ count: number }>(databaseUrl, `select count(*)::int from ${rows}`))[0]?.count ?? NaN,
    async settle() {
      await eventually('the events to arrive', async () => (await watcher.query(settled)).rowCount, 600_000);
    },
    async [Symbol.asyncDispose]() {
      await Promise.all([http[Symbol.asyncDispose](), watcher.end()]);
    },
  };
}

function together<Server extends AsyncDisposable>(
  server: Server,
  instruments: Instruments & AsyncDisposable,
): Server & Instruments {
  const owned = new AsyncDisposableStack();
  owned.use(server);
  owned.use(instruments);
  return { ...server, ...instruments, [Symbol.asyncDispose]: () => owned.disposeAsync() };
}

/** Mellon as five processes, with Redis and Kafka. */
export async function deploy(
  infrastructure: Infrastructure,
  settings: Record<string, string> = unlimited,
): Promise<Deployment> {
  const cluster = await startCluster(infrastructure.environment, { settings });
  const own = Object.fromEntries([...cluster.processes].map(([name, { pid }]) => [name, pid]));
  const { REDIS_URL: redis, KAFKA_BROKERS: kafka } = infrastructure.components;
  const used = { Redis: redis.pid ?? NaN, Kafka: kafka.pid ?? NaN };
  return together(cluster, instrumentsFor(cluster, infrastructure, { own, used }));
}

/** Mellon as one process, on PostgreSQL alone. */
export async function deployStandalone(infrastructure: Infrastructure): Promise<Standalone & Instruments> {
  const server = await startStandalone(infrastructure.components.DATABASE_URL.address, unlimited);
  return together(server, instrumentsFor(server, infrastructure, { own: { Mellon: server.pid } }));
}
