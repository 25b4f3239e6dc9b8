import { describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { generateSecret } from '@mellon/service';
import { eventually } from '@mellon/testing';
import { createLocalJWKSet, decodeProtectedHeader, jwtVerify } from 'jose';
import { Webhook } from 'standardwebhooks';
import { everyTable } from './support/every-table.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { startReceiver } from './support/receiver.js';

const mellon = useMellon(withoutKafka);
const call = (route, input = {}) => mellon.admin.call(route, input);
const jwks = async () => (await fetch(`${mellon.url}/.well-known/jwks.json`)).json();
const published = async () => (await jwks()).keys.map(({ kid }) => kid);
const statusOf = async (kid) =>
  (await call(routes.listSigningKeys)).data.find((key) => key.kid === kid).status;

async function signedIn() {
  const app = await mellon.admin.createTenant();
  const { passkey } = await app.signUp();
  return async () => {
    const token = (await app.signIn(passkey)).session_token;
    return { token, ...decodeProtectedHeader(token), validate: () => app.validate(token) };
  };
}

describe('a signing key', () => {
  it('is rotated with no valid token refused, even by a verifier whose JWKS is an hour old', async () => {
    const signIn = await signedIn();
    const before = await signIn();
    const { data: next } = await call(routes.rotateSigningKey, { algorithm: 'ES256' });
    expect((await call(routes.rotateSigningKey)).data.kid).toBe(next.kid);
    const cached = createLocalJWKSet(await jwks());

    mellon.clock.advance(3500);
    expect([(await signIn()).kid, await statusOf(next.kid)]).toEqual([before.kid, 'published']);
    mellon.clock.advance(110);
    const after = await signIn();
    expect([after.kid, after.alg, await statusOf(before.kid)]).toEqual([next.kid, 'ES256', 'retired']);
    for (const each of [before, after])
      await Promise.all([
        each.validate(),
        jwtVerify(each.token, cached, { currentDate: mellon.clock.now() }),
      ]);

    mellon.clock.advance(86_000);
    expect(await published()).toContain(before.kid);
    mellon.clock.advance(5000);
    expect(await published()).toEqual([next.kid]);
  });

  it('is revoked and replaced at once, by the one that stands by', async () => {
    const signIn = await signedIn();
    const stolen = await signIn();
    const { data: standby } = await call(routes.generateSigningKey);
    expect((await call(routes.revokeSigningKey, { kid: stolen.kid })).data).toMatchObject({
      kid: standby.kid,
      status: 'active',
    });

    await expect(stolen.validate()).rejects.toMatchObject({ code: 'invalid_session_token' });
    expect(await published()).not.toContain(stolen.kid);
    expect((await (await signIn()).validate()).valid).toBe(true);
  });

  it('is rotated on schedule, and its private half is then destroyed', async () => {
    const signIn = await signedIn();
    const { kid } = await signIn();
    await call(routes.setConfig, { key: 'signing_key_rotation_days', value: '30' });
    mellon.clock.advance(30 * 86_400);
    await mellon.restart();
    await eventually('a successor', async () => (await published()).length === 2);

    mellon.clock.advance(2 * 3600);
    await mellon.restart();
    expect((await signIn()).kid).not.toBe(kid);
    await eventually(
      'one private key',
      async () => (await mellon.query('select from identity.private_keys')).length === 1,
    );
    expect(await everyTable(mellon)).not.toMatch(/PRIVATE KEY|"d":/);
  });
});

it('the master key and the notifier key can be rotated, and the old ones dropped', async () => {
  await using receiver = await startReceiver();
  const app = await mellon.admin.createTenant();
  const { session_token, passkey } = await app.signUp();
  const { secret } = await app.backend(routes.createWebhookEndpoint, { url: receiver.url });
  const anew = { MELLON_MASTER_KEY: generateSecret(), MELLON_NOTIFIER_KEY: generateSecret() };

  await mellon.restart(
    Object.fromEntries(
      Object.entries(anew).map(([name, key]) => [name, `${key},${mellon.environment[name]}`]),
    ),
  );
  await call(routes.reencryptSigningKeys);
  await call(routes.reencryptWebhookSecrets);
  await mellon.restart(anew);

  await app.validate(session_token);
  await app.signIn(passkey);
  const { body, headers } = await receiver.received('auth.authenticated');
  expect(headers['webhook-signature']).toBe(
    new Webhook(secret).sign(headers['webhook-id'], new Date(headers['webhook-timestamp'] * 1000), body),
  );
});
