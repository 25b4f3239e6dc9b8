// `npm run save-release` keeps what this version promises: its descriptions, and a database with one of everything.
import { generateKeyPairSync } from 'node:crypto';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { callRoute, eventually, postgresProgram, run } from '@mellon/testing';
import { signInCode } from '../support/accounts.js';
import { furnishedTenant, inputFor } from '../support/furnished-tenant.js';
import { startInProcess } from '../support/in-process.js';
import { codeOf, oidcTenant } from '../support/oidc.js';
import { startQr } from '../support/qr.js';
import { startReceiver } from '../support/receiver.js';

// These depend on the time, or on what reading has itself caused.
const unsteady = /stats|events|audit|history|export|whoAmI|listAdminTokens|validateSlug|describeAdminLogin/i;

async function livedIn(mellon, receiver) {
  const tenant = await oidcTenant(mellon);
  const { app, orgId } = tenant;
  const call = async (route, input) => (await mellon.admin.call(route, { appId: app.id, ...input })).data;
  const endpoint = await call(routes.createEndpoint, { url: receiver.url });

  const { privateKey: key } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const { passkey, user, session_token } = await app.signUp('holder', app.newPasskey({ key }));
  const role = await call(routes.createRole, { name: 'Clerk' });
  await mellon.admin.call(routes.assignRoles, { orgId, userId: user.user_id, roleIds: [role.id] });
  const ended = (await app.signIn(passkey)).session_token;
  await mellon.admin.call(routes.endSession, { sessionId: (await app.validate(ended)).session_id });
  await signInCode(mellon, app, user.user_id);
  await startQr(app);

  const { secret: totpSecret } = await callRoute(mellon.url, routes.startTotp, {}, session_token);
  await callRoute(mellon.url, routes.confirmTotp, { code: codeOf(totpSecret, mellon.clock) }, session_token);
  const person = await tenant.addPerson();
  await mellon.admin.call(routes.updateOrganizationUser, {
    orgId,
    userId: user.user_id,
    email: 'holder@example.com',
    emailVerified: true,
  });
  await mellon.admin.call(routes.setUserPassword, { orgId, userId: user.user_id, password: person.password });
  const { session_token: live } = await app.signIn(passkey);
  const client = await tenant.addClient({
    grantTypes: ['authorization_code', 'refresh_token', 'client_credentials'],
    skipConsent: false,
  });
  const asked = await (await client.visit()).usePasskey(passkey);
  const { refresh_token: refreshToken } = await (await asked.submit('consent')).tokens();
  await mellon.admin.call(routes.purgeUser, { orgId, userId: person.userId, confirmPurge: true });
  await mellon.admin.call(routes.setConfig, { key: 'max_failed_logins', value: '6' });
  await mellon.admin.call(routes.rotateSigningKey, { now: true });

  const { userHandle } = passkey.assert({ challenge: '', rpId: 'localhost' }).response;
  return {
    ...{ app, slug: tenant.slug, userId: user.user_id, totpSecret, sessions: { live, ended } },
    passkey: { id: passkey.id, userHandle, key: key.export({ format: 'jwk' }) },
    client: { id: client.clientId, secret: client.secret.plaintext, refreshToken },
    endpoint: { id: endpoint.id, secret: endpoint.secret },
  };
}

it('saves this version', async () => {
  const { version } = JSON.parse(await readFile('package.json', 'utf8'));
  await using receiver = await startReceiver();
  await using mellon = await startInProcess();
  const furnished = await furnishedTenant(mellon, receiver);
  const facts = await livedIn(mellon, receiver);
  await receiver.received('user.purged');
  const unsent =
    'select from identity.outbox union all select from notifier.deliveries where due_at is not null';
  await eventually('all to be sent', async () => (await mellon.query(unsent)).length === 0);

  // The receiver's port may be anybody's by the time that this is opened.
  for (const { appId, endpointId } of [furnished.ids, { appId: facts.app.id, endpointId: facts.endpoint.id }])
    await mellon.admin.call(routes.updateEndpoint, { appId, endpointId, status: 'paused' });

  const answers = [];
  for (const route of Object.values(routes)) {
    if (
      route.method !== 'GET' ||
      !route.path.startsWith('/api/admin/') ||
      route.downloads ||
      unsteady.test(route.id)
    )
      continue;
    const input = inputFor(route, furnished);
    answers.push({ route: route.id, input, answer: await mellon.admin.call(route, input) });
  }
  const keys = Object.fromEntries(
    Object.entries(mellon.environment).filter(([name]) => /^MELLON_\w+_KEY$/.test(name)),
  );
  const { stdout: dump } = await run(await postgresProgram('pg_dump'), [
    '--no-owner',
    '--column-inserts',
    '--rows-per-insert=1000',
    mellon.environment.DATABASE_URL,
  ]);

  const folder = `e2e/releases/saved/${version}`;
  await mkdir(folder, { recursive: true });
  const files = {
    // Without comments, psql's own commands, and settings that another version of PostgreSQL may not know.
    'database.sql': dump.replace(/^(--|\\|SET ).*\n/gm, '').replace(/\n{3,}/g, '\n\n'),
    'facts.json': JSON.stringify(
      { savedAt: mellon.clock.now(), keys, adminToken: mellon.adminToken, ...facts, answers },
      null,
      1,
    ),
    'openapi.json': await (await fetch(`${mellon.url}/openapi.json`)).text(),
    'asyncapi.json': await readFile('docs/asyncapi.json', 'utf8'),
  };
  // What a release has promised is never written over.
  for (const [name, text] of Object.entries(files))
    await writeFile(`${folder}/${name}`, text, { flag: 'wx' });
  expect(answers.length).toBeGreaterThan(30);
});
