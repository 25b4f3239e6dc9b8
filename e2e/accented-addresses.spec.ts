import { beforeAll, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { runCli } from './support/cli.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { oidcTenant } from './support/oidc.js';

const mellon = useMellon(withoutKafka);
let acme, client;
beforeAll(async () => {
  acme = await oidcTenant(mellon);
  client = await acme.addClient();
});

it.each([
  ['Zoë@example.com', 'ZOE\u0308@example.com', 'zoë@example.com', 'zoë@example.com'],
  ['ana@Bücher.example', 'ana@xn--bcher-kva.example', 'ana@xn--bcher-kva.example', 'ana@bücher.example'],
  ['josé@bücher.example', 'JOSÉ@BÜCHER.example', 'josé@xn--bcher-kva.example', 'josé@bücher.example'],
])('%s is one address with %s, signs in, is found and is mailed', async (given, typed, stored, mailbox) => {
  const { userId } = await acme.addPerson({ email: given });
  await expect(acme.addPerson({ email: typed })).rejects.toMatchObject({ code: 'email_already_taken' });

  const visitor = await (await client.visit()).usePassword({ email: typed });
  expect((await visitor.tokens()).claims()).toMatchObject({ sub: userId, email: stored });

  const shown = await runCli(mellon, `user show ${typed} --org ${acme.slug} --json`);
  expect(shown.json()).toMatchObject({ id: userId, email: stored });
  const found = await mellon.admin.call(routes.listOrganizationUsers, { orgId: acme.orgId, search: given });
  expect(found.data.map(({ id }) => id)).toEqual([userId]);

  await acme.app.browser(routes.sendEmailCode, { user_id: userId, email: typed });
  const { code } = await mellon.mail.received(mailbox);
  expect(await acme.app.browser(routes.verifyEmailCode, { user_id: userId, code })).toHaveProperty(
    'session_token',
  );
});

it('an import stores the same form, and so sees that two spellings are one address', async () => {
  const users = [
    { external_user_id: 'rene', email: 'Rene\u0301@example.com' },
    { external_user_id: 'other', email: 'rené@example.com' },
  ];
  expect(JSON.stringify(await acme.app.backend(routes.importUsers, { users }))).toContain(
    'email_already_taken',
  );
  const { users: found } = await acme.app.backend(routes.listUsers, { email: 'RENÉ@example.com' });
  expect(found).toMatchObject([{ external_user_id: 'rene', email: 'rené@example.com' }]);
});
