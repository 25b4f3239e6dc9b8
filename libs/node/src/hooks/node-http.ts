import type { IncomingMessage, ServerResponse } from 'node:http';
import { responder } from './responder.js';
import type { HookHandlers, HookOptions, HookSecrets } from './types.js';

function bytesOf(request: IncomingMessage & { body?: unknown }): AsyncIterable<Uint8Array> | Uint8Array[] {
  const { body } = request;
  if (typeof body === 'string' || body instanceof Uint8Array) return [Buffer.from(body)];
  if (request.readableEnded)
    throw new TypeError('hookHandler needs the raw body. Mount it before any JSON body parser.');
  // The connection must outlive a body that is too large, to carry the refusal.
  return request.iterator({ destroyOnReturn: false }) as AsyncIterable<Uint8Array>;
}

/** Answers Mellon's calls to a hook, as an Express route or a listener of node:http. It reads the body itself. */
export function hookHandler(
  secret: HookSecrets,
  handlers: HookHandlers,
  options?: HookOptions,
): (request: IncomingMessage, response: ServerResponse) => void {
  const respond = responder(secret, handlers, options);
  return (request, response) =>
    void respond(() => bytesOf(request), request.headers)
      .then(({ status, body }) => {
        request.resume();
        response.writeHead(status, { 'content-type': 'application/json' }).end(body);
      })
      .catch(() => response.destroy());
}
