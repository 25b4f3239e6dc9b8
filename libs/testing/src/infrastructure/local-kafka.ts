import { randomBytes } from 'node:crypto';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { freePort } from '@mellon/service';
import { launch, run } from '../launch.js';
import { acceptsConnections, restartable, type Broker, type Tuning } from './component.js';
import { brokerConfig, kafkaVersion } from './kafka-config.js';
import { scratchFolder } from './local-stores.js';
import { findJava, fromMavenCentral } from './maven.js';

const pom = `<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>local</groupId><artifactId>kafka</artifactId><version>1</version>
  <dependencies>
    <dependency><groupId>org.apache.kafka</groupId><artifactId>kafka_2.13</artifactId><version>${kafkaVersion}</version></dependency>
    <dependency><groupId>org.slf4j</groupId><artifactId>slf4j-simple</artifactId><version>1.7.36</version></dependency>
  </dependencies>
</project>`;

async function kafkaClassPath(java: string): Promise<string> {
  const name = `kafka-${kafkaVersion}`;
  const jars = await fromMavenCentral(name, java, async (scratch, maven) => {
    await writeFile(join(scratch, 'pom.xml'), pom);
    await maven('dependency:copy-dependencies', `-DoutputDirectory=${name}`);
  });
  return join(jars, '*');
}

// Java's optimizing compiler and concurrent collector cost more in the first minutes than they save.
const quickStartFlags = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-Xms256m'];

export async function startLocalKafka({ shortLived }: Tuning = {}): Promise<Broker> {
  const java = await findJava(17);
  const jvm = [
    '-Xmx512m',
    ...(shortLived ? quickStartFlags : []),
    '-Dorg.slf4j.simpleLogger.defaultLogLevel=warn',
    '-cp',
    await kafkaClassPath(java),
  ];

  await using exit = new AsyncDisposableStack();
  const folder = await scratchFolder('kafka', exit);
  const port = await freePort();
  const config = join(folder, 'server.properties');
  const ports = { plain: port, secure: await freePort(), controller: await freePort() };
  const { properties, secured } = await brokerConfig('127.0.0.1', ports, folder);
  properties['log.dirs'] = join(folder, 'data');
  await writeFile(
    config,
    Object.entries(properties).map(([name, value]) => `${name}=${value}\n`),
  );
  const clusterId = `--cluster-id=${randomBytes(16).toString('base64url')}`;
  await run(java, [...jvm, 'kafka.tools.StorageTool', 'format', clusterId, '--config', config]);

  const broker = await restartable(`127.0.0.1:${port}`, exit, 'SIGKILL', async () => {
    const server = launch('Kafka', java, [...jvm, 'kafka.Kafka', config], { cwd: folder });
    await server.until('Kafka', () => acceptsConnections(port), 120_000);
    return server;
  });
  return { ...broker, secured };
}
