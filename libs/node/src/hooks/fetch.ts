import { responder } from './responder.js';
import type { HookHandlers, HookOptions, HookSecrets } from './types.js';

/**
 * A Fetch API handler that answers Mellon's calls to a hook, once it has checked their signature and time.
 * The call fails if its point has no handler, or if that throws or returns nothing.
 */
export function hookHandler(
  secret: HookSecrets,
  handlers: HookHandlers,
  options?: HookOptions,
): (request: Request) => Promise<Response> {
  const respond = responder(secret, handlers, options);
  return async (request) => {
    const { status, body } = await respond(() => request.body ?? [], request.headers);
    return new Response(body, { status, headers: { 'content-type': 'application/json' } });
  };
}
