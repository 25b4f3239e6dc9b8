import { Background, type Listener, type Logger } from '@mellon/service';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { timeoutMs } from '../database/address.js';

export const notificationChannel = 'mellon';

const heartbeatMs = 10_000;
const pollMs = 1000;

/** Hears what any replica broadcasts. `url` must lead past any pooler. Without one, listeners are told to look each second. */
export class Notifications {
  readonly #listeners: (Listener & { channel: string })[] = [];
  readonly #background: Background;
  readonly #first = Promise.withResolvers<undefined>();
  #hasStarted = false;

  constructor(url: string | undefined, logger: Logger) {
    this.#background = new Background(logger);
    if (url)
      this.#background.repeat('listening to PostgreSQL', 0, (stopping) =>
        this.#listenUntilBroken(url, stopping),
      );
    else
      this.#background.repeat('polling in place of LISTEN', pollMs, () => Promise.resolve(this.#resumed()));
  }

  async add(channel: string, listener: Listener): Promise<void> {
    if (!this.#hasStarted) this.#background.start();
    this.#hasStarted = true;
    await this.#first.promise;
    this.#listeners.push({ ...listener, channel });
  }

  close(): Promise<void> {
    return this.#background.stop();
  }

  #resumed(): void {
    for (const { onGap } of this.#listeners) onGap();
    this.#first.resolve(undefined);
  }

  async #listenUntilBroken(connectionString: string, stopping: AbortSignal): Promise<void> {
    const client = new pg.Client({
      connectionString,
      application_name: 'mellon-listener',
      connectionTimeoutMillis: timeoutMs,
      query_timeout: timeoutMs,
    });
    const broken = new AbortController();
    client.on('error', (error) => broken.abort(error));
    client.on('notification', ({ payload = '' }) => {
      const [named, message = ''] = payload.split(/ (.*)/s, 2);
      for (const { channel, onMessage } of this.#listeners) if (channel === named) onMessage(message);
    });
    try {
      await client.connect();
      await client.query(`listen ${notificationChannel}`);
      this.#resumed();
      const signal = AbortSignal.any([stopping, broken.signal]);
      // After a failover the old connection may just fall silent.
      while (await sleep(heartbeatMs, true, { signal }).catch(() => false)) await client.query('select');
      broken.signal.throwIfAborted();
    } finally {
      this.#first.resolve(undefined);
      void client.end().catch(() => undefined);
    }
  }
}
