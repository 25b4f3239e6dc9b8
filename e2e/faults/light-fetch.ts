import { Agent, request } from 'node:http';

// A balancer chooses a replica for each connection, so connections are renewed to let a new replica have its share.
const requestsPerConnection = 50;

/** As much of `fetch` as the traffic needs, for a fraction of the work. */
export function lightFetch() {
  // An idle connection is given up before a stopping replica would close it under a new request.
  const agent = new Agent({ keepAlive: true, scheduling: 'fifo', timeout: 1000 });
  let sent = 0;

  return (url, { method = 'GET', headers = {}, body = undefined } = {}) =>
    new Promise((resolve, reject) => {
      const lost = (cause) => reject(new Error('connection lost', { cause }));
      const text = body?.toString();
      const all = {
        ...(body instanceof URLSearchParams && { 'content-type': 'application/x-www-form-urlencoded' }),
        ...(text && { 'content-length': Buffer.byteLength(text) }),
        ...(++sent % requestsPerConnection === 0 && { connection: 'close' }),
        ...headers,
      };
      const outgoing = request(url, { method, headers: all, agent, family: 4 }, (incoming) => {
        let answer = '';
        incoming.setEncoding('utf8').on('data', (chunk) => (answer += chunk));
        incoming.on('error', lost).on('end', () =>
          resolve({
            status: incoming.statusCode,
            headers: {
              has: (name) => name in incoming.headers,
              get: (name) => incoming.headers[name],
              getSetCookie: () => incoming.headers['set-cookie'] ?? [],
            },
            text: async () => answer,
            json: async () => JSON.parse(answer),
          }),
        );
      });
      outgoing.on('error', lost).end(text);
    });
}
