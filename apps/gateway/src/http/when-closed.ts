import type { FastifyReply } from 'fastify';

/** Resolves once the answer has been sent, or the caller has hung up. */
export function whenClosed({ raw, request: { socket } }: FastifyReply): Promise<void> {
  if (socket.destroyed) return Promise.resolve();
  return new Promise((resolve) => {
    // An answer that waits behind another on its connection is not told when that closes.
    const closed = (): void => {
      socket.off('close', closed);
      resolve();
    };
    socket.once('close', closed);
    raw.once('close', closed);
  });
}
