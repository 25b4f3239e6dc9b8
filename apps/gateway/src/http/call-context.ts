import { isIP } from 'node:net';
import { languagesIn, type CallContext } from '@mellon/contracts';
import type { FastifyRequest } from 'fastify';
import type { Proxies } from './proxies.js';

declare module 'fastify' {
  interface FastifyInstance {
    proxies: Proxies;
  }
}

/** A proxy may pass on any text as the address, so anything else falls back to the connection's. */
export function addressOf({ ip, socket }: FastifyRequest): string | undefined {
  const withoutPort = /^(?:([\d.]+)|\[(.+)\]):\d+$/.exec(ip);
  const claimed = withoutPort?.[1] ?? withoutPort?.[2] ?? ip;
  return (isIP(claimed) ? claimed : socket.remoteAddress)?.replace(/^::ffff:(?=\d+\.)/i, '');
}

export function callContextOf(request: FastifyRequest): CallContext {
  const address = addressOf(request);
  return {
    requestId: request.id,
    traceparent: request.span?.traceparent,
    actor: { type: 'visitor' },
    hasGone: () => request.socket.destroyed,
    client: {
      address,
      hiddenByProxy: request.server.proxies.hideClient(request, address) || undefined,
      userAgent: request.headers['user-agent']?.slice(0, 512),
      origin: request.headers.origin?.slice(0, 512),
      ownDomain: request.ownDomain,
      languages: languagesIn(request.headers['accept-language']),
    },
  };
}
