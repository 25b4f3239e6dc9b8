import type { Broker, Component, Tuning } from './component.js';
import { startLocalKafka } from './local-kafka.js';
import { startLocalPostgres, startLocalRedis } from './local-stores.js';
import { MissingProgram } from './programs.js';

export type { Broker } from './component.js';

type Variable = 'DATABASE_URL' | 'REDIS_URL' | 'KAFKA_BROKERS';

export interface Infrastructure {
  environment: Record<Variable, string>;
  components: Record<Variable, Component>;
  /** Resolves at Ctrl+C, at SIGTERM, or when the terminal closes. */
  interrupted: Promise<void>;
}

interface Starters {
  postgres: (tuning: Tuning) => Promise<Component>;
  redis: () => Promise<Component>;
  kafka: (tuning: Tuning) => Promise<Broker>;
}

const local: Starters = { postgres: startLocalPostgres, redis: startLocalRedis, kafka: startLocalKafka };

async function starters(): Promise<Starters> {
  const containers = await import('./containers.js');
  if (!(await containers.engineAnswers())) return local;
  return {
    postgres: containers.startPostgresContainer,
    redis: containers.startRedisContainer,
    kafka: containers.startKafkaContainer,
  };
}

/** For a test that stops the broker, which it must not do to one that others use. */
export async function startOwnBroker(): Promise<Broker> {
  return (await starters()).kafka({ shortLived: true });
}

/**
 * Runs `work` on real PostgreSQL, Redis and Kafka. Each is taken from its variable if that is set, else from
 * a container if a Docker engine answers, else it runs as a local process.
 */
export async function withInfrastructure(
  work: (infrastructure: Infrastructure) => Promise<void>,
  { localOnly = false, shortLived = false } = {},
): Promise<void> {
  const interrupted = new Promise<void>((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, resolve);
  });
  // Once the terminal has been closed, writing fails, and that must not cut the cleaning up short.
  for (const output of [process.stdout, process.stderr]) output.on('error', () => undefined);
  await using exit = new AsyncDisposableStack();
  const start = localOnly ? local : await starters();

  const provide = async (
    variable: Variable,
    starter: (tuning: Tuning) => Promise<Component>,
  ): Promise<Component> => {
    const address = localOnly ? undefined : process.env[variable];
    return address
      ? { address, [Symbol.asyncDispose]: () => Promise.resolve() }
      : exit.use(await starter({ shortLived }));
  };

  try {
    const components = {
      DATABASE_URL: await provide('DATABASE_URL', start.postgres),
      REDIS_URL: await provide('REDIS_URL', start.redis),
      KAFKA_BROKERS: await provide('KAFKA_BROKERS', start.kafka),
    };
    const environment = {
      DATABASE_URL: components.DATABASE_URL.address,
      REDIS_URL: components.REDIS_URL.address,
      KAFKA_BROKERS: components.KAFKA_BROKERS.address,
    };
    await work({ environment, components, interrupted });
  } catch (error) {
    if (!(error instanceof MissingProgram)) throw error;
    console.error(error.message);
    process.exitCode = 1;
  }
}
