import { randomBytes, randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { describe, expect, it } from '@jest/globals';
import { KafkaBus, KafkaSettings } from '@mellon/messaging';
import { Background, createLogger } from '@mellon/service';
import { createNamespace, eventually, launch, workspaceRoot } from '@mellon/testing';
import kafkajs from 'kafkajs';
import { times } from './support/outcomes.js';
import { produce } from './support/produce.js';
import { kafkaOf } from './support/subscriber.js';

const codecs = ['gzip', 'snappy', 'lz4', 'zstd'];
const logger = createLogger('silent');

/** The broker itself compresses what is written to such a topic. */
async function createTopics(environment, codec, ...topics) {
  const admin = kafkaOf(environment).admin();
  await admin.connect();
  await admin.createTopics({
    waitForLeaders: false,
    topics: topics.map((topic) => ({
      topic: `${environment.MELLON_KAFKA_PREFIX}.${topic}`,
      numPartitions: 1,
      configEntries: [{ name: 'compression.type', value: codec }],
    })),
  });
  await admin.disconnect();
}

describe.each(codecs)('a topic that compresses with %s', (codec) => {
  it("is read by Mellon's consumers", async () => {
    await using namespace = await createNamespace();
    await createTopics(namespace.environment, codec, 'identity');
    await using owned = new AsyncDisposableStack();
    const bus = owned.adopt(new KafkaBus(new KafkaSettings(namespace.environment), logger), (open) =>
      open.close(),
    );
    // The second batch spans several of a codec's blocks, of which some do not shrink.
    const batches = [['é'], ['é'.repeat(100_000), randomBytes(150_000).toString('base64')]];
    for (const values of batches) {
      const messages = values.map((value) => ({ key: 'key', value }));
      await eventually('publishing', () => bus.publish('identity', messages).then(() => true));
    }

    const received = new Set();
    const handle = async (_, messages) => messages.forEach(({ value }) => received.add(value));
    const background = owned.adopt(new Background(logger), (running) => running.stop());
    background.repeat('reader', 0, (stopping) =>
      bus.consume({ group: 'reader', topics: ['identity'], handle }, stopping),
    );
    background.start();
    await eventually('the messages', () => received.size === 3, 20_000);
    expect([...received]).toEqual(batches.flat());
  });
});

// In a process of its own, where nothing but the SDK can have given kafkajs its codecs.
it("the Node SDK's example subscriber reads every kind", async () => {
  await using namespace = await createNamespace();
  const { environment } = namespace;
  const { KAFKA_BROKERS, MELLON_KAFKA_PREFIX } = environment;
  await createTopics(environment, 'gzip', 'identity', 'ceremony', 'cross-device');
  await using owned = new AsyncDisposableStack();
  const admin = owned.adopt(kafkaOf(environment).admin(), (open) => open.disconnect());
  const topic = { type: kafkajs.ConfigResourceTypes.TOPIC, name: `${MELLON_KAFKA_PREFIX}.identity` };

  for (const codec of codecs) {
    const configEntries = [{ name: 'compression.type', value: codec }];
    await eventually(`the topic to use ${codec}`, async () => {
      await admin.alterConfigs({ resources: [{ ...topic, configEntries }] });
      const { resources } = await admin.describeConfigs({
        resources: [{ ...topic, configNames: ['compression.type'] }],
      });
      return resources[0].configEntries[0].configValue === codec;
    });
    const failures = times(3, () => ({ id: randomUUID(), type: 'auth.failed', data: { user_id: codec } }));
    await produce(environment, 'key', ...failures);
  }

  await using fraud = launch(
    'the subscriber',
    process.execPath,
    [join(workspaceRoot, 'examples/nest-subscriber/dist/main.js')],
    { env: { KAFKA_BROKERS, MELLON_KAFKA_PREFIX } },
  );
  await fraud.until('the last warning', async () => fraud.output().includes('zstd failed'), 20_000);
  expect(fraud.output().match(/(gzip|snappy|lz4|zstd)(?= failed 3 times)/g)).toEqual(codecs);
});
