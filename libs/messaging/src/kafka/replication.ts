import type { Admin } from 'kafkajs';
import type { KafkaSettings } from './kafka-settings.js';

const safeCopies = 3;

/**
 * A broker's own default is one copy however large its cluster, and the outbox lets go of what Kafka has acknowledged.
 * A smaller cluster keeps its default: it may be a larger one of which some brokers are away.
 */
export async function replicationFor(
  admin: Pick<Admin, 'describeCluster'>,
  { MELLON_KAFKA_REPLICATION }: KafkaSettings,
): Promise<number | undefined> {
  if (MELLON_KAFKA_REPLICATION) return MELLON_KAFKA_REPLICATION;
  const { brokers } = await admin.describeCluster();
  return brokers.length >= safeCopies ? safeCopies : undefined;
}
