import { isIP } from 'node:net';
import type { ConnectionOptions } from 'node:tls';
import type { RedisOptions, SentinelConnectionOptions } from 'ioredis';
import { z } from 'zod';
import { setting, settingsFrom } from '../settings.js';

const sentinel = z
  .string()
  .transform((address) => URL.parse(`redis://${address}`))
  .refine(
    (url) => url?.hostname && url.href === `redis://${url.host}`,
    'must list host:port, separated by commas',
  )
  .transform((url) => ({ host: url?.hostname.replace(/^\[|\]$/g, ''), port: Number(url?.port) || 26_379 }));

export class RedisSettings extends settingsFrom(
  {
    REDIS_URL: setting.url(['redis', 'rediss']),
    REDIS_SENTINELS: setting.list(sentinel).optional(),
    REDIS_SENTINEL_USER: z.string().optional(),
    REDIS_SENTINEL_PASSWORD: z.string().optional(),
    MELLON_REDIS_PREFIX: setting.prefix.default('mellon'),
    REDIS_TLS_CA_FILE: setting.pemFile.optional(),
    REDIS_TLS_CERT_FILE: setting.pemFile.optional(),
    REDIS_TLS_KEY_FILE: setting.pemFile.optional(),
  },
  [['REDIS_TLS_CERT_FILE', 'REDIS_TLS_KEY_FILE']],
) {}

/** A certificate switches TLS on, as `rediss://` does. Hosted servers pick their own certificate by name. */
export function tlsIn({
  REDIS_URL,
  REDIS_SENTINELS,
  REDIS_TLS_CA_FILE: ca,
  REDIS_TLS_CERT_FILE: cert,
  REDIS_TLS_KEY_FILE: key,
}: RedisSettings): ConnectionOptions | undefined {
  const { protocol, hostname } = new URL(REDIS_URL);
  const named = !REDIS_SENTINELS && !isIP(hostname) && !hostname.startsWith('[');
  return protocol === 'rediss:' || ca || cert
    ? { ca, cert, key, servername: named ? hostname : undefined }
    : undefined;
}

/** With sentinels, the host in REDIS_URL is the name under which they know the primary. */
export function sentinelsIn(
  settings: RedisSettings,
  hasConnected: () => boolean,
): Pick<RedisOptions, keyof SentinelConnectionOptions | 'connectTimeout'> {
  const {
    REDIS_URL,
    REDIS_SENTINELS: sentinels,
    REDIS_SENTINEL_USER: sentinelUsername,
    REDIS_SENTINEL_PASSWORD: sentinelPassword,
  } = settings;
  if (!sentinels) return {};
  const tls = tlsIn(settings);
  return {
    ...{ sentinels, sentinelUsername, sentinelPassword, name: new URL(REDIS_URL).hostname },
    ...(tls && { enableTLSForSentinelMode: true, sentinelTLS: tls }),
    // An old primary takes writes for some seconds after it has been replaced, so the sentinels' word is followed at once.
    failoverDetector: true,
    sentinelCommandTimeout: 1000,
    connectTimeout: 2000,
    // A start fails with the reason. Giving up later would end the client for good.
    sentinelRetryStrategy: (rounds) => (hasConnected() ? Math.min(rounds * 100, 1000) : null),
  };
}
