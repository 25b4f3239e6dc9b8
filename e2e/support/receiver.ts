import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { eventually } from '@mellon/testing';

/** A receiver of webhooks or logout tokens on loopback. `answer` gets each request and returns the status, or a status and headers. */
export async function startReceiver(answer = (_request) => 204 as unknown) {
  const requests = [];
  const server = createServer(async (incoming, response) => {
    const body = await buffer(incoming);
    const isForm = incoming.headers['content-type'] === 'application/x-www-form-urlencoded';
    const request = {
      path: incoming.url,
      headers: incoming.headers,
      body,
      json: isForm ? Object.fromEntries(new URLSearchParams(body.toString())) : JSON.parse(body.toString()),
    };
    requests.push(request);
    const [status, headers, text] = [await answer(request)].flat();
    response.writeHead(status, headers).end(text);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');

  const ofType = (type) => requests.filter(({ json }) => json.type === type);
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    requests,
    ofType,
    received: (type, nth = 0) => eventually(`a webhook for ${type}`, () => ofType(type)[nth]),
    async [Symbol.asyncDispose]() {
      server.closeAllConnections();
      await once(server.close(), 'close');
    },
  };
}
