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

export interface ScratchDatabase extends AsyncDisposable {
  name: string;
  url: string;
}

/** A new database on the same server as `serverUrl`. It is empty unless `template` names one to copy. */
export async function createDatabase(serverUrl: string, template = 'template1'): Promise<ScratchDatabase> {
  const name = `mellon${randomBytes(5).toString('hex')}`;
  await queryOnce(serverUrl, `create database ${name} template ${template}`);
  const url = new URL(serverUrl);
  url.pathname = `/${name}`;
  return {
    name,
    url: url.href,
    async [Symbol.asyncDispose]() {
      await queryOnce(serverUrl, `drop database ${name} with (force)`);
    },
  };
}

/** A database, a key prefix and a topic prefix that nothing else uses. Keys in Redis expire by themselves. */
export async function createNamespace(
  infrastructure: Environment = process.env,
  template?: string,
): Promise<Namespace> {
  const { DATABASE_URL, REDIS_URL, KAFKA_BROKERS } = infrastructure;
  if (!DATABASE_URL || !REDIS_URL || !KAFKA_BROKERS) {
    throw new Error('Run tests with `npm test -- <pattern>`, which starts PostgreSQL, Redis and Kafka.');
  }

  const database = await createDatabase(DATABASE_URL, template);
  const { name } = database;
  return {
    environment: {
      DATABASE_URL: database.url,
      REDIS_URL,
      KAFKA_BROKERS,
      MELLON_REDIS_PREFIX: name,
      MELLON_KAFKA_PREFIX: name,
    },
    async [Symbol.asyncDispose]() {
      await database[Symbol.asyncDispose]();
      await deleteTopics(KAFKA_BROKERS, `${name}.`);
    },
  };
}
