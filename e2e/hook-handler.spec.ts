import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, it } from '@jest/globals';
import { hookPoint, routes } from '@mellon/contracts';
import { hookHandler } from '@mellon/node/express';
import { useMellon, withoutKafka } from './support/in-process.js';
import { oidcTenant, password } from './support/oidc.js';

const mellon = useMellon(withoutKafka);

it("the Node SDK's handler gets at each point what its types say is never null, in tests and in earnest", async () => {
  const { app, addClient, addPerson } = await oidcTenant(mellon);
  await using server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;
  const secrets = {};
  for (const point of hookPoint.options)
    secrets[point] = (await mellon.admin.call(routes.createHook, { appId: app.id, point, url })).data.secret;

  const asked = new Set();
  const needing = (fields, answer) => (request) => {
    asked.add(`${request.point} ${request.test}`);
    return fields.every((field) => request[field] !== null) ? answer : undefined;
  };
  server.on(
    'request',
    hookHandler(secrets, {
      sign_up: needing(['user'], {}),
      sign_in: needing(['user'], {}),
      token: needing(['token'], { id_token_claims: { theme: 'dark' } }),
      password: needing(['user', 'password'], { valid: true }),
    }),
  );

  for (const hookId of hookPoint.options)
    expect((await mellon.admin.call(routes.testHook, { appId: app.id, hookId })).data.outcome).toBe(
      'answered',
    );
  await app.signUp();
  const visitor = await (await addClient()).visit();
  await visitor.usePassword(await addPerson({ password: undefined }), password);
  expect((await visitor.tokens()).claims().theme).toBe('dark');
  expect(asked.size).toBe(2 * hookPoint.options.length);
});
