// A sign_in hook that demands a second factor from a network where the user has not signed in before.
//   mellon org update acme --publish-client-details on
//   mellon hook create shop sign_in http://127.0.0.1:3103/hook
//   mellon webhook create shop http://127.0.0.1:3103/events --events auth.registered,auth.authenticated
//   MELLON_HOOK_SECRET=whsec_… MELLON_WEBHOOK_SECRET=whsec_… node examples/hooks/new-network.js
import { BlockList, isIPv6 } from 'node:net';
import { verifyWebhook, WebhookError } from '@mellon/node';
import { hookHandler } from '@mellon/node/express';
import express from 'express';

const { MELLON_HOOK_SECRET, MELLON_WEBHOOK_SECRET, PORT: port = 3103 } = process.env;
if (!MELLON_WEBHOOK_SECRET) throw new Error('Set MELLON_WEBHOOK_SECRET.');

// By user id. In production this is a table, whose rows expire and are erased on `user.purged`.
const networks = new Map();

const familyOf = (address) => (isIPv6(address) ? 'ipv6' : 'ipv4');
const isKnown = (userId, address) =>
  Boolean(address && networks.get(userId)?.check(address, familyOf(address)));

function remember(userId, address) {
  if (isKnown(userId, address)) return;
  if (!networks.has(userId)) networks.set(userId, new BlockList());
  networks.get(userId).addSubnet(address, isIPv6(address) ? 56 : 24, familyOf(address));
  console.log(`${userId} is now known near ${address}.`);
}

const app = express();

// The hook only reads. If it remembered whoever asked, a thief would pass at the second try.
app.post(
  '/hook',
  hookHandler(MELLON_HOOK_SECRET, {
    sign_in: ({ user, address }) => ({ require_second_factor: user.exists && !isKnown(user.id, address) }),
  }),
);

// An event says that a sign-in has succeeded, with the second factor if one was demanded.
app.post('/events', express.raw({ type: '*/*' }), (request, response) => {
  try {
    const { type, data } = verifyWebhook(request.body ?? '', request.headers, MELLON_WEBHOOK_SECRET);
    if (['auth.registered', 'auth.authenticated'].includes(type) && data.ip_address)
      remember(data.user_id, data.ip_address);
    response.sendStatus(204);
  } catch (error) {
    if (!(error instanceof WebhookError)) throw error;
    response.sendStatus(400);
  }
});

app.listen(port, '127.0.0.1', () => console.log(`Listening on http://127.0.0.1:${port}`));
