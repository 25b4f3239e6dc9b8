import { kafkaOf } from './subscriber.js';

const { Partitioners } = globalThis.outsideJest.require('kafkajs');

/** Writes to identity's topic as a stranger might: events, or any text. */
export async function produce(environment, key, ...values) {
  const producer = kafkaOf(environment).producer({ createPartitioner: Partitioners.DefaultPartitioner });
  await producer.connect();
  const messages = values.map((value) => ({
    key,
    value: typeof value === 'string' ? value : JSON.stringify(value),
  }));
  await producer.send({ topic: `${environment.MELLON_KAFKA_PREFIX}.identity`, messages });
  await producer.disconnect();
}
