import type { ServerResponse } from 'node:http';
import { join } from 'node:path';
import fastifyStatic from '@fastify/static';
import { cloudEvent, MellonError, publicTopics, type CloudEvent } from '@mellon/contracts';
import { sendPage } from '@mellon/gateway';
import type { Message, Subscription } from '@mellon/messaging';
import { beginEventStream, eventFrame } from '@mellon/service';
import type { FastifyInstance } from 'fastify';
import type { DevFile } from './data-directory.js';

type Tenant = DevFile & { clientId: string };

const eventsRemembered = 30;

/** Anybody may have written to a topic, and one bad message must not end the feed. */
function readEvent(value: string): CloudEvent | undefined {
  try {
    return cloudEvent.parse(JSON.parse(value));
  } catch {
    return undefined;
  }
}

/** The demo page, and a feed of the demo organization's events for it to show. */
export class Demo {
  readonly #recent: string[] = [];
  readonly #watchers = new Set<ServerResponse>();
  #tenant: Tenant | undefined;

  readonly subscription: Subscription = {
    group: 'demo',
    topics: publicTopics,
    handle: (_, messages) => {
      for (const message of messages) this.#show(message);
      return Promise.resolve();
    },
  };

  constructor(private readonly publicDirectory: string) {}

  open(tenant: Tenant): void {
    this.#tenant = tenant;
  }

  async addRoutes(server: FastifyInstance): Promise<void> {
    const root = join(this.publicDirectory, 'demo');
    await server.register(fastifyStatic, { root, prefix: '/demo/', index: false, decorateReply: false });

    server.get('/', (_, reply) => reply.redirect('/demo'));
    server.get('/demo/', (_, reply) => reply.redirect('/demo'));
    server.get('/demo', (_, reply) => sendPage(reply, root));
    server.get('/demo/config.json', () => {
      if (!this.#tenant) throw MellonError.unavailable('the demo');
      return {
        url: this.#tenant.url,
        appId: this.#tenant.app_id,
        publishableKey: this.#tenant.publishable_key,
        issuer: `${this.#tenant.url}/${this.#tenant.organization_slug}`,
        clientId: this.#tenant.clientId,
      };
    });
    server.get('/demo/events', (_, reply) => this.#watch(beginEventStream(reply)));
    server.addHook('preClose', (done) => {
      for (const watcher of this.#watchers) watcher.end();
      this.#watchers.clear();
      done();
    });
  }

  #watch(response: ServerResponse): void {
    response.write(`retry: 1000\n\n${this.#recent.join('')}`);
    this.#watchers.add(response.on('close', () => this.#watchers.delete(response)));
  }

  #show({ value }: Message): void {
    const event = readEvent(value);
    if (!event || event.data.tenant_id !== this.#tenant?.organization_id) return;

    const frame = eventFrame(event);
    if (this.#recent.push(frame) > eventsRemembered) this.#recent.shift();
    for (const watcher of this.#watchers) watcher.write(frame);
  }
}
