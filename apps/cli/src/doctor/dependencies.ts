import { KafkaSettings, securityIn, Topics } from '@mellon/messaging';
import { connectRedisStore, createLogger, RedisSettings, type Environment } from '@mellon/service';

import { pendingEverywhere } from '../run/databases.js';
import { connectAsGiven } from './database-role.js';
import { attempt, type Finding } from './finding.js';
import { smtp } from './mail.js';

const oldestPostgres = 15;
const line = (encrypted: unknown): string => (encrypted ? 'over TLS' : 'without TLS');

async function postgres(environment: Environment): Promise<string> {
  const database = await connectAsGiven(environment);
  const [{ version, ssl } = { version: '', ssl: false }] = await database
    .query<{ version: string; ssl: boolean }>(
      `select current_setting('server_version') as version, ssl from pg_stat_ssl where pid = pg_backend_pid()`,
    )
    .finally(() => database.close());
  if (Number.parseInt(version) < oldestPostgres)
    throw new Error(`It is version ${version}, and Mellon needs ${oldestPostgres} or later.`);
  if (Object.values(await pendingEverywhere(environment)).flat().length > 0)
    throw new Error('It lacks migrations. Run `mellon migrate`.');
  return `Version ${Number.parseFloat(version)}, ${line(ssl)}, with every migration.`;
}

async function redis(environment: Environment): Promise<string> {
  const settings = new RedisSettings(environment);
  const store = await connectRedisStore(settings, createLogger('silent'));
  // A replica that only reads, or a user who may not run scripts, would answer a ping.
  await store.tally('doctor', 1000).finally(() => store.close());
  return `It takes writes, ${line(settings.REDIS_URL.startsWith('rediss:'))}.`;
}

async function kafka(environment: Environment): Promise<string> {
  const settings = new KafkaSettings(environment);
  const missing = await new Topics(settings, createLogger('silent')).missing();
  if (missing.length > 0 && !settings.MELLON_KAFKA_CREATE_TOPICS)
    throw new Error(`Create ${missing.join(', ')}: MELLON_KAFKA_CREATE_TOPICS is false.`);
  return `It answers, ${line(securityIn(settings).ssl)}. ${missing.length > 0 ? `Mellon will create ${missing.join(', ')}.` : 'Every topic exists.'}`;
}

const dependencies = [
  ['PostgreSQL', 'DATABASE_URL', postgres],
  ['Redis', 'REDIS_URL', redis],
  ['Kafka', 'KAFKA_BROKERS', kafka],
  ['SMTP', 'SMTP_HOST', smtp],
] as const;

/** A service that runs apart is given only what it uses, so what is not set is skipped. */
export function checkDependencies(environment: Environment, mailTo?: string): Promise<Finding[]> {
  return Promise.all(
    dependencies.map(async ([check, variable, examine]): Promise<Finding> =>
      environment[variable]?.trim()
        ? attempt(check, () => examine(environment, mailTo))
        : { check, status: 'skipped', detail: `${variable} is not set.` },
    ),
  );
}
