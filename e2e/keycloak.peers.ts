import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { startLocalKeycloak } from '@mellon/testing';
import { decodeJwt } from 'jose';
import { useBrowser, useClientSite } from './support/browser.js';
import { connectEnterprise, proveDomain, useDns } from './support/enterprise.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { administerKeycloak } from './support/keycloak.js';
import { oidcTenant, password } from './support/oidc.js';
import { algorithms } from './support/saml-idp.js';

const browser = useBrowser();
const mellon = useMellon(withoutKafka);
const site = useClientSite();
useDns();
const email = 'ana@corp.example';
let keycloak, named, shop;

const realmFor = (redirectUri) => ({
  ...{ realm: 'corp', enabled: true, groups: [{ name: 'staff', subGroups: [{ name: 'ops' }] }] },
  clients: [
    {
      ...{ clientId: 'mellon', secret: 'shared secret', redirectUris: [redirectUri] },
      protocolMappers: [
        {
          ...{ name: 'groups', protocol: 'openid-connect', protocolMapper: 'oidc-group-membership-mapper' },
          config: { 'claim.name': 'groups', 'full.path': 'true', 'userinfo.token.claim': 'true' },
        },
      ],
    },
  ],
  users: [
    {
      ...{ username: 'ana', email, emailVerified: true, enabled: true, firstName: 'Ana', lastName: 'Núñez' },
      ...{ groups: ['/staff/ops'], credentials: [{ type: 'password', value: password }] },
    },
  ],
});

const administer = (...call) => administerKeycloak(keycloak, ...call);

beforeAll(async () => {
  keycloak = await startLocalKeycloak(mellon.environment.DATABASE_URL);
  const acme = await oidcTenant(mellon);
  await administer('', realmFor(`${acme.issuer}/connections/partner/callback`));
  const appId = acme.app.id;
  await mellon.admin.call(routes.createRole, { appId, name: 'Operations', slug: 'ops' });
  const { slug: application } = (await mellon.admin.call(routes.getApplication, { appId })).data;
  const provider = {
    issuer: `${keycloak.url}/realms/corp`,
    clientId: 'mellon',
    clientSecret: 'shared secret',
  };
  named = await connectEnterprise(mellon, acme, provider, 'corp.example', {
    roleMappings: [{ claim: 'groups', value: '/staff/ops', application, role: 'ops' }],
  });
  shop = await acme.addClient({ access: 'assigned', redirectUris: [site.callback] });
}, 600_000);
afterAll(() => keycloak?.[Symbol.asyncDispose]());

async function signInAtKeycloak(page) {
  await page.locator('#username').fill(email);
  await page.locator('#password').fill(password);
  await page.locator('#kc-login').click();
}

it('a test run shows the claims that Keycloak sends', async () => {
  await using device = await browser.newDevice();
  const { id: testId, url } = (await mellon.admin.call(routes.startConnectionTest, named)).data;
  await device.page.goto(url);
  await signInAtKeycloak(device.page);
  await device.sees('The connection works');
  const { identity } = (await mellon.admin.call(routes.getConnectionTest, { ...named, testId })).data;
  expect(identity).toMatchObject({ email, claims: { groups: ['/staff/ops'] } });
});

it('an address leads to Keycloak, whose group gives the role that the client asks for', async () => {
  await using device = await browser.newDevice();
  const [{ page }, login] = [device, await shop.request()];
  await page.goto(login.url.href);
  await page.getByLabel('E-mail address').fill(email);
  await page.getByLabel('E-mail address').press('Enter');
  await signInAtKeycloak(page);
  await page.getByRole('link', { name: 'Not now' }).click();
  await device.sees('Back at the client');

  const tokens = await login.redeem(page.url());
  expect(tokens.claims()).toMatchObject({
    email,
    email_verified: true,
    family_name: 'Núñez',
    amr: ['federated'],
  });
  expect(decodeJwt(tokens.access_token).roles).toEqual(['ops']);
});

describe('as a SAML identity provider', () => {
  let saml, store, client, clientPath;
  const property = (name, attribute) => ({
    ...{ name, protocol: 'saml', protocolMapper: 'saml-user-property-mapper' },
    config: { 'user.attribute': name, 'attribute.name': attribute },
  });
  const groups = {
    ...{ name: 'groups', protocol: 'saml', protocolMapper: 'saml-group-membership-mapper' },
    config: { 'attribute.name': 'groups', 'full.path': 'true' },
  };
  const configure = (attributes) =>
    administer(clientPath, { ...client, attributes: { ...client.attributes, ...attributes } }, 'PUT');

  // Each side is set up from the other's metadata.
  beforeAll(async () => {
    const acme = await oidcTenant(mellon);
    const metadataUrl = `${keycloak.url}/realms/corp/protocol/saml/descriptor`;
    const wanted = { orgId: acme.orgId, slug: 'corp', name: 'Corp', type: 'saml', metadataUrl };
    const { id: connectionId, spMetadataUrl } = (await mellon.admin.call(routes.createConnection, wanted))
      .data;
    saml = { orgId: acme.orgId, connectionId };
    await proveDomain(mellon, saml, 'corp.example');
    store = await acme.addClient({ redirectUris: [site.callback] });

    client = await (
      await administer('/corp/client-description-converter', await (await fetch(spMetadataUrl)).text())
    ).json();
    // Or each update would remove the mappers.
    delete client.protocolMappers;
    client.attributes.saml_name_id_format = 'persistent';
    const protocolMappers = [property('email', 'email'), property('lastName', 'urn:oid:2.5.4.4'), groups];
    const created = await administer('/corp/clients', { ...client, protocolMappers });
    clientPath = created.headers.get('location').replace(/.*\/admin\/realms/, '');
  }, 120_000);

  async function testRun() {
    await using device = await browser.newDevice();
    const { id: testId, url } = (await mellon.admin.call(routes.startConnectionTest, saml)).data;
    await device.page.goto(url);
    await signInAtKeycloak(device.page);
    await device.sees('You can close this page');
    return (await mellon.admin.call(routes.getConnectionTest, { ...saml, testId })).data;
  }

  it('checks the signed request, and its encrypted assertion is read', async () => {
    expect(client.attributes).toMatchObject({ 'saml.client.signature': 'true', 'saml.encrypt': 'true' });
    await configure({
      'saml.encryption.keyAlgorithm': algorithms.oaep,
      'saml.encryption.digestMethod': algorithms.sha1,
    });
    expect(await testRun()).toMatchObject({ identity: { email, claims: { groups: ['/staff/ops'] } } });
  });

  it('signs somebody in whose address leads there, with only the assertion signed', async () => {
    await configure({ 'saml.encrypt': 'false', 'saml.server.signature': 'false' });
    await using device = await browser.newDevice();
    const [{ page }, login] = [device, await store.request()];
    await page.goto(login.url.href);
    await page.getByLabel('E-mail address').fill(email);
    await page.getByLabel('E-mail address').press('Enter');
    await signInAtKeycloak(page);
    await page.getByRole('link', { name: 'Not now' }).click();
    await device.sees('Back at the client');
    expect((await login.redeem(page.url())).claims()).toMatchObject({
      email,
      email_verified: true,
      family_name: 'Núñez',
    });
  });
});
