import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import type { CallContext } from '@mellon/contracts';

/** A public request that the gateway hands on as HTTP, for a protocol that is not Mellon's own JSON. */
export interface Relayed {
  method: string;
  path: string;
  headers: IncomingHttpHeaders;
  /** The public caller's `Authorization` header. The relayed request uses that header for the gateway's call key. */
  authorization?: string;
  body?: Buffer;
  /** Closes the connection to `identity`. */
  signal?: AbortSignal;
}

export const relayPrefix = '/relayed';
/** With it, an answer tells the gateway the id of the organization that the path named. */
export const tenantHeader = 'mellon-tenant';

const envelopeHeader = 'mellon-envelope';

export function envelopeOf({ authorization }: Relayed, context: CallContext): Record<string, string> {
  return { [envelopeHeader]: Buffer.from(JSON.stringify({ authorization, context })).toString('base64') };
}

/** Makes the request look as it did at the gateway, and gives its context. */
export function unwrapRelayed(request: IncomingMessage): CallContext {
  const { authorization, context } = JSON.parse(
    Buffer.from(String(request.headers[envelopeHeader]), 'base64').toString(),
  ) as Pick<Relayed, 'authorization'> & { context: CallContext };
  request.headers.authorization = authorization;
  request.url = request.url?.slice(relayPrefix.length);
  return { ...context, hasGone: () => request.socket.destroyed };
}
