import { connect } from 'node:net';
import type { Launched } from '../launch.js';

/** A running PostgreSQL, Redis or Kafka. */
export interface Component extends AsyncDisposable {
  /** The value of its variable. */
  address: string;
  /** Known only for a local process. */
  pid?: number;
}

/** One that can be stopped, and started again with its data and its address. */
export interface Restartable extends Component {
  stop(): Promise<void>;
  kill(): Promise<void>;
  start(): Promise<void>;
}

export interface Broker extends Restartable {
  /** The settings that reach it over TLS and SASL instead. */
  secured: Record<string, string>;
}

export interface Tuning {
  /** Gives up durability and peak speed for less work in a run of a few minutes. A benchmark must not set it. */
  shortLived?: boolean;
}

/** Starts a local process, and takes over what `exit` holds. */
export async function restartable(
  address: string,
  exit: AsyncDisposableStack,
  killSignal: NodeJS.Signals,
  start: () => Promise<Launched>,
): Promise<Restartable> {
  let server = await start();
  const stopWith = (signal?: NodeJS.Signals) => async (): Promise<void> => {
    await server.stop(signal);
  };
  const kill = stopWith(killSignal);
  // Its data is about to be deleted, so there is no need to wait for it to be flushed.
  exit.defer(kill);
  const owned = exit.move();
  return {
    address,
    pid: server.pid,
    kill,
    stop: stopWith(),
    start: async () => void (server = await start()),
    [Symbol.asyncDispose]: () => owned.disposeAsync(),
  };
}

export function acceptsConnections(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(port, '127.0.0.1', () => {
      socket.destroy();
      resolve(true);
    }).on('error', () => resolve(false));
  });
}
