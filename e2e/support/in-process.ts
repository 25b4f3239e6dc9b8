import { join } from 'node:path';
import { afterAll, beforeAll } from '@jest/globals';
import { generateSecrets, initialize, startServices, verifyAll } from '@mellon/cli';
import { publicTopics, serviceNames } from '@mellon/contracts';
import { createLogger, freePort } from '@mellon/service';
import {
  AdminApi,
  createNamespace,
  MailCatcher,
  queryOnce,
  TestClock,
  withoutStrangerLimits,
  workspaceRoot,
} from '@mellon/testing';
import { eventsIn } from './subscriber.js';

const pg = globalThis.outsideJest.require('pg');

/** Settings for a test that is not about Kafka. Events then go by the bus in memory, where `listen` hears them. */
export const withoutKafka = { KAFKA_BROKERS: '' };

/** Settings for PostgreSQL alone. */
export const standalone = { ...withoutKafka, REDIS_URL: '' };

/** All five services in this process, on real PostgreSQL, Redis and Kafka, with a clock that a test can move. */
export async function startInProcess(settings = {}, { prepare = undefined, clock = new TestClock() } = {}) {
  await using exit = new AsyncDisposableStack();
  // `prepare` fills an empty database. Any other starts as a copy of the one that `npm test` has migrated.
  const template = prepare ? undefined : process.env.TEMPLATE_DATABASE;
  const namespace = exit.use(await createNamespace(process.env, template));
  const port = await freePort();
  const url = `http://localhost:${port}`;
  const mail = exit.use(await MailCatcher.start());
  const environment = {
    ...namespace.environment,
    ...mail.environment,
    ...generateSecrets(),
    HOST: '127.0.0.1',
    PORT: String(port),
    MELLON_PUBLIC_URL: url,
    MELLON_WEBHOOK_ALLOWED_RANGES: '127.0.0.1',
    MELLON_RATE_LIMIT_BROWSER: '100000',
    ...withoutStrangerLimits,
    ...settings,
  };
  await prepare?.(environment);
  const adminToken = await initialize(environment, { anotherToken: true });
  const log = [];
  const published = [];
  const listeners = [];
  const recorder = {
    group: 'test',
    topics: [...publicTopics, 'mail'],
    async handle(topic, messages) {
      published.push({ topic, messages });
      for (const hear of listeners) hear({ topic, messages });
    },
  };
  const start = async (changes = {}) => {
    const started = await startServices({
      names: serviceNames,
      environment: { ...environment, ...changes },
      standalone: true,
      clock,
      logger: createLogger('debug', { write: (line) => log.push(line) }),
      gateway: { publicDirectory: join(workspaceRoot, 'dist/public') },
    });
    // On the bus in memory, a subscription outlives its signal.
    if (!{ ...environment, ...changes }.KAFKA_BROKERS)
      await (await started.eventBus()).consume(recorder, AbortSignal.abort());
    return started;
  };
  let deployment = await start();
  exit.defer(() => deployment.stop());

  const owned = exit.move();
  return {
    url,
    adminToken,
    environment,
    clock,
    log,
    mail,
    admin: new AdminApi({ url, adminToken }),
    query: (text, values?) => queryOnce(environment.DATABASE_URL, text, values),
    /** All that these topics of the bus in memory have carried, and will. On Kafka, use `subscribe`. */
    listen(...topics) {
      if (environment.KAFKA_BROKERS) throw new Error('This Mellon publishes to Kafka. Use `subscribe`.');
      const heard = [];
      const hear = ({ topic, messages }) => topics.includes(topic) && heard.push(...messages);
      published.forEach(hear);
      listeners.push(hear);
      return eventsIn(heard);
    },
    /** Keeps every replica from the background work that this advisory lock guards. */
    async holdLock(name) {
      const client = new pg.Client(environment.DATABASE_URL);
      await client.connect();
      await client.query('select pg_advisory_lock(hashtextextended($1, 0))', [name]);
      return { [Symbol.asyncDispose]: () => client.end() };
    },
    /** Another replica, on a port of its own. */
    async addReplica(changes = {}) {
      const replica = await start({ ...changes, PORT: '0' });
      return { url: `http://localhost:${replica.port}`, [Symbol.asyncDispose]: () => replica.stop() };
    },
    async restart(changes?) {
      await deployment.stop();
      deployment = await start(changes);
    },
    [Symbol.asyncDispose]: () => owned.disposeAsync(),
  };
}

/** One Mellon for a file of tests. Whatever they did, its tables must match its log at the end. */
export function useMellon(settings = {}) {
  const mellon = {} as Awaited<ReturnType<typeof startInProcess>>;
  beforeAll(async () => void Object.assign(mellon, await startInProcess(settings)));
  afterAll(async () => {
    await using _ = mellon;
    const drift = Object.values(await verifyAll(mellon.environment)).flatMap((report) => report.drift);
    if (drift.length > 0) throw new Error(`Tables differ from the log: ${JSON.stringify(drift)}`);
  });
  return mellon;
}
