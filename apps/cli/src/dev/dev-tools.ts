import { join } from 'node:path';
import fastifyStatic from '@fastify/static';
import { isLocalhost, MellonError, routes } from '@mellon/contracts';
import { sendPage } from '@mellon/gateway';
import { Mailbox } from '@mellon/notifier';
import { digestOf, generateSecret } from '@mellon/service';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { DevFile } from './data-directory.js';

const forwardingHeaders = ['forwarded', 'x-forwarded-for', 'x-forwarded-host'];

/** A site that points its own name at this machine fails on the host, and a tunnel that Mellon was not told of on the rest. */
function comesFromThisMachine({ headers }: FastifyRequest): boolean {
  const hostname = URL.parse(`http://${headers.host ?? ''}`)?.hostname ?? '';
  return (
    (isLocalhost(hostname) || hostname === '127.0.0.1') &&
    forwardingHeaders.every((name) => !(name in headers))
  );
}

/** Everything under `/dev`: the mailbox, and the demo's stand-in for a backend. Either could take any account over. */
export class DevTools {
  readonly mailbox = new Mailbox();
  readonly #key = generateSecret();
  #dev: DevFile | undefined;

  constructor(
    private readonly publicDirectory: string,
    private readonly access: { tunnelled: boolean },
  ) {}

  /** Through a tunnel, this link is what lets a browser in. */
  get mailPath(): string {
    return this.access.tunnelled ? `/dev/mail?key=${this.#key}` : '/dev/mail';
  }

  open(dev: DevFile): void {
    this.#dev = dev;
  }

  async addRoutes(server: FastifyInstance): Promise<void> {
    const root = join(this.publicDirectory, 'mailbox');
    await server.register(async (guarded) => {
      guarded.addHook('onRequest', async (request, reply) => {
        if (this.#admits(request, reply)) return undefined;
        const message =
          'This is private. Open the mailbox link that `mellon dev` printed, or send the admin token.';
        return reply.status(403).send({ ok: false, error: { code: 'forbidden', message } });
      });
      await guarded.register(fastifyStatic, {
        root,
        prefix: '/dev/mailbox/',
        index: false,
        decorateReply: false,
      });
      guarded.get('/dev/mail', ({ headers }, reply) =>
        headers.accept?.includes('application/json') ? reply.send(this.mailbox.mails) : sendPage(reply, root),
      );
      guarded.post('/dev/recovery', ({ body }) => this.#startRecovery(body));
    });
  }

  /** A tunnel's requests come from this machine too, and with any host, so there only a secret counts. */
  #admits(request: FastifyRequest, reply: FastifyReply): boolean {
    const { cookie = '', authorization = '' } = request.headers;
    if (this.#dev && digestOf(authorization) === digestOf(`Bearer ${this.#dev.admin_token}`)) return true;
    if (!this.access.tunnelled) return comesFromThisMachine(request);

    const given = [(request.query as { key?: unknown }).key, /\bmellon_dev=([\w-]+)/.exec(cookie)?.[1]];
    if (!given.some((key) => typeof key === 'string' && digestOf(key) === digestOf(this.#key))) return false;
    void reply.header('set-cookie', `mellon_dev=${this.#key}; Path=/dev; HttpOnly; Secure; SameSite=Lax`);
    return true;
  }

  async #startRecovery(body: unknown): Promise<unknown> {
    if (!this.#dev) throw MellonError.unavailable('the demo');
    const response = await fetch(this.#dev.local_url + routes.startRecovery.path, {
      method: 'POST',
      headers: { authorization: `Bearer ${this.#dev.secret_key}`, 'content-type': 'application/json' },
      body: JSON.stringify(body),
    });
    return response.json();
  }
}
