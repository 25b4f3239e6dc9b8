import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { AuthError } from './protect/auth-error.js';
import type { Caller } from './protect/caller.js';
import { Gate, type GuardOptions } from './protect/gate.js';
import type { Rule } from './protect/requirement.js';
import { SecurityContext } from './protect/security-context.js';

export { hookHandler } from './hooks/fastify-plugin.js';

declare module 'fastify' {
  interface FastifyContextConfig {
    auth?: Rule;
  }
}

export interface FastifyOptions extends GuardOptions {
  onRefusal?: (error: AuthError, request: FastifyRequest, reply: FastifyReply) => unknown;
}

const answer: FastifyOptions['onRefusal'] = ({ status, headers, body }, _, reply) =>
  reply.code(status).headers(headers).send(body);

/** Demands a token of every route of `app`, unless its `config.auth` says otherwise. */
export function protect(app: FastifyInstance, { onRefusal = answer, ...options }: FastifyOptions = {}): void {
  const gate = new Gate(options);
  const callers = new WeakMap<FastifyRequest, Caller | undefined>();
  app.addHook('onRequest', async (request, reply) => {
    try {
      callers.set(request, await gate.admit(request.raw, request.routeOptions.config.auth, [], request));
      return undefined;
    } catch (error) {
      if (!(error instanceof AuthError)) throw error;
      await onRefusal?.(error, request, reply);
      // An override that sends nothing must not let the request through.
      if (!reply.sent) throw error;
      return reply;
    }
  });
  // For what `SecurityContext.require` throws in a handler.
  app.addHook('onError', (request, _reply, error, done) => {
    if (error instanceof AuthError) gate.explain(error, request.raw);
    done();
  });
  const { metadata } = gate;
  if (metadata)
    app.route({
      method: ['GET', 'OPTIONS'],
      url: metadata.path,
      config: { auth: 'anonymous' },
      handler(request, reply) {
        if (metadata.serve(request.raw, reply.raw)) reply.hijack();
        else reply.callNotFound();
      },
    });
  // Reading the body loses the asynchronous context, so it is entered afterwards.
  app.addHook('preValidation', (request, _, done) => SecurityContext.run(callers.get(request), done));
}
