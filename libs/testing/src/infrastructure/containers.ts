import { freePort } from '@mellon/service';
import { Kafka, logLevel } from 'kafkajs';
import { GenericContainer, getContainerRuntimeClient, Wait, type StartedTestContainer } from 'testcontainers';
import { eventually } from '../eventually.js';
import type { Broker, Component } from './component.js';
import { brokerConfig, kafkaVersion } from './kafka-config.js';
import { scratchFolder } from './local-stores.js';

export function engineAnswers(): Promise<boolean> {
  return getContainerRuntimeClient().then(
    () => true,
    () => false,
  );
}

function component(container: StartedTestContainer, address: string): Component {
  return { address, [Symbol.asyncDispose]: () => container.stop().then(() => undefined) };
}

export async function startPostgresContainer(): Promise<Component> {
  const container = await new GenericContainer('postgres:17')
    .withEnvironment({ POSTGRES_USER: 'mellon', POSTGRES_PASSWORD: 'mellon' })
    .withCommand(['postgres', '-N', '300'])
    .withExposedPorts(5432)
    // The image starts the server once to set it up, and then again.
    .withWaitStrategy(Wait.forLogMessage('database system is ready to accept connections', 2))
    .start();
  const host = `${container.getHost()}:${container.getMappedPort(5432)}`;
  return component(container, `postgres://mellon:mellon@${host}/postgres`);
}

export async function startRedisContainer(): Promise<Component> {
  const container = await new GenericContainer('redis:8').withExposedPorts(6379).start();
  return component(container, `redis://${container.getHost()}:${container.getMappedPort(6379)}`);
}

async function answers(address: string): Promise<boolean> {
  const admin = new Kafka({ brokers: [address], retry: { retries: 0 }, logLevel: logLevel.NOTHING }).admin();
  try {
    await admin.connect();
    return (await admin.describeCluster()).brokers.length > 0;
  } finally {
    await admin.disconnect();
  }
}

export async function startKafkaContainer(): Promise<Broker> {
  // A broker tells clients its port, so that must be the same inside and outside, and across a restart.
  const port = await freePort();
  const address = `127.0.0.1:${port}`;
  await using exit = new AsyncDisposableStack();
  const ports = { plain: port, secure: await freePort(), controller: 9093 };
  const { properties, secured } = await brokerConfig('', ports, await scratchFolder('kafka', exit));
  const variables = Object.entries(properties).map(
    ([name, value]) => [`KAFKA_${name.toUpperCase().replaceAll('.', '_')}`, value] as const,
  );
  const container = await new GenericContainer(`apache/kafka:${kafkaVersion}`)
    .withEnvironment(Object.fromEntries(variables))
    .withExposedPorts({ container: port, host: port }, { container: ports.secure, host: ports.secure })
    .withWaitStrategy(Wait.forLogMessage('Kafka Server started'))
    .start();

  const containers = (await getContainerRuntimeClient()).container;
  const handle = containers.getById(container.getId());
  exit.use(component(container, address));
  const owned = exit.move();
  return {
    address,
    secured,
    [Symbol.asyncDispose]: () => owned.disposeAsync(),
    kill: () => containers.stop(handle, { timeout: 0 }),
    stop: () => containers.stop(handle, { timeout: 20_000 }),
    async start() {
      await containers.start(handle);
      await eventually('Kafka', () => answers(address), 120_000);
    },
  };
}
