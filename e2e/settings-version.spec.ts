import { expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { registeredClientQuery } from '@mellon/identity';
import { useMellon, withoutKafka } from './support/in-process.js';
import { callback, oidcTenant, registerClient } from './support/oidc.js';

const mellon = useMellon(withoutKafka);

const versionOf = async ({ orgId }) =>
  (
    await mellon.query('select version from identity.settings_versions where organization_id = $1', [orgId])
  )[0].version;

it('is renewed by every table that a kept client is read from', async () => {
  const renewing = await mellon.query(
    `select tgrelid::regclass::text as name from pg_trigger where tgname = 'renews_settings_version'`,
  );
  const others = new Set(registeredClientQuery.match(/identity\.\w+/g)).difference(
    new Set(renewing.map(({ name }) => name)),
  );
  expect([...others].sort()).toEqual([
    // These two matter only for a company's connections, which a client is read without.
    'identity.companies',
    'identity.company_domains',
    // A digest is written and deleted with its secret.
    'identity.key_digests',
    'identity.settings_versions',
  ]);
});

it('changes with the settings of its own organization, and not with a sign-in', async () => {
  const [acme, other] = [await oidcTenant(mellon), await oidcTenant(mellon)];
  const client = await acme.addClient();
  const ana = await acme.addPasskeyHolder();
  const [first, ofOther] = [await versionOf(acme), await versionOf(other)];
  await client.refresh(await client.signIn(ana));
  expect(await versionOf(acme)).toBe(first);

  const seen = new Set([first]);
  const changes = [
    [routes.updateOrganization, { orgId: acme.orgId, name: 'Renamed' }],
    [routes.updateApplication, { appId: acme.app.id, name: 'Renamed' }],
    [routes.updateClient, { id: client.id, clientName: 'Renamed' }],
    [routes.revokeClientSecret, { id: client.id, secretId: client.secret.id }],
    [routes.createResource, { appId: acme.app.id, audience: 'https://orders.example', name: 'Orders' }],
  ];
  for (const change of changes) {
    await mellon.admin.call(...change);
    seen.add(await versionOf(acme));
  }
  expect(seen.size).toBe(changes.length + 1);
  expect(await versionOf(other)).toBe(ofOther);
});

it('is left alone by a client that registers itself', async () => {
  const acme = await oidcTenant(mellon, { settings: { dynamicRegistrationEnabled: true } });
  const before = await versionOf(acme);
  expect((await registerClient(acme, { redirect_uris: [callback] })).status).toBe(201);
  expect(await versionOf(acme)).toBe(before);
});

it("lets an authorization request see a client's change at once, whoever has made it", async () => {
  const client = await (await oidcTenant(mellon)).addClient();
  const allow = (uris) =>
    mellon.query('update identity.clients set redirect_uris = $2 where id = $1', [client.id, uris]);
  expect((await client.visit()).page).toBe('login');
  await allow(['https://elsewhere.example/']);
  const { status } = await client.visit().finally(() => allow(client.redirectUris));
  expect(status).toBe(400);
});
