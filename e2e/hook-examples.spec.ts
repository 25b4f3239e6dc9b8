import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { freePort } from '@mellon/service';
import { eventually, launch, workspaceRoot } from '@mellon/testing';
import { decodeJwt } from 'jose';
import { signUpByEmail } from './support/accounts.js';
import { behindProxy } from './support/addresses.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { oidcTenant, Visitor } from './support/oidc.js';

const mellon = useMellon({ ...withoutKafka, ...behindProxy });

/** Creates the hook and starts its example. `more` is given the example's URL, and returns further variables. */
async function startExample(name, app, point, more = async (_url) => ({})) {
  const PORT = String(await freePort());
  const url = `http://127.0.0.1:${PORT}`;
  const { data } = await mellon.admin.call(routes.createHook, { appId: app.id, point, url: `${url}/hook` });
  const env = { PORT, MELLON_HOOK_SECRET: data.secret, ...(await more(url)) };
  const example = launch(name, process.execPath, [join(workspaceRoot, 'examples/hooks', name)], { env });
  await example.until('it to listen', async () => example.output().includes('Listening'));
  return example;
}

it('blocks disposable addresses', async () => {
  const app = await mellon.admin.createTenant();
  await using _ = await startExample('disposable-addresses.js', app, 'sign_up');
  for (const email of ['ana@mailinator.com', 'ana@eu.yopmail.com'])
    await expect(signUpByEmail(mellon, app, { email })).rejects.toMatchObject({
      code: 'access_denied',
      message: 'Use an address that you will keep.',
    });
  await signUpByEmail(mellon, app, { email: 'ana@notyopmail.com' });
  await app.signUp();
  expect((await app.backend(routes.listUsers, {})).users).toHaveLength(2);
});

it('adds the plan that a billing service knows, and issues no token while that fails', async () => {
  const customers = new Map();
  await using billing = createServer(({ url }, response) => {
    const [status, customer] = customers.get(url) ?? [404];
    response.writeHead(status).end(JSON.stringify(customer));
  }).listen(0, '127.0.0.1');
  await once(billing, 'listening');
  const app = await mellon.admin.createTenant();
  await using _ = await startExample('plan-claim.js', app, 'token', async () => ({
    BILLING_URL: `http://127.0.0.1:${billing.address().port}`,
  }));

  const { user, passkey, session_token } = await app.signUp();
  expect(decodeJwt(session_token).plan).toBe('free');
  customers.set(`/customers/${user.user_id}`, [200, { plan: 'gold' }]);
  expect(decodeJwt((await app.signIn(passkey)).session_token).plan).toBe('gold');
  customers.set(`/customers/${user.user_id}`, [500]);
  await expect(app.signIn(passkey)).rejects.toMatchObject({ status: 503, code: 'hook_failed' });
});

it('demands a second factor from a network until a sign-in from there has succeeded', async () => {
  const { app, addClient, addPerson } = await oidcTenant(mellon, {
    organization: { publishClientDetails: true },
  });
  await using example = await startExample('new-network.js', app, 'sign_in', async (url) => ({
    MELLON_WEBHOOK_SECRET: (await app.backend(routes.createWebhookEndpoint, { url: `${url}/events` })).secret,
  }));
  const [client, ana, ben] = [await addClient(), await addPerson(), await addPerson()];
  const from = async (address, person = ana) =>
    (await client.visit({}, new Visitor(mellon.url, { 'x-forwarded-for': address }))).usePassword(person);

  const atHome = await from('203.0.113.7');
  expect(atHome.page).toBe('two-factor-verify');
  const { code } = await eventually('a code', () => mellon.mail.to(ana.email).find((mail) => mail.code));
  await atHome.submit('second-factor', { code });
  await example.until('the event', async () => example.output().includes('known near 203.0.113.7'));
  expect((await (await from('203.0.113.99')).tokens()).claims().amr).toEqual(['password']);

  const strangers = [await from('198.51.100.7'), await from('198.51.100.7'), await from('203.0.113.7', ben)];
  expect(strangers.map(({ page }) => page)).toEqual(Array(3).fill('two-factor-verify'));
});
