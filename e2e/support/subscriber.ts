import { randomUUID } from 'node:crypto';
import { eventCatalogue } from '@mellon/contracts';
import { eventually } from '@mellon/testing';

const { Kafka, logLevel } = globalThis.outsideJest.require('kafkajs');

export function kafkaOf(environment) {
  return new Kafka({ brokers: environment.KAFKA_BROKERS.split(','), logLevel: logLevel.NOTHING });
}

/** Plain kafkajs, as another team would use it. */
export async function subscribe(environment, ...topics) {
  const consumer = kafkaOf(environment).consumer({
    groupId: randomUUID(),
    allowAutoTopicCreation: false,
    maxWaitTimeInMs: 100,
  });
  const messages = [];
  await consumer.connect();
  await eventually('the topics', async () => {
    const names = topics.map((topic) => `${environment.MELLON_KAFKA_PREFIX}.${topic}`);
    await consumer.subscribe({ topics: names, fromBeginning: true });
    return true;
  });
  await consumer.run({ eachMessage: async ({ message }) => void messages.push(message) });

  return { ...eventsIn(messages), [Symbol.asyncDispose]: () => consumer.disconnect() };
}

/** Reads the events in a list of messages that goes on growing. */
export function eventsIn(messages) {
  const parsed = [];
  const events = () => {
    for (const { value } of messages.slice(parsed.length)) parsed.push(JSON.parse(value.toString()));
    return [...parsed];
  };
  const matching = (type, fields = {}) =>
    events().filter(
      (event) =>
        event.type === type && Object.entries(fields).every(([name, value]) => event.data[name] === value),
    );

  return {
    messages,
    events,
    matching,
    /** Waits for an event, and holds it to the catalogue: it has every field promised there and no other. */
    async heard(type, fields = {}) {
      const event = await eventually(`${type} ${JSON.stringify(fields)}`, () => matching(type, fields)[0]);
      eventCatalogue[type].strict().parse(event.data);
      return event;
    },
  };
}
