import type { Server } from 'node:http';
import { duplexPair, type Duplex } from 'node:stream';
import type { ServiceName } from '@mellon/contracts';
import type { Call, Outcome } from './calls.js';

/** A service in the same process. */
export interface Neighbour {
  answer(caller: ServiceName, call: Call): Promise<Outcome>;
  /** For what is HTTP by nature: pages, OIDC and streams. It opens no port. */
  connect(): Duplex;
}

/** Each service adds itself as it starts, and finds those that have started before it. */
export type Neighbours = Map<ServiceName, Neighbour>;

/** A connection to the server that lies in memory. Closing either end closes the other, as with a socket. */
export function connectionTo(server: Server): Duplex {
  const [ours, theirs] = duplexPair();
  ours.once('close', () => theirs.destroy());
  // What the server has written before it closed must still be read.
  theirs.once('close', () => ours.push(null));
  server.emit('connection', theirs);
  return Object.assign(ours, { setTimeout: () => ours });
}
