import type { ServerResponse } from 'node:http';
import type { FastifyReply } from 'fastify';

const headers = {
  'content-type': 'text/event-stream; charset=utf-8',
  'cache-control': 'no-store, no-transform',
  // Tells nginx not to hold events back.
  'x-accel-buffering': 'no',
};

/** Takes a reply over for server-sent events, keeping the headers that it has been given. */
export function beginEventStream(reply: FastifyReply): ServerResponse {
  const given = reply.hijack().getHeaders() as Record<string, string>;
  return reply.raw.writeHead(200, { ...given, ...headers });
}

/** Unnamed, because `EventSource` hands only those to `onmessage`. */
export function eventFrame(data: object): string {
  return `data: ${JSON.stringify(data)}\n\n`;
}

export const heartbeatFrame = ':\n\n';
