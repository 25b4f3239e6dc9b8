import type { FastifyPluginCallback } from 'fastify';
import { responder } from './responder.js';
import type { HookHandlers, HookOptions, HookSecrets } from './types.js';

/** A plugin that answers Mellon's calls to a hook at its `prefix`. `protect` asks them for no token. */
export function hookHandler(
  secret: HookSecrets,
  handlers: HookHandlers,
  options?: HookOptions,
): FastifyPluginCallback {
  const respond = responder(secret, handlers, options);
  return (app, _, done) => {
    // The signature is over the body's own bytes. Routes outside this plugin keep their parsers.
    app.removeAllContentTypeParsers();
    app.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, parsed) => parsed(null, body));
    app.post<{ Body: Buffer | undefined }>('/', { config: { auth: 'anonymous' } }, async (request, reply) => {
      const { status, body } = await respond(() => (request.body ? [request.body] : []), request.headers);
      return reply.code(status).type('application/json').send(body);
    });
    done();
  };
}
