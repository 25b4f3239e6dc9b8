import { connect } from 'node:net';

/** A running PostgreSQL, Redis or Kafka. */
export interface Component extends AsyncDisposable {
  /** The value of its variable. */
  address: string;
  /** Known only for a local process. */
  pid?: number;
}

/** A broker that can be stopped, and started again with its data and its address. */
export interface Broker extends Component {
  /** The settings that reach it over TLS and SASL instead. */
  secured: Record<string, string>;
  stop(): Promise<void>;
  kill(): Promise<void>;
  start(): Promise<void>;
}

export function acceptsConnections(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(port, '127.0.0.1', () => {
      socket.destroy();
      resolve(true);
    }).on('error', () => resolve(false));
  });
}
