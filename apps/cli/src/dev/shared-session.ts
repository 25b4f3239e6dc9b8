import { once } from 'node:events';
import { createServer, type Socket } from 'node:net';
import type { PGlite } from '@electric-sql/pglite';

const [query, sync, terminate, idle] = Buffer.from('QSXI');

/** Cuts what a client sends into whole requests of PostgreSQL's protocol, each answered by one ReadyForQuery. */
async function* requestsFrom(socket: Socket): AsyncGenerator<Buffer> {
  let received = Buffer.alloc(0);
  let end = 0;
  // Every message but the first begins with a byte for its type, and then its length.
  let typeBytes = 0;

  for await (const chunk of socket) {
    received = Buffer.concat([received, chunk as Buffer]);
    while (received.length >= end + typeBytes + 4) {
      const next = end + typeBytes + Math.max(4, received.readInt32BE(end + typeBytes));
      if (next > received.length) break;
      const type = typeBytes === 0 ? query : received[end];
      if (type === terminate) return;

      end = next;
      typeBytes = 1;
      if (type === query || type === sync) {
        yield received.subarray(0, end);
        received = received.subarray(end);
        end = 0;
      }
    }
  }
}

/**
 * Serves PGlite's one session to many connections, which take turns: a turn lasts for a request, or for a
 * transaction. `@electric-sql/pglite-socket` takes turns by message, which gives one client another's rows.
 */
export async function shareSession(db: PGlite, socketPath: string): Promise<() => Promise<void>> {
  let lastInLine: Promise<void> = Promise.resolve();
  const waitForTurn = async (): Promise<() => void> => {
    const ahead = lastInLine;
    const turn: PromiseWithResolvers<void> = Promise.withResolvers();
    lastInLine = turn.promise;
    await ahead;
    return turn.resolve;
  };

  const serve = async (socket: Socket): Promise<void> => {
    let endTurn: (() => void) | undefined;
    try {
      for await (const request of requestsFrom(socket)) {
        endTurn ??= await waitForTurn();
        const answer: Buffer[] = [];
        await db.execProtocolRawStream(request, { onRawData: (data) => answer.push(Buffer.from(data)) });
        const bytes = Buffer.concat(answer);
        socket.write(bytes);
        // ReadyForQuery ends with the state of the transaction.
        if (bytes.at(-1) === idle) {
          endTurn();
          endTurn = undefined;
        }
      }
    } finally {
      if (endTurn) await db.exec('rollback').finally(endTurn);
    }
  };

  const sockets = new Set<Socket>();
  const server = createServer((socket) => {
    sockets.add(socket.on('close', () => sockets.delete(socket)));
    serve(socket).catch(() => socket.destroy());
  });
  await once(server.listen(socketPath), 'listening');

  return async () => {
    for (const socket of sockets) socket.destroy();
    await once(server.close(), 'close');
    await lastInLine;
  };
}
