import { MellonError } from '@mellon/contracts';
import { Redis } from 'ioredis';
import type { Logger } from '../logger.js';
import { StartupError } from '../startup-error.js';
import { PrimaryWatch } from './primary-watch.js';
import { sentinelsIn, tlsIn, type RedisSettings } from './redis-settings.js';
import type { Listener, ShortLivedStore, Tally } from './short-lived-store.js';

const tallyScript = `
  local count = redis.call('INCRBY', KEYS[1], ARGV[2])
  if count <= 0 then redis.call('DEL', KEYS[1]) return { 0, 0 } end
if redis.call('PTTL', KEYS[1]) < 0 then redis.call('PEXPIRE', KEYS[1], ARGV[1]) end
  return { count, redis.call('PTTL', KEYS[1]) }`;

const heartbeatMs = 2000;

type ScriptedRedis = Redis & {
  tally(key: string, windowMs: number, amount: number): Promise<[number, number]>;
};

function unavailable(error: unknown): never {
  throw MellonError.unavailable('Redis', error);
}

class RedisStore implements ShortLivedStore {
  readonly #subscribers: Redis[] = [];
  // A demoted server still answers reads and broadcasts, so a replica that seldom writes would stay with it.
  readonly #heartbeat = setInterval(() => void this.ping().catch(() => undefined), heartbeatMs).unref();

  constructor(
    private readonly redis: ScriptedRedis,
    private readonly primary: PrimaryWatch,
  ) {}

  async put(key: string, value: string, lifetimeMs: number): Promise<void> {
    await this.redis.set(key, value, 'PX', lifetimeMs).catch(unavailable);
  }

  async get(key: string): Promise<string | undefined> {
    return (await this.redis.get(key).catch(unavailable)) ?? undefined;
  }

  async take(key: string): Promise<string | undefined> {
    return (await this.redis.getdel(key).catch(unavailable)) ?? undefined;
  }

  async replace(key: string, value: string): Promise<string | undefined> {
    return (await this.redis.set(key, value, 'KEEPTTL', 'XX', 'GET').catch(unavailable)) ?? undefined;
  }

  async tally(key: string, windowMs: number, amount = 1): Promise<Tally> {
    const [count, resetsInMs] = await this.redis.tally(key, windowMs, amount).catch(unavailable);
    return { count, resetsInMs };
  }

  async broadcast(channel: string, message: string): Promise<void> {
    await this.redis.publish(this.#prefixed(channel), message).catch(unavailable);
  }

  async listen(channel: string, { onMessage, onGap }: Listener): Promise<void> {
    // A connection that subscribes can do nothing else. The main one already logs an outage.
    const subscriber = this.redis.duplicate({ autoResubscribe: false }).on('error', () => undefined);
    this.#subscribers.push(subscriber);
    const subscribe = (): Promise<unknown> => subscriber.subscribe(this.#prefixed(channel));
    subscriber.on('message', (_, message) => onMessage(message));
    await subscriber.connect().then(subscribe).catch(unavailable);
    subscriber.on('ready', () => void subscribe().then(onGap, () => subscriber.disconnect(true)));
  }

  async ping(): Promise<void> {
    // A replica, and a server that is out of memory or disk, would answer PING.
    await this.put('ping', '', heartbeatMs);
    // Subscribers never write, so nothing else tells them that the primary has moved.
    if (this.primary.recovered()) for (const subscriber of this.#subscribers) subscriber.disconnect(true);
  }

  close(): Promise<void> {
    clearInterval(this.#heartbeat);
    for (const connection of [this.redis, ...this.#subscribers]) connection.disconnect();
    return Promise.resolve();
  }

  /** ioredis prefixes keys, and not channels. */
  #prefixed(channel: string): string {
    return (this.redis.options.keyPrefix ?? '') + channel;
  }
}

export async function connectRedisStore(settings: RedisSettings, logger: Logger): Promise<ShortLivedStore> {
  const primary = new PrimaryWatch(logger);
  let hasConnected = false;
  const redis = new Redis(settings.REDIS_URL, {
    keyPrefix: `${settings.MELLON_REDIS_PREFIX}:`,
    connectionName: settings.MELLON_REDIS_PREFIX,
    tls: tlsIn(settings),
    ...sentinelsIn(settings, () => hasConnected),
    lazyConnect: true,
    enableAutoPipelining: true,
    // While Redis is away a request fails at once, instead of waiting in a queue.
    enableOfflineQueue: false,
    maxRetriesPerRequest: 0,
    commandTimeout: 2000,
    // After a failover the old connection may just fall silent.
    socketTimeout: 5000,
    reconnectOnError: (error) => primary.isDemotion(error),
    scripts: { tally: { lua: tallyScript, numberOfKeys: 1 } },
  });

  let lastError: Error | undefined;
  const remember = (error: Error): void => void (lastError = error);
  redis.on('error', remember);
  try {
    await redis.connect();
    hasConnected = true;
  } catch (error) {
    redis.disconnect();
    throw new StartupError(
      `Cannot connect to Redis at ${settings.REDIS_SENTINELS ? 'REDIS_SENTINELS' : 'REDIS_URL'}: ${(lastError ?? (error as Error)).message}`,
    );
  }
  redis.off('error', remember).on('error', (error) => logger.warn({ error }, 'Redis connection failed'));
  return new RedisStore(redis as ScriptedRedis, primary);
}
