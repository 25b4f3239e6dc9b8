import './idle-timer-fix.js';
import { setting, settingsFrom, type Logger } from '@mellon/service';
import type { KafkaConfig, SASLOptions } from 'kafkajs';
import { z } from 'zod';

const mechanisms = ['plain', 'scram-sha-256', 'scram-sha-512'] as const;

export class KafkaSettings extends settingsFrom(
  {
    KAFKA_BROKERS: setting.list(
      z.string().regex(/^[\w.-]+:\d{1,5}$/, 'must list brokers as host:port, separated by commas'),
    ),
    KAFKA_TLS: setting.flag.optional(),
    KAFKA_TLS_CA_FILE: setting.pemFile.optional(),
    KAFKA_TLS_CERT_FILE: setting.pemFile.optional(),
    KAFKA_TLS_KEY_FILE: setting.pemFile.optional(),
    KAFKA_SASL_MECHANISM: z
      .string()
      .toLowerCase()
      .pipe(z.enum(mechanisms, `must be one of ${mechanisms.join(', ')}`))
      .optional(),
    KAFKA_SASL_USERNAME: z.string().optional(),
    KAFKA_SASL_PASSWORD: z.string().optional(),
    MELLON_KAFKA_PREFIX: setting.prefix.default('mellon'),
    MELLON_KAFKA_CREATE_TOPICS: setting.flag.default(true),
    MELLON_KAFKA_PARTITIONS: setting.wholeNumber(1, 1000).default(6),
    MELLON_KAFKA_REPLICATION: setting.wholeNumber(1, 10).optional(),
    MELLON_KAFKA_RETENTION_DAYS: setting.wholeNumber(1, 3650).default(7),
  },
  [
    ['KAFKA_TLS_CERT_FILE', 'KAFKA_TLS_KEY_FILE'],
    ['KAFKA_SASL_MECHANISM', 'KAFKA_SASL_USERNAME', 'KAFKA_SASL_PASSWORD'],
  ],
) {}

/** A certificate of any kind switches TLS on, so that giving one can never leave the line in the clear by oversight. */
export function securityIn(settings: KafkaSettings): Pick<KafkaConfig, 'ssl' | 'sasl'> {
  const { KAFKA_TLS_CA_FILE: ca, KAFKA_TLS_CERT_FILE: cert, KAFKA_TLS_KEY_FILE: key } = settings;
  const { KAFKA_SASL_MECHANISM: mechanism, KAFKA_SASL_USERNAME: username } = settings;
  return {
    ssl: (settings.KAFKA_TLS ?? Boolean(ca ?? cert)) && { ca, cert, key },
    sasl: mechanism && ({ mechanism, username, password: settings.KAFKA_SASL_PASSWORD } as SASLOptions),
  };
}

export function clientConfig(settings: KafkaSettings, logger: Logger): KafkaConfig {
  return {
    clientId: settings.MELLON_KAFKA_PREFIX,
    brokers: settings.KAFKA_BROKERS,
    ...securityIn(settings),
    connectionTimeout: 2000,
    requestTimeout: 20_000,
    // Callers retry without end; short retries here keep a shutdown short.
    retry: { retries: 3, initialRetryTime: 100, maxRetryTime: 1000 },
    logCreator:
      () =>
      ({ log }) =>
        logger.debug({ detail: log.error as unknown }, `kafkajs: ${log.message}`),
  };
}
