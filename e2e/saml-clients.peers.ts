import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { routes } from '@mellon/contracts';
import { pythonWithPackage, startLocalKeycloak, workspaceRoot } from '@mellon/testing';
import { useBrowser, useClientSite } from './support/browser.js';
import { useMellon, withoutKafka } from './support/in-process.js';
import { signInByPassword } from './support/login-page.js';
import { oidcTenant, Visitor } from './support/oidc.js';
import { addSamlClient, formOf, newSigningKey, responseOf } from './support/service-provider.js';

const mellon = useMellon(withoutKafka);
const attributes = [
  { name: 'email', from: 'email' },
  { name: 'firstName', from: 'given_name' },
  { name: 'lastName', from: 'family_name' },
  { name: 'https://sp.example/teams', values: ['a', 'b'] },
];
let acme;

async function register(metadataXml) {
  const { data } = await mellon.admin.call(routes.readSamlClientMetadata, { metadataXml });
  return addSamlClient(mellon, acme, { ...data, attributes });
}

beforeAll(async () => {
  acme = await oidcTenant(mellon);
});

describe('python3-saml in strict mode', () => {
  let sp, client, described;

  beforeAll(async () => {
    const [python, key] = [await pythonWithPackage('python3-saml', '1.16.0'), await newSigningKey()];
    const idpMetadata = await (await fetch(`${acme.issuer}/saml/metadata`)).text();
    sp = async (step, more = {}) => {
      const order = JSON.stringify({ step, idpMetadata, ...key, ...more });
      const script = join(workspaceRoot, 'e2e/support/strict_sp.py');
      return JSON.parse((await promisify(execFile)(python, [script, order])).stdout);
    };
    described = await sp('metadata');
    client = await register(described.xml);
  }, 300_000);

  it("finds that Mellon's metadata fits the schema, and has its own signed requests required", () => {
    expect([described.idpMetadataFitsSchema, client.saml.requireSignedRequests]).toEqual([true, true]);
  });

  it('takes the answer to its request and the link’s, and refuses a changed one', async () => {
    const givenName = '<b>Ñ & "😀"</b>';
    const person = await acme.addPerson({ givenName, familyName: 'Núñez' });
    const { url, id } = await sp('login');
    const visitor = await (await new Visitor(mellon.url).open(url)).usePassword(person);
    const accepted = await sp('consume', { id, form: formOf(visitor) });
    expect(accepted).toEqual({
      error: null,
      nameId: expect.stringMatching(/^_\w{40}$/),
      attributes: {
        ...{ email: [person.email], firstName: [givenName], lastName: ['Núñez'] },
        'https://sp.example/teams': ['a', 'b'],
      },
    });
    expect(formOf(visitor).RelayState).toBe('/after?a=b c');

    const SAMLResponse = Buffer.from(responseOf(visitor).replace(person.email, 'ceo@example.com')).toString(
      'base64',
    );
    expect((await sp('consume', { id, form: { SAMLResponse } })).error).toMatch(
      /Signature validation failed/,
    );
    expect(await sp('consume', { form: formOf(await client.start(visitor)) })).toEqual(accepted);
  });

  it('reads why a passive request has failed', async () => {
    const { url, id } = await sp('login', { passive: true });
    const form = formOf(await new Visitor(mellon.url).open(url));
    expect((await sp('consume', { id, form })).error).toMatch(/Responder.*NoPassive/);
  });
});

describe('Keycloak, brokering', () => {
  const browser = useBrowser();
  const site = useClientSite();
  let keycloak;

  async function admin(path, input?) {
    const body = new URLSearchParams({ grant_type: 'password', client_id: 'admin-cli', ...keycloak.admin });
    const tokenUrl = `${keycloak.url}/realms/master/protocol/openid-connect/token`;
    const { access_token } = await (await fetch(tokenUrl, { method: 'POST', body })).json();
    const answer = await fetch(`${keycloak.url}/admin/realms${path}`, {
      method: input ? 'POST' : 'GET',
      headers: { authorization: `Bearer ${access_token}`, 'content-type': 'application/json' },
      body: input && JSON.stringify(input),
    });
    const text = await answer.text();
    if (!answer.ok) throw new Error(text);
    return text && JSON.parse(text);
  }

  beforeAll(async () => {
    keycloak = await startLocalKeycloak(mellon.environment.DATABASE_URL);
    const shop = { clientId: 'shop', publicClient: true, redirectUris: [site.callback] };
    await admin('', { realm: 'vendor', enabled: true, clients: [shop] });
  }, 600_000);
  afterAll(() => keycloak?.[Symbol.asyncDispose]());

  it.each(['post', 'redirect'])(
    'signs somebody in with a signed request in the %s binding',
    async (alias) => {
      const fromUrl = `${acme.issuer}/saml/metadata`;
      const config = {
        ...(await admin('/vendor/identity-provider/import-config', { providerId: 'saml', fromUrl })),
        entityId: `urn:keycloak:${alias}`,
        postBindingAuthnRequest: String(alias === 'post'),
        ...{ validateSignature: 'true', wantAssertionsSigned: 'true', wantAuthnRequestsSigned: 'true' },
        ...{ signatureAlgorithm: 'RSA_SHA256', principalType: 'SUBJECT' },
      };
      await admin('/vendor/identity-provider/instances', { alias, providerId: 'saml', config });
      for (const name of ['email', 'firstName', 'lastName'])
        await admin(`/vendor/identity-provider/instances/${alias}/mappers`, {
          ...{ name, identityProviderAlias: alias, identityProviderMapper: 'saml-user-attribute-idp-mapper' },
          config: { 'attribute.name': name, 'user.attribute': name },
        });
      const realm = `${keycloak.url}/realms/vendor`;
      const client = await register(
        await (await fetch(`${realm}/broker/${alias}/endpoint/descriptor`)).text(),
      );
      expect(client.saml.requireSignedRequests).toBe(true);

      const person = await acme.addPerson({ givenName: 'Ana', familyName: 'Núñez' });
      await using device = await browser.newDevice();
      const query = {
        client_id: 'shop',
        response_type: 'code',
        redirect_uri: site.callback,
        kc_idp_hint: alias,
      };
      await device.page.goto(`${realm}/protocol/openid-connect/auth?${new URLSearchParams(query)}`);
      await signInByPassword(device.page, person);
      await device.sees('Back at the client');

      expect(new URL(device.page.url()).searchParams.has('code')).toBe(true);
      expect(await admin(`/vendor/users?email=${encodeURIComponent(person.email)}`)).toMatchObject([
        { lastName: 'Núñez', username: expect.stringMatching(/^_\w{40}$/) },
      ]);
    },
    90_000,
  );
});
