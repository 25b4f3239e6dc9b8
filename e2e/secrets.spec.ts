import { expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { useMellon } from './support/in-process.js';
import { everyTable } from './support/every-table.js';
import { startReceiver } from './support/receiver.js';
import { subscribe } from './support/subscriber.js';

const mellon = useMellon();

it('no secret reaches a table, a topic or the log, and personal data stays in its own part of an event', async () => {
  await using receiver = await startReceiver();
  await using events = await subscribe(mellon.environment, 'identity', 'ceremony');
  const app = await mellon.admin.createTenant();
  const { secret } = await app.backend(routes.createWebhookEndpoint, { url: receiver.url });
  const { passkey, session_token } = await app.signUp('private-id');

  const { session_id, challenge } = await app.browser(routes.startSignIn, {});
  const other = await app.browser(routes.startSignIn, {});
  await app.browser(
    routes.finishSignIn,
    { session_id, credential: passkey.assert(challenge) },
    { 'user-agent': 'PrivateBrowser' },
  );
  await expect(
    app.browser(routes.finishSignIn, { session_id: other.session_id, credential: passkey.assert(challenge) }),
  ).rejects.toMatchObject({ code: 'challenge_mismatch' });
  await app.validate(session_token);
  await Promise.all([
    events.heard('auth.failed'),
    events.heard('auth.authenticated'),
    receiver.received('auth.authenticated'),
  ]);

  const [tables, topics, log] = [
    await everyTable(mellon),
    JSON.stringify(events.events()),
    mellon.log.join(''),
  ];
  const { MELLON_MASTER_KEY, MELLON_NOTIFIER_KEY } = mellon.environment;
  const secrets = [
    app.secretKey,
    mellon.adminToken,
    secret,
    session_token,
    MELLON_MASTER_KEY,
    MELLON_NOTIFIER_KEY,
  ];
  for (const value of [...secrets, challenge.challenge, other.challenge.challenge, 'PRIVATE KEY']) {
    expect(tables + topics + log).not.toContain(value);
  }

  expect(tables).toContain('PrivateBrowser');
  expect(log).toContain('/v1/passkeys/auth/finish');
  expect(topics).not.toMatch(/PrivateBrowser|127\.0\.0\.1/);
  expect(log).not.toMatch(/PrivateBrowser|private-id/);
  expect(JSON.stringify(await mellon.query('select data, actor from identity.events'))).not.toMatch(
    /PrivateBrowser|private-id|127\.0\.0\.1/,
  );
});
