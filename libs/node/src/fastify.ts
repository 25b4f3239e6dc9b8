import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { AuthError } from './protect/auth-error.js';
import type { Caller } from './protect/caller.js';
import type { Rule } from './protect/requirement.js';
import { SecurityContext } from './protect/security-context.js';
import { Verifier, type VerifierOptions } from './protect/verifier.js';

declare module 'fastify' {
  interface FastifyContextConfig {
    auth?: Rule;
  }
}

export interface FastifyOptions extends VerifierOptions {
  onRefusal?: (error: AuthError, request: FastifyRequest, reply: FastifyReply) => unknown;
}

const answer: FastifyOptions['onRefusal'] = ({ status, headers, body }, _, reply) =>
  reply.code(status).headers(headers).send(body);

/** Demands a token of every route of `app`, unless its `config.auth` says otherwise. */
export function protect(app: FastifyInstance, { onRefusal = answer, ...options }: FastifyOptions = {}): void {
  const verifier = new Verifier(options);
  const callers = new WeakMap<FastifyRequest, Caller | undefined>();
  app.addHook('onRequest', async (request, reply) => {
    try {
      callers.set(
        request,
        await verifier.admit(request.headers.authorization, request.routeOptions.config.auth),
      );
      return undefined;
    } catch (error) {
      if (!(error instanceof AuthError)) throw error;
      await onRefusal?.(error, request, reply);
      // An override that sends nothing must not let the request through.
      if (!reply.sent) throw error;
      return reply;
    }
  });
  // Reading the body loses the asynchronous context, so it is entered afterwards.
  app.addHook('preValidation', (request, _, done) => SecurityContext.run(callers.get(request), done));
}
