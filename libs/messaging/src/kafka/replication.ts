import type { Admin } from 'kafkajs';
import type { KafkaSettings } from './kafka-settings.js';

const safeCopies = 3;

/**
 * A broker's default is one copy however large its cluster is, and the outbox deletes events once Kafka
 * acknowledges them. A smaller cluster keeps its default, because it may be a larger one with some brokers down.
 */
export async function replicationFor(
  admin: Pick<Admin, 'describeCluster'>,
  { MELLON_KAFKA_REPLICATION }: KafkaSettings,
): Promise<number | undefined> {
  if (MELLON_KAFKA_REPLICATION) return MELLON_KAFKA_REPLICATION;
  const { brokers } = await admin.describeCluster();
  return brokers.length >= safeCopies ? safeCopies : undefined;
}
