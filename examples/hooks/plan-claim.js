// A token hook that adds the claim `plan`, which it reads from a billing service.
//   mellon hook create shop token http://127.0.0.1:3102
//   MELLON_HOOK_SECRET=whsec_… BILLING_URL=http://billing.internal node examples/hooks/plan-claim.js
import { createServer } from 'node:http';
import { hookHandler } from '@mellon/node/express';

const { MELLON_HOOK_SECRET: secret, BILLING_URL: billing, PORT: port = 3102 } = process.env;
if (!billing) throw new Error('Set BILLING_URL.');

async function planOf(userId) {
  // Well within the two seconds that Mellon waits.
  const response = await fetch(`${billing}/customers/${userId}`, { signal: AbortSignal.timeout(1500) });
  if (response.status === 404) return 'free';
  // The sign-in then fails, and nobody keeps a token with the wrong plan. With `--on-failure allow` it has no plan.
  if (!response.ok) throw new Error(`The billing service answered ${response.status}.`);
  return (await response.json()).plan;
}

const handler = hookHandler(secret, {
  // A client's token for itself has no user.
  token: async ({ user }) => (user ? { claims: { plan: await planOf(user.id) } } : {}),
});

createServer(handler).listen(port, '127.0.0.1', () => console.log(`Listening on http://127.0.0.1:${port}`));
