import { randomBytes } from 'node:crypto';
import type { Environment } from '@mellon/service';
import { Kafka, logLevel } from 'kafkajs';
import pg from 'pg';

export interface Namespace extends AsyncDisposable {
  environment: Environment;
}

export async function queryOnce<Row extends object>(
  url: string,
  text: string,
  values?: unknown[],
): Promise<Row[]> {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query<Row>(text, values)).rows;
  } finally {
    await client.end();
  }
}

async function deleteTopics(brokers: string, prefix: string): Promise<void> {
  const admin = new Kafka({ brokers: brokers.split(','), logLevel: logLevel.NOTHING }).admin();
  await admin.connect();
  try {
    await admin.deleteTopics({
      topics: (await admin.listTopics()).filter((topic) => topic.startsWith(prefix)),
    });
  } finally {
    await admin.disconnect();
  }
}

/** A database, a key prefix and a topic prefix that nothing else uses. Keys in Redis expire by themselves. */
export async function createNamespace(infrastructure: Environment = process.env): Promise<Namespace> {
  const { DATABASE_URL, REDIS_URL, KAFKA_BROKERS } = infrastructure;
  if (!DATABASE_URL || !REDIS_URL || !KAFKA_BROKERS) {
    throw new Error('Run tests with `npm test -- <pattern>`, which starts PostgreSQL, Redis and Kafka.');
  }

  const name = `mellon${randomBytes(5).toString('hex')}`;
  await queryOnce(DATABASE_URL, `create database ${name}`);
  const url = new URL(DATABASE_URL);
  url.pathname = `/${name}`;

  return {
    environment: {
      DATABASE_URL: url.href,
      REDIS_URL,
      KAFKA_BROKERS,
      MELLON_REDIS_PREFIX: name,
      MELLON_KAFKA_PREFIX: name,
    },
    async [Symbol.asyncDispose]() {
      await queryOnce(DATABASE_URL, `drop database ${name} with (force)`);
      await deleteTopics(KAFKA_BROKERS, `${name}.`);
    },
  };
}
