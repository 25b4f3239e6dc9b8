// Receives Mellon's webhooks. Give it the secret that creating the endpoint returned:
//   MELLON_WEBHOOK_SECRET=whsec_… node examples/webhook-receiver/server.js
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { verifyWebhook, WebhookError } from '@mellon/node';

const { MELLON_WEBHOOK_SECRET: secret, PORT: port = 3100 } = process.env;
if (!secret) throw new Error('Set MELLON_WEBHOOK_SECRET.');

const largestBody = 64 * 1024;

// An event can come twice. In production this is a unique index, written in the transaction that acts on the event.
const handled = new Set();

function act(event) {
  switch (event.type) {
    case 'auth.registered':
      return console.log(`Welcome, ${event.data.external_user_id}.`);
    case 'auth.authenticated':
      return console.log(`${event.data.external_user_id} signed in by ${event.data.method}.`);
    default:
      return console.log(`Nothing to do for ${event.type}.`);
  }
}

createServer(async (request, response) => {
  if (!(Number(request.headers['content-length']) <= largestBody)) return response.writeHead(400).end();
  try {
    const event = verifyWebhook(await buffer(request), request.headers, secret);
    if (!handled.has(event.id)) await act(event);
    handled.add(event.id);
    response.writeHead(204).end();
  } catch (error) {
    // Mellon tries again after anything but a 2xx.
    console.error(error.message);
    response.writeHead(error instanceof WebhookError ? 400 : 500).end();
  }
}).listen(port, '127.0.0.1', () => console.log(`Listening on http://127.0.0.1:${port}`));
