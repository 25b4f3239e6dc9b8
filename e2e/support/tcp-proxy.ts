import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { freePort } from '@mellon/service';

/**
 * Passes each connection to the port that `choose` gives, as a Kubernetes Service does. It can also play an
 * outage: `refuse` drops every connection, and `silence` swallows whatever is sent.
 */
export async function startProxy(choose, { host = '127.0.0.1', wrap = async (socket) => socket } = {}) {
  const sockets = new Set();
  let mode = 'pass';
  const track = (socket) => {
    sockets.add(socket);
    return socket.on('error', () => undefined).on('close', () => sockets.delete(socket));
  };
  const server = createServer({ noDelay: true }, async (accepted) => {
    const port = choose();
    if (mode === 'refuse' || port === undefined) return accepted.resetAndDestroy();
    const client = track(await wrap(track(accepted)));
    const upstream = track(connect({ port, host, noDelay: true }));
    for (const [from, to] of [
      [client, upstream],
      [upstream, client],
    ])
      from.on('data', (chunk) => mode === 'silence' || to.write(chunk)).on('close', () => to.end());
  });
  const port = await freePort();
  await once(server.listen(port, '127.0.0.1'), 'listening');

  const dropAll = () => sockets.forEach((socket) => socket.destroy());
  return {
    port,
    /** Until the result is disposed of. */
    play(outage: 'refuse' | 'silence') {
      mode = outage;
      if (outage === 'refuse') dropAll();
      return {
        [Symbol.dispose]() {
          mode = 'pass';
          dropAll();
        },
      };
    },
    async [Symbol.asyncDispose]() {
      dropAll();
      await once(server.close(), 'close');
    },
  };
}

/** A proxy in front of a URL, and the same URL through it. */
export async function proxyFor(address, options = {}) {
  const url = new URL(address);
  const proxy = await startProxy(() => Number(url.port), { host: url.hostname, ...options });
  return {
    ...proxy,
    through: (other = address) => Object.assign(new URL(other), { host: `127.0.0.1:${proxy.port}` }).href,
  };
}
